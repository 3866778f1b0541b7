import type { Layer } from 'leaflet';
import { type ReactNode, useEffect, useState } from 'react';
import { CircleMarker, Polyline, Rectangle, useMap } from 'react-leaflet';
import { carrierOf, hasSeveralCarriers, onCarrier } from '../../../src/network/carriers.ts';
import { blobSource } from '../../../src/network/ground/blobs.ts';
import { heightsOf } from '../../../src/network/ground/rasters.ts';
import { noGround, type Terrain } from '../../../src/network/ground/schema.ts';
import { gridKey } from '../../../src/network/ground/status.ts';
import type { Carrier } from '../../../src/network/schema.ts';
import { formatDb, formatLoad } from '../../../src/network/wording.ts';
import { colourOn, mutedColour } from '../../../src/paint/colour-scales.ts';
import { useBlobs } from '../../state/blobs.ts';
import { useSelectedCellIds } from '../../state/selection.ts';
import { shownCarrier } from '../../state/shown-carrier.ts';
import { areSeedsOutdated, isStale, type ShownCell, useShownCells, useTurnedNetwork } from '../../state/shown-plan.ts';
import { useApp, useProject } from '../../state/store.ts';
import { boundsOf } from '../Camera.tsx';
import { type Hover, watchPointer } from '../tools/pointer.ts';
import { outlineStyle } from '../tools/press.ts';
import { GraticuleLayer } from './graticule-layer.ts';
import { HillShadeLayer } from './hill-shade-layer.ts';
import { areSectorsSmall, isLoad, measures, shownMeasure } from './sector-colouring.ts';
import { SectorLayer } from './sector-layer.ts';
import type { Look } from './sector-paint.ts';
import { TrafficDensityLayer } from './traffic-layer.ts';

export function useLayer<Kind extends Layer>(Constructor: new () => Kind): Kind {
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
  useEffect(() => layer.show(traffic.flatMap(({ points }) => points)), [layer, traffic]);
  const bounds = selected && boundsOf(selected.points);
  return bounds && <Rectangle bounds={bounds} {...outlineStyle} />;
}

export function HillShade({ terrain }: { terrain: Terrain }): ReactNode {
  const layer = useLayer(HillShadeLayer);
  const blobs = useBlobs([terrain.blob]);
  // Each plan has its own copy of the description, and switching plans needn't shade it all again.
  const key = gridKey(terrain);
  useEffect(() => {
    const ground = { ...noGround, terrain };
    layer.show(terrain, typeof blobs === 'string' ? null : heightsOf({ ground, blobOf: blobSource(blobs) }));
  }, [layer, key, blobs]);
  return null;
}

export function ProbeMarker(): ReactNode {
  const position = useApp(({ selection }) => (selection?.kind === 'probe' ? selection.position : null));
  const mast = useApp((state) => state.profiledMast);
  if (position === null) return null;
  return (
    <>
      {mast && (
        <Polyline
          positions={[mast, position].map(({ lat, lon }): [number, number] => [lat, lon])}
          className="probe-path"
          interactive={false}
        />
      )}
      <CircleMarker center={[position.lat, position.lon]} radius={7} className="probe" interactive={false} />
    </>
  );
}

export function Sectors(): ReactNode {
  const map = useMap();
  const layer = useLayer(SectorLayer);
  const network = useTurnedNetwork();
  const carrier = useApp(shownCarrier);
  const cells = useShownCells();
  const measure = useApp(shownMeasure);
  const values = useApp((state) => state.shows.values);
  const small = useApp(areSectorsSmall);
  const uplinkLimit = useProject((project) => project.network.radio.maxUplinkLoad);
  const faded = useApp((state) => (measure === 'spread' ? areSeedsOutdated(state) : isLoad(measure) && isStale(state)));
  const selected = useSelectedCellIds();
  const [hover, setHover] = useState<Hover | null>(null);

  useEffect(() => watchPointer(map, layer, setHover), [map, layer]);
  useEffect(() => layer.showSites(carrier === null ? network : onCarrier(network, carrier)), [layer, network, carrier]);
  useEffect(() => {
    const style = measures[measure];
    const paints: Look['paints'] = new Map();
    for (const shown of cells) {
      const value = shown.cell.enabled ? style.read(shown) : undefined;
      if (value === undefined) continue;
      const { cell, cpichDbm, loads } = shown;
      paints.set(cell.id, {
        colour: style.isGrey?.(shown) ? mutedColour : colourOn(style, value),
        label: style.format(value),
        overloaded: loads !== undefined && (loads.uplinkLoad > uplinkLimit || loads.downlinkLoad > 1),
        bound: cell.locked ? 0 : Number(cpichDbm >= cell.cpichMaxDbm) - Number(cpichDbm <= cell.cpichMinDbm),
      });
    }
    layer.setLook({ paints, shows: { values, small }, faded, selected });
  }, [layer, cells, measure, values, small, faded, selected, uplinkLimit]);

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
      <CellSummary {...hovered} carrier={hasSeveralCarriers(network) ? carrierOf(network, hovered.cell) : null} />
    </div>
  );
}

function CellSummary({ cell, cpichDbm, tiltDeg, loads, carrier }: ShownCell & { carrier: Carrier | null }): ReactNode {
  return (
    <>
      <strong>{cell.name}</strong>
      {carrier && (
        <span>
          Carrier {carrier.name}, {carrier.frequencyMhz} MHz
        </span>
      )}
      <span>
        {cell.enabled
          ? `CPICH ${formatDb(cpichDbm)} dBm, tilt ${tiltDeg}°${cell.locked ? ', locked' : ''}`
          : 'Switched off'}
      </span>
      {loads && (
        <span>
          Uplink {formatLoad(loads.uplinkLoad)}, downlink {formatLoad(loads.downlinkLoad)}
          {loads.hsdpaLoad !== undefined && `, HSDPA ${formatLoad(loads.hsdpaLoad)}`}
        </span>
      )}
    </>
  );
}
