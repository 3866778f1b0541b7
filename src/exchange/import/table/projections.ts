import proj4, { type Converter } from 'proj4';
import { InputError } from '../../../network/errors.ts';
import type { Position } from '../../../network/geo.ts';
import { quoted } from '../../../network/wording.ts';
import { likeWgs84 } from '../../formats/geo-keys.ts';
import type { ImportLog } from '../import-log.ts';

export type Projection = (x: number, y: number) => Position;

export const projectionExamples = 'UTM 14N, EPSG:27700, or a PROJ or WKT definition';

const conusAlbers = '+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=0 +y_0=0 +ellps=GRS80';

/** Parameters from the EPSG register. The datum shifts are good to a few metres. */
const grids: Record<number, string> = {
  2056: '+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +x_0=2600000 +y_0=1200000 +ellps=bessel +towgs84=674.374,15.056,405.346',
  2154: '+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80',
  2180: '+proj=tmerc +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000 +ellps=GRS80',
  2193: '+proj=tmerc +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80',
  3006: '+proj=utm +zone=33 +ellps=GRS80',
  3035: '+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80',
  3067: '+proj=utm +zone=35 +ellps=GRS80',
  3857: 'EPSG:3857',
  5070: conusAlbers,
  6350: conusAlbers,
  27700: '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +datum=OSGB36',
};

/** UTM on WGS 84, ETRS89, NAD83, GDA94 and SIRGAS 2000, which agree to about a metre: the code less the zone, and the zones. */
const utmSeries: [base: number, first: number, last: number, south: boolean][] = [
  [32600, 1, 60, false],
  [32700, 1, 60, true],
  [25800, 28, 38, false],
  [26900, 1, 23, false],
  [28300, 48, 58, true],
  [31954, 11, 22, false],
  [31960, 17, 25, true],
];

/** Undefined if the projection is a grid, and some x and y from the file show that it is in degrees. */
export function projectionFor(name: string, corners: number[][], log: ImportLog): Projection | undefined {
  const project = projectionCalled(name);
  const inDegrees = corners.filter(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90 && x !== 0);
  if (inDegrees.length <= corners.length / 2) return project;
  const [[x, y]] = inDegrees;
  const { lon, lat } = project(x, y);
  if (Math.hypot(lon - x, lat - y) < 0.1) return project;
  log.warn(`The positions are degrees, so they are read as WGS 84 and not as ${quoted(name)}.`);
  return undefined;
}

function projectionCalled(name: string): Projection {
  const { toDegrees } = coordinateSystem(name);
  return (x: number, y: number): Position => {
    const { lat, lon } = toDegrees(x, y);
    return { lat: Number(lat.toFixed(7)), lon: Number(lon.toFixed(7)) };
  };
}

/** Both ways give NaN for a place that the system doesn't have. */
export interface CoordinateSystem {
  toDegrees: Projection;
  fromDegrees: (lon: number, lat: number) => number[];
  /** Longitudes and latitudes, on any datum. */
  isInDegrees: boolean;
  isWgs84: boolean;
}

export function coordinateSystem(name: string): CoordinateSystem {
  let converter: Converter;
  try {
    converter = proj4(definitionOf(name.trim()), 'EPSG:4326');
  } catch {
    throw new InputError(
      `The projection ${quoted(name)} isn’t one that Pilotplan knows. Name a UTM zone, as in UTM 14N, or give its PROJ or WKT definition.`,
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
  };
}

function definitionOf(name: string): string {
  const utm = (zone: number, south: boolean): string => `+proj=utm +zone=${zone}${south ? ' +south' : ''} +datum=WGS84`;
  const zone = /^(?:utm)?[\s:_-]*(?:zone)?\s*([1-9]|0[1-9]|[1-5]\d|60)\s*(n|s|north|south)$/i.exec(name);
  if (zone !== null) return utm(Number(zone[1]), /^s/i.test(zone[2]));
  const code = Number(/^(?:.*epsg:+(?:[\d.]+:)?)?(\d+)$/i.exec(name)?.[1]);
  if (likeWgs84.includes(code)) return 'EPSG:4326';
  const series = utmSeries.find(([base, first, last]) => code >= base + first && code <= base + last);
  return series === undefined ? (grids[code] ?? name) : utm(code - series[0], series[3]);
}
