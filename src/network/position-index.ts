import KDBush from 'kdbush';
import type { Position } from './geo.ts';

/** For searches by distance, which answer with indices into `positions`. */
export function positionIndex(positions: Position[], leafSize?: number): KDBush {
  const index = new KDBush(positions.length, leafSize);
  for (const { lon, lat } of positions) index.add(lon, lat);
  return index.finish();
}
