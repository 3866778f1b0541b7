import { InputError } from '../../network/errors.ts';
import { mostErrorDb } from '../../network/ground/status.ts';
import { counted, formatCount } from '../../network/wording.ts';
import { blockCount, blockM, enough, isEnough, type Observation, quantile } from './observations.ts';

/** Beyond this, the cause is a wrong power, unit or position, and not the ground. */
const mostOffsetDb = 40;
const mostDistanceM = 50_000;

export function requireUsable(observations: Observation[], notes: string[]): void {
  const distanceM = quantile(
    observations.map((each) => each.distanceM),
    0.5,
  );
  if (distanceM > mostDistanceM)
    throw new InputError(
      `The positions must be wrong: the usual reading lies ${formatCount(distanceM / 1000)} km from its cell. Check the projection, and which column is the latitude.`,
    );
  if (isEnough(observations)) return;
  const has = `${counted(observations.length, 'usable reading')} in ${counted(blockCount(observations), 'block')}`;
  throw new InputError(
    [
      `There is too little to calibrate on: ${has} of ground, ${blockM} m wide. It takes ${enough.readings} readings in ${enough.blocks} blocks.`,
      ...notes,
    ].join('\n'),
  );
}

export function requirePhysical(offsetDb: number): void {
  if (Math.abs(offsetDb) > mostOffsetDb)
    throw new InputError(
      `The fit is refused: it needs ${Math.abs(offsetDb).toFixed(0)} dB ${offsetDb > 0 ? 'more' : 'less'} loss everywhere, which no ground explains. Check the pilot powers, the levels’ unit, and whether the readings were taken indoors.`,
    );
}

/** Why a fit is only to be looked at, if it is. */
export function objectionTo(lacksWeakSignals: boolean, isLoneAndTurned: boolean, rmsDb: number): string | null {
  const reasons = [
    lacksWeakSignals &&
      'The readings lack the weak signals, so the offset comes out too favourable, and they can’t tell the shadowing or a faulty cell. Use a scanner’s log that goes down to weak levels.',
    isLoneAndTurned &&
      'The only cell’s readings don’t follow its listed azimuth, which spoils the offset. Check the azimuth, or add readings of other cells.',
    rmsDb > mostErrorDb &&
      `The error is still ${rmsDb.toFixed(1)} dB RMS, over the limit of ${mostErrorDb} dB. Check the readings’ positions, and that they match the right cells.`,
  ].filter(Boolean);
  return reasons.length === 0 ? null : `This fit can’t be applied. ${reasons.join(' ')}`;
}
