import type { Vector } from '../../network/geo.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Antenna, Network } from '../../network/schema.ts';
import type { Interval } from '../units.ts';
import { Beam } from './beam.ts';
import { FlatGround, sightsFrom } from './flat-ground.ts';

/** Places that lie together: `count` of them from `first` on, all within a disc. */
export interface Region {
  /** The users' centre of gravity. */
  centre: Vector;
  radiusM: number;
  places: { vectors: Vector[]; users: ArrayLike<number> };
  first: number;
  count: number;
}

/**
 * The gain from one cell to any place, on both links and without shadowing. Only its implementations know how a
 * gain comes about, and whether places that lie together have gains that are alike.
 */
export interface CellGain {
  /** Two with the same key give the same gains. */
  readonly key: string;
  at(place: Vector, tiltDeg: number): number;
  /** One gain that stands for all of a region's users. */
  over(region: Region, tiltDeg: number): number;
  /** No place of the region has a gain outside these, at any tilt in the range. */
  boundsOver(region: Region, tiltsDeg: Interval): Interval;
  /** For a search that tries many tilts. The answer sets `gains[row]` for each of `rows`, as `at` or `over` would. */
  tiltable(targets: Vector[] | Region[], rows: Int32Array): (tiltDeg: number, gains: Float64Array) => void;
  /** The gain in decibels, as terms that add up to it. */
  budget(place: Vector, tiltDeg: number): [label: string, db: number][];
}

/** For the enabled cells, in their order. */
export function cellGainsOf(network: Network): CellGain[] {
  const { radio, antennas } = network;
  const sights = new Map(network.sites.map((site) => [site, sightsFrom(site)]));
  const radioKey = JSON.stringify(radio);
  const patterns = new Map<string | null, Antenna>(antennas.map((antenna) => [antenna.name, antenna]));
  const digests = new Map<string | null, number>(antennas.map((antenna) => [antenna.name, digestOf(antenna)]));
  return enabledCells(network).map(({ site, cell }) => {
    const physics = { ...cell, name: '', cpichDbm: 0, locked: false, extras: null, antenna: digests.get(cell.antenna) };
    const key = JSON.stringify([site.lat, site.lon, physics]) + radioKey;
    return new FlatGround(key, new Beam(cell, radio, patterns.get(cell.antenna)), sights.get(site) ?? sightsFrom(site));
  });
}

/** Tells two patterns apart without putting 720 numbers into every key. */
function digestOf({ horizontalDb, verticalDb }: Antenna): number {
  return [...horizontalDb, ...verticalDb].reduce((digest, lossDb, index) => digest + lossDb * Math.sin(index + 1), 0);
}
