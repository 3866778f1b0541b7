import { capacityOf } from '../../../radio/evaluate.ts';
import { coverageOf, findServers } from '../../../radio/load/active-sets.ts';
import { type Admission, solveAdmission } from '../../../radio/load/admission.ts';
import { congestion, type Loads, solveLoads } from '../../../radio/load/loads.ts';
import { type Model, mean, sum } from '../../../radio/model.ts';
import { type Cost, dependsOnLoads, inverseCapacity, weighted } from './cost.ts';
import { ThroughputCost } from './throughput-cost.ts';

/** Returns a function that gives the cost of any pilots by the reference equations. Each solution starts from the last. */
export function planCosts(model: Model, cost: Cost, tolerance?: number): (pilotsMw: Float64Array) => number {
  if (cost === 'throughput') {
    const throughput = new ThroughputCost(model);
    return (pilotsMw: Float64Array): number => throughput.solve(findServers(model, pilotsMw), 1, true).cost;
  }
  let full: Admission | undefined;
  let loads: Loads | undefined;
  return (pilotsMw: Float64Array): number => {
    if (typeof cost === 'string') {
      full = solveAdmission(model, findServers(model, pilotsMw), cost === 'served' ? 'today' : cost, {
        near: full,
        tolerance,
      });
      return inverseCapacity(capacityOf(coverageOf(model, pilotsMw, 'rscp'), full));
    }
    if (dependsOnLoads(cost)) loads = solveLoads(model, findServers(model, pilotsMw), { near: loads, tolerance });
    return weighted(cost, {
      congestion: loads ? congestion(model, loads) : 0,
      meanUplinkLoad: loads ? mean(loads.uplink.loads) : 0,
      totalPilotW: sum(pilotsMw) / 1000,
    });
  };
}
