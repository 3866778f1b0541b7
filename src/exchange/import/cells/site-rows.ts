import type { Network, Site } from '../../../network/schema.ts';
import { counted, quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { cellTargets } from '../../../schemas/import-targets.ts';
import type { Row, Table } from '../../formats/table.ts';
import type { ImportLog } from '../import-log.ts';
import { isGeneric } from '../related/profile.ts';
import { guessColumns } from '../table/column-mapping.ts';
import { facetColumns } from '../table/row-filter.ts';
import { parentSiteName } from './antenna-offsets.ts';

/**
 * A table of the project's sites, with no cell names or azimuths, says the same of every cell on each. This gives it a
 * row for each of those cells, and leaves any other table as it is.
 */
export function forCellsOfSites(table: Table, { sites }: Network, options: ImportOptions, log: ImportLog): Table {
  if (sites.length === 0) return table;
  const { name, site, azimuthDeg, lat } = guessColumns(table, cellTargets, options).mapping;
  const cellNames = new Set(sites.flatMap(({ cells }) => cells.map((cell) => cell.name.trim())));
  const namesSites =
    name !== undefined &&
    options.columns.name === undefined &&
    isGeneric(table.columns[name]) &&
    !table.rows.some(({ values }) => cellNames.has(values[name]));
  const tellsCarriers = facetColumns(table.columns, 'carrier').length > 0 || options.columns.carrier;
  if (azimuthDeg !== undefined || tellsCarriers || (name !== undefined && !namesSites)) return table;

  const byName = new Map<string, Site[]>(sites.map((each) => [each.name.trim(), [each]]));
  // A new position is the site's own, and not that of the antennas that stand off it.
  for (const each of lat === undefined ? sites : [])
    if (parentSiteName(each.name) !== each.name.trim()) byName.get(parentSiteName(each.name))?.push(each);
  const key = [name, site].find(
    (column) => column !== undefined && table.rows.some(({ values }) => byName.has(values[column])),
  );
  if (key === undefined || (lat !== undefined && key === site && namesSites)) return table;

  const others = [...table.columns.keys()].filter((column) => column !== name && column !== site);
  const rows = table.rows.flatMap((row): Row[] => {
    const rowFor = (cell: string, siteName: string): Row => ({
      ...row,
      values: [cell, siteName, ...others.map((column) => row.values[column])],
    });
    const known = byName.get(row.values[key]);
    if (known !== undefined)
      return known.flatMap((each) => each.cells.map((cell) => rowFor(cell.name.trim(), each.name.trim())));
    if (lat !== undefined) return [rowFor('', row.values[key])];
    log.skip(row.line, `The project has no site ${quoted(row.values[key])}.`);
    return [];
  });
  log.note(
    `The rows name sites and not cells, so each is for all the cells of its site: ${counted(rows.filter(({ values }) => values[0] !== '').length, 'cell')} in all.`,
  );
  const header = key === site ? table.columns[key] : 'Site';
  return { ...table, columns: ['Cell', header, ...others.map((column) => table.columns[column])], rows };
}
