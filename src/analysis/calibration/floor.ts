import type { Network } from '../../network/schema.ts';
import { errorOf, isEnough, type Observation } from './observations.ts';
import { errorAfter } from './regression.ts';
import { type ChosenTerms, chooseTerms } from './terms.ts';

/** This many spreads above a floor, only one reading in 15 is lost to it. */
const clearSpreads = 1.5;
/** Fewer are only the spots beside the masts, which say little of the rest. */
const leastShare = 0.2;
const rounds = 5;

/**
 * Near a floor only the lucky readings are logged. So this fits again, where the prediction is well above it, and gives
 * those readings' indices. Each fit is less favourable than the last, and so moves the line. Null if too few are left.
 */
export function fitAboveFloor(
  network: Network,
  observations: Observation[],
  first: ChosenTerms,
): { fit: ChosenTerms; kept: number[] } | null {
  let [fit, kept] = [first, [...observations.keys()]];
  for (let round = 0; round < rounds; round++) {
    const errorsDb = observations.map((each) => errorAfter(each, fit.terms, fit.changes));
    const marginDb = clearSpreads * errorOf(kept.map((index) => errorsDb[index])).rmsDb;
    kept = observations.flatMap(({ measuredDbm, floorDbm }, index) =>
      measuredDbm - errorsDb[index] >= floorDbm + marginDb ? index : [],
    );
    const clear = kept.map((index) => observations[index]);
    if (!isEnough(clear) || clear.length < leastShare * observations.length) return null;
    fit = chooseTerms(network, clear);
  }
  return { fit, kept };
}
