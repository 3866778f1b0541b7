import type { Map as LeafletMap } from 'leaflet';
import type { Blobs } from '../../../src/network/ground/blobs.ts';
import { withoutExtras } from '../../../src/network/queries.ts';
import type { Network } from '../../../src/network/schema.ts';
import { type Box, type Grid, gridOver } from '../../../src/paint/grid.ts';
import { extentOf, isOffAir, type LayerSubject, placesFor } from '../../../src/paint/layer-painter.ts';
import { overlays } from '../../../src/paint/map-layers.ts';
import { showError } from '../../state/actions.ts';
import { getState } from '../../state/store.ts';
import { CanvasLayer, drawOnGrid, type View, viewOf } from './canvas-layer.ts';
import { hatchBeyond } from './hatching.ts';
import type { LayerRequest } from './raster-worker.ts';

/** Imported data is quick to draw, and the model is not. */
const detail = { model: { mostPixels: 60_000, finestStepPx: 2 }, data: { mostPixels: 2e6, finestStepPx: 1 } };

/** An old picture stays up while the next is worked out, and counts as busy once that takes this long. */
const slowMs = 300;

/** A blank picture is clear all over. */
export type RasterState = 'busy' | 'blank' | 'drawn';

/** A layer that a worker computes for the part of the network in view. While it works, only the latest wish waits. */
export class RasterLayer extends CanvasLayer {
  readonly #picture = document.createElement('canvas');
  #worker: Worker | null = null;
  /** The blobs that the worker has. */
  readonly #sent = new Set<string>();
  #subject: LayerSubject | null = null;
  #blobs: Blobs = new Map();
  #shown: Grid | null = null;
  #working: Grid | null = null;
  /** What the picture is of. One of anything else would mislead, even for a moment. */
  #topic = '';
  #workingTopic = '';
  #outdated = false;
  /** The ground that a predicted layer is worked out for. */
  #predicted: Box | null = null;
  #slowTimer: number | undefined;

  onState: (state: RasterState) => void = () => {};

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
    clearTimeout(this.#slowTimer);
    this.#sent.clear();
    this.#working = null;
    return super.onRemove(map);
  }

  show(subject: LayerSubject, blobs: Blobs): void {
    const { overlay, network, reference, cellIds, carrierName } = subject;
    // Readings find their cells by the extra columns.
    const keepsExtras = overlays[overlay].shows === 'driveTests';
    const bare = (whole: Network): Network => ({ ...(keepsExtras ? whole : withoutExtras(whole)), traffic: [] });
    this.#turnTo([overlay, cellIds, carrierName, ...blobs.keys()].join());
    this.#subject = { ...subject, network: bare(network), reference: reference && bare(reference) };
    this.#blobs = blobs;
    this.#predicted = overlays[overlay].shows === undefined && !isOffAir(subject) ? extentOf(subject) : null;
    this.#request();
  }

  /** Shows nothing, and counts as busy, until it has the data for a subject. */
  wait(): void {
    this.#turnTo('');
    this.#subject = this.#predicted = null;
    this.repaint();
  }

  protected paint(context: CanvasRenderingContext2D, view: View): void {
    context.canvas.ariaBusy = String(this.#working !== null || this.#subject === null);
    if (this.#shown !== null) drawOnGrid(context, view, this.#picture, this.#shown);
    if (this.#predicted !== null) hatchBeyond(context, view, this.#predicted);
  }

  #turnTo(topic: string): void {
    if (topic !== this.#topic) [this.#topic, this.#shown] = [topic, null];
  }

  readonly #request = (): void => {
    this.#outdated = this.#working !== null;
    if (this.#subject === null) return;
    if (!this.#outdated) {
      this.#working = isOffAir(this.#subject) ? null : gridFor(viewOf(this._map), this.#subject);
      if (this.#working === null) this.#shown = null;
      else this.#post({ ...this.#subject, grid: this.#working });
    }
    if (this.#shown === null) this.onState(this.#working === null ? 'drawn' : 'busy');
    this.repaint();
  };

  #post(job: LayerRequest['job']): void {
    const added = new Map([...this.#blobs].filter(([id]) => !this.#sent.has(id)));
    const dropped = [...this.#sent].filter((id) => !this.#blobs.has(id) && !getState().blobs.has(id));
    for (const id of added.keys()) this.#sent.add(id);
    for (const id of dropped) this.#sent.delete(id);
    this.#workingTopic = this.#topic;
    this.#slowTimer = window.setTimeout(() => this.onState('busy'), slowMs);
    this.#worker?.postMessage({ job, added, dropped } satisfies LayerRequest);
  }

  #receive(image: ImageData | null): void {
    clearTimeout(this.#slowTimer);
    if (this.#workingTopic === this.#topic) {
      this.#shown = image && this.#working;
      if (image !== null) {
        Object.assign(this.#picture, { width: image.width, height: image.height });
        this.#picture.getContext('2d')?.putImageData(image, 0, 0);
      }
      this.onState(image && new Uint32Array(image.data.buffer).every((pixel) => pixel === 0) ? 'blank' : 'drawn');
    }
    this.#working = null;
    this.repaint();
    if (this.#outdated) this.#request();
  }
}

function gridFor({ scale, left, top, width, height }: View, subject: LayerSubject): Grid | null {
  const whole = extentOf(subject);
  const box = {
    left: Math.max(left / scale, whole?.left ?? -Infinity),
    top: Math.max(top / scale, whole?.top ?? -Infinity),
    right: Math.min((left + width) / scale, whole?.right ?? Infinity),
    bottom: Math.min((top + height) / scale, whole?.bottom ?? Infinity),
  };
  const { mostPixels, finestStepPx } = overlays[subject.overlay].shows === undefined ? detail.model : detail.data;
  return box.left < box.right && box.top < box.bottom
    ? gridOver(box, placesFor(subject, mostPixels), finestStepPx / scale)
    : null;
}
