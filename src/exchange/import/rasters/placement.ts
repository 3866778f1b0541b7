import { InputError } from '../../../network/errors.ts';
import { distanceM, metresPerDegree, type Position, radiansPerDegree } from '../../../network/geo.ts';
import { quoted } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Box } from '../../../schemas/import-preview.ts';
import { type CoordinateSystem, coordinateSystem } from '../coordinates/coordinate-system.ts';
import { type ImportLog, Question } from '../import-log.ts';
import { projectionExamples } from '../table/projections.ts';
import { boxAround, lonNear, middleOf, overlap, placeWords } from './boxes.ts';
import type { NamedRaster } from './raster-files.ts';

/** A raster, on the globe. */
export interface Placed {
  raster: NamedRaster;
  /** All of it. */
  box: Box;
  /** Its first sample, and the steps of the WGS 84 grid that is as fine as it is. */
  origin: Position;
  lonStep: number;
  latStep: number;
  /** False if that grid is its own. */
  isResampled: boolean;
  pixelAt: (lon: number, lat: number) => [column: number, row: number];
}

const piecesPerEdge = 32;

/** Places the rasters that have any of the ground that is needed. At least one must. */
export async function placeAll(
  rasters: NamedRaster[],
  needed: Box,
  options: ImportOptions,
  log: ImportLog,
): Promise<Placed[]> {
  const all: Placed[] = [];
  for (const raster of rasters)
    all.push(await log.about(raster.name, rasters.length, (own) => place(raster, needed, options, own)));
  const near = all.filter(({ box }) => overlap(box, needed) !== null);
  const elsewhere = ({ box }: Placed): string =>
    `lies elsewhere: around ${placeWords(box)}, and the ${options.area === null ? 'network' : 'area'} is around ${placeWords(needed)}`;
  if (near.length === 0)
    throw new InputError(
      `${all.length === 1 ? 'It' : `Like the others, ${all[0].raster.name}`} ${elsewhere(all[0])}. Take a raster that covers it, or check the projection.`,
    );
  for (const each of all) if (!near.includes(each)) log.warn(`${each.raster.name} is left out. It ${elsewhere(each)}.`);
  return near;
}

function place(raster: NamedRaster, needed: Box, options: ImportOptions, log: ImportLog): Placed {
  const { columns, rows, georeference } = raster;
  const { x0, xAcross, xDown, y0, yAcross, yDown } = georeference;
  const system = systemOf(raster, options, log);
  if (system.warning !== undefined) log.warn(system.warning);
  const middle = middleOf(needed);
  const pointAt = (column: number, row: number): [number, number] => [
    x0 + column * xAcross + row * xDown,
    y0 + column * yAcross + row * yDown,
  ];
  const [middleX, middleY] = pointAt((columns - 1) / 2, (rows - 1) / 2);
  const determinant = xAcross * yDown - xDown * yAcross;
  const pixelAt = (lon: number, lat: number): [number, number] => {
    const [x, y] = system.isWgs84 ? [lon, lat] : system.fromDegrees(lonNear(lon, 0), lat);
    const [east, north] = [(system.isInDegrees ? lonNear(x, middleX) : x) - x0, y - y0];
    return [(east * yDown - north * xDown) / determinant, (north * xAcross - east * yAcross) / determinant];
  };

  if (system.isWgs84 && xDown === 0 && yAcross === 0) {
    const [lonStep, latStep] = [Math.abs(xAcross), Math.abs(yDown)];
    if (Math.abs(middleY) > 90 || Math.abs(middleX) > 360) throw notOnEarth();
    const turnDeg = lonNear(middleX, middle.lon) - middleX;
    // One that goes round the globe has no edge.
    const halfDeg = columns * lonStep > 359.9 ? 360 : (columns * lonStep) / 2;
    const box = {
      west: middleX + turnDeg - halfDeg,
      south: middleY - (rows * latStep) / 2,
      east: middleX + turnDeg + halfDeg,
      north: middleY + (rows * latStep) / 2,
    };
    return { raster, box, origin: { lon: x0 + turnDeg, lat: y0 }, lonStep, latStep, isResampled: false, pixelAt };
  }

  const positionAt = (column: number, row: number): Position => system.toDegrees(...pointAt(column, row));
  const outline = Array.from({ length: piecesPerEdge + 1 }, (_, piece) => piece / piecesPerEdge)
    .flatMap((share) => [
      [share, 0],
      [share, 1],
      [0, share],
      [1, share],
    ])
    .map(([across, down]) => positionAt(across * columns - 0.5, down * rows - 0.5))
    .filter(({ lat, lon }) => Math.abs(lat) <= 90 && Number.isFinite(lon));
  if (outline.length === 0) throw notOnEarth();
  const box = boxAround(outline, lonNear(system.toDegrees(middleX, middleY).lon, middle.lon));
  // A projection's scale changes over a continent, so a pixel is measured where it is needed.
  const origin = middleOf(overlap(box, needed) ?? box);
  const [column, row] = pixelAt(origin.lon, origin.lat);
  const here = positionAt(column, row);
  const sideM = Math.min(distanceM(here, positionAt(column + 1, row)), distanceM(here, positionAt(column, row + 1)));
  if (!(sideM > 0)) throw notOnEarth();
  const latStep = sideM / metresPerDegree;
  const lonStep = latStep / Math.cos(origin.lat * radiansPerDegree);
  return {
    raster,
    box,
    origin: { ...here, lon: lonNear(here.lon, origin.lon) },
    lonStep,
    latStep,
    isResampled: true,
    pixelAt,
  };
}

/** A file's own system wins, since one option may have been given for a cell list and its terrain together. */
function systemOf(raster: NamedRaster, { crs }: ImportOptions, log: ImportLog): CoordinateSystem {
  if (raster.crs !== undefined) {
    try {
      const own = coordinateSystem(raster.crs);
      if (crs !== null) log.note(`It states its own coordinate system, so ${quoted(crs)} isn’t used for it.`);
      return own;
    } catch {
      if (crs !== null) return coordinateSystem(crs);
      throw new Question(
        `Its coordinate system, ${quoted(raster.crs)}, isn’t one that Pilotplan knows. Give its PROJ or WKT definition, or export the raster again in WGS 84.`,
        'crs',
      );
    }
  }
  const { x0, y0, xAcross } = raster.georeference;
  const isInDegrees = Math.abs(x0) <= 360 && Math.abs(y0) <= 90 && Math.abs(xAcross) < 0.5;
  const named = crs === null ? undefined : coordinateSystem(crs);
  if (named !== undefined && (named.isInDegrees || !isInDegrees)) return named;
  if (!isInDegrees)
    throw new Question(
      `It doesn’t state its coordinate system, and starts at ${Math.round(x0)}, ${Math.round(y0)}, which aren’t degrees. Bring its .prj file with it, or name the projection: ${projectionExamples}.`,
      'crs',
    );
  log.note('It doesn’t state its coordinate system. Its coordinates are degrees, and are read as WGS 84.');
  return coordinateSystem('EPSG:4326');
}

function notOnEarth(): InputError {
  return new InputError('Its coordinates are nowhere on the earth in its coordinate system. Check the projection.');
}
