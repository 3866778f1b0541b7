import { arcM, type Position, toVector, type Vector } from '../../network/geo.ts';
import { fromDb, type Interval, toDb } from '../units.ts';
import { type Beam, noTurn } from './beam.ts';
import type { CellGain, LinkBudget, Region } from './cell-gain.ts';
import type { GroundPath, PathsFromMast } from './ground-paths.ts';
import type { ImportedLoss } from './imported-loss.ts';

/** A region is known by at most so many of its places, which is all of those in a smallest patch. */
const mostSampled = 12;
/** From this far off, and this many of its radii, a region's sampled places stand for the rest, give or take a margin. */
const distant = { leastM: 8000, radii: 6, margin: fromDb(6) };
/** With fewer places than this, every cell is asked about nearly all of them. */
const leastPlacesIfLarge = 20_000;
/** In a large network, a cell also vouches for the regions around it, place by place, which lets distant cells be merged. */
const nearby = { mostPlaces: 800, marginM: 500 };

/** With terrain, clutter or an imported map, neighbouring places can differ by tens of decibels, so each is asked. */
export class RealGround implements CellGain {
  readonly key: string;
  readonly #beam: Beam;
  readonly #mast: Vector;
  readonly #paths: PathsFromMast;
  readonly #imported: ImportedLoss | null;

  constructor(key: string, beam: Beam, site: Position, paths: PathsFromMast, imported: ImportedLoss | null) {
    this.key = key;
    this.#beam = beam;
    this.#mast = toVector(site);
    this.#paths = paths;
    this.#imported = imported;
  }

  at(place: Vector, tiltDeg: number, turnDeg = 0): number {
    const beam = this.#beam;
    const path = this.#paths.recent.of(place);
    return beam.gainFrom(
      this.#lossDb(path),
      beam.offAzimuthDeg(path.bearingDeg - turnDeg),
      path.depressionDeg - tiltDeg,
    );
  }

  over({ places, first, count }: Region, tiltDeg: number): number {
    let total = 0;
    let users = 0;
    for (let index = first, stride = Math.ceil(count / mostSampled); index < first + count; index += stride) {
      total += places.users[index] * this.at(places.vectors[index], tiltDeg);
      users += places.users[index];
    }
    return total / users;
  }

  boundsOver(region: Region, tiltsDeg: Interval, turnsDeg = noTurn): Interval {
    const { centre, radiusM, places, count, isWhole } = region;
    const isLarge = places.vectors.length >= leastPlacesIfLarge;
    if (isWhole && !isLarge) this.#paths.foresee(places.vectors);
    if (count <= mostSampled) return this.#extremes(region, 1, tiltsDeg, turnsDeg);
    const distanceM = arcM(this.#mast, centre);
    if (distanceM > Math.max(distant.leastM, distant.radii * radiusM)) {
      const [least, most] = this.#extremes(region, Math.ceil(count / mostSampled), tiltsDeg, turnsDeg);
      return [least / distant.margin, most * distant.margin];
    }
    const vouches = isLarge && count <= nearby.mostPlaces && distanceM < radiusM + nearby.marginM;
    return vouches ? this.#extremes(region, 1, tiltsDeg, turnsDeg) : [0, 1];
  }

  reorientable(targets: Vector[] | Region[], rows: Int32Array): ReturnType<CellGain['reorientable']> {
    const beam = this.#beam;
    const paths = new Float64Array(3 * rows.length);
    for (let index = 0; index < rows.length; index++) {
      const target = targets[rows[index]];
      const path = this.#paths.recent.of(Array.isArray(target) ? target : this.#strongestIn(target));
      paths[3 * index] = this.#lossDb(path);
      paths[3 * index + 1] = beam.offAzimuthDeg(path.bearingDeg);
      paths[3 * index + 2] = path.depressionDeg;
      // A region follows the antenna as its strongest place does, from its own mean gain.
      if (Array.isArray(target)) continue;
      const ownDb = paths[3 * index] + beam.patternDb(paths[3 * index + 1], paths[3 * index + 2] - beam.tiltDeg);
      paths[3 * index] += -toDb(this.over(target, beam.tiltDeg)) - ownDb;
    }
    return beam.reorienting(paths, rows);
  }

  budget(place: Vector, tiltDeg: number): LinkBudget {
    const path = this.#paths.recent.of(place);
    const importedDb = this.#imported?.(path) ?? Number.NaN;
    const { formulaDb, effectiveHeightM, diffractionDb, clutterDb, clutterClass } = path;
    const terms = Number.isNaN(importedDb)
      ? { pathDb: formulaDb, effectiveHeightM, diffractionDb, clutterDb, clutterClass }
      : { pathDb: importedDb, isImported: true };
    return this.#beam.budget(path, this.at(place, tiltDeg), terms);
  }

  #lossDb(path: GroundPath): number {
    const importedDb = this.#imported === null ? Number.NaN : this.#imported(path);
    return this.#beam.lossBeyond(Number.isNaN(importedDb) ? path.lossDb : importedDb);
  }

  #extremes({ places, first, count }: Region, stride: number, tiltsDeg: Interval, turnsDeg: Interval): Interval {
    const beam = this.#beam;
    let leastDb = Infinity;
    let mostDb = -Infinity;
    for (let index = first; index < first + count; index += stride) {
      const path = this.#paths.recent.of(places.vectors[index]);
      const lossDb = this.#lossDb(path);
      const acrossDeg = beam.offAzimuthDeg(path.bearingDeg);
      if (tiltsDeg[0] === tiltsDeg[1] && turnsDeg[0] === 0 && turnsDeg[1] === 0) {
        const db = lossDb + beam.patternDb(acrossDeg, path.depressionDeg - tiltsDeg[0]);
        if (db < leastDb) leastDb = db;
        if (db > mostDb) mostDb = db;
      } else {
        const range = beam.patternRangeDb(
          acrossDeg,
          [path.depressionDeg - tiltsDeg[1], path.depressionDeg - tiltsDeg[0]],
          turnsDeg,
        );
        leastDb = Math.min(leastDb, lossDb + range[0]);
        mostDb = Math.max(mostDb, lossDb + range[1]);
      }
    }
    return [beam.coupled(mostDb), beam.coupled(leastDb)];
  }

  #strongestIn({ places, first, count }: Region): Vector {
    let [best, bestGain] = [first, 0];
    for (let index = first, stride = Math.ceil(count / mostSampled); index < first + count; index += stride) {
      const gain = this.at(places.vectors[index], this.#beam.tiltDeg);
      if (gain > bestGain) [best, bestGain] = [index, gain];
    }
    return places.vectors[best];
  }
}
