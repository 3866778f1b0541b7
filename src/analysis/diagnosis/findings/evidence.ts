import { normalised, type Position } from '../../../network/geo.ts';
import type { Cell } from '../../../network/schema.ts';
import { sharedAntennas } from '../../../network/shared-antennas.ts';
import { levelsDbm, tiltsDeg } from '../../../optimize/problem/bounds.ts';
import { sumAtPoints } from '../../../radio/gain-table/sums.ts';
import { pollutionWindowDb } from '../../../radio/raster.ts';
import { fromDb, tie } from '../../../radio/units.ts';
import type { CellStory, FindingKind, Fix, NamedCell, NetworkFinding } from '../../../schemas/diagnosis.ts';
import type { SolvedNetwork } from '../solved-network.ts';

/** Where some users are, by its median pilots. Shadowing would make any cell strong anywhere, now and then. */
export interface Place extends Position {
  index: number;
  users: number;
  rscpMw: number;
  /** The best server, and then the others within the pollution window, the strongest first. */
  strong: number[];
}

export type Cure = Pick<NetworkFinding, 'advice' | 'fix'>;

interface Draft extends Cure, Pick<NetworkFinding, 'users' | 'text'> {
  cells: number[];
  /** Left out, it is the first cell's surroundings. */
  place?: NetworkFinding['place'];
}

/** What findings are made from. */
export class Evidence {
  readonly solved: SolvedNetwork;
  readonly stories: CellStory[];
  readonly places: Place[];
  /** By a place's index: all that it hears at the design load, without shadowing. */
  readonly medianIoMw: Float64Array;
  readonly #indexOfId: Map<number, number>;
  /** The cells on an antenna that a lock holds. */
  readonly #held: Set<Cell>;

  constructor(solved: SolvedNetwork, stories: CellStory[]) {
    this.solved = solved;
    this.stories = stories;
    this.places = placesOf(solved);
    const { gains, coverage, ueNoiseMw } = solved.model;
    this.medianIoMw = sumAtPoints(gains, coverage.designMw, ueNoiseMw);
    this.#indexOfId = new Map(stories.map(({ id }, cell) => [id, cell]));
    this.#held = new Set(sharedAntennas(solved.network).flatMap((on) => (on.some(({ locked }) => locked) ? on : [])));
  }

  indexOf({ id }: NamedCell): number {
    return this.#indexOfId.get(id) ?? -1;
  }

  names(cells: number[]): string {
    return new Intl.ListFormat('en-GB').format(cells.map((cell) => this.stories[cell].name));
  }

  /** The pilots and the tilts that a run may give a cell, in rising order. */
  choices(cell: number): { levelsDbm: number[]; tiltsDeg: number[] } {
    const { cells, radio } = this.solved.model;
    const own = cells[cell];
    return {
      levelsDbm: levelsDbm(own, radio.cpichStepDb),
      tiltsDeg: this.#held.has(own) ? [own.tiltDeg] : tiltsDeg(own, radio.tiltStepDeg),
    };
  }

  /** A run on those of some cells that it may change, or null if there are none. */
  runOn(cells: number[], tilt: boolean, coverageTarget: number | null = null): Fix | null {
    const canTilt = (cell: number): boolean => tilt && this.choices(cell).tiltsDeg.length > 1;
    const free = [...new Set(cells)].filter((cell) => this.choices(cell).levelsDbm.length > 1 || canTilt(cell));
    if (free.length === 0) return null;
    return { cells: free.map((cell) => this.solved.named(cell)), tilt: free.some(canTilt), coverageTarget };
  }

  finding(kind: FindingKind, { cells, place, ...rest }: Draft): NetworkFinding {
    const { solved } = this;
    const [first] = cells;
    const { radiusM, ...centre } = place ?? { ...solved.sited[first].site, radiusM: solved.spacingM(first) };
    return {
      kind,
      cell: this.stories[first].name,
      ...rest,
      cells: [...new Set(cells)].map((cell) => solved.named(cell)),
      place: { ...normalised(centre), radiusM: Math.round(radiusM) },
    };
  }
}

/** `purpose` completes "A run on these cells can …". */
export function cureBy(fix: Fix | null, purpose: string): Cure {
  if (fix === null)
    return { fix, advice: 'A run can’t help: the cells concerned are locked, or have no room between their bounds.' };
  const which = fix.cells.length === 1 ? fix.cells[0].name : `${fix.cells.length} cells`;
  return { fix, advice: `A run${fix.tilt ? ' with tilts' : ''} on ${which} may ${purpose}.` };
}

export function usersIn(places: { users: number }[]): number {
  return places.reduce((total, { users }) => total + users, 0);
}

function placesOf(solved: SolvedNetwork): Place[] {
  const { start, cell, gain } = solved.model.gains.near;
  const { pilotsMw } = solved.serving;
  const window = fromDb(pollutionWindowDb) * tie;
  const places: Place[] = [];
  const levelMw = (link: number): number => pilotsMw[cell[link]] * gain[link];
  for (let index = 0; index < start.length - 1; index++) {
    const [first, end] = solved.pointsAt(index);
    const users = (end - first) * solved.model.users[first];
    if (users === 0) continue;
    let rscpMw = 0;
    for (let link = start[index]; link < start[index + 1]; link++) rscpMw = Math.max(rscpMw, levelMw(link));
    const links: number[] = [];
    for (let link = start[index]; link < start[index + 1]; link++)
      if (levelMw(link) * window >= rscpMw) links.push(link);
    const strong = links.sort((a, b) => levelMw(b) - levelMw(a)).map((link) => cell[link]);
    places.push({ ...solved.positionOf(index), index, users, rscpMw, strong });
  }
  return places;
}
