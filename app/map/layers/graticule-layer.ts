import { canvasFont, themeColour } from '../../ui/theme.ts';
import { CanvasLayer, type View } from './canvas-layer.ts';

const leastSpacingPx = 130;

/** Meridians and parallels, so that the map keeps its bearings with no tiles. */
export class GraticuleLayer extends CanvasLayer {
  constructor() {
    super('graticule');
  }

  protected paint(context: CanvasRenderingContext2D, { map, width, height }: View): void {
    const bounds = map.getBounds();
    context.font = `10px ${canvasFont}`;
    const [lineColour, textColour] = [themeColour('graticule'), themeColour('muted')];

    for (const [lon, label] of lines(bounds.getWest(), bounds.getEast(), width, 'EW')) {
      const x = Math.round(map.latLngToContainerPoint([bounds.getNorth(), lon]).x);
      context.fillStyle = lineColour;
      context.fillRect(x, 0, 1, height);
      context.fillStyle = textColour;
      if (x > 50 && x < width - 60) context.fillText(label, x + 4, 13);
    }
    context.textAlign = 'right';
    for (const [lat, label] of lines(bounds.getSouth(), bounds.getNorth(), height, 'NS')) {
      const y = Math.round(map.latLngToContainerPoint([lat, bounds.getWest()]).y);
      context.fillStyle = lineColour;
      context.fillRect(0, y, width, 1);
      context.fillStyle = textColour;
      if (y > 30) context.fillText(label, width - 4, y - 4);
    }
  }
}

/** Round angles between two, with their labels. */
function lines(
  from: number,
  to: number,
  lengthPx: number,
  [positive, negative]: string,
): [angle: number, label: string][] {
  const least = ((to - from) * leastSpacingPx) / lengthPx;
  if (!(least > 0 && Number.isFinite(least))) return [];
  const decade = Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => factor * 10 ** decade).find((candidate) => candidate >= least) ?? least;
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => {
    const angle = (first + index) * step;
    const wrapped = angle - 360 * Math.round(angle / 360);
    return [angle, `${Math.abs(wrapped).toFixed(decimals)}° ${wrapped < 0 ? negative : positive}`];
  });
}
