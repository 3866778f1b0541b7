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
import { extentOf, isOffAir, type LayerJob, LayerPainter, placesFor } from '../../paint/layer-painter.ts';
import { layerValues } from '../../paint/layer-values.ts';
import { compares, missingFor, overlays } from '../../paint/map-layers.ts';
import { asDriven, readingPositions } from '../../paint/reading-layers.ts';
import { finestTrafficM, paintTraffic, projectTraffic, trafficDensity } from '../../paint/traffic.ts';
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
/** Outside every layer's range. */
const noValue = -9999;

export function pictureOf(planPair: PlanPair, layer: Layer, box: Box, mostPlaces: number): Picture {
  if (layer === 'traffic') {
    const traffic = trafficOver(planPair.network, box, mostPlaces);
    return { grid: traffic[0], pixels: paintTraffic(...traffic) };
  }
  const job = layerJob(planPair, layer, box, mostPlaces);
  return { grid: job.grid, pixels: new LayerPainter().paint(job) };
}

function valuesOf(planPair: PlanPair, layer: Layer, box: Box): { grid: Grid; values: Float32Array } {
  if (layer === 'traffic') {
    const traffic = trafficOver(planPair.network, box, geoTiffPlaces);
    return { grid: traffic[0], values: trafficDensity(...traffic) };
  }
  const job = layerJob(planPair, layer, box, geoTiffPlaces);
  return { grid: job.grid, values: layerValues(job) };
}

function trafficOver(network: Network, box: Box, mostPlaces: number): Parameters<typeof paintTraffic> {
  const unitM = worldUnitM(fromWorld({ x: 0, y: (box.top + box.bottom) / 2 }).lat);
  const grid = gridOver(box, mostPlaces, finestTrafficM / unitM);
  return [grid, projectTraffic(allPoints(network)), grid.step * unitM];
}

function layerJob({ network, baseline }: PlanPair, layer: Layer, box: Box, mostPlaces: number): LayerJob {
  const reference = compares(layer) ? baseline : null;
  const drawn = overlays[layer].shows === 'driveTests' ? asDriven(baseline, network) : network;
  const subject = { overlay: layer, network: drawn, reference };
  if (isOffAir(subject)) throw new InputError('No cell is switched on, so there is no layer to draw.');
  const loads = overlays[layer].readsLoads ? loadsOf({ network, baseline }) : undefined;
  return { ...subject, grid: gridOver(box, placesFor(subject, mostPlaces)), loads };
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
  const tags = { ...placeTags(grid), PhotometricInterpretation: 2, ExtraSamples: [2] };
  return new Uint8Array(writeArrayBuffer(new Uint8Array(pixels.buffer), tags));
}

/** The layer's numbers, as one band of floats. */
export function writeValueGeoTiff(planPair: PlanPair, layer: Layer): Uint8Array {
  const { grid, values } = valuesOf(planPair, layer, wholeBox(planPair.network, layer));
  const band = values.map((value) => (Number.isFinite(value) ? value : noValue));
  return new Uint8Array(writeArrayBuffer(band, { ...placeTags(grid), GDAL_NODATA: String(noValue) }));
}

function placeTags(grid: Grid): Parameters<typeof writeArrayBuffer>[1] {
  return {
    width: grid.columns,
    height: grid.rows,
    GTModelTypeGeoKey: 1,
    GTRasterTypeGeoKey: 1,
    ProjectedCSTypeGeoKey: 3857,
    ModelPixelScale: [grid.step * mercatorUnitM, grid.step * mercatorUnitM, 0],
    ModelTiepoint: [0, 0, 0, (grid.left - 128) * mercatorUnitM, (128 - grid.top) * mercatorUnitM, 0],
  };
}
