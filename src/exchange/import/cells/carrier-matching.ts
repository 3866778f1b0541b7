import { carrierOf, carriersOf } from '../../../network/carriers.ts';
import { defaultRadio } from '../../../network/defaults.ts';
import { limits, requireAtMost } from '../../../network/limits.ts';
import { allCells, nameAmong } from '../../../network/queries.ts';
import type { Carrier, Network } from '../../../network/schema.ts';
import { listed } from '../../../network/wording.ts';
import type { ValueReader } from '../table/value-reader.ts';
import { type CarrierMark, isSameCarrier, marksOfCells } from './carrier-marks.ts';
import { picksCarrier } from './carrier-questions.ts';
import type { CellRow } from './cell-rows.ts';

/** Which of the project's carriers, or which new ones, the rows of a file are on. */
export interface CarrierMatch {
  /** The project's own come first, in their order. */
  carriers: Carrier[];
  /** A mark that could mean several, such as a band, has them all. */
  namesOf: Map<CarrierMark | undefined, string[]>;
}

interface Candidate {
  carrier: Carrier;
  /** What its cells' columns and its name say of it. */
  known: CarrierMark[];
  cellNames: Set<string>;
  /** The file's marks that mean it. */
  taken: CarrierMark[];
}

/** Null if the rows are simply on the project's one carrier. */
export function matchCarriers(rows: CellRow[], network: Network, reader: ValueReader): CarrierMatch | null {
  const { table, options, log } = reader;
  const marks = options.merge ? [] : [...new Set(rows.flatMap(({ mark }) => mark ?? []))].sort(surestFirst);
  const isListed = network.carriers !== undefined;
  const isAsked = options.allCarriers || marks.some(({ weight }) => weight !== undefined);
  if (!isListed && marks.length === 0) return null;

  const candidates = candidatesIn(network, reader);
  const [first] = candidates;
  const isFurther = first?.known.length > 0 && marks.every((mark) => verdictOn(first, mark) === false);
  if (!isListed && !isAsked && (!isFurther || picksCarrier(table, options))) {
    if (isFurther)
      log.warn(
        `The project’s cells are on ${first.known[0].name}, and these on ${marks[0].name} join them as if on one carrier. To keep them apart, take each carrier as its own (--all-carriers).`,
      );
    return null;
  }

  const ownCount = candidates.length;
  const meant = new Map<CarrierMark, Candidate[]>();
  const claim = (mark: CarrierMark, found: Candidate[]): void => {
    if (found.length > 0) meant.set(mark, found);
    if (found.length === 1) found[0].taken.push(mark);
  };
  const freeFor = (mark: CarrierMark): Candidate[] =>
    candidates.filter(({ taken }) => taken.every((other) => isSameCarrier(other, mark) !== false));
  requireAtMost(marks.length, 20 * limits.carriers, 'ways to name a carrier');
  for (const mark of marks) claim(mark, recognised(freeFor(mark), mark));
  // Where nothing tells whether it is the project's carrier, the cells' names do.
  for (const mark of marks.filter((each) => !meant.has(each))) {
    const hasItsCells = (candidate: Candidate): boolean =>
      candidate.taken.length === 0 &&
      verdictOn(candidate, mark) === undefined &&
      rows.some((row) => row.mark === mark && candidate.cellNames.has(row.name));
    claim(mark, candidates.filter(hasItsCells).slice(0, 1));
  }
  for (const mark of marks.filter((each) => !meant.has(each))) {
    const found = recognised(freeFor(mark), mark);
    if (found.length === 0) {
      found.push({ carrier: newCarrier(mark, network), known: [], cellNames: new Set(), taken: [] });
      candidates.push(found[0]);
    }
    claim(mark, found);
  }
  if (!isListed && candidates.length < 2 && marks[0].weight === undefined) return null;
  requireAtMost(candidates.length, limits.carriers, 'carriers');

  if (!isListed && first !== undefined) first.carrier = soleCarrier(first);
  giveUniqueNames(candidates, isListed ? ownCount : 0);
  const untuned = candidates.slice(ownCount).filter(({ taken }) => taken[0].frequencyMhz === undefined);
  if (untuned.length > 0)
    log.warn(
      `The file gives no frequency for ${listed(untuned.map(({ carrier }) => carrier.name))}, so the project’s ${network.radio.frequencyMhz} MHz is taken.`,
    );
  return {
    carriers: candidates.map(({ carrier }) => carrier),
    namesOf: new Map([...meant].map(([mark, found]) => [mark, found.map(({ carrier }) => carrier.name)])),
  };
}

function surestFirst(one: CarrierMark, other: CarrierMark): number {
  const told = ({ channel, label, frequencyMhz, isBand }: CarrierMark): number =>
    [channel, label, frequencyMhz, isBand ? undefined : frequencyMhz].filter((part) => part !== undefined).length;
  return told(other) - told(one) || one.name.localeCompare(other.name, 'en', { numeric: true });
}

function candidatesIn(network: Network, { options }: ValueReader): Candidate[] {
  const cells = allCells(network).map(({ cell }) => cell);
  return (cells.length === 0 ? [] : carriersOf(network)).map((carrier) => {
    const own = cells.filter((cell) => carrierOf(network, cell).name === carrier.name);
    const known = marksOfCells(own, options);
    if (network.carriers !== undefined && !known.some(({ name }) => name === carrier.name))
      known.push({ name: carrier.name, label: carrier.name });
    return { carrier, known, cellNames: new Set(own.map(({ name }) => name.trim())), taken: [] };
  });
}

/** Yes if anything known of it says so, and otherwise no if anything says that. */
function verdictOn({ known, taken }: Candidate, mark: CarrierMark): boolean | undefined {
  const verdicts = [...known, ...taken].map((other) => isSameCarrier(other, mark));
  return verdicts.includes(true) || verdicts.find((verdict) => verdict === false);
}

function recognised(candidates: Candidate[], mark: CarrierMark): Candidate[] {
  const isNamesake = ({ carrier }: Candidate): boolean => carrier.name === mark.name;
  // Our own exports use the project's names.
  if (mark.weight !== undefined && candidates.some(isNamesake)) return candidates.filter(isNamesake);
  const found = candidates.filter(
    (candidate) =>
      verdictOn(candidate, mark) ??
      (isNamesake(candidate) || isSameCarrier({ frequencyMhz: candidate.carrier.frequencyMhz }, mark)),
  );
  return found.some(isNamesake) ? found.filter(isNamesake) : found;
}

function newCarrier({ name, frequencyMhz, weight = 1 }: CarrierMark, { radio }: Network): Carrier {
  return { name, frequencyMhz: frequencyMhz ?? radio.frequencyMhz, weight };
}

/** A project's one carrier has had no name, and may have had only the default frequency. */
function soleCarrier({ carrier, known, taken }: Candidate): Carrier {
  const { name, frequencyMhz = carrier.frequencyMhz, weight = 1 }: CarrierMark = taken[0] ?? known[0] ?? carrier;
  const isDefault = carrier.frequencyMhz === defaultRadio.frequencyMhz;
  return { name, frequencyMhz: isDefault ? frequencyMhz : carrier.frequencyMhz, weight };
}

/** Each band may have its own F1, so a name that is shared gets the channel or the frequency too. */
function giveUniqueNames(candidates: Candidate[], fixedCount: number): void {
  const wanted = candidates.map(({ carrier }) => carrier.name);
  const named = candidates.slice(0, fixedCount).map(({ carrier }) => carrier);
  for (const candidate of candidates.slice(fixedCount)) {
    const { carrier, taken, known } = candidate;
    const isShared = wanted.filter((name) => name === carrier.name).length > 1;
    const name = isShared ? `${carrier.name} ${(taken[0] ?? known[0])?.channel ?? carrier.frequencyMhz}` : carrier.name;
    candidate.carrier = { ...carrier, name: nameAmong(named, (count) => (count === 1 ? name : `${name} (${count})`)) };
    named.push(candidate.carrier);
  }
}
