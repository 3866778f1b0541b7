import type { GeoRaster } from '../../../src/network/ground/rasters.ts';
import type { Terrain } from '../../../src/network/ground/schema.ts';
import type { Grid } from '../../../src/paint/grid.ts';
import { paintHillShade } from '../../../src/paint/hill-shade.ts';
import { CanvasLayer, drawOnGrid, type View } from './canvas-layer.ts';

/** The whole terrain is shaded once, so that moving the map never uncovers an edge. */
export class HillShadeLayer extends CanvasLayer {
  readonly #picture = document.createElement('canvas');
  #grid: Grid | null = null;

  constructor() {
    super('hills');
  }

  /** Without the heights, it is busy. */
  show(terrain: Terrain, heights: GeoRaster<Float32Array> | null): void {
    const shade = heights && paintHillShade(heights, terrain);
    this.#grid = shade?.grid ?? null;
    if (shade !== null) {
      const { columns: width, rows: height } = shade.grid;
      Object.assign(this.#picture, { width, height });
      this.#picture.getContext('2d')?.putImageData(new ImageData(shade.pixels, width, height), 0, 0);
    }
    this.repaint();
  }

  protected paint(context: CanvasRenderingContext2D, view: View): void {
    context.canvas.ariaBusy = String(this.#grid === null);
    context.imageSmoothingQuality = 'medium';
    if (this.#grid !== null) drawOnGrid(context, view, this.#picture, this.#grid);
  }
}
