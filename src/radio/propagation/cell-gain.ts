import { carrierOf, carriersOf, radioOn } from '../../network/carriers.ts';
import type { Vector } from '../../network/geo.ts';
import { groundOf } from '../../network/ground/blobs.ts';
import { gridKey, groundKey, pathLossMapsOf } from '../../network/ground/status.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Antenna, Network } from '../../network/schema.ts';
import type { Interval } from '../units.ts';
import { Beam, type Sight } from './beam.ts';
import { FlatGround, sightsFrom } from './flat-ground.ts';
import { groundPathsOf } from './ground-paths.ts';
import { importedLoss } from './imported-loss.ts';
import { RealGround } from './real-ground.ts';

/** Places that lie together: `count` of them from `first` on, all within a disc. */
export interface Region {
  /** The users' centre of gravity. */
  centre: Vector;
  radiusM: number;
  places: { vectors: Vector[]; users: ArrayLike<number> };
  first: number;
  count: number;
  /** Set if these are all the places that will be asked about. */
  isWhole?: boolean;
}

/** How an antenna stands. `turnDeg` is clockwise from its cell's azimuth. */
export interface Orientation {
  tiltDeg: number;
  turnDeg: number;
}

/** How a gain comes about. With the feeder, the antenna's gain and the extra loss, the losses add up to `couplingLossDb`. */
export interface LinkBudget extends Sight {
  couplingLossDb: number;
  /** By the formula with its calibration, or else by an imported map, which leaves no diffraction or clutter. */
  pathDb: number;
  isImported: boolean;
  /** The antenna's height that the formula was given. */
  effectiveHeightM: number;
  /** With its weight. */
  diffractionDb: number;
  clutterDb: number;
  /** An index into the clutter's classes, or `noClass`. */
  clutterClass: number;
  offBeamDb: number;
}

/**
 * The gain from one cell to any place, on both links and without shadowing. Only its implementations know how a
 * gain comes about, and whether places that lie together have gains that are alike.
 */
export interface CellGain {
  /** Two with the same key give the same gains. */
  readonly key: string;
  /** `turnDeg` is clockwise from the cell's azimuth. */
  at(place: Vector, tiltDeg: number, turnDeg?: number): number;
  /** One gain that stands for all of a region's users. */
  over(region: Region, tiltDeg: number): number;
  /** The least and the greatest gain in a region, at any tilt and turn in two ranges. For a distant one, they may be estimates. */
  boundsOver(region: Region, tiltsDeg: Interval, turnsDeg?: Interval): Interval;
  /** For a search that tries many orientations. The answer sets `gains[row]` for each of `rows`, as `at` or `over` would. */
  reorientable(targets: Vector[] | Region[], rows: Int32Array): (orientation: Orientation, gains: Float64Array) => void;
  budget(place: Vector, tiltDeg: number): LinkBudget;
}

const physicalKeys = [
  'id',
  'azimuthDeg',
  'heightM',
  'tiltDeg',
  'gainDbi',
  'beamwidthDeg',
  'verticalBeamwidthDeg',
  'feederLossDb',
  'powersAtAntenna',
] as const;

/** For the enabled cells, in their order. */
export function cellGainsOf(network: Network): CellGain[] {
  const { antennas } = network;
  const { terrain, clutter } = groundOf(network);
  const isFlat = clutter === null && terrain?.lowestM === terrain?.highestM;
  const maps = pathLossMapsOf(network);
  const onCarriers = carriersOf(network).map((carrier) => {
    const tuned = { ...network, radio: radioOn(network, carrier) };
    return { tuned, commonKey: JSON.stringify([tuned.radio, groundKey(network)]), pathsFrom: groundPathsOf(tuned) };
  });
  const sights = new Map(network.sites.map((site) => [site, sightsFrom(site)]));
  const patterns = new Map<string | null, Antenna>(antennas.map((antenna) => [antenna.name, antenna]));
  const digests = new Map<string | null, number>(antennas.map((antenna) => [antenna.name, digestOf(antenna)]));
  return enabledCells(network).map(({ site, cell }) => {
    const [map, antenna] = [maps.get(cell.id), patterns.get(cell.antenna)];
    const { tuned, commonKey, pathsFrom } = onCarriers[network.carriers?.indexOf(carrierOf(network, cell)) ?? 0];
    const physics = [physicalKeys.map((key) => cell[key]), digests.get(cell.antenna)];
    const key = JSON.stringify([site.lat, site.lon, physics, map && [gridKey(map), map.antenna]]) + commonKey;
    const beam = new Beam(cell, tuned.radio, antenna);
    if (isFlat && map === undefined) return new FlatGround(key, beam, sights.get(site) ?? sightsFrom(site));
    const imported = map === undefined ? null : importedLoss(tuned, map, cell, antenna);
    return new RealGround(key, beam, site, pathsFrom(site, cell.heightM), imported);
  });
}

/** Tells two patterns apart without putting 720 numbers into every key. */
function digestOf({ horizontalDb, verticalDb }: Antenna): number {
  return [...horizontalDb, ...verticalDb].reduce((digest, lossDb, index) => digest + lossDb * Math.sin(index + 1), 0);
}
