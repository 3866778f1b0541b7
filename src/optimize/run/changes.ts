import { angleWords, differ, isTurned } from '../../network/plan.ts';
import { formatDb, formatLoad } from '../../network/wording.ts';
import type { CellResult } from '../../schemas/figures.ts';
import type { Result } from '../../schemas/run.ts';

/** One of a result's changes, with the cell's tuning and loads on either side. */
export interface CellChange {
  id: number;
  before: CellResult;
  after: CellResult;
}

/** Those that move their cell's load most come first. */
export function changesOf({ plan, before, after }: Result): CellChange[] {
  const shift = (change: CellChange): number =>
    Math.max(
      ...(['uplinkLoad', 'downlinkLoad'] as const).map((key) => Math.abs(change.after[key] - change.before[key])),
    );
  return plan
    .map(({ id }, index) => ({ id, before: before.cells[index], after: after.cells[index] }))
    .filter((change) => differ(change.before, change.after))
    .sort((a, b) => shift(b) - shift(a));
}

/** Only what differs, such as "33.0 → 30.5 dBm, tilt 6° → 8°". */
export function tuningWords({ before, after }: CellChange): string {
  return [
    before.cpichDbm !== after.cpichDbm && `${formatDb(before.cpichDbm)} → ${formatDb(after.cpichDbm)} dBm`,
    before.tiltDeg !== after.tiltDeg && `tilt ${angleWords(before, after, 'tiltDeg')}`,
    isTurned(before, after) && `azimuth ${angleWords(before, after, 'azimuthDeg')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function loadShiftWords(before: number | undefined, after: number | undefined): string {
  return `${formatLoad(before).replace(' %', '')} → ${formatLoad(after)}`;
}
