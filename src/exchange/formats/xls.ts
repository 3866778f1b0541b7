import { readXls as readWorkbook } from 'xls-reader';
import { InputError } from '../../network/errors.ts';
import { type Sheet, sheetOf } from './xlsx.ts';

/** The container of Office 97 to 2003, which also holds any newer workbook that has a password. */
export function isCompoundFile(bytes: Uint8Array): boolean {
  return bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11;
}

export function readXls(bytes: Uint8Array): Sheet[] {
  try {
    const sheets = readWorkbook(bytes).sheets.map(({ name, rows }) => sheetOf(name, rows));
    if (sheets.length > 0) return sheets;
  } catch {
    // The advice is the same whatever the cause.
  }
  throw new InputError(
    'The workbook is protected by a password, damaged, or older than Excel 97. Save it as .xlsx or CSV, without a password.',
  );
}
