import type { Layer } from 'leaflet';
import { type ReactNode, useEffect, useState } from 'react';
import { Rectangle, useMap } from 'react-leaflet';
import { selectedCellIdOf } from '../state/selection.ts';
import { isStale, type ShownCell, useShownCells } from '../state/shown.ts';
import { useApp, useProject } from '../state/store.ts';
import { formatDb, formatLoad } from '../ui/numbers.ts';
import { boundsOf } from './Camera.tsx';
import { outlineStyle } from './gestures.ts';
import { GraticuleLayer } from './graticule-layer.ts';
import { colourOf, measures } from './measures.ts';
import { type Hover, watchPointer } from './pointer.ts';
import { type Look, SectorLayer } from './sector-layer.ts';
import { TrafficDensityLayer } from './traffic-layer.ts';

function useLayer<Kind extends Layer>(Constructor: new () => Kind): Kind {
  const map = useMap();
  const [layer] = useState(() => new Constructor());
  useEffect(() => {
    layer.addTo(map);
    return (): void => void layer.remove();
  }, [layer, map]);
  return layer;
}

export function Graticule(): ReactNode {
  useLayer(GraticuleLayer);
  return null;
}

export function Traffic(): ReactNode {
  const layer = useLayer(TrafficDensityLayer);
  const traffic = useProject((project) => project.network.traffic);
  const selected = useApp(({ selection }) =>
    traffic.find(({ id }) => selection?.kind === 'traffic' && id === selection.id),
  );
  useEffect(() => layer.show(traffic), [layer, traffic]);
  const bounds = selected && boundsOf(selected.points);
  return bounds && <Rectangle bounds={bounds} {...outlineStyle} />;
}

export function Sectors(): ReactNode {
  const map = useMap();
  const layer = useLayer(SectorLayer);
  const sites = useProject((project) => project.network.sites);
  const cells = useShownCells();
  const measure = useApp((state) => state.measure);
  const showLabels = useApp((state) => state.layers.labels);
  const faded = useApp(isStale) && (measure === 'uplink' || measure === 'downlink');
  const selectedCellId = useApp(selectedCellIdOf);
  const [hover, setHover] = useState<Hover | null>(null);

  useEffect(() => watchPointer(map, layer, setHover), [map, layer]);
  useEffect(() => layer.showSites(sites), [layer, sites]);
  useEffect(() => {
    const style = measures[measure];
    const paints: Look['paints'] = new Map();
    for (const shown of cells) {
      const value = shown.cell.enabled ? style.read(shown) : undefined;
      if (value !== undefined)
        paints.set(shown.cell.id, { colour: colourOf(style, value), label: style.format(value) });
    }
    layer.setLook({ paints, showLabels, faded, selectedCellId });
  }, [layer, cells, measure, showLabels, faded, selectedCellId]);

  const hovered = hover && cells.find(({ cell }) => cell.id === hover.cell?.id);
  if (!hover || !hovered) return null;
  // The card opens towards the middle of the map, so that no edge cuts it off.
  const { x, y } = hover.point;
  const size = map.getSize();
  const translate = [x < size.x / 2, y < size.y / 2]
    .map((onwards) => (onwards ? '14px' : 'calc(-100% - 14px)'))
    .join(' ');
  return (
    <div className="hover-card" role="tooltip" style={{ left: x, top: y, translate }}>
      <CellSummary {...hovered} />
    </div>
  );
}

function CellSummary({ cell, cpichDbm, tiltDeg, loads }: ShownCell): ReactNode {
  return (
    <>
      <strong>{cell.name}</strong>
      <span>
        {cell.enabled
          ? `CPICH ${formatDb(cpichDbm)} dBm, tilt ${tiltDeg}°${cell.locked ? ', locked' : ''}`
          : 'Switched off'}
      </span>
      {loads && (
        <span>
          Uplink {formatLoad(loads.uplinkLoad)}, downlink {formatLoad(loads.downlinkLoad)}
        </span>
      )}
    </>
  );
}
