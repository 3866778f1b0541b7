import proj4, { type Converter } from 'proj4';
import { InputError } from '../../../network/errors.ts';
import type { Position } from '../../../network/geo.ts';
import { quoted } from '../../../network/wording.ts';
import { likeWgs84 } from '../../formats/geo-keys.ts';
import { shiftToWgs84 } from './datum-shifts.ts';
import { wktOfCode } from './epsg.ts';
import { methodWarning, respelled } from './wkt-methods.ts';

export type Projection = (x: number, y: number) => Position;

/** Both ways give NaN for a place that the system doesn't have. */
export interface CoordinateSystem {
  toDegrees: Projection;
  fromDegrees: (lon: number, lat: number) => number[];
  /** Longitudes and latitudes, on any datum. */
  isInDegrees: boolean;
  isWgs84: boolean;
  /** Why its positions may be wrong, if they may. */
  warning?: string;
}

export function coordinateSystem(name: string): CoordinateSystem {
  let converter: Converter;
  let warning: string | undefined;
  try {
    const definition = definitionOf(name.trim());
    const system = new proj4.Proj(respelled(definition));
    const datumWarning = shiftToWgs84(system, definition);
    warning = methodWarning(definition) ?? datumWarning;
    converter = proj4(system, new proj4.Proj('EPSG:4326'));
  } catch {
    throw new InputError(
      `The projection ${quoted(name)} isn’t one that Pilotplan knows. Name a UTM zone, as in UTM 14N, or an EPSG code, or give its PROJ or WKT definition.`,
    );
  }
  const convert = (way: 'forward' | 'inverse', x: number, y: number): number[] => {
    try {
      return converter[way]([x, y]);
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
  const toDegrees = (x: number, y: number): Position => {
    const [lon, lat] = convert('forward', x, y);
    return { lat, lon };
  };
  // Any point shows how far a system moves degrees.
  const { lon, lat } = toDegrees(20, 40);
  const movedDeg = Math.hypot(lon - 20, lat - 40);
  return {
    toDegrees,
    fromDegrees: (east: number, north: number): number[] => convert('inverse', east, north),
    isInDegrees: movedDeg < 0.1,
    isWgs84: movedDeg < 2e-5,
    warning,
  };
}

function definitionOf(name: string): string {
  const zone = /^(?:utm)?[\s:_-]*(?:zone)?\s*([1-9]|0[1-9]|[1-5]\d|60)\s*(n|s|north|south)$/i.exec(name);
  if (zone !== null) return `+proj=utm +zone=${Number(zone[1])}${/^s/i.test(zone[2]) ? ' +south' : ''} +datum=WGS84`;
  const code = Number(/^(?:.*(?:epsg|esri):+(?:[\d.]+:)?)?(\d+)$/i.exec(name)?.[1]);
  if (likeWgs84.includes(code)) return 'EPSG:4326';
  return wktOfCode(code) ?? name;
}
