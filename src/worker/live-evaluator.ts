import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Network } from '../network/schema.ts';
import { cellResults, evaluationSteps, loadFigures, type Solved } from '../radio/evaluate.ts';
import { findServers } from '../radio/load/active-sets.ts';
import { solveAdmission } from '../radio/load/admission.ts';
import type { AdmittedPowers } from '../radio/load/demand.ts';
import { type Powers, solveLoads } from '../radio/load/loads.ts';
import { buildModel, type Model, presentPilotsMw } from '../radio/model.ts';
import type { Evaluated } from '../schemas/figures.ts';

/** Each round takes off most of what is left, so the first figures are closer than this. */
const tolerance = 0.01;
/** The loads' rounds gain less each. */
const loadTolerance = 2e-3;

/**
 * Evaluates a network as it is edited. Loads, coverage and capacity come first, from the last gains and powers.
 * The reference evaluator's figures follow, unless the next edit overtakes them.
 */
export class LiveEvaluator {
  #model: Model | undefined;
  #solved: Solved | undefined;
  #last: Evaluated | undefined;

  /** What an edit leaves alone of the traffic must be the same object, or the gains start afresh. */
  async evaluate(network: Network, report: (figures: Evaluated) => void): Promise<void> {
    const earlier = this.#model;
    const model = buildModel(network, { earlier, isEdited: true });
    const cellIds = model.cells.map((cell) => cell.id);
    const serving = findServers(model, presentPilotsMw(model));
    const near = earlier && this.#solved && carriedOver(this.#solved, earlier, model);
    this.#solved = {
      loads: solveLoads(model, serving, { near: near?.loads, tolerance: loadTolerance }),
      today: solveAdmission(model, serving, 'today', { near: near?.today, tolerance }),
      full: solveAdmission(model, serving, 'capacity', { near: near?.full, tolerance }),
    };
    this.#model = model;
    if (this.#last !== undefined) {
      const { areaCoverage, headroom, uplinkFloor, carriers } = this.#last.present;
      const present = {
        ...loadFigures(model, serving)(this.#solved),
        ...{ areaCoverage, headroom, uplinkFloor, ...(model.carriers && { carriers }) },
        cells: cellResults(model, this.#solved.loads),
      };
      report({ cellIds, present, complete: false });
    }

    const steps = evaluationSteps(model);
    for (;;) {
      await nextTurn();
      if (this.#model !== model) return;
      const { done, value } = steps.next();
      if (!done) continue;
      this.#last = { cellIds, present: value, complete: true };
      report(this.#last);
      return;
    }
  }
}

/** The last powers of the cells that remain, as a start for the next solution. */
function carriedOver(
  { loads, today, full }: Solved,
  earlier: Model,
  { cells, cellNoiseMw, maxPowerMw }: Model,
): { loads: Powers; today: AdmittedPowers; full: AdmittedPowers } {
  const earlierIndex = new Map(earlier.cells.map(({ id }, index) => [id, index]));
  const indices = cells.map(({ id }) => earlierIndex.get(id) ?? -1);
  const kept = (values: Float64Array, forNewCells?: Float64Array): Float64Array =>
    Float64Array.from(indices, (index, cell) => (index < 0 ? (forNewCells?.[cell] ?? 0) : values[index]));
  const admitted = (powers: AdmittedPowers): AdmittedPowers => ({
    trafficFactor: powers.trafficFactor,
    transmittedMw: kept(powers.transmittedMw, maxPowerMw),
    receivedMw: kept(powers.receivedMw, cellNoiseMw),
    legsBlocked: kept(powers.legsBlocked),
    controlledBlocked: kept(powers.controlledBlocked),
    hsdpaMw: kept(powers.hsdpaMw, maxPowerMw),
  });
  return {
    loads: {
      uplink: { receivedMw: kept(loads.uplink.receivedMw, cellNoiseMw) },
      downlink: { transmittedMw: kept(loads.downlink.transmittedMw) },
    },
    today: admitted(today),
    full: admitted(full),
  };
}
