import { type Footprint, footprintZones } from '../../../src/paint/footprint.ts';
import { CanvasLayer, type View } from '../layers/canvas-layer.ts';

/** The ground that one cell serves, with a firm edge, and the fainter belt where it is in handover. */
export class FootprintLayer extends CanvasLayer {
  #footprint: Footprint | null = null;

  constructor() {
    super('footprint');
  }

  show(footprint: Footprint | null): void {
    this.#footprint = footprint;
    this.repaint();
  }

  protected paint(context: CanvasRenderingContext2D, view: View): void {
    if (this.#footprint === null) return;
    const colour = getComputedStyle(context.canvas).getPropertyValue('--accent');
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineCap: 'round' });
    for (const least of [footprintZones.handover, footprintZones.bestServer]) {
      const { area, edge } = shapeOf(this.#footprint, least, view);
      const isServed = least === footprintZones.bestServer;
      context.globalAlpha = 0.11;
      context.fill(area);
      Object.assign(context, { globalAlpha: isServed ? 0.9 : 0.4, lineWidth: isServed ? 1.5 : 0.75 });
      context.stroke(edge);
    }
  }
}

/** Of the pixels in a zone or a better one. The edge joins the middles of their outer sides, which hides the steps. */
function shapeOf(
  { grid, zones }: Footprint,
  least: number,
  { scale, left, top }: View,
): { area: Path2D; edge: Path2D } {
  const { columns, rows } = grid;
  const stepPx = grid.step * scale;
  const at = (column: number, row: number): [number, number] => [
    grid.left * scale - left + column * stepPx,
    grid.top * scale - top + row * stepPx,
  ];
  const isIn = (column: number, row: number): boolean =>
    column >= 0 && column < columns && zones[row * columns + column] >= least;
  const [area, edge] = [new Path2D(), new Path2D()];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0, runStart = 0; column <= columns; column++) {
      const [here, west] = [isIn(column, row), isIn(column - 1, row)];
      const [north, northWest] = [isIn(column, row - 1), isIn(column - 1, row - 1)];
      if (here && !west) runStart = column;
      if (west && !here) area.rect(...at(runStart, row), (column - runStart) * stepPx, stepPx);
      if (here === west && here === north && here === northWest) continue;
      const crossings = [
        northWest !== north && at(column, row - 0.5),
        north !== here && at(column + 0.5, row),
        here !== west && at(column, row + 0.5),
        west !== northWest && at(column - 0.5, row),
      ].filter((crossing) => crossing !== false);
      for (const [index, crossing] of crossings.entries()) edge[index % 2 === 0 ? 'moveTo' : 'lineTo'](...crossing);
    }
  }
  return { area, edge };
}
