import type { Table } from '../../formats/table.ts';
import { keyOf } from '../table/header-names.ts';
import { facetColumns, tallyOf } from '../table/row-filter.ts';

/** The downlink channel numbers of the bands in wide use, and what a fifth of one falls short of MHz (3GPP TS 25.101). */
const channels: [first: number, last: number, offsetMhz: number][] = [
  [10562, 10838, 0],
  [9662, 9938, 0],
  [1537, 1738, 1805],
  [4357, 4458, 0],
  [2937, 3088, 340],
];

/** The middle of the downlink, by the name of the band. */
const bandsMhz: Record<string, number> = { 850: 881.5, 900: 942.5, 1700: 2132.5, 1900: 1960, 2100: 2140 };

/** The frequency that all rows are on, if the file says. */
export function carrierMhzOf({ columns, rows }: Table): number | undefined {
  const found = [...facetColumns(columns, 'carrier'), ...facetColumns(columns, 'technology')].flatMap((column) => {
    // A spreadsheet may have grouped the thousands, as in 10,612.
    const text = (tallyOf(rows, column, 1)?.[0]?.[0] ?? '').replace(/^(\d{1,2})[.,'\s](?=\d{3}\b)/, '$1');
    const digits = /\d{3,5}([.,]\d+)?/.exec(text)?.[0] ?? '';
    const [value, key] = [Number(digits.replace(',', '.')), keyOf(columns[column])];
    const channel = channels.find(([first, last]) => value >= first && value <= last);
    if (channel !== undefined && !key.includes('band')) return Number((value / 5 + channel[2]).toFixed(1));
    if (key.includes('uarfcn')) return [];
    return bandsMhz[digits] ?? (/freq(uency)?(mhz)?$/.test(key) && value >= 400 && value <= 2700 ? value : []);
  });
  return found[0];
}
