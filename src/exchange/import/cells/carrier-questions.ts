import type { Network } from '../../../network/schema.ts';
import { counted, listed, quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Answer, Tally } from '../../../schemas/import-preview.ts';
import type { Row, Table } from '../../formats/table.ts';
import { type ImportLog, Question } from '../import-log.ts';
import type { Mapping } from '../table/column-mapping.ts';
import { isBlank } from '../table/numbers.ts';
import { conditionColumn, facetColumns, tallyOf } from '../table/row-filter.ts';
import { namesOtherTechnology, namesUmts, strayTechnologies, technologyColumns } from '../table/technologies.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { type CarrierMark, carrierColumns, isSameCarrier, isUnsetCarrier, markReader } from './carrier-marks.ts';

function tallyWords(tally: Tally): string {
  return listed(tally.map(([value, count]) => `${value || '(empty)'} (${counted(count, 'row')})`));
}

export function isFiltered({ columns }: Table, options: ImportOptions, column: number): boolean {
  return options.where.some(([name]) => conditionColumn(columns, name) === column);
}

/** Whether the user has picked the carrier, which then counts as the project's one. */
export function picksCarrier(table: Table, options: ImportOptions): boolean {
  const columns = [...carrierColumns(table, options), ...technologyColumns(table)];
  return columns.some((column) => isFiltered(table, options, column));
}

/** The rows that all carriers are taken from: those of UMTS, where a column tells them from others. */
export function rowsOfUmts(table: Table, options: ImportOptions, log?: ImportLog): Row[] {
  return technologyColumns(table).reduce((rows, column) => {
    // Among carriers, F1 may stand beside U900 and L1800.
    const isOfCarriers = carrierColumns(table, options).includes(column);
    const isKept = (text: string): boolean =>
      isOfCarriers ? !namesOtherTechnology(text) : namesUmts(text) || isBlank(text);
    if (isFiltered(table, options, column) || !rows.some(({ values }) => namesUmts(values[column]))) return rows;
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
export function requireClearCarriers({ table, mapping, options, log }: ValueReader, network: Network): void {
  const { columns, rows } = table;
  const areApart = !options.merge && (options.allCarriers || network.carriers !== undefined);
  const telling = {
    technology: technologyColumns(table),
    carrier: carrierColumns(table, options),
    operator: facetColumns(columns, 'operator'),
  };
  for (const facet of ['technology', 'carrier', 'operator'] as const) {
    for (const column of telling[facet]) {
      const [header, all] = [columns[column], tallyOf(rows, column) ?? []];
      const unset = all.filter(([value]) => facet === 'carrier' && isUnsetCarrier(header, value));
      const tally = all.filter((entry) => !unset.includes(entry));
      if (unset.length > 0)
        log.warn(
          `Under ${header}, some rows name no carrier, and are still taken as UMTS cells: ${tallyWords(unset)}.`,
        );
      if (tally.length === 1 && facet === 'technology' && namesOtherTechnology(tally[0][0]))
        log.warn(`These are ${tally[0][0]} cells, and the model is for UMTS.`);
      const areUmts = facet === 'technology' && tally.every(([value]) => namesUmts(value) || isBlank(value));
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
      const twins = repeatsAim(rows, mapping) ? ', and some have the same position and direction' : '';
      throw new Question(`The rows differ in ${facet}, under ${header}${twins}. Which are meant?`, 'where', [
        ...answers,
        ...takingAll(table, options),
        { label: 'All of them, as if on one carrier', options: { merge: true } },
      ]);
    }
  }
  const stray = strayTechnologies(table);
  if (stray !== undefined)
    log.warn(
      `Every row is taken as a UMTS cell, but ${stray.header} names another technology: ${listed(stray.texts.map(quoted))}. Filter out any rows that don’t belong.`,
    );
}

function repeatsAim(rows: Row[], { lat, lon, azimuthDeg }: Mapping): boolean {
  if (lat === undefined || lon === undefined || azimuthDeg === undefined) return false;
  const aims = rows.map(({ values }) => [values[lat], values[lon], values[azimuthDeg]]).filter(([text]) => text !== '');
  return new Set(aims.map((aim) => aim.join(' '))).size < aims.length;
}

function takingAll(table: Table, options: ImportOptions): Answer[] {
  const carriers: CarrierMark[] = [];
  for (const mark of new Set(rowsOfUmts(table, options).map(markReader(table, options))))
    if (mark !== undefined && !carriers.some((other) => isSameCarrier(mark, other))) carriers.push(mark);
  const label = `Each of the ${carriers.length} UMTS carriers as its own`;
  return carriers.length > 1 ? [{ label, options: { allCarriers: true } }] : [];
}
