import { cellsById } from '../../../src/network/plan.ts';
import type { Network } from '../../../src/network/schema.ts';
import { listed } from '../../../src/network/wording.ts';
import { isOutOfBounds } from '../../../src/optimize/problem/bounds.ts';
import { resultWarnings } from '../../../src/optimize/run/result-wording.ts';
import { formatFigure } from '../../../src/radio/figure-wording.ts';
import type { Review } from '../../state/store.ts';

/** Less than this is lost in the rounding of the figure. */
const notableShortfall = 0.00005;

/** What is wrong with the ticked changes. A run keeps its coverage and bounds, but a part of its plan needn't. */
export function reviewWarnings({ result, settings, unticked, pending }: Review, network: Network): string[] {
  if (result === null || pending !== undefined)
    return typeof pending === 'string' ? [`These changes have no figures. ${pending}`] : [];
  if (unticked === undefined) return resultWarnings(result, settings);
  const { after, coverageTarget } = result;
  const cells = cellsById(network);
  const outside = unticked.ids.flatMap((id) => cells.get(id) ?? []).filter((cell) => isOutOfBounds(cell, settings));
  const [coverage, target] = [after.coverage, coverageTarget].map((share) => formatFigure('coverage', share));
  return [
    ...(coverageTarget - after.coverage >= notableShortfall && coverage !== target
      ? [`The ticked changes lose coverage: it is ${coverage}, under the target of ${target}.`]
      : []),
    ...resultWarnings(result, settings),
    ...(outside.length > 0
      ? [
          `Unticked, and so still out of bounds: ${listed(
            outside.map(({ name }) => name),
            3,
          )}.`,
        ]
      : []),
  ];
}
