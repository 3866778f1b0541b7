import { DomUtil, Layer, type Map as LeafletMap } from 'leaflet';
import type { Grid } from '../../../src/paint/grid.ts';
import { onThemeChange } from '../../ui/theme.ts';

/** On the canvas, x is world x × scale − left, and y likewise. */
export interface View {
  map: LeafletMap;
  width: number;
  height: number;
  scale: number;
  left: number;
  top: number;
}

export function viewOf(map: LeafletMap): View {
  const { x: width, y: height } = map.getSize();
  const { x: left, y: top } = map.getPixelOrigin().add(map.containerPointToLayerPoint([0, 0]));
  return { map, width, height, scale: 2 ** map.getZoom(), left, top };
}

/** Draws a picture that has a pixel for each of a grid's. */
export function drawOnGrid(
  context: CanvasRenderingContext2D,
  { scale, left, top }: View,
  picture: HTMLCanvasElement,
  grid: Grid,
): void {
  const stepPx = grid.step * scale;
  context.drawImage(
    picture,
    grid.left * scale - left,
    grid.top * scale - top,
    grid.columns * stepPx,
    grid.rows * stepPx,
  );
}

/** A canvas over the whole map, painted outside React and at most once a frame. */
export abstract class CanvasLayer extends Layer {
  readonly #canvas: HTMLCanvasElement;
  #frame = 0;
  #stopWatchingTheme: (() => void) | undefined;

  constructor(className: string) {
    super();
    this.#canvas = DomUtil.create('canvas', `canvas-layer ${className}`);
  }

  protected abstract paint(context: CanvasRenderingContext2D, view: View): void;

  override onAdd(map: LeafletMap): this {
    map.getPanes().overlayPane.append(this.#canvas);
    map.on('move zoom resize', this.repaint);
    this.#stopWatchingTheme = onThemeChange(this.repaint);
    this.repaint();
    return this;
  }

  override onRemove(map: LeafletMap): this {
    map.off('move zoom resize', this.repaint);
    this.#stopWatchingTheme?.();
    this.#canvas.remove();
    return this;
  }

  readonly repaint = (): void => {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#canvas.isConnected) this.#paintNow(viewOf(this._map));
    });
  };

  #paintNow(view: View): void {
    const canvas = this.#canvas;
    canvas.width = view.width * devicePixelRatio;
    canvas.height = view.height * devicePixelRatio;
    canvas.style.width = `${view.width}px`;
    canvas.style.height = `${view.height}px`;
    DomUtil.setPosition(canvas, view.map.containerPointToLayerPoint([0, 0]));
    const context = canvas.getContext('2d');
    if (context === null) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    this.paint(context, view);
  }
}
