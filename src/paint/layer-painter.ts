import { rgb } from 'd3-color';
import type { Network, TrafficLayer } from '../network/schema.ts';
import { isShadowed } from '../radio/crowd.ts';
import { type Raster, RasterSampler } from '../radio/raster.ts';
import { positionOn } from './colour-scales.ts';
import { type Grid, placesOf } from './grid.ts';
import { type Overlay, overlays, type Sampled } from './map-layers.ts';

/** Red, green, blue and alpha for each pixel of a grid. */
export type Pixels = Uint8ClampedArray<ArrayBuffer>;

export interface LayerJob {
  grid: Grid;
  overlay: Overlay;
  network: Network;
  /** For a layer that compares. */
  reference: Network | null;
}

const mostAlpha = 160;

/** How many places to sample for a picture of some pixels. Chances under shadowing need far fewer, as they have no edges. */
export function placesFor({ overlay, network, reference }: Omit<LayerJob, 'grid'>, mostPixels: number): number {
  const isSmooth = [network, reference].some((each) => each !== null && isShadowed(each.radio));
  return overlays[overlay].readsChances && isSmooth ? mostPixels / 4 : mostPixels;
}

/** Paints the layers that come from the model. While the grid stays the same, an edit costs only what it changes. */
export class LayerPainter {
  readonly #sampler = new RasterSampler();
  readonly #referenceSampler = new RasterSampler();
  #key = '';
  #places: TrafficLayer[] = [];
  #reference: { key: string; raster: Raster } | undefined;

  paint({ grid, overlay, network, reference }: LayerJob): Pixels {
    const key = JSON.stringify(grid);
    if (key !== this.#key) [this.#key, this.#places] = [key, placesOf(grid)];
    const raster = this.#sampler.sample(network, this.#places);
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
  const { scale, classes, read } = overlays[overlay];
  const colours =
    classes?.map(([, colour]) => colour) ?? Array.from({ length: 256 }, (_, index) => scale?.ramp(index / 255) ?? '');
  const palette = colours.map((colour) => rgb(colour)).map(({ r, g, b, opacity }) => [r, g, b, mostAlpha * opacity]);
  const pixels = new Uint8ClampedArray(4 * rows * columns);
  const { bestServerId } = sampled.raster;
  for (let place = 0; place < rows * columns; place++) {
    const value = read?.(sampled, place);
    if (value === undefined) continue;
    pixels.set(palette[scale ? Math.round(255 * positionOn(scale, value)) : value], 4 * place);
    const isBorder = (other: number): boolean => other >= 0 && bestServerId[other] !== bestServerId[place];
    if (overlay === 'best-server' && (isBorder(place % columns ? place - 1 : -1) || isBorder(place - columns)))
      pixels.set([70, 78, 90, 190], 4 * place);
  }
  return pixels;
}
