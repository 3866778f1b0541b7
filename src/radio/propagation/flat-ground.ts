import { arcM, bearingsFrom, toVector, type Vector } from '../../network/geo.ts';
import type { Site } from '../../network/schema.ts';
import type { Interval } from '../units.ts';
import { type Beam, noTurn, type Sight } from './beam.ts';
import type { CellGain, LinkBudget, Region } from './cell-gain.ts';

/** On flat ground a gain is smooth, so a region's is that of its centre, and its disc gives the bounds. */
export class FlatGround implements CellGain {
  readonly key: string;
  readonly #beam: Beam;
  readonly #sightOf: (place: Vector) => Sight;

  constructor(key: string, beam: Beam, sightOf: (place: Vector) => Sight) {
    this.key = key;
    this.#beam = beam;
    this.#sightOf = sightOf;
  }

  at(place: Vector, tiltDeg: number, turnDeg = 0): number {
    return this.#beam.gain(this.#sightOf(place), tiltDeg, turnDeg);
  }

  over({ centre }: Region, tiltDeg: number): number {
    return this.at(centre, tiltDeg);
  }

  boundsOver({ centre, radiusM }: Region, tiltsDeg: Interval, turnsDeg = noTurn): Interval {
    return this.#beam.gainRange(this.#sightOf(centre), radiusM, tiltsDeg, turnsDeg);
  }

  reorientable(targets: Vector[] | Region[], rows: Int32Array): ReturnType<CellGain['reorientable']> {
    const beam = this.#beam;
    const paths = new Float64Array(3 * rows.length);
    for (let index = 0; index < rows.length; index++) {
      const target = targets[rows[index]];
      const { distanceM, bearingDeg } = this.#sightOf(Array.isArray(target) ? target : target.centre);
      paths[3 * index] = beam.lossDb(distanceM);
      paths[3 * index + 1] = beam.offAzimuthDeg(bearingDeg);
      paths[3 * index + 2] = beam.depressionDeg(distanceM);
    }
    return beam.reorienting(paths, rows);
  }

  budget(place: Vector, tiltDeg: number): LinkBudget {
    return this.#beam.budget(this.#sightOf(place), this.at(place, tiltDeg));
  }
}

/** A site's cells ask about the same target one after another, so the last answer is kept, until the next. */
export function sightsFrom(site: Site): (place: Vector) => Sight {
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
