import { carriersOf, onCarrier } from '../network/carriers.ts';
import { groundOf } from '../network/ground/blobs.ts';
import { enabledCells } from '../network/queries.ts';
import type { Carrier, Network, TrafficLayer } from '../network/schema.ts';
import { bandEdges, bandOf } from '../radio/coverage/level-bands.ts';
import { isShadowed } from '../radio/crowd.ts';
import { type Raster, RasterSampler } from '../radio/raster.ts';
import type { CellResult } from '../schemas/figures.ts';
import { paletteOf, shadesOf } from './colour-scales.ts';
import { type Box, type Grid, layerBox, type Pixels, placesOf, rasterBox } from './grid.ts';
import { paintHeights, paintLandCover } from './ground-layers.ts';
import { legendOf, type Overlay, overlays, type Sampled } from './map-layers.ts';
import { ReadingPainter } from './reading-layers.ts';

export interface LayerSubject {
  overlay: Overlay;
  network: Network;
  /** For a layer that compares. */
  reference: Network | null;
  /** For a layer of readings: the only cells to show, if any. */
  cellIds?: number[];
  /** For a layer that reads them, by cell id. */
  loads?: Map<number, CellResult>;
  /** Set if the networks have been narrowed to one carrier. */
  carrierName?: string;
}

export interface LayerJob extends LayerSubject {
  grid: Grid;
}

const mostAlpha = 160;
/** On real ground every cell is asked about every place, so there are fewer places, and fewer still with many cells. */
const onRealGround = { mostPlaces: 160_000, mostCellsInFull: 100 };

/** A predicted layer of one carrier. A reference that has none of its name or frequency is left with no cells. */
export function subjectOn(subject: LayerSubject, carrier: Carrier): LayerSubject {
  const narrowed = (whole: Network): Network => {
    const carriers = carriersOf(whole);
    const own =
      carriers.find(({ name }) => name === carrier.name) ??
      carriers.find(({ frequencyMhz }) => frequencyMhz === carrier.frequencyMhz);
    return own === undefined ? { ...whole, sites: [] } : onCarrier(whole, own);
  };
  const network = narrowed(subject.network);
  const reference = subject.reference === subject.network ? network : subject.reference && narrowed(subject.reference);
  return { ...subject, network, reference, carrierName: carrier.name };
}

/** Where a layer has something to show. Readings can be anywhere. */
export function extentOf({ overlay, network }: LayerSubject): Box | null {
  const { shows } = overlays[overlay];
  if (shows === undefined) return layerBox(network.sites);
  const raster = shows === 'driveTests' ? null : groundOf(network)[shows];
  return raster && rasterBox(raster);
}

/** Whether it comes from the model, and a network has no cell to give it. */
export function isOffAir({ overlay, network, reference }: LayerSubject): boolean {
  const isSilent = (each: Network | null): boolean => each !== null && enabledCells(each).length === 0;
  return overlays[overlay].shows === undefined && [network, reference].some(isSilent);
}

/** How many places to sample for a picture of some pixels. Chances under shadowing need far fewer, as they have no edges. */
export function placesFor({ overlay, network, reference }: LayerSubject, mostPixels: number): number {
  if (overlays[overlay].shows !== undefined) return mostPixels;
  const isSmooth = [network, reference].some((each) => each !== null && isShadowed(each.radio));
  const wanted = overlays[overlay].readsChances && isSmooth ? mostPixels / 4 : mostPixels;
  const { terrain, clutter, pathLossMaps } = groundOf(network);
  if (terrain === null && clutter === null && pathLossMaps.length === 0) return wanted;
  const thinning = Math.max(1, Math.min(4, enabledCells(network).length / onRealGround.mostCellsInFull));
  return Math.min(wanted, Math.min(mostPixels, onRealGround.mostPlaces) / thinning);
}

/** Paints every layer but traffic. While the grid stays the same, an edit costs only what it changes. */
export class LayerPainter {
  readonly #sampler = new RasterSampler();
  readonly #referenceSampler = new RasterSampler();
  readonly #readings = new ReadingPainter();
  #key = '';
  #places: TrafficLayer[] = [];
  #reference: { key: string; raster: Raster } | undefined;

  paint({ grid, overlay, network, reference, cellIds = [], loads }: LayerJob): Pixels {
    const { shows } = overlays[overlay];
    if (shows === 'terrain') return paintHeights(grid, network);
    if (shows === 'clutter') return paintLandCover(grid, network);
    if (shows === 'driveTests') return this.#readings.paint(grid, network, overlay === 'prediction-error', cellIds);
    const key = JSON.stringify(grid);
    if (key !== this.#key) [this.#key, this.#places] = [key, placesOf(grid)];
    const raster = this.#sampler.sample(network, this.#places, loads);
    const before = reference === null ? raster : this.#sampleReference(reference);
    return pixelsOf(grid, overlay, { raster, reference: before, radio: network.radio });
  }

  /** The reference stays the same through edits and runs, but reaches a worker as a new copy each time. */
  #sampleReference(reference: Network): Raster {
    const key = this.#key + JSON.stringify(reference);
    if (this.#reference?.key !== key)
      this.#reference = { key, raster: this.#referenceSampler.sample(reference, this.#places) };
    return this.#reference.raster;
  }
}

function pixelsOf({ columns, rows }: Grid, overlay: Overlay, sampled: Sampled): Pixels {
  const { read, banded } = overlays[overlay];
  const { scale, classes = [] } = legendOf(overlay, { radio: sampled.radio });
  const edges = banded && bandEdges(banded.level, sampled.radio);
  const palette = paletteOf(
    classes.map(([, colour]) => colour),
    mostAlpha,
  );
  const shadeOf = scale && shadesOf(scale, mostAlpha);
  const pixels = new Uint8ClampedArray(4 * rows * columns);
  const { bestServerId } = sampled.raster;
  for (let place = 0; place < rows * columns; place++) {
    const value = read?.(sampled, place);
    if (value === undefined) continue;
    pixels.set(shadeOf ? shadeOf(value) : palette[edges ? bandOf(edges, value) : value], 4 * place);
    const isBorder = (other: number): boolean => other >= 0 && bestServerId[other] !== bestServerId[place];
    if (overlay === 'best-server' && (isBorder(place % columns ? place - 1 : -1) || isBorder(place - columns)))
      pixels.set([70, 78, 90, 190], 4 * place);
  }
  return pixels;
}
