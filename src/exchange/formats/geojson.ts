import { z } from 'zod';
import { InputError } from '../../network/errors.ts';
import { member, parseJson } from '../../network/parse.ts';
import { FeatureTable, pointColumns } from './feature-table.ts';
import type { Table } from './table.ts';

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
const pointsSchema = z.array(pointSchema);
const pathsSchema = z.array(pointsSchema.min(2));
const polygonsSchema = z.array(z.array(pointsSchema.min(3)).min(1));

export function readGeoJson(text: string): Table {
  const json = parseJson(text);
  if (member(json, 'format') === 'pilotplan-scenario')
    throw new InputError('It is a scenario. Open it instead of importing it.');
  const features = member(json, 'type') === 'Feature' ? [json] : member(json, 'features');
  if (!Array.isArray(features)) throw new InputError('It is JSON, but not GeoJSON: it has no "features".');
  const crs = member(member(member(json, 'crs'), 'properties'), 'name');
  return { ...featureTable(features), crs: typeof crs === 'string' && !/CRS84$|:4326$/.test(crs) ? crs : undefined };
}

function featureTable(features: unknown[]): Table {
  const table = new FeatureTable();
  for (const feature of features) {
    const properties = Object.entries(member(feature, 'properties') ?? {}).map(([key, value]): [string, string] => [
      key,
      typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? ''),
    ]);
    const geometry = member(feature, 'geometry');
    const parts = [member(geometry, 'geometries') ?? geometry].flat();
    const coordinatesOf = (type: string): unknown[] =>
      parts.flatMap((part) => {
        const [own, coordinates] = [member(part, 'type'), member(part, 'coordinates')];
        return own === type ? [coordinates] : own === `Multi${type}` ? coordinates : [];
      });
    table.add(properties, {
      points: pointsSchema.safeParse(coordinatesOf('Point')).data ?? [],
      paths: pathsSchema.safeParse(coordinatesOf('LineString')).data ?? [],
      polygons: polygonsSchema.safeParse(coordinatesOf('Polygon')).data ?? [],
    });
  }
  return table.finished();
}
