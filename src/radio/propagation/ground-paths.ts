import { type Position, radiansPerDegree, toPosition, type Vector } from '../../network/geo.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import { heightsOf, landCoverOf } from '../../network/ground/rasters.ts';
import { noClass } from '../../network/ground/schema.ts';
import { allCells } from '../../network/queries.ts';
import type { Network, Site } from '../../network/schema.ts';
import { type Sight, shortestDistanceM } from './beam.ts';
import { sightsFrom } from './flat-ground.ts';
import { pathLoss } from './path-loss.ts';
import { radialsOf } from './radials.ts';

/** Hata's range ends here, however high the hill under a mast. */
const highestEffectiveM = 200;

/** What the ground is like at a place. */
interface Spot extends Position {
  groundM: number;
  clutterClass: number;
}

/** From a mast to a place. The losses are in the model's own terms, before any imported map. */
export interface GroundPath extends Sight, Spot {
  depressionDeg: number;
  effectiveHeightM: number;
  /** With the effective height and the calibration. */
  formulaDb: number;
  /** With its weight. */
  diffractionDb: number;
  clutterDb: number;
  lossDb: number;
}

/** Every cell asks about the same handful of places in turn, so the last few answers are kept, each until it is overwritten. */
class Recent<Answer> {
  readonly #places: (Vector | null)[] = new Array(16).fill(null);
  readonly #answers: Answer[];
  readonly #fill: (place: Vector, answer: Answer) => void;
  #latest = 0;

  constructor(blank: Answer, fill: (place: Vector, answer: Answer) => void) {
    this.#answers = this.#places.map(() => ({ ...blank }));
    this.#fill = fill;
  }

  of(place: Vector): Answer {
    const places = this.#places;
    for (let back = 0; back < 16; back++) {
      const slot = (this.#latest - back) & 15;
      if (places[slot] === place) return this.#answers[slot];
    }
    this.#latest = (this.#latest + 1) & 15;
    places[this.#latest] = place;
    this.#fill(place, this.#answers[this.#latest]);
    return this.#answers[this.#latest];
  }
}

export interface PathsFromMast {
  recent: Pick<Recent<GroundPath>, 'of'>;
  /** Says which places are about to be asked for, which only saves work. */
  foresee(places: Vector[]): void;
}

const unknown = Number.NaN;
const blankSpot: Spot = { lat: unknown, lon: unknown, groundM: unknown, clutterClass: noClass };
const blankPath: GroundPath = {
  ...blankSpot,
  distanceM: unknown,
  bearingDeg: unknown,
  depressionDeg: unknown,
  effectiveHeightM: unknown,
  formulaDb: unknown,
  diffractionDb: unknown,
  clutterDb: unknown,
  lossDb: unknown,
};

/** Returns a function for the paths from an antenna's height on a site. Cells at the same height share theirs. */
export function groundPathsOf(network: Network): (site: Site, heightM: number) => PathsFromMast {
  const { radio } = network;
  const [heights, landCover] = [heightsOf(network), landCoverOf(network)];
  const classes = groundOf(network).clutter?.classes ?? [];
  const classDb = Float64Array.from({ length: noClass + 1 }, (_, index) => classes[index]?.lossDb ?? 0);
  const mostMasts = 256 + allCells(network).length;
  const spots = new Recent(blankSpot, (place, spot) => {
    const { lat, lon } = toPosition(place);
    spot.lat = lat;
    spot.lon = lon;
    spot.groundM = heights?.at(lat, lon) ?? 0;
    spot.clutterClass = landCover?.nearest(lat, lon) ?? noClass;
  });

  const fromMast = (site: Site, heightM: number): PathsFromMast => {
    const [sightOf, formula] = [sightsFrom(site), pathLoss(radio, heightM)];
    const footM = heights?.at(site.lat, site.lon) ?? 0;
    const radials = heights && radialsOf(heights, site, heightM, radio, mostMasts);
    const recent = new Recent(blankPath, (place, path) => {
      const spot = spots.of(place);
      const sight = sightOf(place);
      const distanceM = Math.max(shortestDistanceM, sight.distanceM);
      const aboveM = heightM + (footM - spot.groundM);
      path.lat = spot.lat;
      path.lon = spot.lon;
      path.groundM = spot.groundM;
      path.clutterClass = spot.clutterClass;
      path.distanceM = sight.distanceM;
      path.bearingDeg = sight.bearingDeg;
      path.depressionDeg = Math.atan((aboveM - radio.ueHeightM) / distanceM) / radiansPerDegree;
      path.effectiveHeightM = Math.max(heightM, Math.min(highestEffectiveM, aboveM));
      path.formulaDb = formula(distanceM, path.effectiveHeightM);
      path.diffractionDb = radio.diffractionWeight * (radials?.diffractionDb(sight) ?? 0);
      path.clutterDb = classDb[spot.clutterClass];
      path.lossDb = path.formulaDb + path.diffractionDb + path.clutterDb;
    });
    let foreseen: Vector[] | undefined;
    const foresee = (places: Vector[]): void => {
      if (places !== foreseen) radials?.foresee(places, sightOf);
      foreseen = places;
    };
    return { recent, foresee };
  };

  const masts = new Map<string, PathsFromMast>();
  return (site: Site, heightM: number): PathsFromMast => {
    const key = [site.lat, site.lon, heightM].join();
    const paths = masts.get(key) ?? fromMast(site, heightM);
    masts.set(key, paths);
    return paths;
  };
}
