import type { Map as LeafletMap } from 'leaflet';
import { offset } from '../../src/network/geo.ts';
import { enabledCells } from '../../src/network/queries.ts';
import type { Network } from '../../src/network/schema.ts';
import { showError } from '../state/actions.ts';
import { CanvasLayer, toWorld, type View, viewOf } from './canvas-layer.ts';
import type { Grid, RasterJob } from './raster-worker.ts';

const mostPlaces = 60_000;
const finestStepPx = 2;
/** How far beyond the outermost sites the layer goes: this, and a share of the network's size. */
const marginM = 2500;
const marginShare = 0.15;

/** A layer that a worker computes for the part of the network in view. While it works, only the latest wish waits. */
export class RasterLayer extends CanvasLayer {
  readonly #picture = document.createElement('canvas');
  #worker: Worker | null = null;
  #subject: Omit<RasterJob, 'grid'> | null = null;
  #shown: Grid | null = null;
  #working: Grid | null = null;
  #outdated = false;

  constructor() {
    super('raster');
  }

  override onAdd(map: LeafletMap): this {
    this.#worker = new Worker(new URL('./raster-worker.ts', import.meta.url), { type: 'module' });
    this.#worker.addEventListener('message', ({ data }) => this.#receive(data));
    this.#worker.addEventListener('error', ({ message }) => {
      showError(`The map layer could not be computed. ${message ?? ''}`);
      this.#receive(null);
    });
    map.on('moveend', this.#request);
    return super.onAdd(map);
  }

  override onRemove(map: LeafletMap): this {
    map.off('moveend', this.#request);
    this.#worker?.terminate();
    this.#working = null;
    return super.onRemove(map);
  }

  show({ overlay, network, reference }: Omit<RasterJob, 'grid'>): void {
    const bare = (whole: Network): Network => ({ ...whole, traffic: [] });
    if (overlay !== this.#subject?.overlay) this.#shown = null;
    this.#subject = { overlay, network: bare(network), reference: reference && bare(reference) };
    this.#request();
  }

  protected paint(context: CanvasRenderingContext2D, { scale, left, top }: View): void {
    context.canvas.ariaBusy = String(this.#working !== null);
    if (this.#shown === null) return;
    const grid = this.#shown;
    context.drawImage(
      this.#picture,
      grid.left * scale - left,
      grid.top * scale - top,
      grid.columns * grid.step * scale,
      grid.rows * grid.step * scale,
    );
  }

  readonly #request = (): void => {
    this.#outdated = this.#working !== null;
    if (this.#outdated || this.#subject === null) return;
    const { network, reference } = this.#subject;
    const isOnAir = (each: Network | null): boolean => each === null || enabledCells(each).length > 0;
    this.#working = isOnAir(network) && isOnAir(reference) ? gridFor(viewOf(this._map), network) : null;
    if (this.#working === null) this.#shown = null;
    else this.#worker?.postMessage({ ...this.#subject, grid: this.#working });
    this.repaint();
  };

  #receive(image: ImageData | null): void {
    this.#shown = image && this.#working;
    this.#working = null;
    if (image !== null) {
      Object.assign(this.#picture, { width: image.width, height: image.height });
      this.#picture.getContext('2d')?.putImageData(image, 0, 0);
    }
    this.repaint();
    if (this.#outdated) this.#request();
  }
}

/** Far from all sites every cell is about as strong, which makes a slow table and an empty picture. */
function gridFor({ scale, left, top, width, height }: View, { sites }: Network): Grid | null {
  const corners = sites.map(toWorld);
  const span = (values: number[]): number[] => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ];
  const [[west, east], [north, south]] = [span(corners.map(({ x }) => x)), span(corners.map(({ y }) => y))];
  const margin =
    corners[0].y - toWorld(offset(sites[0], 0, marginM)).y + marginShare * Math.max(east - west, south - north);
  const [fromX, fromY] = [Math.max(left / scale, west - margin), Math.max(top / scale, north - margin)];
  const [across, down] = [
    Math.min((left + width) / scale, east + margin) - fromX,
    Math.min((top + height) / scale, south + margin) - fromY,
  ];
  if (!(across > 0 && down > 0)) return null;
  const step = Math.max(finestStepPx / scale, Math.sqrt((across * down) / mostPlaces));
  return { left: fromX, top: fromY, step, columns: Math.ceil(across / step), rows: Math.ceil(down / step) };
}
