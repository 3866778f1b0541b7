import { conclude } from '../../src/optimize/run/final-plan.ts';
import { HoldoutEvaluator } from '../../src/optimize/run/holdout-evaluator.ts';
import { searchCount } from '../../src/optimize/run/schedule.ts';
import { Searcher } from '../../src/optimize/run/searcher.ts';
import { defaultSettings } from '../../src/schemas/run-settings.ts';

/** A whole run on this one thread, a search at a time. Each is stopped as soon as `stopsAt` its progress. */
export async function optimize(network, chosen = {}, stopsAt = null) {
  const settings = { ...defaultSettings, ...chosen };
  const count = searchCount(settings, network.radio);
  const searchers = Array.from({ length: count }, (_, index) => new Searcher(network, settings, index));
  const outcomes = searchers.map((searcher) => {
    while (!stopsAt?.(searcher.progress()) && searcher.step());
    return searcher.outcome();
  });
  const holdout = new HoldoutEvaluator(network, settings);
  return conclude({ network, settings, searcher: searchers[0], outcomes, references: holdout.references(), holdout });
}

export const powersOf = ({ plan }) => plan.map((cell) => cell.cpichDbm);
