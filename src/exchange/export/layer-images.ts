import { writeArrayBuffer } from 'geotiff';
import { dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import type { PlanPair } from '../../network/plan.ts';
import { allPoints, enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { evaluable } from '../../network/validation.ts';
import {
  type Box,
  boxAround,
  fromWorld,
  type Grid,
  gridOver,
  layerBox,
  type Pixels,
  worldUnitM,
} from '../../paint/grid.ts';
import { extentOf, isOffAir, LayerPainter, placesFor } from '../../paint/layer-painter.ts';
import { compares, missingFor, overlays } from '../../paint/map-layers.ts';
import { asDriven, readingPositions } from '../../paint/reading-layers.ts';
import { finestTrafficM, paintTraffic, projectTraffic } from '../../paint/traffic.ts';
import { evaluate } from '../../radio/evaluate.ts';
import type { Layer } from '../../schemas/export-options.ts';
import type { CellResult } from '../../schemas/figures.ts';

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
  const drawn = overlays[layer].shows === 'driveTests' ? asDriven(baseline, network) : network;
  const subject = { overlay: layer, network: drawn, reference };
  if (isOffAir(subject)) throw new InputError('No cell is switched on, so there is no layer to draw.');
  const grid = gridOver(box, placesFor(subject, mostPlaces));
  const loads = overlays[layer].readsLoads ? loadsOf({ network, baseline }) : undefined;
  return { grid, pixels: new LayerPainter().paint({ ...subject, grid, loads }) };
}

function loadsOf(planPair: PlanPair): Map<number, CellResult> {
  const { cells } = evaluate(evaluable(dividedByBaseline(planPair)));
  return new Map(enabledCells(planPair.network).map(({ cell }, index) => [cell.id, cells[index]]));
}

function wholeBox(network: Network, layer: Layer): Box {
  const missing = missingFor(layer, network);
  if (missing !== undefined) throw new InputError(missing);
  if (overlays[layer].shows !== undefined)
    return extentOf({ overlay: layer, network, reference: null }) ?? boxAround(readingPositions(network), 100, 0.02);
  const positions = layer === 'traffic' ? allPoints(network) : network.sites;
  if (positions.length === 0)
    throw new InputError(`The network has no ${layer === 'traffic' ? 'traffic' : 'sites'} to draw.`);
  return layer === 'traffic' ? boxAround(positions, 500, 0.02) : layerBox(positions);
}

/** The layer in the map's own colours, with transparency. */
export function writeGeoTiff(planPair: PlanPair, layer: Layer): Uint8Array {
  const { grid, pixels } = pictureOf(planPair, layer, wholeBox(planPair.network, layer), geoTiffPlaces);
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
