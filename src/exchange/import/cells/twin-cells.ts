import { distanceM, type Position } from '../../../network/geo.ts';
import { limits } from '../../../network/limits.ts';
import { enabledCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import { counted, listed } from '../../../network/wording.ts';
import { type ImportLog, Question } from '../import-log.ts';
import { meaningOf } from '../table/header-names.ts';
import { tallyOf } from '../table/row-filter.ts';
import { technologyColumns } from '../table/technologies.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { carrierColumns } from './carrier-marks.ts';
import { isFiltered } from './carrier-questions.ts';
import type { CellRow } from './cell-rows.ts';

// Two cells of one carrier with the same position and direction would share all their users. In a real network they
// are on different carriers, technologies or operators, which the file tells in some way of its own.

/** Fewer twins than this share of the rows are slips, and no sign of another carrier. */
const leastShare = 0.1;

/** As near as two surveys of one mast. */
const samePlaceM = 12;
/** A little more than that, in latitude. */
const samePlaceDeg = 0.00012;

interface Aimed {
  position: Position;
  azimuthDeg: number | null;
  carrier?: string;
}

/** The groups with the same carrier, place and direction to a degree, each in the given order. */
function twinsAmong<Item extends Aimed>(items: Item[]): Item[][] {
  const groups: Item[][] = [];
  const strips = new Map<string, Item[][]>();
  for (const item of items) {
    const { position, azimuthDeg, carrier = '' } = item;
    const aim = `${azimuthDeg === null ? 'omni' : Math.round(azimuthDeg) % 360} ${carrier}`;
    const strip = Math.floor(position.lat / samePlaceDeg);
    const [own, ...beside] = [strip, strip - 1, strip + 1].map((each) => `${each} ${aim}`);
    const twins = [own, ...beside]
      .flatMap((key) => strips.get(key) ?? [])
      .find(([first]) => distanceM(first.position, position) <= samePlaceM);
    if (twins?.push(item)) continue;
    const group = [item];
    groups.push(group);
    if (!strips.get(own)?.push(group)) strips.set(own, [group]);
  }
  return groups.filter((group) => group.length > 1);
}

/** Asks about a column, whatever it is called, that tells twins apart as one of carriers would. */
export function requireClearTwins(cellRows: CellRow[], { table, mapping, options }: ValueReader): void {
  if (options.merge || options.columns.carrier !== undefined) return;
  const aimed = cellRows.flatMap(({ line, position, mark, values: { azimuthDeg, enabled } }) =>
    position === undefined || azimuthDeg === undefined || enabled === false
      ? []
      : { line, position, azimuthDeg, carrier: mark?.name },
  );
  const groups = twinsAmong(aimed);
  const count = groups.flat().length;
  if (count === 0 || count < leastShare * cellRows.length) return;

  const valuesOn = new Map(table.rows.map(({ line, values }) => [line, values]));
  const known = new Set([...Object.values(mapping), ...carrierColumns(table, options), ...technologyColumns(table)]);
  for (const [column, header] of table.columns.entries()) {
    const isOtherwiseKnown = ![undefined, 'carrier', 'technology'].includes(meaningOf(header)?.role);
    if (known.has(column) || isOtherwiseKnown || isFiltered(table, options, column)) continue;
    // A carrier has several cells, and an identity has one.
    const tally = tallyOf(table.rows, column, Math.min(limits.carriers, Math.max(2, table.rows.length / 2)));
    const parted = groups.filter(
      (group) => new Set(group.map(({ line }) => valuesOn.get(line)?.[column])).size === group.length,
    );
    if (tally === null || tally[0][1] < 2 || parted.length < 0.9 * groups.length) continue;
    throw new Question(
      `${counted(count, 'cell')} have the same position and direction as another, and differ under ${header}. Which are meant?`,
      'where',
      [
        ...tally.map(([value, rows]) => ({
          label: `${value || '(empty)'}: ${counted(rows, 'row')}`,
          options: { where: [[header, value] as [string, string]] },
        })),
        {
          label: `Each of the ${tally.length} as a carrier of its own`,
          options: { columns: { carrier: header }, allCarriers: true },
        },
        { label: 'All of them, as if on one carrier', options: { merge: true } },
      ],
    );
  }
}

/** Of the twins that the import leaves in the network, those that it had a hand in. */
export function warnOfTwins(after: Network, taken: CellRow[], log: ImportLog): void {
  const aimed = taken.filter(({ position, values }) => position !== undefined || values.azimuthDeg !== undefined);
  const names = new Set(aimed.map(({ name }) => name));
  const groups = twinsAmong(
    enabledCells(after).map(({ site, cell: { name, azimuthDeg, carrier } }) => ({
      name,
      position: site,
      azimuthDeg,
      carrier,
    })),
  )
    .map((group) => group.map(({ name }) => name))
    .filter((group) => group.some((name) => names.has(name)));
  if (groups.length === 0) return;
  const examples = groups.map((group) => [...group.slice(0, 4), ...(group.length > 4 ? ['…'] : [])].join(' = '));
  log.warn(
    `${counted(groups.flat().length, 'cell')} have the same position and direction as another on their carrier, and will interfere with it: ${listed(examples, 4)}. If they are of other carriers or technologies, name the column that says so, or filter them out.`,
  );
}
