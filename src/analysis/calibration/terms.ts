import { clutterFields, describeRange, type Field, isInRange, radioFields } from '../../network/fields.ts';
import { offset, toVector } from '../../network/geo.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import type { ClutterClass } from '../../network/ground/schema.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { formatCount } from '../../network/wording.ts';
import { cellGainsOf } from '../../radio/propagation/cell-gain.ts';
import { blockCount, type Observation, quantile } from './observations.ts';
import { type Fit, Regression, type Term } from './regression.ts';

/** A setting that calibration may change. */
interface Candidate {
  name: 'slopeDb' | 'diffractionWeight' | ClutterClass;
  term: Term;
  /** Why a change of this size must not be applied, if it mustn't. */
  objection: (change: number) => string | null;
}

export interface ChosenTerms extends Fit {
  /** The offset comes first, and then those named. */
  terms: Term[];
  names: Candidate['name'][];
  refusals: string[];
  /** The readings fall more slowly with distance than any signal can, so the weak ones must be missing. */
  lacksWeakSignals: boolean;
}

/** A term is kept only if it takes this much off the held-out error. */
const leastGainDb = 0.03;
const least = { blocks: 6, readings: 50, distanceRatio: 2 };
/** In dB a decade: free space, and about the steepest that towns are known for. */
const physicalSlope = [20, 60];

export const slopeTerm: Term = ({ distanceM }) => Math.log10(distanceM / 1000);

/** Adds terms to the offset, the most helpful first, for as long as one helps on held-out ground and makes sense. */
export function chooseTerms(network: Network, observations: Observation[]): ChosenTerms {
  const offset: Term = () => 1;
  const slope = slopeCandidate(network, observations);
  let lacksWeakSignals = false;
  let left = [slope, ...groundCandidates(network, observations)];
  const regression = new Regression(observations, [offset, ...left.map(({ term }) => term)]);
  const fitOf = (candidates: Candidate[]): Fit => regression.fit([offset, ...candidates.map(({ term }) => term)]);
  const chosen: Candidate[] = [];
  const refusals: string[] = [];
  while (left.length > 0) {
    const [best] = left
      .map((candidate) => ({ candidate, fit: fitOf([...chosen, candidate]) }))
      .sort((a, b) => a.fit.heldOutRmsDb - b.fit.heldOutRmsDb);
    if (best.fit.heldOutRmsDb > fitOf(chosen).heldOutRmsDb - leastGainDb) break;
    left = left.filter((candidate) => candidate !== best.candidate);
    // A new term moves the earlier ones too.
    const objections = [...chosen, best.candidate].flatMap(
      ({ objection }, index) => objection(best.fit.changes[index + 1]) ?? [],
    );
    if (objections.length === 0) chosen.push(best.candidate);
    else refusals.push(objections[objections.length - 1]);
    if (best.candidate === slope) lacksWeakSignals = slope.isFlattened(best.fit.changes[best.fit.changes.length - 1]);
  }
  return {
    ...fitOf(chosen),
    terms: [offset, ...chosen.map(({ term }) => term)],
    names: chosen.map(({ name }) => name),
    refusals,
    lacksWeakSignals,
  };
}

function groundCandidates(network: Network, observations: Observation[]): Candidate[] {
  const { diffractionWeight } = network.radio;
  const isWellFounded = (own: Observation[]): boolean =>
    own.length >= least.readings && blockCount(own) >= least.blocks;
  const diffraction: Candidate = {
    name: 'diffractionWeight',
    term: ({ diffractionDb }) => diffractionDb,
    objection: (change) =>
      outOfRange('A diffraction weight', diffractionWeight + change, radioFields.diffractionWeight),
  };

  // Only differences between classes can be told from the offset, so the commonest keeps its loss.
  const classes = (groundOf(network).clutter?.classes ?? [])
    .map((own, index) => ({ own, index, within: observations.filter(({ clutterClass }) => clutterClass === index) }))
    .sort((a, b) => b.within.length - a.within.length)
    .filter(({ within }, rank) => rank > 0 && isWellFounded(within))
    .map(
      ({ own, index }): Candidate => ({
        name: own,
        term: ({ clutterClass }) => Number(clutterClass === index),
        objection: (change) => outOfRange(`For ${own.name}, a loss`, own.lossDb + change, clutterFields.lossDb),
      }),
    );

  const isHilly = isWellFounded(observations.filter(({ diffractionDb }) => diffractionDb > 3));
  return [...(isHilly ? [diffraction] : []), ...classes];
}

function outOfRange(subject: string, value: number, spec: Field): string | null {
  return isInRange(value, spec)
    ? null
    : `${subject} of ${value.toFixed(1)} would fit, but it must be ${describeRange(spec)}. It is left as it is.`;
}

function slopeCandidate(
  network: Network,
  observations: Observation[],
): Candidate & { isFlattened: (change: number) => boolean } {
  const distancesM = observations.map(({ distanceM }) => distanceM);
  const [nearM, farM] = [0.05, 0.95].map((share) => quantile(distancesM, share));
  const ownDb = slopeOf(network, observations);
  const isNarrow = farM < least.distanceRatio * nearM;
  const isFlattened = (change: number): boolean => !isNarrow && ownDb + change < physicalSlope[0];
  const objection = (change: number): string | null => {
    const fall = ownDb + change < 1 ? 'under 1' : (ownDb + change).toFixed(0);
    const fitted = `The readings fall by ${fall} dB for each tenfold distance`;
    const kept = `The model keeps its slope of ${ownDb.toFixed(0)} dB.`;
    if (isNarrow)
      return `Nearly all readings lie ${formatCount(nearM)} to ${formatCount(farM)} m from their cell, which is too narrow a range to fit a slope. ${kept}`;
    if (isFlattened(change))
      return `${fitted}, which is less than in free space (${physicalSlope[0]} dB). Weak signals must be missing, as when handsets report only the cell that serves them, or a scanner has a floor. ${kept}`;
    if (ownDb + change > physicalSlope[1])
      return `${fitted}, which no town does. Check the cells’ heights and tilts. ${kept}`;
    return outOfRange('A slope', network.radio.slopeDb + change, radioFields.slopeDb);
  };
  return { name: 'slopeDb', term: slopeTerm, objection, isFlattened };
}

/** The model's own, on flat ground, for the usual reading's cell. */
function slopeOf(network: Network, observations: Observation[]): number {
  const [cells, gains] = [enabledCells(network), cellGainsOf({ ...network, ground: undefined })];
  const slopes = cells.map(({ site }, cell) => {
    const [near, far] = [1000, 10_000].map((northM) => gains[cell].budget(toVector(offset(site, 0, northM)), 0));
    return far.pathDb - near.pathDb;
  });
  return quantile(
    observations.map(({ cell }) => slopes[cell]),
    0.5,
  );
}
