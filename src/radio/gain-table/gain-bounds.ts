import { fromDb, tie } from '../units.ts';
import type { Patch } from './patch-tree.ts';
import { canTurn, type Transmitter } from './transmitters.ts';

/** How strong and how weak some cells can be across a patch. */
export interface GainBounds {
  /** In rising order. */
  cells: number[];
  /** Four gains a cell: its least and greatest as it stands, then in any orientation that it may take. */
  bounds: Float64Array;
}

/** A far cell's power varies across its patch by at most this share of all that is received there. */
const farTolerance = 0.005;

/**
 * A cell within this ratio of a point's best gain is always exact. The uplink floor needs those cells
 * whatever their pilots, and with the usual bounds it makes the table independent of the plan.
 */
export const exactMargin = fromDb(14);

/** `known` is the earlier bounds over the patch, with −1 for each cell that has changed since. */
export function boundsOverPatch(
  patch: Patch,
  transmitters: Transmitter[],
  cells: number[],
  known?: GainBounds,
): GainBounds {
  const bounds = new Float64Array(4 * cells.length);
  let cursor = 0;
  cells.forEach((cell, position) => {
    while (known !== undefined && known.cells[cursor] < cell) cursor++;
    if (known?.cells[cursor] === cell) {
      for (let part = 0; part < 4; part++) bounds[4 * position + part] = known.bounds[4 * cursor + part];
      return;
    }
    const { gain, tiltDeg, tiltRangeDeg, turnRangeDeg } = transmitters[cell];
    const now = gain.boundsOver(patch, [tiltDeg, tiltDeg]);
    const isFixed = tiltRangeDeg[0] === tiltRangeDeg[1] && !canTurn(transmitters[cell]);
    const ever = isFixed ? now : gain.boundsOver(patch, tiltRangeDeg, turnRangeDeg);
    bounds[4 * position] = now[0];
    bounds[4 * position + 1] = now[1];
    bounds[4 * position + 2] = ever[0];
    bounds[4 * position + 3] = ever[1];
  });
  return { cells, bounds };
}

/** Returns a test of whether the cell at a position is weak and even enough to have one gain for the whole patch. */
export function isFarTest(
  { cells, bounds }: GainBounds,
  transmitters: Transmitter[],
  handoverWindowDb: number,
): (position: number) => boolean {
  const window = fromDb(handoverWindowDb) * tie * tie;
  // What every point of the patch is sure to receive.
  let [sureGain, sureRscpMw, sureTotalMw] = [0, 0, 0];
  for (let position = 0; position < cells.length; position++) {
    const { pilotRangeMw, maxPowerMw } = transmitters[cells[position]];
    sureGain = Math.max(sureGain, bounds[4 * position + 2]);
    sureRscpMw = Math.max(sureRscpMw, bounds[4 * position + 2] * pilotRangeMw[0]);
    sureTotalMw += bounds[4 * position] * maxPowerMw;
  }

  return (position: number): boolean => {
    const { pilotRangeMw, maxPowerMw } = transmitters[cells[position]];
    const highest = bounds[4 * position + 3];
    const spread = bounds[4 * position + 1] - bounds[4 * position];
    return (
      highest * pilotRangeMw[1] * window < sureRscpMw &&
      highest * exactMargin < sureGain &&
      spread * maxPowerMw <= farTolerance * sureTotalMw
    );
  };
}
