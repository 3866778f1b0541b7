import type { Position } from '../../../network/geo.ts';
import { quoted } from '../../../network/wording.ts';
import { coordinateSystem, type Projection } from '../coordinates/coordinate-system.ts';
import type { ImportLog } from '../import-log.ts';

export const projectionExamples = 'UTM 14N, EPSG:27700, or a PROJ or WKT definition';

/** Undefined if the projection is a grid, and some x and y from the file show that it is in degrees. */
export function projectionFor(name: string, corners: number[][], log: ImportLog): Projection | undefined {
  const { toDegrees, isInDegrees, warning } = coordinateSystem(name);
  const inDegrees = corners.filter(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90 && x !== 0);
  if (inDegrees.length > corners.length / 2 && !isInDegrees) {
    log.warn(`The positions are degrees, so they are read as WGS 84 and not as ${quoted(name)}.`);
    return undefined;
  }
  if (warning !== undefined) log.warn(warning);
  return (x: number, y: number): Position => {
    const { lat, lon } = toDegrees(x, y);
    return { lat: Number(lat.toFixed(7)), lon: Number(lon.toFixed(7)) };
  };
}
