import type { Point } from 'leaflet';
import type { Cell, Network, Site } from '../../../src/network/schema.ts';
import { radiusPx, type SiteShape, sectorAt, siteShapes } from '../../../src/paint/site-shapes.ts';
import { CanvasLayer, type View, viewOf } from './canvas-layer.ts';
import { handleOf, handleRadiusPx, type Look, type Placed, paintSites } from './sector-paint.ts';

export interface Hit {
  site: Site;
  cell: Cell | undefined;
  /** What a drag from here does. A site is moved by its centre, or by any part once selected. */
  grip: 'pan' | 'move' | 'turn';
}

const leastNamedRoomPx = 125;
const smallRadiusPx = 11;
const hubPx = 9;

/** Every site's sectors, on one canvas: a component for each would be several times too slow to recolour. */
export class SectorLayer extends CanvasLayer {
  #shapes: SiteShape[] = [];
  #look: Look = { paints: new Map(), shows: { values: true, small: false }, faded: false, selected: new Set() };

  constructor() {
    super('sectors');
  }

  showSites({ sites, carriers }: Pick<Network, 'sites' | 'carriers'>): void {
    this.#shapes = siteShapes(sites, carriers);
    this.repaint();
  }

  setLook(look: Look): void {
    this.#look = look;
    this.repaint();
  }

  hitTest(point: Point): Hit | null {
    const { selected } = this.#look;
    const placed = this.#placed(viewOf(this._map)).reverse();
    const isLone = ({ id }: Cell): boolean => selected.size === 1 && selected.has(id);
    for (const site of placed) {
      const sector = site.shape.sectors.find(({ cell }) => isLone(cell) && cell.azimuthDeg !== null);
      if (sector && point.distanceTo(handleOf(site, sector)) <= handleRadiusPx + 3)
        return { site: site.shape.site, cell: sector.cell, grip: 'turn' };
    }
    for (const { shape, x, y, radius } of placed) {
      const cell = sectorAt(shape, (point.x - x) / radius, (point.y - y) / radius)?.cell;
      const onHub = point.distanceTo([x, y]) <= Math.min(hubPx, radius / 2);
      if (cell !== undefined || onHub)
        return { site: shape.site, cell, grip: onHub || shape.site.cells.some(isLone) ? 'move' : 'pan' };
    }
    return null;
  }

  protected paint(context: CanvasRenderingContext2D, view: View): void {
    paintSites(context, this.#placed(view), this.#look);
  }

  /** The sites in view. */
  #placed({ scale, left, top, width, height }: View): Placed[] {
    return this.#shapes.flatMap((shape) => {
      const [x, y] = [shape.x * scale - left, shape.y * scale - top];
      const radius = Math.min(radiusPx(shape, scale), this.#look.shows.small ? smallRadiusPx : Infinity);
      const reach = 2 * radius;
      const isOutside = x < -reach || y < -reach || x > width + reach || y > height + reach;
      return isOutside ? [] : { shape, x, y, radius, hasRoomForName: shape.room * scale >= leastNamedRoomPx };
    });
  }
}
