import type { Network } from '../../../network/schema.ts';
import { counted, listed } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Answer, Tally } from '../../../schemas/import-preview.ts';
import type { Row, Table } from '../../formats/table.ts';
import { type ImportLog, Question } from '../import-log.ts';
import { isBlank } from '../table/numbers.ts';
import { conditionColumn, facetColumns, tallyOf, umts } from '../table/row-filter.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { type CarrierMark, carrierColumns, isSameCarrier, markReader } from './carrier-marks.ts';

function tallyWords(tally: Tally): string {
  return listed(tally.map(([value, count]) => `${value || '(empty)'} (${counted(count, 'row')})`));
}

function isFiltered({ columns }: Table, options: ImportOptions, column: number): boolean {
  return options.where.some(([name]) => conditionColumn(columns, name) === column);
}

/** Whether the user has picked the carrier, which then counts as the project's one. */
export function picksCarrier(table: Table, options: ImportOptions): boolean {
  const columns = [...carrierColumns(table, options), ...facetColumns(table.columns, 'technology')];
  return columns.some((column) => isFiltered(table, options, column));
}

/** The rows that all carriers are taken from: those of UMTS, where a column tells them from others. */
export function rowsOfUmts(table: Table, options: ImportOptions, log?: ImportLog): Row[] {
  return facetColumns(table.columns, 'technology').reduce((rows, column) => {
    const isKept = (text: string): boolean => umts.test(text) || isBlank(text);
    if (isFiltered(table, options, column) || !rows.some(({ values }) => umts.test(values[column]))) return rows;
    const others = (tallyOf(rows, column) ?? []).filter(([value]) => !isKept(value));
    if (others.length > 0)
      log?.note(`Only UMTS is read. Left out, under ${table.columns[column]}: ${tallyWords(others)}.`);
    return rows.filter(({ values }) => isKept(values[column]));
  }, table.rows);
}

/**
 * Asks what is meant by rows of several technologies or carriers. A project that has several carriers takes more
 * without asking. Operators may share a carrier, so several of those only get a warning.
 */
export function requireClearCarriers({ table, options, log }: ValueReader, network: Network): void {
  const { columns, rows } = table;
  const areApart = !options.merge && (options.allCarriers || network.carriers !== undefined);
  for (const facet of ['technology', 'carrier', 'operator'] as const) {
    for (const column of facet === 'carrier' ? carrierColumns(table, options) : facetColumns(columns, facet)) {
      const [header, tally] = [columns[column], tallyOf(rows, column) ?? []];
      if (tally.length === 1 && facet === 'technology' && /^(gsm|lte|cdma|nr|[245]g)/i.test(tally[0][0]))
        log.warn(`These are ${tally[0][0]} cells, and the model is for UMTS.`);
      const areUmts = facet === 'technology' && tally.every(([value]) => umts.test(value) || isBlank(value));
      if (tally.length < 2 || (areApart && (facet === 'carrier' || areUmts))) continue;
      if (options.merge || options.allCarriers || isFiltered(table, options, column) || facet === 'operator') {
        log.warn(
          `The rows differ in ${facet}, and are taken as one network${areApart ? '' : ' on one carrier'}. Under ${header}: ${tallyWords(tally)}.`,
        );
        continue;
      }
      const answers = tally.slice(0, 16).map(([value, count]) => ({
        label: `${value || '(empty)'}: ${counted(count, 'row')}`,
        options: { where: [[header, value] as [string, string]] },
      }));
      throw new Question(`The rows differ in ${facet}, under ${header}. Which are meant?`, 'where', [
        ...answers,
        ...takingAll(table, options),
        { label: 'All of them, as if on one carrier', options: { merge: true } },
      ]);
    }
  }
}

function takingAll(table: Table, options: ImportOptions): Answer[] {
  const carriers: CarrierMark[] = [];
  for (const mark of new Set(rowsOfUmts(table, options).map(markReader(table, options))))
    if (mark !== undefined && !carriers.some((other) => isSameCarrier(mark, other))) carriers.push(mark);
  const label = `Each of the ${carriers.length} UMTS carriers as its own`;
  return carriers.length > 1 ? [{ label, options: { allCarriers: true } }] : [];
}
