import { setImmediate as nextTurn } from 'node:timers/promises';
import { atBaseline, hasChanges } from '../network/plan.ts';
import type { Network } from '../network/schema.ts';
import type { Evaluated } from '../protocol/views.ts';
import { evaluationSteps, type Figures, loadFigures } from '../radio/evaluate.ts';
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
  #baseline: { key: string; traffic: Network['traffic']; figures: Figures } | undefined;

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
      report({ ...this.#last, cellIds, present, complete: false });
    }

    const steps = this.#completeFigures(network, model);
    for (;;) {
      await nextTurn();
      if (this.#model !== model) return;
      const { done, value } = steps.next();
      if (!done) continue;
      this.#last = { cellIds, ...value, complete: true };
      report(this.#last);
      return;
    }
  }

  *#completeFigures(network: Network, model: Model): Generator<void, Pick<Evaluated, 'present' | 'baseline'>> {
    const present = yield* evaluationSteps(model);
    if (!hasChanges(network)) return { present, baseline: null };

    const original = atBaseline(network);
    const key = JSON.stringify({ ...original, traffic: null });
    if (this.#baseline?.key !== key || this.#baseline.traffic !== network.traffic) {
      const { cells, ...figures } = yield* evaluationSteps(buildModel(original, { earlier: model }));
      this.#baseline = { key, traffic: network.traffic, figures };
    }
    return { present, baseline: this.#baseline.figures };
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
