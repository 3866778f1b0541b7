import { lab } from 'd3-color';
import { bandOf, leastLabelledRadiusPx, type Sector, type SiteShape } from '../../../src/paint/site-shapes.ts';
import { canvasFont, themeColour } from '../../ui/theme.ts';

export interface Paint {
  colour: string;
  label: string;
  overloaded: boolean;
  /** 1 at its maximum power, −1 at its minimum. */
  bound: number;
}

export interface Look {
  /** By cell id. A cell without an entry has no value to show. */
  paints: Map<number, Paint>;
  shows: { values: boolean; small: boolean };
  faded: boolean;
  selected: Set<number>;
}

/** A site on the canvas. */
export interface Placed {
  shape: SiteShape;
  x: number;
  y: number;
  radius: number;
  hasRoomForName: boolean;
}

export const handleRadiusPx = 6;
const leastOutlinedRadiusPx = 10;
const leastLabelledBandPx = 10;

function inkOn(colour: string): string {
  return lab(colour).l > 56 ? '#10141a' : '#fff';
}

/** Where a lone selected sector's handle for turning it is. */
export function handleOf({ x, y, radius }: Placed, { direction }: Sector): [x: number, y: number] {
  return [x + (radius + 16) * Math.cos(direction), y + (radius + 16) * Math.sin(direction)];
}

export function paintSites(context: CanvasRenderingContext2D, sites: Placed[], look: Look): void {
  const painter = new Painter(context, look);
  for (const site of sites) painter.site(site);
  for (const site of sites) painter.selection(site);
}

class Painter {
  readonly #context: CanvasRenderingContext2D;
  readonly #look: Look;
  readonly #ink = themeColour('text');
  readonly #paper = themeColour('surface');
  readonly #muted = themeColour('muted');
  readonly #accent = themeColour('accent');
  readonly #alarm = themeColour('worse');

  constructor(context: CanvasRenderingContext2D, look: Look) {
    this.#context = Object.assign(context, { lineJoin: 'round', textAlign: 'center', textBaseline: 'middle' });
    this.#look = look;
  }

  site(site: Placed): void {
    const context = this.#context;
    const { paints, faded, shows } = this.#look;
    const { shape, x, y, radius } = site;
    context.globalAlpha = faded ? 0.45 : 1;
    for (const sector of shape.sectors) this.#sector(site, sector, paints.get(sector.cell.id));
    context.globalAlpha = 1;

    const hasHub = radius >= leastOutlinedRadiusPx && shape.sectors.every((sector) => sector.halfAngle < Math.PI);
    if (hasHub || shape.sectors.length === 0)
      this.#dot(x, y, shape.sectors.length === 0 ? 5 : Math.min(2.5, radius / 10), this.#ink);
    if (shows.values && radius >= leastLabelledRadiusPx) {
      if (shape.bandCount > 1) this.#bandValues(site);
      else this.#values(site);
    }
    if (site.hasRoomForName) this.#name(site);
  }

  selection(site: Placed): void {
    const { selected } = this.#look;
    const scale = Math.min(1, site.radius / 16);
    for (const sector of site.shape.sectors) {
      if (!selected.has(sector.cell.id)) continue;
      this.#trace(site, sector);
      this.#stroke(this.#paper, 6 * scale);
      this.#stroke(this.#accent, 3 * scale);
      if (selected.size > 1 || sector.cell.azimuthDeg === null) continue;
      this.#dot(...handleOf(site, sector), handleRadiusPx, this.#paper);
      this.#stroke(this.#accent, 2.5);
    }
  }

  #sector(site: Placed, sector: Sector, paint: Paint | undefined): void {
    const context = this.#context;
    const { x, y, radius } = site;
    const { cell, direction, halfAngle, inner, reach } = sector;
    this.#trace(site, sector);
    if (!cell.enabled) {
      context.setLineDash([3, 3]);
      this.#stroke(this.#muted, 1.2);
      context.setLineDash([]);
      return;
    }
    context.fillStyle = paint?.colour ?? this.#paper;
    context.fill();
    // Thousands of hairlines would take longer than all the rest, and blur small sectors.
    if (cell.locked) this.#stroke(this.#ink, Math.min(2.5, radius / 6));
    else if (radius >= leastOutlinedRadiusPx) this.#stroke(this.#muted, 0.6);
    if (inner > 0 && radius >= leastOutlinedRadiusPx) {
      // Carriers often have the same colour.
      context.beginPath();
      context.arc(x, y, inner * radius, direction - halfAngle, direction + halfAngle);
      this.#stroke(this.#paper, 1.2);
    }

    // A band keeps its marks within itself, since the next carrier's lies beyond its rim.
    const isBand = site.shape.bandCount > 1;
    const rim = reach * radius;
    const depth = rim - inner * radius;
    if (paint?.overloaded) {
      context.beginPath();
      const width = isBand ? Math.min(2.5, depth / 3) : 3;
      context.arc(x, y, isBand ? rim - width / 2 : rim + 3, direction - halfAngle, direction + halfAngle);
      this.#stroke(this.#alarm, width);
    }
    if (paint?.bound && radius >= leastOutlinedRadiusPx) {
      // A notch on the rim, which points out at the maximum and in at the minimum.
      const size = isBand ? Math.min(2.5, depth / 3) : 3;
      const [middle, bearing] = isBand ? [rim - size - 1, direction + 0.75 * halfAngle] : [rim + 3, direction];
      const corner = (distance: number, turn: number): [number, number] => [
        x + distance * Math.cos(bearing + turn),
        y + distance * Math.sin(bearing + turn),
      ];
      context.beginPath();
      context.moveTo(...corner(middle + size * paint.bound, 0));
      for (const side of [-1, 1]) context.lineTo(...corner(middle - size * paint.bound, (side * (size + 1)) / rim));
      context.fillStyle = isBand ? inkOn(paint.colour) : this.#ink;
      context.fill();
    }
  }

  #values({ shape, x, y, radius }: Placed): void {
    const context = this.#context;
    context.font = `600 ${Math.min(11, Math.round(radius / 2.8))}px ${canvasFont}`;
    const written: [number, number][] = [];
    for (const { cell, direction, halfAngle, reach } of shape.sectors) {
      const paint = this.#look.paints.get(cell.id);
      const distance = halfAngle === Math.PI ? 0 : 0.6 * reach * radius;
      const at: [number, number] = [x + distance * Math.cos(direction), y + distance * Math.sin(direction) + 0.5];
      // Sectors that point almost the same way have room for one label between them.
      if (
        paint === undefined ||
        written.some(([left, top]) => Math.abs(left - at[0]) < 16 && Math.abs(top - at[1]) < 9)
      )
        continue;
      written.push(at);
      context.fillStyle = inkOn(paint.colour);
      context.fillText(paint.label, ...at);
    }
  }

  /** Each value lies along its band, if it fits there. */
  #bandValues({ shape, x, y, radius }: Placed): void {
    const context = this.#context;
    const [from, to] = bandOf(1, shape.bandCount);
    const sizePx = Math.min(11, Math.round((to - from) * radius) - 3);
    if ((to - from) * radius < leastLabelledBandPx) return;
    context.font = `600 ${sizePx}px ${canvasFont}`;
    for (const { cell, direction, halfAngle, inner, reach } of shape.sectors) {
      const paint = this.#look.paints.get(cell.id);
      if (paint === undefined || (reach - inner) * radius < sizePx - 2) continue;
      const isDisc = halfAngle === Math.PI;
      const distance = radius * (inner > 0 ? (inner + reach) / 2 : isDisc ? 0 : 0.68 * reach);
      if (!isDisc && context.measureText(paint.label).width > 2 * halfAngle * distance + 2) continue;
      const bearing = isDisc ? -Math.PI / 2 : direction;
      context.save();
      context.translate(x + distance * Math.cos(bearing), y + distance * Math.sin(bearing));
      context.rotate(bearing + (Math.sin(bearing) > 0 ? -Math.PI / 2 : Math.PI / 2));
      context.fillStyle = inkOn(paint.colour);
      context.fillText(paint.label, 0, 0.5);
      context.restore();
    }
  }

  #name({ shape: { site }, x, y, radius }: Placed): void {
    const text = site.name.length > 20 ? `${site.name.slice(0, 19)}…` : site.name;
    Object.assign(this.#context, {
      font: `500 11px ${canvasFont}`,
      fillStyle: this.#ink,
      strokeStyle: this.#paper,
      lineWidth: 3,
    });
    this.#context.strokeText(text, x, y + radius + 13);
    this.#context.fillText(text, x, y + radius + 13);
  }

  #trace({ x, y, radius }: Placed, { direction, halfAngle, inner, reach }: Sector): void {
    const context = this.#context;
    context.beginPath();
    if (halfAngle < Math.PI && inner === 0) context.moveTo(x, y);
    context.arc(x, y, reach * radius, direction - halfAngle, direction + halfAngle);
    if (inner > 0) {
      if (halfAngle === Math.PI) context.moveTo(x - inner * radius, y);
      context.arc(x, y, inner * radius, direction + halfAngle, direction - halfAngle, true);
    }
    context.closePath();
  }

  #dot(x: number, y: number, radius: number, colour: string): void {
    this.#context.beginPath();
    this.#context.arc(x, y, radius, 0, 2 * Math.PI);
    this.#context.fillStyle = colour;
    this.#context.fill();
  }

  #stroke(colour: string, width: number): void {
    this.#context.strokeStyle = colour;
    this.#context.lineWidth = width;
    this.#context.stroke();
  }
}
