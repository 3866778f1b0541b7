import { type IdentityPart, identityOf } from '../../../network/cell-identities.ts';
import { createCell } from '../../../network/defaults.ts';
import { allCells } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import { longestName } from '../../../network/schema-parts.ts';
import { listed } from '../../../network/wording.ts';
import type { ImportLog } from '../import-log.ts';
import { keyOf } from '../table/header-names.ts';
import { isBlank } from '../table/numbers.ts';
import { plainName } from './carrier-rows.ts';
import type { CellRow } from './cell-rows.ts';

type Tell = (extras: CellRow['extras']) => string | undefined;

const anyCell = createCell({ id: 0, name: '' });

const identity =
  (part: IdentityPart): Tell =>
  (extras: CellRow['extras']): string | undefined =>
    identityOf({ ...anyCell, extras: Object.fromEntries(extras) }, part);

const sector: Tell = (extras: CellRow['extras']): string | undefined =>
  extras.find(([header]) => /^(sector(id|no|number)?|localcell(id)?|cid)$/.test(keyOf(header)))?.[1];

/** The surest first. A scrambling code can change, so it counts only where there is no number. */
const numbers = [identity('cellId'), identity('wcel'), identity('utranCell'), sector, identity('scramblingCode')];

/**
 * Some lists give each cell its site's name, and others number the cells of each controller from 1. Rows of one name
 * that an identity tells apart get it added, and so does a row whose cell the project knows by such a name.
 */
export function withSharedNamesApart(cellRows: CellRow[], network: Network, log: ImportLog): CellRow[] {
  const known = new Map(
    allCells(network).flatMap(({ cell }) => [plainName(cell), cell.name.trim()].map((name) => [name, cell])),
  );
  const stems = new Set(
    [...known.keys()].flatMap((name) => [...name.matchAll(/-/g)].map(({ index }) => name.slice(0, index))),
  );
  const groups = new Map<string, CellRow[]>();
  for (const row of cellRows) {
    const key = `${row.values.carrier}\n${row.name}`;
    if (row.name !== '' && !groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  const names = new Map<CellRow, string>();
  for (const rows of groups.values()) {
    const [{ name }] = rows;
    if (rows.length === 1 && !stems.has(name)) continue;
    const isGiven = (tell: Tell): boolean => rows.every(({ extras }) => !isBlank(tell(extras) ?? ''));
    for (const tell of [numbers.find(isGiven), identity('rnc')]) {
      if (tell === undefined || !isGiven(tell)) continue;
      const own = rows.map(({ extras }) => joined(name, tell(extras) ?? ''));
      if (new Set(own).size === 1 && !known.has(own[0])) continue;
      // A cell that the project has under the plain name keeps it.
      const plain = tell(Object.entries(known.get(name)?.extras ?? {}));
      for (const [index, row] of rows.entries()) if (tell(row.extras) !== plain) names.set(row, own[index]);
      break;
    }
  }
  if (names.size > 0)
    log.note(`Cells that share a name are told apart by their identities: ${listed([...new Set(names.values())])}.`);
  return cellRows.map((row) => ({ ...row, name: names.get(row) ?? row.name }));
}

function joined(name: string, identityText: string): string {
  const ending = `-${identityText.slice(0, 40)}`;
  return name.slice(0, longestName - ending.length) + ending;
}
