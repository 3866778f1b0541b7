import { tuningOf } from '../network/plan.ts';
import type { Network } from '../network/schema.ts';
import type { CellResult, Evaluation, Figures } from '../schemas/figures.ts';
import { asShare, shareOfParts, shareOfUsers } from './crowd.ts';
import { coverageOf, coveredParts, findServers, type Servers } from './load/active-sets.ts';
import { type Admission, type AdmittedShares, solveAdmission } from './load/admission.ts';
import { headroom } from './load/headroom.ts';
import { congestion, type LoadOptions, type Loads, overloadedShare, solveLoads } from './load/loads.ts';
import { throughputFigures } from './load/throughput.ts';
import { solveUplink } from './load/uplink.ts';
import { buildModel, cellsOn, type Model, mean, presentPilotsMw, sum } from './model.ts';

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
  const rough = reportedLoadOptions(model, today);
  const loads = solveLoads(model, serving, rough);
  yield;
  // With every cell in every active set, no user transmits more than it must.
  const floor = solveUplink(model, model.links, 1, { from: loads.uplink.receivedMw, tolerance: rough.tolerance });
  yield;
  const area = model.area.crowd;
  const coveredArea = coveredParts(area, serving.pilotsMw);
  const loadFiguresOn = loadFigures(model, serving);
  const figuresOn = (solved: Solved, carrier?: number): Omit<Figures, 'headroom'> => ({
    ...loadFiguresOn(solved, carrier),
    areaCoverage: shareOfParts(area, coveredArea, carrier),
    uplinkFloor: mean(cellsOn(model, floor.loads, carrier)),
  });
  const { uplinkFloor, ...figures } = figuresOn({ loads, today, full });
  const whole = { ...figures, headroom: yield* headroom(model, serving, loads), uplinkFloor };
  if (model.carriers === null) return { ...whole, cells: cellResults(model, loads) };

  const eachFull = solveAdmission(model, serving, 'capacity by carrier', { near: full });
  const carriers = model.carriers.map(({ name, frequencyMhz }, carrier) => ({
    name,
    frequencyMhz,
    userShare: asShare(model, model.carrierParts[carrier]),
    ...figuresOn({ loads, today, full: eachFull }, carrier),
  }));
  return { ...whole, carriers, cells: cellResults(model, loads) };
}

/** How the loads that are reported are solved. A crowd's own error is far above this tolerance. */
export function reportedLoadOptions(model: Model, today: Admission): LoadOptions {
  return model.shadowed === null ? {} : { tolerance: 5e-4, near: { uplink: today, downlink: today } };
}

/** Both links by their mean loads, and with full cells turning users away, today and at capacity. */
export interface Solved {
  loads: Loads;
  today: Admission;
  full: Admission;
}

/** `reachable` is the share of users whose pilot is strong enough. */
export function capacityOf(reachable: number, full: AdmittedShares): number {
  return full.trafficFactor * reachable * full.served;
}

/** The figure `served`, and the share of users who have a pilot at today's real load, not at the design load. */
export function todaysShares(model: Model): { served: number; withPilot: number } {
  const pilotsMw = presentPilotsMw(model);
  const reachable = coverageOf(model, pilotsMw, 'rscp');
  const { served, demand } = solveAdmission(model, findServers(model, pilotsMw), 'today');
  const drowned = sum(demand.drowned) / sum(demand.reachable) || 0;
  return { served: reachable * served, withPilot: reachable * (1 - drowned) };
}

type LoadFigures = Omit<Figures, 'areaCoverage' | 'headroom' | 'uplinkFloor'>;

/** Returns a function for all that follows with no further solving, in the whole network or on one carrier. */
export function loadFigures(model: Model, serving: Servers): (solved: Solved, carrier?: number) => LoadFigures {
  const [covered, strongEnough] = (['usable', 'rscp'] as const).map((test) =>
    coveredParts(model, serving.pilotsMw, test),
  );
  const { start } = serving.activeSets;
  return (solved: Solved, carrier?: number): LoadFigures => {
    const { loads } = solved;
    const [today, full] = [solved.today, solved.full].map((all) =>
      carrier === undefined ? all : all.carriers[carrier],
    );
    const reachable = shareOfParts(model, strongEnough, carrier);
    const uplinkLoads = cellsOn(model, loads.uplink.loads, carrier);
    return {
      meanUplinkLoad: mean(uplinkLoads),
      maxUplinkLoad: uplinkLoads.reduce((most, load) => Math.max(most, load)),
      meanDownlinkLoad: mean(cellsOn(model, loads.downlink.loads, carrier)),
      coverage: shareOfParts(model, covered, carrier),
      served: reachable * today.served,
      blocked: today.blocked,
      capacity: capacityOf(reachable, full),
      overloaded: overloadedShare(model, serving, loads, carrier),
      softHandover: shareOfUsers(model, (point) => start[point + 1] - start[point] > 1, carrier),
      congestion: congestion(model, loads, carrier),
      totalPilotW: sum(cellsOn(model, serving.pilotsMw, carrier)) / 1000,
      ...(loads.downlink.hsdpa && throughputFigures(model, serving, loads.downlink.hsdpa, carrier)),
    };
  };
}

export function cellResults({ cells, carriers, carrierOfCell }: Model, { uplink, downlink }: Loads): CellResult[] {
  const { hsdpa } = downlink;
  return cells.map((own, cell) => ({
    name: own.name,
    ...(carriers && { carrier: carriers[carrierOfCell[cell]].name }),
    ...tuningOf(own),
    uplinkLoad: uplink.loads[cell],
    downlinkLoad: downlink.loads[cell],
    ...(hsdpa && { hsdpaLoad: hsdpa.loads[cell], hsdpaPowerW: hsdpa.powerMw[cell] / 1000 }),
  }));
}
