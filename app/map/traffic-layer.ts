import { earthRadiusM, radiansPerDegree } from '../../src/network/geo.ts';
import type { TrafficLayer } from '../../src/network/schema.ts';
import { CanvasLayer, toWorld, type View } from './canvas-layer.ts';
import { trafficOpacity, trafficRgb } from './measures.ts';

/** A little over the usual spacing of traffic points, so that an even area looks even. */
const binM = 70;
const leastBinPx = 4;
/** Bins beyond the view, which the blur reads. */
const margin = 3;

/** The density of users, as a smooth wash under the sectors. */
export class TrafficDensityLayer extends CanvasLayer {
  /** World x, world y and users, for each point. */
  #points = new Float64Array();
  readonly #bins = document.createElement('canvas');

  constructor() {
    super('traffic');
  }

  show(traffic: TrafficLayer[]): void {
    const points = traffic.flatMap((layer) => layer.points);
    this.#points = new Float64Array(3 * points.length);
    points.forEach((point, index) => {
      const { x, y } = toWorld(point);
      this.#points.set([x, y, point.users], 3 * index);
    });
    this.repaint();
  }

  protected paint(context: CanvasRenderingContext2D, { map, width, height, scale, left, top }: View): void {
    // Whole degrees, so that panning doesn't resize the bins and make them shimmer.
    const latitude = Math.round(map.getCenter().lat) * radiansPerDegree;
    const metresPerPx = (2 * Math.PI * earthRadiusM * Math.cos(latitude)) / (256 * scale);
    const binPx = Math.max(leastBinPx, binM / metresPerPx);
    const [firstColumn, firstRow] = [Math.floor(left / binPx) - margin, Math.floor(top / binPx) - margin];
    const [columns, rows] = [Math.ceil(width / binPx) + 2 * margin + 1, Math.ceil(height / binPx) + 2 * margin + 1];

    // Each point is shared among the four nearest bins.
    const users = new Float32Array(columns * rows);
    const points = this.#points;
    for (let index = 0; index < points.length; index += 3) {
      const x = (points[index] * scale) / binPx - firstColumn - 0.5;
      const y = (points[index + 1] * scale) / binPx - firstRow - 0.5;
      if (x < 0 || y < 0 || x >= columns - 1 || y >= rows - 1) continue;
      const bin = Math.floor(y) * columns + Math.floor(x);
      users[bin] += points[index + 2] * (1 - (x % 1)) * (1 - (y % 1));
      users[bin + 1] += points[index + 2] * (x % 1) * (1 - (y % 1));
      users[bin + columns] += points[index + 2] * (1 - (x % 1)) * (y % 1);
      users[bin + columns + 1] += points[index + 2] * (x % 1) * (y % 1);
    }

    const binKm2 = ((binPx * metresPerPx) / 1000) ** 2;
    const image = new ImageData(columns, rows);
    blurred(blurred(users, 1), columns).forEach((count, bin) => {
      if (count === 0) return;
      image.data.set(trafficRgb, 4 * bin);
      image.data[4 * bin + 3] = 255 * trafficOpacity(count / binKm2);
    });
    Object.assign(this.#bins, { width: columns, height: rows });
    this.#bins.getContext('2d')?.putImageData(image, 0, 0);
    context.imageSmoothingQuality = 'high';
    context.drawImage(this.#bins, firstColumn * binPx - left, firstRow * binPx - top, columns * binPx, rows * binPx);
  }
}

function blurred(values: Float32Array, stride: number): Float32Array {
  return values.map((value, index) => ((values[index - stride] ?? 0) + 2 * value + (values[index + stride] ?? 0)) / 4);
}
