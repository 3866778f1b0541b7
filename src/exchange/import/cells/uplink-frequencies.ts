import type { Position } from '../../../network/geo.ts';
import type { ImportLog } from '../import-log.ts';
import type { CarrierMark } from './carrier-marks.ts';
import type { CellRow } from './cell-rows.ts';
import { isUplinkAt, pairedMhz } from './channels.ts';

/** A file may give the uplink's frequency without saying so. `position` is that of any of its cells. */
export function asDownlink(
  frequencyMhz: number | undefined,
  position: Position | undefined,
  log: ImportLog,
): number | undefined {
  if (frequencyMhz === undefined || !isUplinkAt(frequencyMhz, position)) return frequencyMhz;
  const downlinkMhz = pairedMhz(frequencyMhz);
  log.warn(`Where these cells stand, ${frequencyMhz} MHz is an uplink. Its downlink, ${downlinkMhz} MHz, is taken.`);
  return downlinkMhz;
}

export function onDownlinks(rows: CellRow[], position: Position | undefined, log: ImportLog): CellRow[] {
  const marks = new Map<CarrierMark | undefined, CarrierMark>();
  for (const { mark } of rows)
    if (mark !== undefined && !mark.isBand && !marks.has(mark))
      marks.set(mark, { ...mark, frequencyMhz: asDownlink(mark.frequencyMhz, position, log) });
  return rows.map((row) => (marks.has(row.mark) ? { ...row, mark: marks.get(row.mark) } : row));
}
