import Papa from 'papaparse';
import { tidy } from '../network/defaults.ts';
import { cellsById } from '../network/plan.ts';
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

/** The plan, a row per cell. A cell that the baseline lacks has no old values. */
export function writePlanCsv(network: Network, baseline: Network): string {
  const olds = cellsById(baseline);
  const data = allCells(network).map(({ site, cell }) => {
    const old = olds.get(cell.id);
    const changeDb = old && tidy(cell.cpichDbm - old.cpichDbm);
    return [
      cell.name,
      site.name,
      site.lat,
      site.lon,
      cell.azimuthDeg,
      old?.cpichDbm,
      cell.cpichDbm,
      changeDb,
      old?.tiltDeg,
      cell.tiltDeg,
    ];
  });
  const csv = spreadsheetText([fields, ...data], ',');
  // Without a byte-order mark, Excel reads names in the local code page.
  const mark = /\P{ASCII}/u.test(csv) ? '\uFEFF' : '';
  return `${mark}${csv}\r\n`;
}

/** Spreadsheets run text that starts like a formula, so that gets an apostrophe. Some also split unquoted fields at semicolons. */
export function spreadsheetText(rows: unknown[][], delimiter: string): string {
  return Papa.unparse(rows, { delimiter, escapeFormulae: /^\s*[=+\-@]/, quotes: (value) => /;/.test(value) });
}
