import { isInRange, positionFields } from '../../../network/fields.ts';
import { weighedByClass } from '../../../network/ground/traffic-by-class.ts';
import type { Network, TrafficPoint } from '../../../network/schema.ts';
import { polygonAreaM2, positionsIn } from '../../../network/service-area.ts';
import type { Row } from '../../formats/table.ts';
import { BadRow, Question } from '../import-log.ts';
import { positionReader } from '../table/positions.ts';
import { projectionExamples, projectionFor } from '../table/projections.ts';
import type { ValueReader } from '../table/value-reader.ts';

/** A row, with its number of users. */
export type Weighed = Row & { users: number };

const finestSpacingM = 60;
const mostPolygonPoints = 100_000;

export function fromPoints(rows: Weighed[], reader: ValueReader): TrafficPoint[] {
  const read = positionReader(reader);
  return reader.log.readEach(rows, (row) => {
    const position = read(row);
    if (position === undefined) throw new BadRow('It has no position.');
    return { ...position, users: row.users };
  });
}

/** Each feature's users, spread by any land cover over its polygons. Points may be among them. */
export function fromPolygons(rows: Weighed[], reader: ValueReader, network: Network): TrafficPoint[] {
  const crs = reader.options.crs ?? reader.table.crs;
  const project =
    crs === undefined
      ? undefined
      : projectionFor(
          crs,
          rows.slice(0, 200).flatMap(({ polygons }) => polygons?.[0][0].slice(0, 1) ?? []),
          reader.log,
        );
  const inDegrees = ([x, y]: [number, number]): [number, number] => {
    const { lon, lat } = project?.(x, y) ?? { lon: x, lat: y };
    if (isInRange(lon, positionFields.lon) && isInRange(lat, positionFields.lat)) return [lon, lat];
    throw new Question(
      `A polygon has a corner at ${x}, ${y}, which is no longitude and latitude. Name the projection: ${projectionExamples}.`,
      'crs',
    );
  };
  const features = rows.flatMap(({ polygons, users }) =>
    polygons === undefined
      ? []
      : { users, polygons: polygons.map((rings) => rings.map((ring) => ring.map(inDegrees))) },
  );
  const allUsers = features.reduce((sum, { users }) => sum + users, 0);
  const spread = features.flatMap(({ users, polygons }) => {
    const areasM2 = polygons.map((rings) => Math.max(1, polygonAreaM2(rings)));
    const wholeM2 = areasM2.reduce((sum, areaM2) => sum + areaM2);
    const even = polygons.flatMap((rings, part) => {
      const share = (users * areasM2[part]) / wholeM2;
      const count = Math.ceil(Math.min(areasM2[part] / finestSpacingM ** 2, (mostPolygonPoints * share) / allUsers));
      const positions = positionsIn(rings, Math.max(1, count));
      return positions.map((position) => ({ ...position, users: share / positions.length }));
    });
    return weighedByClass(network, even);
  });
  return [
    ...spread,
    ...fromPoints(
      rows.filter(({ polygons }) => polygons === undefined),
      reader,
    ),
  ];
}
