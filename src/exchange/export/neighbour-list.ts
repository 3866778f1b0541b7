import { diagnose } from '../../analysis/diagnosis/diagnose.ts';
import { dividedByBaseline } from '../../network/carriers.ts';
import type { PlanPair } from '../../network/plan.ts';
import { writeCsv } from '../formats/csv.ts';
import type { Progress } from './progress.ts';

const headers = [
  'cell',
  'neighbour',
  'rank',
  'carrier',
  'sharedUsers',
  'share',
  'distanceM',
  'scramblingCode',
  'neighbourScramblingCode',
  'clashesWith',
];

/** A row for each cell and each of its neighbours, those that share the most users first. */
export function writeNeighbourList(planPair: PlanPair, report: Progress): string {
  const { cells } = diagnose(dividedByBaseline(planPair), {
    report: (fraction) => report(fraction, 'Finding the neighbours'),
  });
  const rows = cells.flatMap(({ name, carrier, scramblingCode, neighbours }) =>
    neighbours.map((neighbour, index) => [
      name,
      neighbour.name,
      index + 1,
      carrier ?? '',
      Number(neighbour.users.toFixed(3)),
      Number(neighbour.share.toFixed(3)),
      neighbour.distanceM,
      scramblingCode ?? '',
      neighbour.scramblingCode ?? '',
      neighbour.clashesWith.join('; '),
    ]),
  );
  return writeCsv([headers, ...rows]);
}
