import { Question } from '../import-log.ts';
import { numericColumns, whichColumn } from '../table/column-mapping.ts';
import { keyOf, meaningOf } from '../table/header-names.ts';
import type { ValueReader } from '../table/value-reader.ts';

// Questions about a cell list's columns, which are asked before any row is read.

/** Beside a column for one part of the tilt, a plain "Tilt" may be the other part or the total. */
export function requireClearTilt(reader: ValueReader): void {
  const { mapping, options, log } = reader;
  const parts = ['mechanicalTiltDeg', 'electricalTiltDeg'] as const;
  const present = parts.filter((part) => mapping[part] !== undefined);
  if (mapping.tiltDeg === undefined || present.length === 0) return;
  const [header, others] = [reader.header('tiltDeg'), present.map((part) => reader.header(part)).join(' and ')];
  const missing = parts.find((part) => !present.includes(part));
  if (options.columns.tiltDeg || meaningOf(header)?.rank === 0 || missing === undefined) {
    log.note(`${header} is taken as the whole tilt, and ${others} not added to it.`);
    return;
  }
  throw new Question(`Is ${header} the whole tilt, or does ${others} add to it?`, 'columns', [
    { label: 'It is the whole tilt', options: { columns: { tiltDeg: header } } },
    { label: 'They add up', options: { columns: { [missing]: header } } },
  ]);
}

/** A default pilot would end up in a rollback file, so a column that looks like the real one is never passed over. */
export function requireClearPilot({ table, mapping, options }: ValueReader): void {
  if (mapping.cpichDbm !== undefined || options.columns.cpichDbm !== undefined) return;
  const candidates = numericColumns(table, mapping).filter((column) => {
    const key = keyOf(table.columns[column]);
    return /cpich|pilot/.test(key) && !/rscp|ec[in]o|pollut|code/.test(key);
  });
  if (candidates.length === 0) return;
  const question = whichColumn(table, 'cpichDbm', candidates, 'No column was recognised as');
  question.answers.push({ label: 'None of them', options: { columns: { cpichDbm: '' } } });
  throw question;
}
