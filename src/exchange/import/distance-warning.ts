import { distanceM, type Position } from '../../network/geo.ts';
import type { ImportLog } from './import-log.ts';

const farM = 50_000;

/** Swapped coordinates and a wrong projection both put things on the wrong part of the globe. */
export function warnIfFar(subject: string, positions: Position[], sites: Position[], log: ImportLog): void {
  const some = positions.filter((_, index) => index % Math.ceil(positions.length / 50) === 0);
  if (
    some.length === 0 ||
    sites.length === 0 ||
    some.some((position) => sites.some((site) => distanceM(site, position) < farM))
  )
    return;
  log.warn(
    `${subject} over ${farM / 1000} km from the sites that the project has. Check the projection, and which column is the latitude.`,
  );
}
