import type { Network } from '../network/schema.ts';
import type { Evaluation } from '../schemas/figures.ts';
import { shareOfUsers } from './crowd.ts';
import { coverageOf, findServers, type Servers } from './load/active-sets.ts';
import { type Admission, solveAdmission } from './load/admission.ts';
import { headroom } from './load/headroom.ts';
import { congestion, type Loads, overloadedShare, solveLoads } from './load/loads.ts';
import { solveUplink } from './load/uplink.ts';
import { buildModel, type Model, mean, presentPilotsMw, sum } from './model.ts';

/** The reference evaluator. Every figure that Pilotplan reports comes from here. */
export function evaluate(network: Network): Evaluation {
  return evaluateModel(buildModel(network));
}

export function evaluateModel(model: Model): Evaluation {
  const steps = evaluationSteps(model);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** The evaluation in pieces, for a caller that may have to drop it. */
export function* evaluationSteps(model: Model): Generator<void, Evaluation> {
  const serving = findServers(model, presentPilotsMw(model));
  yield;
  const today = solveAdmission(model, serving, 'today');
  yield;
  const full = solveAdmission(model, serving, 'capacity', { near: today });
  yield;
  // A crowd's own error is far above this tolerance.
  const rough = model.shadowed === null ? {} : { tolerance: 5e-4, near: { uplink: today, downlink: today } };
  const loads = solveLoads(model, serving, rough);
  yield;
  // With every cell in every active set, no user transmits more than it must.
  const floor = solveUplink(model, model.links, 1, { from: loads.uplink.receivedMw, tolerance: rough.tolerance });
  yield;
  const areaCoverage = coverageOf(model.area.crowd, serving.pilotsMw);
  const { cells, ...figures } = loadFigures(model, serving, { loads, today, full });
  const mostTraffic = yield* headroom(model, serving, loads);
  return { ...figures, areaCoverage, headroom: mostTraffic, uplinkFloor: mean(floor.loads), cells };
}

/** Both links by their mean loads, and with full cells turning users away, today and at capacity. */
export interface Solved {
  loads: Loads;
  today: Admission;
  full: Admission;
}

/** `reachable` is the share of users whose pilot is strong enough. */
export function capacityOf(reachable: number, full: Admission): number {
  return full.trafficFactor * reachable * full.served;
}

/** The figure `served`, and the share of users who have a pilot at today's real load, not at the design load. */
export function todaysShares(model: Model): { served: number; withPilot: number } {
  const pilotsMw = presentPilotsMw(model);
  const reachable = coverageOf(model, pilotsMw, 'rscp');
  const { served, demand } = solveAdmission(model, findServers(model, pilotsMw), 'today');
  return { served: reachable * served, withPilot: reachable * (1 - (demand.drowned / demand.reachable || 0)) };
}

/** All that follows with no further solving. */
export function loadFigures(
  model: Model,
  serving: Servers,
  { loads, today, full }: Solved,
): Omit<Evaluation, 'areaCoverage' | 'headroom' | 'uplinkFloor'> {
  const reachable = coverageOf(model, serving.pilotsMw, 'rscp');
  const { uplink, downlink } = loads;
  const { start } = serving.activeSets;
  return {
    meanUplinkLoad: mean(uplink.loads),
    maxUplinkLoad: uplink.loads.reduce((most, load) => Math.max(most, load)),
    meanDownlinkLoad: mean(downlink.loads),
    coverage: coverageOf(model, serving.pilotsMw),
    served: reachable * today.served,
    blocked: today.blocked,
    capacity: capacityOf(reachable, full),
    overloaded: overloadedShare(model, serving, loads),
    softHandover: shareOfUsers(model, (point) => start[point + 1] - start[point] > 1),
    congestion: congestion(model, loads),
    totalPilotW: sum(serving.pilotsMw) / 1000,
    cells: model.cells.map(({ name, cpichDbm, tiltDeg }, cell) => ({
      name,
      cpichDbm,
      tiltDeg,
      uplinkLoad: uplink.loads[cell],
      downlinkLoad: downlink.loads[cell],
    })),
  };
}
