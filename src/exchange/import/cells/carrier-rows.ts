import { carrierOf, carriersOf } from '../../../network/carriers.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { counted, listed, quoted } from '../../../network/wording.ts';
import { BadRow, type ImportLog, Question } from '../import-log.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { withEachCell } from './carrier-lists.ts';
import type { CarrierMatch } from './carrier-matching.ts';
import type { CellRow } from './cell-rows.ts';

/** What a cell is called whose name is used on several carriers. */
export function nameOnCarrier(name: string, carrier: string): string {
  return `${name.slice(0, longestName - carrier.length - 1)}-${carrier}`.slice(0, longestName);
}

/** A cell's name without what `nameOnCarrier` adds. */
export function plainName({ name, carrier }: { name: string; carrier?: string }): string {
  return carrier !== undefined && name.endsWith(`-${carrier}`) ? name.slice(0, -carrier.length - 1) : name.trim();
}

/** Where a row leaves its carrier open, a cell stays on its own, and a new one goes on the first that it could be on. */
export function onCarriers(rows: CellRow[], { namesOf }: CarrierMatch, network: Network, log: ImportLog): CellRow[] {
  const present = new Map(allCells(network).map(({ cell }) => [cell.name.trim(), carrierOf(network, cell).name]));
  const all = carriersOf(network).map(({ name }) => name);
  const repeated = new Map(allCells(network).map(({ cell }) => [plainName(cell), cell.name]));
  const guessed: CellRow[] = [];
  const result = log.readEach(rows, (row) => {
    const names = namesOf.get(row.mark) ?? all;
    const own = names.find((name) => name === present.get(row.name));
    const isOpen = own === undefined && names.length > 1;
    const namesake = present.has(row.name) ? undefined : repeated.get(row.name);
    if (isOpen && namesake !== undefined)
      throw new BadRow(
        `Several carriers have a cell ${quoted(row.name)}. Give its carrier, or a name such as ${namesake}.`,
      );
    const placedRow = { ...row, values: { ...row.values, carrier: own ?? names[0] } };
    if (isOpen && (row.position !== undefined || row.site !== '')) guessed.push(placedRow);
    return placedRow;
  });
  if (guessed.length > 0) {
    const names = [...new Set(guessed.map(({ values }) => String(values.carrier)))];
    const which = listed(guessed.map(({ name, line }) => name || `line ${log.placeOf(line)}`));
    log.warn(`With no carrier of their own, ${counted(guessed.length, 'row')} went on ${listed(names)}: ${which}.`);
  }
  return result;
}

/**
 * Cells have unique names, so a name that is used on several carriers gets the carrier's added on each, in the project
 * too. Otherwise a row that names a cell of another carrier moves it. `unnamed` are the lines whose names were made up.
 */
export function withUniqueNames(
  rows: CellRow[],
  unnamed: Set<number>,
  [before, network]: [Network, Network],
  { options, log }: ValueReader,
): { rows: CellRow[]; network: Network } {
  const cells = allCells(network).map(({ cell }) => cell);
  const present = new Map(cells.map((cell) => [cell.name.trim(), carrierOf(network, cell).name]));
  const carrierIn = ({ values }: CellRow): string => carrierOf(network, values).name;
  const inFile = new Map<string, string>();
  const repeated = new Set(cells.filter((cell) => plainName(cell) !== cell.name.trim()).map(plainName));
  const known = new Set(repeated);
  for (const row of rows) {
    if ((inFile.get(row.name) ?? carrierIn(row)) !== carrierIn(row)) repeated.add(row.name);
    inFile.set(row.name, carrierIn(row));
  }
  // A list may well call its cells A1-F1 and A1-F2 itself, and have another that is just A1.
  for (const row of rows)
    if (known.has(row.name) && present.get(row.name) === carrierIn(row)) repeated.delete(row.name);

  const [carriersOfFile, carriersOfProject] = [new Set(rows.map(carrierIn)), new Set(present.values())];
  const namesRepeat = repeated.size > 0;
  for (const row of rows) {
    const [old, carrier] = [present.get(row.name), carrierIn(row)];
    if (old === undefined || old === carrier) continue;
    const isElsewhere = !carriersOfFile.has(old);
    if (namesRepeat || unnamed.has(row.line) || (isElsewhere && options.allCarriers)) repeated.add(row.name);
    else if (isElsewhere && !carriersOfProject.has(carrier))
      throw new Question(
        `The project has the cell ${quoted(row.name)} on ${old}, and the file has it on ${carrier}. Are these further cells, or the same ones?`,
        'allCarriers',
        [
          { label: 'Further cells, on a carrier of their own', options: { allCarriers: true } },
          {
            label: `The same cells, on the project’s ${before.carriers ? 'carriers' : 'one carrier'}`,
            options: { merge: true },
          },
        ],
      );
  }

  const unique = (name: string, carrier: string): string => (repeated.has(name) ? nameOnCarrier(name, carrier) : name);
  const renamed = cells.filter(({ name }) => repeated.has(name.trim()));
  const example = rows.find(({ name }) => repeated.has(name));
  if (example !== undefined)
    log.note(
      `Cell names repeat from carrier to carrier, so each has its carrier’s name added, as in ${unique(example.name, carrierIn(example))}.` +
        (renamed.length > 0 ? ` That renames ${counted(renamed.length, 'cell')} of the project.` : ''),
    );
  return {
    rows: rows.map((row) => ({ ...row, name: unique(row.name, carrierIn(row)) })),
    network: withEachCell(network, (cell) =>
      repeated.has(cell.name.trim())
        ? { ...cell, name: unique(cell.name.trim(), carrierOf(network, cell).name) }
        : cell,
    ),
  };
}
