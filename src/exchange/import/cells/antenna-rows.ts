import { isAssumed, withMarks } from '../../../network/assumed-values.ts';
import { cellFields } from '../../../network/fields.ts';
import { cellsById } from '../../../network/plan.ts';
import { sitedCellsById } from '../../../network/queries.ts';
import type { Cell, Network } from '../../../network/schema.ts';
import { antennaKeys, mayShareAntenna, partedByTilt, sharedAntennas } from '../../../network/shared-antennas.ts';
import { listed } from '../../../network/wording.ts';
import type { ImportLog } from '../import-log.ts';
import { withEachCell } from './carrier-lists.ts';
import type { CellRow } from './cell-rows.ts';

/** A new cell that is given no tilt takes that of the antenna that it joins. Its row then counts as having given it. */
export function withAntennasTilts(before: Network, after: Network, rows: CellRow[], log: ImportLog): Network {
  const olds = cellsById(before);
  const untilted = new Map(rows.filter(({ values }) => values.tiltDeg === undefined).map((row) => [row.name, row]));
  const isOpen = ({ id, name }: Cell): boolean => !olds.has(id) && untilted.has(name);
  const sited = sitedCellsById(after);
  return withEachCell(after, (cell) => {
    const mates = isOpen(cell) ? sited.get(cell.id)?.site.cells : undefined;
    const mate = mates?.find((other) => !isOpen(other) && mayShareAntenna(after, cell, other));
    if (mate === undefined) return cell;
    log.note('A new cell with no tilt takes that of the antenna that it shares.');
    Object.assign(untilted.get(cell.name)?.values ?? {}, { tiltDeg: mate.tiltDeg });
    return withMarks({ ...cell, tiltDeg: mate.tiltDeg }, (key) => isAssumed(key === 'tiltDeg' ? mate : cell, key));
  });
}

/** Rows that differ about one antenna show that there are two. Left alone, the edit would move its cells together. */
export function withAntennasParted(
  before: Network,
  after: Network,
  rows: Pick<CellRow, 'name' | 'values'>[],
  log: ImportLog,
): Network {
  const given = new Map(rows.map(({ name, values }) => [name, values]));
  const valuesOf = ({ name }: Cell): Partial<Cell> => given.get(name.trim()) ?? {};
  const agree = (one: Cell, other: Cell): boolean =>
    antennaKeys.every(
      (key) => [one, other].some((cell) => valuesOf(cell)[key] === undefined) || one[key] === other[key],
    );
  const [now, olds] = [sitedCellsById(after), cellsById(before)];
  const parted = new Set<Cell>();
  const following: string[] = [];

  for (const antenna of sharedAntennas(before)) {
    const sited = antenna.flatMap(({ id }) => now.get(id) ?? []).filter(({ cell }) => !cell.ownAntenna);
    const moved = antennaKeys.filter((key) => sited.some(({ cell }) => cell[key] !== antenna[0][key]));
    if (moved.length === 0) continue;
    const groups: (typeof sited)[] = [];
    for (const one of sited) {
      const group = groups.find((others) =>
        others.every(({ site, cell }) => site === one.site && agree(cell, one.cell)),
      );
      if (!group?.push(one)) groups.push([one]);
    }
    const [kept, ...others] = groups.sort((a, b) => b.length - a.length).map((group) => group.map(({ cell }) => cell));
    for (const cell of others.flat()) parted.add(cell);
    for (const cell of kept) {
      const keys = moved.filter((key) => cell[key] === antenna[0][key] && kept.some((mate) => mate[key] !== cell[key]));
      if (keys.length > 0)
        following.push(`${cell.name} (${keys.map((key) => cellFields[key].label.toLowerCase()).join(', ')})`);
    }
  }

  // Our own exports say which cells have their own antenna.
  const isNew = (cell: Cell): boolean =>
    valuesOf(cell).ownAntenna === undefined && olds.get(cell.id)?.carrier !== cell.carrier;
  const order = ({ carrier }: Cell): string => {
    const own = after.carriers?.find(({ name }) => name === carrier);
    return `${own?.frequencyMhz.toFixed(1)} ${carrier}`;
  };
  for (const pair of partedByTilt(after).filter((cells) => cells.some(isNew)))
    parted.add(pair.sort((a, b) => order(a).localeCompare(order(b), 'en', { numeric: true }))[1]);

  if (following.length > 0)
    log.note(`Cells on one antenna move together, so these follow a cell that the file changes: ${listed(following)}.`);
  if (parted.size > 0)
    log.note(
      `Some cells differ in tilt, azimuth or height from those that they would share an antenna with, so each has its own: ${listed([...parted].map(({ name }) => name))}.`,
    );
  return withEachCell(after, (cell) => (parted.has(cell) ? { ...cell, ownAntenna: true } : cell));
}
