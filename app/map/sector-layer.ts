import { lab } from 'd3-color';
import type { Point } from 'leaflet';
import type { Position } from '../../src/network/geo.ts';
import type { Cell, Site } from '../../src/network/schema.ts';
import { canvasFont, themeColour } from '../ui/theme.ts';
import { CanvasLayer, toWorld, type View, viewOf } from './canvas-layer.ts';
import { leastLabelledRadiusPx, radiusPx, type Sector, type SiteShape, sectorAt, siteShapes } from './site-shapes.ts';

export interface Look {
  /** By cell id. A cell without an entry has no value to show. */
  paints: Map<number, { colour: string; label: string }>;
  showLabels: boolean;
  faded: boolean;
  selectedCellId: number | null;
}

export interface Hit {
  site: Site;
  cell: Cell | undefined;
  /** A site is moved by its centre, or by any part once selected. Elsewhere a drag pans the map. */
  isHandle: boolean;
}

interface Placed {
  shape: SiteShape;
  x: number;
  y: number;
  radius: number;
}

const leastNamedRoomPx = 125;
const hubPx = 9;

/** Every site's sectors, on one canvas: a component for each would be several times too slow to recolour. */
export class SectorLayer extends CanvasLayer {
  #shapes: SiteShape[] = [];
  #look: Look = { paints: new Map(), showLabels: true, faded: false, selectedCellId: null };
  #dragged: { siteId: number; to: Point } | null = null;

  constructor() {
    super('sectors');
  }

  showSites(sites: Site[]): void {
    this.#shapes = siteShapes(sites);
    this.repaint();
  }

  setLook(look: Look): void {
    this.#look = look;
    this.repaint();
  }

  /** Draws a site away from its saved position; null puts it back. */
  showDragged(site: Site, position: Position | null): void {
    this.#dragged = position && { siteId: site.id, to: toWorld(position) };
    this.repaint();
  }

  hitTest(point: Point): Hit | null {
    for (const { shape, x, y, radius } of this.#placed(viewOf(this._map)).reverse()) {
      const cell = sectorAt(shape, (point.x - x) / radius, (point.y - y) / radius)?.cell;
      const onHub = point.distanceTo([x, y]) <= Math.min(hubPx, radius / 2);
      const isSelected = shape.site.cells.some(({ id }) => id === this.#look.selectedCellId);
      if (cell !== undefined || onHub) return { site: shape.site, cell, isHandle: onHub || isSelected };
    }
    return null;
  }

  protected paint(context: CanvasRenderingContext2D, view: View): void {
    const { paints, showLabels, faded, selectedCellId } = this.#look;
    const [ink, paper, muted] = [themeColour('text'), themeColour('surface'), themeColour('muted')];
    const placed = this.#placed(view);
    Object.assign(context, { lineJoin: 'round', textAlign: 'center', textBaseline: 'middle' });

    for (const site of placed) {
      context.globalAlpha = faded ? 0.45 : 1;
      for (const sector of site.shape.sectors) {
        const { id, enabled, locked } = sector.cell;
        trace(context, site, sector);
        context.fillStyle = paints.get(id)?.colour ?? paper;
        if (enabled) context.fill();
        context.setLineDash(enabled ? [] : [3, 3]);
        context.strokeStyle = locked ? ink : muted;
        context.lineWidth = locked ? 2.5 : enabled ? 0.6 : 1.2;
        context.stroke();
      }
      context.setLineDash([]);
      context.globalAlpha = 1;
      if (site.shape.sectors.every((sector) => sector.halfAngle < Math.PI)) paintHub(context, site, ink);
      if (showLabels) this.#paintValues(context, site);
      if (site.shape.room * view.scale >= leastNamedRoomPx) paintName(context, site, ink, paper);
    }

    for (const site of placed) {
      const selected = site.shape.sectors.find(({ cell }) => cell.id === selectedCellId);
      if (selected === undefined) continue;
      trace(context, site, selected);
      for (const [strokeStyle, lineWidth] of [
        [paper, 6],
        [themeColour('accent'), 3],
      ]) {
        Object.assign(context, { strokeStyle, lineWidth });
        context.stroke();
      }
    }
  }

  #paintValues(context: CanvasRenderingContext2D, { shape, x, y, radius }: Placed): void {
    if (radius < leastLabelledRadiusPx) return;
    context.font = `600 ${Math.min(11, Math.round(radius / 2.8))}px ${canvasFont}`;
    for (const { cell, direction, halfAngle, reach } of shape.sectors) {
      const paint = this.#look.paints.get(cell.id);
      if (paint === undefined) continue;
      const distance = halfAngle === Math.PI ? 0 : 0.6 * reach * radius;
      context.fillStyle = lab(paint.colour).l > 56 ? '#10141a' : '#fff';
      context.fillText(paint.label, x + distance * Math.cos(direction), y + distance * Math.sin(direction) + 0.5);
    }
  }

  /** The sites in view. */
  #placed({ scale, left, top, width, height }: View): Placed[] {
    return this.#shapes.flatMap((shape) => {
      const world = shape.site.id === this.#dragged?.siteId ? this.#dragged.to : shape;
      const [x, y, radius] = [world.x * scale - left, world.y * scale - top, radiusPx(shape, scale)];
      const reach = 2 * radius;
      return x < -reach || y < -reach || x > width + reach || y > height + reach ? [] : { shape, x, y, radius };
    });
  }
}

function trace(
  context: CanvasRenderingContext2D,
  { x, y, radius }: Placed,
  { direction, halfAngle, reach }: Sector,
): void {
  context.beginPath();
  if (halfAngle < Math.PI) context.moveTo(x, y);
  context.arc(x, y, reach * radius, direction - halfAngle, direction + halfAngle);
  context.closePath();
}

function paintHub(context: CanvasRenderingContext2D, { x, y, radius, shape }: Placed, colour: string): void {
  context.beginPath();
  context.arc(x, y, shape.sectors.length === 0 ? 5 : Math.min(2.5, radius / 10), 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.fill();
}

function paintName(
  context: CanvasRenderingContext2D,
  { shape, x, y, radius }: Placed,
  ink: string,
  paper: string,
): void {
  const { name } = shape.site;
  const text = name.length > 20 ? `${name.slice(0, 19)}…` : name;
  Object.assign(context, { font: `500 11px ${canvasFont}`, fillStyle: ink, strokeStyle: paper, lineWidth: 3 });
  context.strokeText(text, x, y + radius + 9);
  context.fillText(text, x, y + radius + 9);
}
