import type { Map as LeafletMap } from 'leaflet';
import { enabledCells, withoutExtras } from '../../../src/network/queries.ts';
import type { Network } from '../../../src/network/schema.ts';
import { type Grid, gridOver, layerBox } from '../../../src/paint/grid.ts';
import { type LayerJob, placesFor } from '../../../src/paint/layer-painter.ts';
import { showError } from '../../state/actions.ts';
import { CanvasLayer, type View, viewOf } from './canvas-layer.ts';

const mostPixels = 60_000;
const finestStepPx = 2;

/** A layer that a worker computes for the part of the network in view. While it works, only the latest wish waits. */
export class RasterLayer extends CanvasLayer {
  readonly #picture = document.createElement('canvas');
  #worker: Worker | null = null;
  #subject: Omit<LayerJob, 'grid'> | null = null;
  #shown: Grid | null = null;
  #working: Grid | null = null;
  #outdated = false;

  /** Called with each picture that arrives, to say whether it is clear all over. */
  onPicture: (isBlank: boolean) => void = () => {};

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

  show({ overlay, network, reference }: Omit<LayerJob, 'grid'>): void {
    const bare = (whole: Network): Network => ({ ...withoutExtras(whole), traffic: [] });
    if (overlay !== this.#subject?.overlay) {
      this.#shown = null;
      this.onPicture(false);
    }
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
    this.#working = isOnAir(network) && isOnAir(reference) ? gridFor(viewOf(this._map), this.#subject) : null;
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
    this.onPicture(image?.data.every((byte) => byte === 0) ?? false);
    this.repaint();
    if (this.#outdated) this.#request();
  }
}

function gridFor({ scale, left, top, width, height }: View, subject: Omit<LayerJob, 'grid'>): Grid | null {
  const whole = layerBox(subject.network.sites);
  const box = {
    left: Math.max(left / scale, whole.left),
    top: Math.max(top / scale, whole.top),
    right: Math.min((left + width) / scale, whole.right),
    bottom: Math.min((top + height) / scale, whole.bottom),
  };
  return box.left < box.right && box.top < box.bottom
    ? gridOver(box, placesFor(subject, mostPixels), finestStepPx / scale)
    : null;
}
