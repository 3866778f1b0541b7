import Papa from 'papaparse';
import { tidy } from '../network/defaults.ts';
import { baselineOf } from '../network/plan.ts';
import { allCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';

const fields = [
  'cell',
  'site',
  'lat',
  'lon',
  'azimuthDeg',
  'oldCpichDbm',
  'newCpichDbm',
  'changeDb',
  'oldTiltDeg',
  'newTiltDeg',
];

/** The plan, a row per cell. */
export function writePlanCsv(network: Network): string {
  const data = allCells(network).map(({ site, cell }) => [
    cell.name,
    site.name,
    site.lat,
    site.lon,
    cell.azimuthDeg,
    baselineOf(cell).cpichDbm,
    cell.cpichDbm,
    tidy(cell.cpichDbm - baselineOf(cell).cpichDbm),
    baselineOf(cell).tiltDeg,
    cell.tiltDeg,
  ]);
  // Spreadsheets run a name that starts like a formula, and some split unquoted fields at semicolons.
  const csv = Papa.unparse([fields, ...data], { escapeFormulae: /^\s*[=+\-@]/, quotes: (value) => /;/.test(value) });
  // Without a byte-order mark, Excel reads names in the local code page.
  const mark = /\P{ASCII}/u.test(csv) ? '\uFEFF' : '';
  return `${mark}${csv}\r\n`;
}
