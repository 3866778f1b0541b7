import { writeArrayBuffer } from 'geotiff';
import { InputError } from '../../network/errors.ts';
import type { PlanPair } from '../../network/plan.ts';
import { allPoints, enabledCells } from '../../network/queries.ts';
import { type Box, boxAround, fromWorld, type Grid, gridOver, layerBox, worldUnitM } from '../../paint/grid.ts';
import { LayerPainter, type Pixels, placesFor } from '../../paint/layer-painter.ts';
import { compares } from '../../paint/map-layers.ts';
import { finestTrafficM, paintTraffic, projectTraffic } from '../../paint/traffic.ts';
import type { Layer } from '../../schemas/export-options.ts';

export interface Picture {
  grid: Grid;
  pixels: Pixels;
}

/** EPSG:3857 takes the earth for a sphere with WGS 84's equatorial radius. */
const mercatorUnitM = (2 * Math.PI * 6_378_137) / 256;
const geoTiffPlaces = 400_000;

export function pictureOf({ network, baseline }: PlanPair, layer: Layer, box: Box, mostPlaces: number): Picture {
  if (layer === 'traffic') {
    const unitM = worldUnitM(fromWorld({ x: 0, y: (box.top + box.bottom) / 2 }).lat);
    const grid = gridOver(box, mostPlaces, finestTrafficM / unitM);
    return { grid, pixels: paintTraffic(grid, projectTraffic(allPoints(network)), grid.step * unitM) };
  }
  const reference = compares(layer) ? baseline : null;
  if ([network, reference].some((each) => each !== null && enabledCells(each).length === 0))
    throw new InputError('No cell is switched on, so there is no layer to draw.');
  const subject = { overlay: layer, network, reference };
  const grid = gridOver(box, placesFor(subject, mostPlaces));
  return { grid, pixels: new LayerPainter().paint({ ...subject, grid }) };
}

/** The layer in the map's own colours, with transparency. */
export function writeGeoTiff(planPair: PlanPair, layer: Layer): Uint8Array {
  const positions = layer === 'traffic' ? allPoints(planPair.network) : planPair.network.sites;
  if (positions.length === 0)
    throw new InputError(`The network has no ${layer === 'traffic' ? 'traffic' : 'sites'} to draw.`);
  const box = layer === 'traffic' ? boxAround(positions, 500, 0.02) : layerBox(positions);
  const { grid, pixels } = pictureOf(planPair, layer, box, geoTiffPlaces);
  const tags = {
    width: grid.columns,
    height: grid.rows,
    PhotometricInterpretation: 2,
    ExtraSamples: [2],
    GTModelTypeGeoKey: 1,
    GTRasterTypeGeoKey: 1,
    ProjectedCSTypeGeoKey: 3857,
    ModelPixelScale: [grid.step * mercatorUnitM, grid.step * mercatorUnitM, 0],
    ModelTiepoint: [0, 0, 0, (grid.left - 128) * mercatorUnitM, (128 - grid.top) * mercatorUnitM, 0],
  };
  return new Uint8Array(writeArrayBuffer(new Uint8Array(pixels.buffer), tags));
}
