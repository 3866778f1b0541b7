import 'leaflet/dist/leaflet.css';
import type { ReactNode } from 'react';
import { AttributionControl, MapContainer, ScaleControl, TileLayer } from 'react-leaflet';
import { getState, useApp } from '../state/store.ts';
import { Camera, streetZoom } from './Camera.tsx';
import { MapBanner } from './MapBanner.tsx';
import { Graticule, Sectors, Traffic } from './NetworkLayers.tsx';
import './map.css';

export function MapView(): ReactNode {
  const tool = useApp((state) => state.tool);
  const layers = useApp((state) => state.layers);
  const baseMap = useApp((state) => state.baseMap);
  const { lat, lon } = getState().mapCentre;
  const credit = baseMap?.credit;

  return (
    <section className="map" aria-label="Map" data-tool={tool}>
      <MapContainer
        center={[lat, lon]}
        zoom={streetZoom}
        minZoom={2}
        maxZoom={19}
        zoomSnap={0.1}
        zoomDelta={0.5}
        // The canvases repaint at the new zoom at once, and would be out of step with an animation.
        zoomAnimation={false}
        doubleClickZoom={false}
        boxZoom={false}
        attributionControl={false}
        worldCopyJump
      >
        <Camera />
        {baseMap !== null && layers.baseMap && (
          <TileLayer
            url={baseMap.url}
            maxZoom={19}
            attribution={
              credit ? `<a href="${credit.url}" target="_blank" rel="noreferrer">${credit.text}</a>` : undefined
            }
          />
        )}
        <Graticule />
        {layers.traffic && <Traffic />}
        <Sectors />
        <ScaleControl imperial={false} />
        <AttributionControl prefix={false} />
      </MapContainer>
      <MapBanner />
    </section>
  );
}
