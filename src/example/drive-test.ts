import { randomNormal } from 'd3-random';
import seedrandom from 'seedrandom';
import { distanceM, offset, type Position, toVector } from '../network/geo.ts';
import type { Readings } from '../network/ground/readings.ts';
import { enabledCells } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { asMeasured } from '../radio/measurements.ts';
import { cellGainsOf } from '../radio/propagation/cell-gain.ts';
import { toDb } from '../radio/units.ts';

/** A scanner logs every cell this near, however weak it is. */
const heardWithinM = 900;

/** What a scanner would log outdoors at some places, if `truth` were the network on the air. */
export function simulatedReadings(truth: Network, route: Position[]): Readings {
  const normal = randomNormal.source(seedrandom('drive test'))(0, truth.radio.shadowingDb);
  const [cells, gains] = [enabledCells(truth), cellGainsOf(asMeasured(truth, { isIndoor: false }))];
  const heard = route.flatMap((position) => {
    const place = toVector(position);
    const shadowingDb = new Map(
      truth.sites.filter((site) => distanceM(site, position) < heardWithinM).map((site) => [site, normal()]),
    );
    return cells.flatMap(({ site, cell }, source) => {
      const ownDb = shadowingDb.get(site);
      return ownDb === undefined
        ? []
        : {
            ...position,
            source,
            levelDbm: Math.round(cell.cpichDbm + toDb(gains[source].at(place, cell.tiltDeg)) + ownDb),
          };
    });
  });
  return {
    lat: Float64Array.from(heard, ({ lat }) => lat),
    lon: Float64Array.from(heard, ({ lon }) => lon),
    levelDbm: Float32Array.from(heard, ({ levelDbm }) => levelDbm),
    source: Int32Array.from(heard, ({ source }) => source),
    sources: cells.map(({ cell }) => ({ name: cell.name })),
  };
}

/** Along a grid of streets around a centre, with a reading every 40 m. */
export function streetRoute(centre: Position, halfWidthM: number, halfHeightM: number, spacingM: number): Position[] {
  const steps = (halfM: number, stepM: number): number[] =>
    Array.from({ length: Math.floor((2 * halfM) / stepM) + 1 }, (_, index) => index * stepM - halfM);
  return [
    ...steps(halfHeightM, spacingM).flatMap((northM) =>
      steps(halfWidthM, 40).map((eastM) => offset(centre, eastM, northM)),
    ),
    ...steps(halfWidthM, spacingM).flatMap((eastM) =>
      steps(halfHeightM, 40).map((northM) => offset(centre, eastM, northM)),
    ),
  ];
}
