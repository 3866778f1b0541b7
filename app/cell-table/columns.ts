import Papa from 'papaparse';
import { spreadsheetText } from '../../src/exchange/formats/csv.ts';
import { isAssumed } from '../../src/network/assumed-values.ts';
import { hasSeveralCarriers } from '../../src/network/carriers.ts';
import type { CellPatch } from '../../src/network/changes.ts';
import { InputError, messageOf } from '../../src/network/errors.ts';
import { cellFields } from '../../src/network/fields.ts';
import type { SitedCell } from '../../src/network/queries.ts';
import type { Cell, Network } from '../../src/network/schema.ts';
import { hasHsdpa } from '../../src/network/services.ts';
import type { CellResult } from '../../src/schemas/figures.ts';
import { readNumber } from '../ui/numbers.ts';

export interface SheetRow extends SitedCell {
  loads?: CellResult;
  carrier?: string;
}

/** A column of the cell table, as text to show, copy and paste. */
export interface SheetColumn {
  title: string;
  help: string;
  read: (row: SheetRow) => string | number | boolean | undefined;
  /** Set if the column is one number of a cell. */
  field?: keyof typeof cellFields;
  /** Absent if every network has the column. */
  isFor?: (network: Network) => boolean;
  /** Absent if the column can't be edited. Throws on a bad value. */
  parse?: (text: string) => CellPatch;
}

function number(title: string, key: keyof typeof cellFields): SheetColumn {
  const spec = cellFields[key];
  return {
    title,
    field: key,
    help: `${spec.label}, ${spec.unit}. ${spec.help}`,
    read: ({ cell }: SheetRow): string | number => cell[key] ?? 'omni',
    parse: (text: string): CellPatch => ({
      [key]: key === 'azimuthDeg' && /^\s*omni\s*$/i.test(text) ? null : readNumber(text, spec),
    }),
  };
}

function flag(title: string, key: 'locked' | 'enabled', help: string): SheetColumn {
  const parse = (text: string): CellPatch => {
    if (!/^(true|yes|1|false|no|0)$/i.test(text.trim())) throw new InputError(`${title} must be true or false.`);
    return { [key]: /^[ty1]/i.test(text.trim()) };
  };
  return { title, help, read: ({ cell }: SheetRow): boolean => cell[key], parse };
}

function load(title: string, key: 'uplinkLoad' | 'downlinkLoad' | 'hsdpaLoad', help: string): SheetColumn {
  return {
    title,
    help,
    read: ({ loads }: SheetRow): number | undefined => loads?.[key] && Math.round(100 * loads[key]),
  };
}

const sheetColumns: SheetColumn[] = [
  { title: 'Cell', help: 'The cell’s name.', read: ({ cell }) => cell.name, parse: (text) => ({ name: text.trim() }) },
  { title: 'Site', help: 'The site’s name.', read: ({ site }) => site.name },
  { title: 'Carrier', help: 'The cell’s carrier.', read: ({ carrier }) => carrier, isFor: hasSeveralCarriers },
  number('Azim. °', 'azimuthDeg'),
  number('Tilt °', 'tiltDeg'),
  number('CPICH', 'cpichDbm'),
  number('Min', 'cpichMinDbm'),
  number('Max', 'cpichMaxDbm'),
  flag('Locked', 'locked', 'The optimiser leaves a locked cell as it is.'),
  flag('On', 'enabled', 'A cell that is off is left out of everything.'),
  load('UL %', 'uplinkLoad', 'Uplink load: the share of a cell’s received power that comes from users.'),
  load('DL %', 'downlinkLoad', 'Downlink load: the power that a cell needs, as a share of its maximum.'),
  {
    ...load('HS %', 'hsdpaLoad', 'HSDPA load: the share of the time that a cell’s HSDPA users ask for.'),
    isFor: hasHsdpa,
  },
  {
    ...number('Height', 'heightM'),
    isFor: ({ sites }) => sites.some(({ cells }) => cells.some((cell) => isAssumed(cell, 'heightM'))),
  },
];
const usualColumns = sheetColumns.filter(({ isFor }) => isFor === undefined);

export function columnsFor(network: Network): SheetColumn[] {
  return sheetColumns.filter(({ isFor }) => isFor?.(network) ?? true);
}

/** Tab-separated with a header, as spreadsheets exchange it. */
export function copiedText(rows: SheetRow[], shown: SheetColumn[] = usualColumns): string {
  return spreadsheetText(
    [shown.map(({ title }) => title), ...rows.map((row) => shown.map(({ read }) => read(row)))],
    '\t',
  );
}

/**
 * What pasting does. A block whose header starts with "Cell" updates cells by name. Any other block
 * lands on `rows` and the `shown` columns with its corner at `at`. Empty values and read-only columns are passed over.
 */
export function pastedUpdates(
  text: string,
  all: Cell[],
  rows: Cell[],
  at: { row: number; column: number } | null,
  shown: SheetColumn[] = usualColumns,
): { id: number; patch: CellPatch }[] {
  const lines = Papa.parse<string[]>(text.replace(/[\r\n]+$/, ''), { delimiter: '\t' }).data;
  const byTitle = (title: string): SheetColumn | undefined =>
    sheetColumns.find((column) => letters(column.title) === letters(title));
  const hasHeader = byTitle(lines[0]?.[0] ?? '') === sheetColumns[0];
  if (!hasHeader && at === null)
    throw new InputError(
      'Click the value where the block should start, or paste rows under a header that begins with “Cell”.',
    );
  const columns = hasHeader ? lines[0].map(byTitle) : shown.slice(at?.column);
  const unknown = hasHeader ? lines[0].find((title) => byTitle(title) === undefined) : undefined;
  if (unknown !== undefined)
    throw new InputError(`There is no column “${unknown}”. Use ${shown.map(({ title }) => title).join(', ')}.`);

  const byName = new Map(all.map((cell) => [cell.name, cell]));
  const patches = new Map<number, CellPatch>();
  lines.slice(Number(hasHeader)).forEach((line, index) => {
    if (line.every((value) => value.trim() === '')) return;
    // Copying put an apostrophe before anything that looks like a formula.
    const values = line.map((value) => value.replace(/^'(?=\s*[=+\-@])/, ''));
    try {
      const cell = hasHeader ? byName.get(values[0]) : rows[(at?.row ?? 0) + index];
      if (cell === undefined)
        throw new InputError(hasHeader ? `No cell is called “${values[0]}”.` : 'It falls below the last row.');
      if (values.length > columns.length) throw new InputError('It runs past the last column.');
      const parsed = values.map((value, position) => (value.trim() === '' ? {} : columns[position]?.parse?.(value)));
      patches.set(cell.id, withoutRepeatedGuesses(cell, Object.assign({}, patches.get(cell.id), ...parsed)));
    } catch (error) {
      throw new InputError(`Nothing was pasted. Line ${index + 1 + Number(hasHeader)}: ${messageOf(error)}`);
    }
  });
  if (patches.size === 0) throw new InputError('Nothing was pasted: there are no values.');
  return [...patches].map(([id, patch]) => ({ id, patch }));
}

/** Rows that went to a spreadsheet and back state only what was changed there. */
function withoutRepeatedGuesses(cell: Cell, patch: CellPatch): CellPatch {
  const isRepeat = ([key, value]: [string, unknown]): boolean =>
    isAssumed(cell, key) && Reflect.get(cell, key) === value;
  return Object.fromEntries(Object.entries(patch).filter((entry) => !isRepeat(entry)));
}

function letters(title: string): string {
  return title.toLowerCase().replace(/[^a-z]/g, '');
}
