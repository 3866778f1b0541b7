import type { TrafficPoint } from '../../../src/network/schema.ts';
import { worldUnitM } from '../../../src/paint/grid.ts';
import { finestTrafficM, paintTraffic, projectTraffic } from '../../../src/paint/traffic.ts';
import { CanvasLayer, type View } from './canvas-layer.ts';

const leastBinPx = 4;
/** Bins beyond the view, which the blur reads. */
const margin = 3;

/** The density of users, under the sectors. */
export class TrafficDensityLayer extends CanvasLayer {
  #points = projectTraffic([]);
  readonly #bins = document.createElement('canvas');

  constructor() {
    super('traffic');
  }

  show(points: TrafficPoint[]): void {
    this.#points = projectTraffic(points);
    this.repaint();
  }

  protected paint(context: CanvasRenderingContext2D, { map, width, height, scale, left, top }: View): void {
    // Whole degrees, so that panning doesn't resize the bins and make them shimmer.
    const metresPerPx = worldUnitM(Math.round(map.getCenter().lat)) / scale;
    const binPx = Math.max(leastBinPx, finestTrafficM / metresPerPx);
    const [x, y] = [left, top].map((edge) => (Math.floor(edge / binPx) - margin) * binPx);
    const [columns, rows] = [width, height].map((length) => Math.ceil(length / binPx) + 2 * margin + 1);
    const grid = { left: x / scale, top: y / scale, step: binPx / scale, columns, rows };
    const image = new ImageData(paintTraffic(grid, this.#points, binPx * metresPerPx), columns, rows);
    Object.assign(this.#bins, { width: columns, height: rows });
    this.#bins.getContext('2d')?.putImageData(image, 0, 0);
    context.imageSmoothingQuality = 'high';
    context.drawImage(this.#bins, x - left, y - top, columns * binPx, rows * binPx);
  }
}
