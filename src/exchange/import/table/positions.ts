import { isInRange, positionFields } from '../../../network/fields.ts';
import type { Position } from '../../../network/geo.ts';
import { quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { pointColumns } from '../../formats/feature-table.ts';
import type { Row } from '../../formats/table.ts';
import { BadRow, Question } from '../import-log.ts';
import { isGridHeader } from './header-names.ts';
import { type Axis, HemisphereReader, hemispheres } from './hemispheres.ts';
import { degreesFrom, isBlank } from './numbers.ts';
import { projectionExamples, projectionFor } from './projections.ts';
import type { Read, ValueReader } from './value-reader.ts';

/** Reads positions as WGS 84 degrees, from those or from any named projection. */
export function positionReader(reader: ValueReader): Read<Position> {
  const { table, options } = reader;
  const texts = { lat: reader.text('lat'), lon: reader.text('lon') };
  const stated = options.crs ?? (reader.header('lat') === pointColumns.lat ? table.crs : undefined);
  const crs = stated ?? (table.prj !== undefined && isOnGrid(reader) ? table.prj : undefined);
  if (crs !== stated) reader.log.note('The positions are read in the projection of the .prj file.');
  const read = crs === undefined ? inDegrees(reader) : projected(reader, crs);
  return (row: Row): Position | undefined => {
    if (isBlank(texts.lat(row)) && isBlank(texts.lon(row))) return undefined;
    const position = read(row);
    for (const axis of ['lat', 'lon'] as const) {
      if (isInRange(position[axis], positionFields[axis])) continue;
      const { label, min, max } = positionFields[axis];
      throw reader.bad(
        axis,
        texts[axis](row),
        crs
          ? `a coordinate in ${crs.includes('[') ? 'the projection' : crs}`
          : `a ${label.toLowerCase()} from ${min} to ${max}°`,
      );
    }
    if (position.lat === 0 && position.lon === 0)
      throw new BadRow('Its position is 0, 0, which stands for an unknown one.');
    return position;
  };
}

function projected(reader: ValueReader, crs: string): (row: Row) => Position {
  const corners = reader.table.rows
    .slice(0, 200)
    .map((row) => (['lon', 'lat'] as const).map((axis) => degreesFrom(reader.text(axis)(row), hemispheres[axis])));
  const project = projectionFor(crs, corners, reader.log);
  if (project === undefined) return inDegrees(reader);
  const [readX, readY] = [reader.bare('lon', true), reader.bare('lat', true)];
  return (row: Row): Position => {
    const [x, y] = [readX(row), readY(row)].map((given) =>
      given && /^m?[NE]?$/.test(given.rest) ? given.value : Number.NaN,
    );
    return project(x, y);
  };
}

function sampleOf(reader: ValueReader): Row[] {
  return reader.table.rows.slice(0, 1000).filter((row) => !isBlank(reader.text('lat')(row)));
}

/** Whether most latitudes are numbers too large for degrees. */
function isOnGrid(reader: ValueReader): boolean {
  const texts = sampleOf(reader).map(reader.text('lat'));
  const isLarge = (text: string): boolean =>
    /^-?\d[\d\s.,']{3,}$/.test(text) && !(Math.abs(degreesFrom(text, hemispheres.lat)) <= 180);
  return texts.filter(isLarge).length > texts.length / 2;
}

function inDegrees(reader: ValueReader): (row: Row) => Position {
  const sides = new HemisphereReader(reader.table, reader.mapping, reader.log);
  const [readLat, readLon] = (['lat', 'lon'] as const).map((axis) => axisReader(reader, axis, sides));
  const sample = sampleOf(reader);
  const isMostly = (test: (row: Row) => boolean): boolean => sample.filter(test).length > sample.length / 2;
  const [lat, lon] = [reader.header('lat'), reader.header('lon')];
  if (isOnGrid(reader)) {
    const example = `${quoted(reader.text('lon')(sample[0]))} and ${quoted(reader.text('lat')(sample[0]))}`;
    throw new Question(
      `${lon} and ${lat} aren’t degrees: they start with ${example}. Name their projection: ${projectionExamples}.`,
      'crs',
    );
  }
  if (
    isMostly(
      (row) =>
        (Math.abs(readLat(row)) > 90 && Math.abs(readLon(row)) <= 90) ||
        /^[EW]|[EW]$/.test(sides.inEnglish(reader.text('lat')(row))),
    )
  ) {
    const swap = { label: 'Swap them', options: { columns: { lat: lon, lon: lat } } };
    throw new Question(
      `${lat} holds what can only be longitudes. Are ${lat} and ${lon} the wrong way round?`,
      'columns',
      [swap],
    );
  }
  if (isGridHeader(lat)) reader.log.note(`${lon} is read as longitude and ${lat} as latitude, in degrees.`);
  return (row: Row): Position => ({ lat: readLat(row) + 0, lon: readLon(row) + 0 });
}

/** The hemisphere may be in the header, or have a column of its own. */
function axisReader(reader: ValueReader, axis: Axis, sides: HemisphereReader): (row: Row) => number {
  const [read, letters, column] = [reader.text(axis), hemispheres[axis], sides.sideColumn(axis)];
  const isNegative = sides.sideInHeader(axis) === letters[1];
  if (isNegative) reader.log.note(`${reader.header(axis)} is read as degrees ${axis === 'lat' ? 'south' : 'west'}.`);
  return (row: Row): number => {
    const text = sides.inEnglish(read(row));
    const degrees = isBlank(read(row)) ? Number.NaN : degreesFrom(text, letters);
    const side = column < 0 ? undefined : sides.sideOf(row.values[column]);
    return side === letters[1] || (isNegative && !text.includes(letters[0])) ? -Math.abs(degrees) : degrees;
  };
}

export function isWithin({ lat, lon }: Position, area: ImportOptions['area']): boolean {
  if (area === null) return true;
  const [west, south, east, north] = area;
  return lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);
}
