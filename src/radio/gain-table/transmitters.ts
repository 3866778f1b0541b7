import { arcM, bearingsFrom, toVector, type Vector } from '../../network/geo.ts';
import type { SitedCell } from '../../network/queries.ts';
import type { Antenna, Network, Site } from '../../network/schema.ts';
import type { Range } from '../propagation/antenna-pattern.ts';
import { Beam, type Sight } from '../propagation/flat-ground.ts';
import { fromDb } from '../units.ts';

/** A cell, as the gain table sees it. */
export interface Source {
  /** Two sources with the same key have the same links. */
  key: string;
  beam: Beam;
  /** The answer holds until the next call. */
  sightOf: (target: Vector) => Sight;
  tiltDeg: number;
  /** The tilts and pilots that the table must stay right for. */
  tiltRangeDeg: Range;
  pilotRangeMw: Range;
  maxPowerMw: number;
}

/** With `tilting`, the table allows for each unlocked cell taking any tilt within its bounds. */
export function sourcesOf(cells: SitedCell[], { radio, antennas }: Network, tilting: boolean): Source[] {
  const sights = new Map<Site, Source['sightOf']>();
  const radioKey = JSON.stringify(radio);
  const patterns = new Map<string | null, Antenna>(antennas.map((antenna) => [antenna.name, antenna]));
  const patternKeys = new Map<string | null, number>(antennas.map((antenna) => [antenna.name, digestOf(antenna)]));
  return cells.map(({ site, cell }) => {
    const sightOf = sights.get(site) ?? sightsFrom(site);
    sights.set(site, sightOf);
    const { tiltDeg, cpichDbm } = cell;
    const tiltRangeDeg: Range =
      tilting && !cell.locked
        ? [Math.min(tiltDeg, cell.tiltMinDeg), Math.max(tiltDeg, cell.tiltMaxDeg)]
        : [tiltDeg, tiltDeg];
    const pilotRangeMw: Range = [
      fromDb(Math.min(cpichDbm, cell.cpichMinDbm)),
      fromDb(Math.max(cpichDbm, cell.cpichMaxDbm)),
    ];
    const physics = {
      ...cell,
      name: '',
      cpichDbm: 0,
      locked: false,
      extras: null,
      antenna: patternKeys.get(cell.antenna),
    };
    const key = JSON.stringify([site.lat, site.lon, physics, tiltRangeDeg, pilotRangeMw]) + radioKey;
    return {
      key,
      beam: new Beam(cell, radio, patterns.get(cell.antenna)),
      sightOf,
      tiltDeg,
      tiltRangeDeg,
      pilotRangeMw,
      maxPowerMw: fromDb(cell.maxPowerDbm),
    };
  });
}

/** Tells two patterns apart without putting 720 numbers into every key. */
function digestOf({ horizontalDb, verticalDb }: Antenna): number {
  return [...horizontalDb, ...verticalDb].reduce((digest, lossDb, index) => digest + lossDb * Math.sin(index + 1), 0);
}

export function gainAt(source: Source, target: Vector): number {
  return source.beam.gain(source.sightOf(target), source.tiltDeg);
}

/** A site's cells ask about the same target one after another, so the last answer is kept. */
function sightsFrom(site: Site): Source['sightOf'] {
  const [origin, bearingTo] = [toVector(site), bearingsFrom(site)];
  const sight: Sight = { distanceM: 0, bearingDeg: 0 };
  let last = origin;
  return (target: Vector): Sight => {
    if (target !== last) {
      sight.distanceM = arcM(origin, target);
      sight.bearingDeg = bearingTo(target);
      last = target;
    }
    return sight;
  };
}
