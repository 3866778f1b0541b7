import { encode } from 'fast-png';
import type { Cell, Network } from '../../../network/schema.ts';
import { colourOn, mutedColour, type Scale } from '../../../paint/colour-scales.ts';
import { type Box, fromWorld, worldUnitM } from '../../../paint/grid.ts';
import { overlays } from '../../../paint/map-layers.ts';
import { clearRadius, siteShapes } from '../../../paint/site-shapes.ts';
import type { Layer } from '../../../schemas/export-options.ts';
import { bytesToBase64 } from '../../formats/base64.ts';
import type { Picture } from '../layer-images.ts';
import { type Markup, markup } from '../markup.ts';
import { cornersOf } from '../sector-maps.ts';

export interface MapSpec {
  caption: string;
  network: Network;
  box: Box;
  under: Picture;
  scale: Scale;
  /** Undefined for a cell that is switched off. */
  read: (cell: Cell) => number | undefined;
}

const width = 600;
const radiusRange = [2.5, 20];

/** Sectors over a layer, north up, with a scale bar. There is no base map, so the report needs no network and no licence. */
export function mapFigure({ caption, network, box, under: { grid, pixels }, scale, read }: MapSpec): Markup {
  const zoom = width / (box.right - box.left);
  const height = Math.round(zoom * (box.bottom - box.top));
  const sectors = siteShapes(network.sites, network.carriers).flatMap((shape) => {
    const radius = Math.max(radiusRange[0], Math.min(radiusRange[1], zoom * clearRadius(shape))) / zoom;
    return shape.sectors.map((sector) => {
      const corners = cornersOf(shape, sector, radius).map(({ x, y }) =>
        [x - box.left, y - box.top].map((along) => (zoom * along).toFixed(1)),
      );
      const value = read(sector.cell);
      return markup`<polygon points="${corners.join(' ')}" fill="${value === undefined ? mutedColour : colourOn(scale, value)}"><title>${sector.cell.name}</title></polygon>`;
    });
  });
  const png = bytesToBase64(encode({ width: grid.columns, height: grid.rows, data: pixels }));

  const pixelM = worldUnitM(fromWorld({ x: 0, y: (box.top + box.bottom) / 2 }).lat) / zoom;
  const decade = 10 ** Math.floor(Math.log10((pixelM * width) / 4));
  const barM = decade * ([5, 2].find((factor) => factor * decade <= (pixelM * width) / 4) ?? 1);
  return markup`<figure><figcaption>${caption}</figcaption>
<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${caption}">
<image width="${zoom * grid.step * grid.columns}" height="${zoom * grid.step * grid.rows}" preserveAspectRatio="none" href="data:image/png;base64,${png}"/>
<g stroke="#1b222c" stroke-width="0.4">${sectors}</g>
<path d="M14 ${height - 19}v5h${(barM / pixelM).toFixed(1)}v-5" fill="none" stroke="#1b222c"/>
<text x="19" y="${height - 20}" font-size="15">${barM >= 1000 ? `${barM / 1000} km` : `${barM} m`}</text>
</svg></figure>`;
}

export function scaleKey(title: string, { unit, ticks, ramp }: Scale): Markup {
  const stops = Array.from({ length: 13 }, (_, index) => ramp(index / 12));
  return markup`<div class="key">${title}, ${unit}<i style="background: linear-gradient(to right, ${stops.join()})"></i>
<div>${ticks.map((tick) => markup`<span>${String(tick).replace('-', '−')}</span>`)}</div></div>`;
}

export function layerKey(layer: Layer): Markup {
  const { label, scale, classes = [], underShadowing = '' } = overlays[layer];
  if (scale !== undefined) return scaleKey(label, scale);
  return markup`<div class="key">${label}<div>${classes.map(([name, colour]) => markup`<span><b style="background: ${colour}"></b> ${name}</span>`)}</div>${underShadowing}</div>`;
}
