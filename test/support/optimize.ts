import { conclude } from '../../src/optimize/result.ts';
import { searchCount } from '../../src/optimize/schedule.ts';
import { Searcher } from '../../src/optimize/searcher.ts';
import { defaultSettings } from '../../src/optimize/settings.ts';
import { measureYardsticks } from '../../src/optimize/yardsticks.ts';

/** A whole run on this one thread, a search at a time. */
export function optimize(network, chosen = {}) {
  const settings = { ...defaultSettings, ...chosen };
  const outcomes = Array.from({ length: searchCount(settings) }, (_, index) => {
    const searcher = new Searcher(network, settings, index);
    while (searcher.step());
    return searcher.outcome();
  });
  return conclude(network, settings, outcomes, measureYardsticks(network, settings));
}

export const powersOf = ({ plan }) => plan.map((cell) => cell.cpichDbm);
