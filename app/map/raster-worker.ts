import { rgb } from 'd3-color';
import { radiansPerDegree } from '../../src/network/geo.ts';
import type { Network, TrafficLayer } from '../../src/network/schema.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import type { Overlay } from '../state/store.ts';
import { positionOn } from './measures.ts';
import { overlays, type Sampled } from './overlays.ts';

/** Square pixels on the Web Mercator world, which is 256 wide. */
export interface Grid {
  left: number;
  top: number;
  step: number;
  columns: number;
  rows: number;
}

/** The networks come without their traffic. */
export interface RasterJob {
  grid: Grid;
  overlay: Overlay;
  network: Network;
  reference: Network | null;
}

const mostAlpha = 160;
const [sampler, referenceSampler] = [new RasterSampler(), new RasterSampler()];
let sampledGrid = { key: '', places: [] as TrafficLayer[] };

function placesOf({ left, top, step, columns, rows }: Grid): TrafficLayer[] {
  const points = Array.from({ length: rows * columns }, (_, index) => {
    const [x, y] = [left + ((index % columns) + 0.5) * step, top + (Math.floor(index / columns) + 0.5) * step];
    return {
      lat: Math.atan(Math.sinh(Math.PI * (1 - y / 128))) / radiansPerDegree,
      lon: (x / 128 - 1) * 180,
      users: 1,
    };
  });
  return [{ id: 1, name: '', points }];
}

function paint({ columns, rows }: Grid, overlay: Overlay, sampled: Sampled): ImageData {
  const { scale, classes, read } = overlays[overlay];
  const colours =
    classes?.map(([, colour]) => colour) ?? Array.from({ length: 256 }, (_, index) => scale?.ramp(index / 255) ?? '');
  const palette = colours.map((colour) => rgb(colour)).map(({ r, g, b, opacity }) => [r, g, b, mostAlpha * opacity]);
  const image = new ImageData(columns, rows);
  const { bestServerId } = sampled.raster;
  for (let place = 0; place < rows * columns; place++) {
    const value = read?.(sampled, place);
    if (value === undefined) continue;
    image.data.set(palette[scale ? Math.round(255 * positionOn(scale, value)) : value], 4 * place);
    const isBorder = (other: number): boolean => other >= 0 && bestServerId[other] !== bestServerId[place];
    if (overlay === 'best-server' && (isBorder(place % columns ? place - 1 : -1) || isBorder(place - columns)))
      image.data.set([70, 78, 90, 190], 4 * place);
  }
  return image;
}

addEventListener('message', ({ data: { grid, overlay, network, reference } }: MessageEvent<RasterJob>) => {
  const key = JSON.stringify(grid);
  if (sampledGrid.key !== key) sampledGrid = { key, places: placesOf(grid) };
  const raster = sampler.sample(network, sampledGrid.places);
  const before = reference === null ? raster : referenceSampler.sample(reference, sampledGrid.places);
  const image = paint(grid, overlay, { raster, reference: before, radio: network.radio });
  postMessage(image, { transfer: [image.data.buffer] });
});
