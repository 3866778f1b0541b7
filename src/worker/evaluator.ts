import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Network } from '../network/schema.ts';
import type { Evaluated } from '../protocol/views.ts';
import { evaluationSteps, loadFigures } from '../radio/evaluate.ts';
import { type Loads, type Powers, solveLoads } from '../radio/loads.ts';
import { buildModel, type Model, presentPilotsMw } from '../radio/model.ts';
import { findServers } from '../radio/pilots.ts';

/**
 * Evaluates a network as it is edited. Loads and coverage come first, from the last gains and loads.
 * The reference evaluator's figures follow, unless the next edit overtakes them.
 */
export class Evaluator {
  #model: Model | undefined;
  #loads: Loads | undefined;
  #last: Evaluated | undefined;

  /** What an edit leaves alone of the traffic must be the same object, or the gains start afresh. */
  async evaluate(network: Network, report: (figures: Evaluated) => void): Promise<void> {
    const earlier = this.#model;
    const model = buildModel(network, { earlier });
    const cellIds = model.cells.map((cell) => cell.id);
    const serving = findServers(model, presentPilotsMw(model));
    const near = earlier && this.#loads && carriedOver(this.#loads, earlier, model);
    this.#loads = solveLoads(model, serving, { near, tolerance: 2e-3 });
    this.#model = model;
    if (this.#last !== undefined) {
      const present = { ...this.#last.present, ...loadFigures(model, serving, this.#loads) };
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
function carriedOver({ uplink, downlink }: Loads, earlier: Model, { cells, cellNoiseMw }: Model): Powers {
  const earlierIndex = new Map(earlier.cells.map(({ id }, index) => [id, index]));
  const indices = cells.map(({ id }) => earlierIndex.get(id) ?? -1);
  return {
    uplink: {
      receivedMw: Float64Array.from(indices, (index, cell) =>
        index < 0 ? cellNoiseMw[cell] : uplink.receivedMw[index],
      ),
    },
    downlink: { transmittedMw: Float64Array.from(indices, (index) => (index < 0 ? 0 : downlink.transmittedMw[index])) },
  };
}
