import { z } from 'zod';
import { InputError } from '../../network/errors.ts';
import { member, parseJson } from '../../network/parse.ts';
import { cleaned, type Polygon, type Row, requireTableSize, type Table } from './table.ts';

/** The columns that a point's own coordinates go into. */
export const pointColumns = { lon: 'Point longitude', lat: 'Point latitude' };

/** The properties that say how a feature is drawn: in GeoJSON's simplestyle, and as KML is converted. */
export const styleKeys = /^(style(Url|Hash|MapHash)|(stroke|fill|icon|label)(-.+)?|visibility|description)$/;

/** A property that a map format, or the reader, has a use of its own for. */
export function isFeatureKey(key: string): boolean {
  return key === 'name' || styleKeys.test(key) || Object.values(pointColumns).includes(key);
}

const coordinateSchema = z.union([
  z.number(),
  z
    .string()
    .regex(/^-?\d+(\.\d+)?$/)
    .transform(Number),
]);
const pointSchema = z
  .tuple([coordinateSchema, coordinateSchema], z.unknown())
  .transform(([x, y]): [number, number] => [x, y]);
const polygonSchema = z.array(z.array(pointSchema).min(3)).min(1);

export function readGeoJson(text: string): Table {
  const json = parseJson(text);
  if (member(json, 'format') === 'pilotplan-scenario')
    throw new InputError('It is a scenario. Open it instead of importing it.');
  const features = member(json, 'type') === 'Feature' ? [json] : member(json, 'features');
  if (!Array.isArray(features)) throw new InputError('It is JSON, but not GeoJSON: it has no "features".');
  const crs = member(member(member(json, 'crs'), 'properties'), 'name');
  return { ...featureTable(features), crs: typeof crs === 'string' && !/CRS84$|:4326$/.test(crs) ? crs : undefined };
}

/** A row per feature, and a column for each property that any of them has. */
export function featureTable(features: unknown[]): Table {
  const indexOf = new Map<string, number>();
  const rows = features.map((feature, index): Row => {
    const values: string[] = [];
    const set = (column: string, value: unknown): void => {
      if (!indexOf.has(column)) {
        requireTableSize(features.length, indexOf.size + 1);
        indexOf.set(column, indexOf.size);
      }
      values[indexOf.get(column) ?? 0] = cleaned(typeof value === 'object' ? JSON.stringify(value) : String(value));
    };
    for (const [key, value] of Object.entries(member(feature, 'properties') ?? {})) set(key, value ?? '');

    const geometry = member(feature, 'geometry');
    const parts = [member(geometry, 'geometries') ?? geometry].flat();
    const coordinatesOf = (type: string): unknown[] =>
      parts.flatMap((part) => {
        const [own, coordinates] = [member(part, 'type'), member(part, 'coordinates')];
        return own === type ? [coordinates] : own === `Multi${type}` ? coordinates : [];
      });
    const points = z.array(pointSchema).safeParse(coordinatesOf('Point')).data;
    if (points?.length === 1) {
      set(pointColumns.lon, points[0][0]);
      set(pointColumns.lat, points[0][1]);
    }
    const polygons: Polygon[] = z.array(polygonSchema).safeParse(coordinatesOf('Polygon')).data ?? [];
    return { line: index + 1, values, ...(polygons.length > 0 && { polygons }) };
  });
  for (const row of rows) row.values = Array.from({ length: indexOf.size }, (_, column) => row.values[column] ?? '');
  return { columns: [...indexOf.keys()], rows, rowNoun: 'feature' };
}
