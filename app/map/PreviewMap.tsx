import type { Map as LeafletMap } from 'leaflet';
import { type ReactNode, useEffect, useState } from 'react';
import { ImageOverlay, MapContainer, Pane, Rectangle, ScaleControl, useMap } from 'react-leaflet';
import type { Position } from '../../src/network/geo.ts';
import type { TrafficPoint } from '../../src/network/schema.ts';
import { type Point, toWorld } from '../../src/paint/grid.ts';
import type { ImportOptions } from '../../src/schemas/import-options.ts';
import type { Box, Footprint } from '../../src/schemas/import-preview.ts';
import { useApp } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { themeColour } from '../ui/theme.ts';
import { boundsOf, streetZoom } from './Camera.tsx';
import { BaseMapLayer } from './layers/BaseMapLayer.tsx';
import { CanvasLayer, type View } from './layers/canvas-layer.ts';
import { Graticule, useLayer } from './layers/NetworkLayers.tsx';
import { TrafficDensityLayer } from './layers/traffic-layer.ts';
import { outlineStyle } from './tools/press.ts';

type Area = ImportOptions['area'];

interface Props {
  positions: Position[] | undefined;
  /** Drawn as a density, in place of the positions' dots. */
  spread: TrafficPoint[] | undefined;
  footprints: Footprint[] | undefined;
  /** The project's own, drawn in grey. */
  sites: Position[];
  area: Area;
  onArea?: (area: Area) => void;
}

class DotLayer extends CanvasLayer {
  #dots: Record<'muted' | 'accent', Point[]> = { muted: [], accent: [] };

  constructor() {
    super('dots');
  }

  show(positions: Position[], sites: Position[]): void {
    this.#dots = { muted: sites.map(toWorld), accent: positions.map(toWorld) };
    this.repaint();
  }

  protected paint(context: CanvasRenderingContext2D, { scale, left, top }: View): void {
    for (const colour of ['accent', 'muted'] as const) {
      const side = this.#dots[colour].length > 1500 ? 2 : colour === 'accent' ? 7 : 4;
      context.fillStyle = themeColour(colour);
      for (const { x, y } of this.#dots[colour])
        context.fillRect(x * scale - left - side / 2, y * scale - top - side / 2, side, side);
    }
  }
}

/** Where a file's rows or rasters fall. */
export function PreviewMap({ positions, spread, footprints, sites, area, onArea }: Props): ReactNode {
  const baseMap = useApp((state) => state.baseMap);
  const [map, setMap] = useState<LeafletMap | null>(null);
  const takeView = (): void => {
    const view = map?.getBounds();
    if (view)
      onArea?.([Math.max(-180, view.getWest()), view.getSouth(), Math.min(180, view.getEast()), view.getNorth()]);
  };
  return (
    <section className="map preview-map" aria-label="Where the data falls">
      <MapContainer
        ref={setMap}
        center={[20, 0]}
        zoom={1}
        maxZoom={19}
        zoomSnap={0.1}
        zoomAnimation={false}
        attributionControl={false}
      >
        {baseMap !== null && <BaseMapLayer baseMap={baseMap} />}
        <Graticule />
        <Pane name="footprints" style={{ zIndex: 250 }}>
          {footprints?.map(({ box, picture }, index) => {
            const key = `${index} ${Object.values(box)}`;
            return picture === undefined ? (
              <Rectangle key={key} bounds={cornersOf(box)} {...outlineStyle} />
            ) : (
              <ImageOverlay key={key} bounds={cornersOf(box)} url={picture} opacity={0.85} alt="The imported raster" />
            );
          })}
        </Pane>
        <Dots positions={positions} spread={spread} footprints={footprints} sites={sites} />
        {area && (
          <Rectangle
            bounds={[
              [area[1], area[0]],
              [area[3], area[2]],
            ]}
            {...outlineStyle}
          />
        )}
        <ScaleControl imperial={false} />
      </MapContainer>
      {onArea && (
        <Button className="small" onClick={area === null ? takeView : () => onArea(null)}>
          {area === null ? 'Take only this view' : 'Take the whole area'}
        </Button>
      )}
    </section>
  );
}

function cornersOf({ west, south, east, north }: Box): [lat: number, lon: number][] {
  return [
    [south, west],
    [north, east],
  ];
}

function Dots({
  positions,
  spread,
  footprints,
  sites,
}: Pick<Props, 'positions' | 'spread' | 'footprints' | 'sites'>): ReactNode {
  const map = useMap();
  const layer = useLayer(DotLayer);
  const density = useLayer(TrafficDensityLayer);
  useEffect(() => density.show(spread ?? []), [density, spread]);
  useEffect(() => {
    layer.show(spread ? [] : (positions ?? []), sites);
    // The dialog gets its size only once it is open, and the map's share of it changes with the questions.
    const observer = new ResizeObserver(() => {
      const corners = (footprints ?? []).flatMap(({ box }) => cornersOf(box)).map(([lat, lon]) => ({ lat, lon }));
      const bounds = boundsOf([...corners, ...(positions ?? [])]) ?? boundsOf(sites);
      map.invalidateSize();
      if (bounds) map.fitBounds(bounds, { padding: [24, 24], maxZoom: streetZoom, animate: false });
    });
    observer.observe(map.getContainer());
    return (): void => observer.disconnect();
  }, [map, layer, positions, spread, footprints, sites]);
  return null;
}
