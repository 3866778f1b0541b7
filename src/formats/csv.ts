import Papa from 'papaparse';
import { tidy } from '../network/defaults.ts';
import { allCells, type SitedCell, sitedCellsById } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';

const fields = [
  ...['cell', 'site', 'lat', 'lon', 'azimuthDeg', 'oldCpichDbm', 'newCpichDbm', 'changeDb'],
  ...['oldTiltDeg', 'newTiltDeg', 'oldAzimuthDeg', 'status'],
];

/** A row for each cell of the plan or of its baseline. A value that one of them lacks is empty. */
export function writePlanCsv(network: Network, baseline: Network): string {
  const [olds, news] = [baseline, network].map(sitedCellsById);
  const data = [...news.values(), ...allCells(baseline).filter(({ cell }) => !news.has(cell.id))].map(
    ({ site, cell }) => {
      const [before, after] = [olds.get(cell.id), news.get(cell.id)];
      const [old, now] = [before?.cell, after?.cell];
      const changeDb = old && now && tidy(now.cpichDbm - old.cpichDbm);
      const where = [cell.name, site.name, site.lat, site.lon, now?.azimuthDeg];
      return [
        ...where,
        old?.cpichDbm,
        now?.cpichDbm,
        changeDb,
        old?.tiltDeg,
        now?.tiltDeg,
        old?.azimuthDeg,
        statusOf(before, after),
      ];
    },
  );
  const csv = spreadsheetText([fields, ...data], ',');
  // Without a byte-order mark, Excel reads names in the local code page.
  const mark = /\P{ASCII}/u.test(csv) ? '\uFEFF' : '';
  return `${mark}${csv}\r\n`;
}

/** What the numbers don't show. */
function statusOf(before: SitedCell | undefined, after: SitedCell | undefined): string {
  if (before === undefined) return 'added';
  if (after === undefined) return 'removed';
  if (before.cell.enabled !== after.cell.enabled) return after.cell.enabled ? 'switched on' : 'switched off';
  if (!after.cell.enabled) return 'off';
  return before.site.lat === after.site.lat && before.site.lon === after.site.lon ? 'on' : 'moved';
}

/** Spreadsheets run text that starts like a formula, so that gets an apostrophe. Some also split unquoted fields at semicolons. */
export function spreadsheetText(rows: unknown[][], delimiter: string): string {
  return Papa.unparse(rows, { delimiter, escapeFormulae: /^\s*[=+\-@]/, quotes: (value) => /;/.test(value) });
}
