import 'leaflet/dist/leaflet.css';
import type { ReactNode } from 'react';
import { MapContainer, ScaleControl } from 'react-leaflet';
import { getState, useApp } from '../state/store.ts';
import { Camera, streetZoom } from './Camera.tsx';
import { BaseMapLayer } from './layers/BaseMapLayer.tsx';
import { Graticule, ProbeMarker, Raster, Sectors, Traffic } from './layers/NetworkLayers.tsx';
import { MapBanner } from './MapBanner.tsx';
import './map.css';

export function MapView(): ReactNode {
  const tool = useApp((state) => state.tool);
  const overlay = useApp((state) => state.overlay);
  const baseMap = useApp((state) => state.baseMap);
  const { lat, lon } = getState().mapCentre;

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
        {baseMap !== null && <BaseMapLayer baseMap={baseMap} />}
        <Graticule />
        {overlay === 'traffic' ? <Traffic /> : overlay !== 'none' && <Raster overlay={overlay} />}
        <ProbeMarker />
        <Sectors />
        <ScaleControl imperial={false} />
      </MapContainer>
      <MapBanner />
    </section>
  );
}
