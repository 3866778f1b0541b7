import type { Network } from '../network/schema.ts';
import { headroom } from './headroom.ts';
import { congestion, coverageOf, isOverloaded, type Loads, shareOfUsers, solveLoads } from './loads.ts';
import { buildModel, type Model, mean, presentPilotsMw, sum } from './model.ts';
import { findServers, type Serving } from './pilots.ts';
import { shareInReach, solveUplink } from './uplink.ts';

/** Shares are of users and means are over cells. docs/model.md defines each figure. */
export interface Figures {
  meanUplinkLoad: number;
  maxUplinkLoad: number;
  meanDownlinkLoad: number;
  coverage: number;
  served: number;
  overloaded: number;
  softHandover: number;
  congestion: number;
  totalPilotW: number;
  headroom: number;
  uplinkFloor: number;
}

export interface CellResult {
  name: string;
  cpichDbm: number;
  tiltDeg: number;
  uplinkLoad: number;
  downlinkLoad: number;
}

export interface Evaluation extends Figures {
  /** The enabled cells, in the network's order. */
  cells: CellResult[];
}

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
  const loads = solveLoads(model, serving);
  yield;
  // With every cell in every active set, no user transmits more than it must.
  const floor = solveUplink(model, model.gains.near, 1, { from: loads.uplink.receivedMw });
  yield;
  const { cells, ...figures } = loadFigures(model, serving, loads);
  return { ...figures, headroom: yield* headroom(model, serving, loads), uplinkFloor: mean(floor.loads), cells };
}

/** All that follows from today's loads, with no further solving. */
export function loadFigures(
  model: Model,
  serving: Serving,
  loads: Loads,
): Omit<Evaluation, 'headroom' | 'uplinkFloor'> {
  const { uplink, downlink } = loads;
  const { start } = serving.activeSets;
  const overloaded = (point: number): boolean => isOverloaded(model, serving, loads, point);
  return {
    meanUplinkLoad: mean(uplink.loads),
    maxUplinkLoad: uplink.loads.reduce((most, load) => Math.max(most, load)),
    meanDownlinkLoad: mean(downlink.loads),
    coverage: coverageOf(model, serving),
    served: shareOfUsers(model, (point) =>
      serving.covered[point] && !overloaded(point) ? shareInReach(model, uplink.demandMw[point]) : 0,
    ),
    overloaded: shareOfUsers(model, overloaded),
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
