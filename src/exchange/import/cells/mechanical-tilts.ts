import { tidy } from '../../../network/defaults.ts';
import { mechanicalTiltHeader, mechanicalTiltOf } from '../../../network/mechanical-tilt.ts';
import type { Row } from '../../formats/table.ts';
import { BadRow, ImportLog, Question } from '../import-log.ts';
import { isBlank } from '../table/numbers.ts';
import { type Read, ValueReader } from '../table/value-reader.ts';
import { UnsetValues } from './unset-values.ts';

type Extras = [header: string, text: string][];

/**
 * Gives what to add to a row's extra columns, so that a change file finds the mechanical tilt whatever the file's
 * language and unit, and also where only the electrical one is stated.
 */
export function mechanicalTiltKeeper(reader: ValueReader): (row: Row, extras: Extras, totalDeg?: number) => Extras {
  const { mapping } = reader;
  if (mapping.mechanicalTiltDeg === undefined && mapping.electricalTiltDeg === undefined) return (): Extras => [];
  const [readMechanical, readElectrical] = [
    partReader(reader, 'mechanicalTiltDeg'),
    partReader(reader, 'electricalTiltDeg'),
  ];
  const fromElectrical = (row: Row, totalDeg?: number): number | undefined => {
    const electricalDeg = readElectrical(row);
    if (electricalDeg === undefined || totalDeg === undefined) return undefined;
    if (mapping.tiltDeg !== undefined) return tidy(totalDeg - electricalDeg);
    // The total then counts an empty part as 0.
    return isBlank(reader.text('mechanicalTiltDeg')(row)) ? 0 : undefined;
  };
  return (row: Row, extras: Extras, totalDeg?: number): Extras => {
    const tiltDeg = readMechanical(row) ?? fromElectrical(row, totalDeg);
    if (tiltDeg === undefined) return [];
    const given = Object.fromEntries(extras);
    if (mechanicalTiltOf({ extras: given }) !== tiltDeg) return [[mechanicalTiltHeader, String(tiltDeg)]];
    // That of an earlier import must not outrank the file's own column.
    return mechanicalTiltHeader in given ? [] : [[mechanicalTiltHeader, '']];
  };
}

/** Beside a total the model doesn't need the parts, so one that is unclear neither stops the import nor costs a row. */
function partReader(
  { table, mapping, options }: ValueReader,
  part: 'mechanicalTiltDeg' | 'electricalTiltDeg',
): Read<number> {
  const unlessUnclear = <Value>(get: () => Value): Value | undefined => {
    try {
      return get();
    } catch (error) {
      if (error instanceof Question || error instanceof BadRow) return undefined;
      throw error;
    }
  };
  const quiet = new UnsetValues(new ValueReader(table, mapping, options, new ImportLog()), false);
  const read = unlessUnclear(() => quiet.number(part));
  return (row: Row): number | undefined => unlessUnclear(() => read?.(row));
}
