import 'leaflet/dist/leaflet.css';
import { type ReactNode, useState } from 'react';
import { MapContainer, ScaleControl } from 'react-leaflet';
import { groundOf } from '../../src/network/ground/blobs.ts';
import { missingFor } from '../../src/paint/map-layers.ts';
import { getState, useApp, useProject } from '../state/store.ts';
import { Camera, streetZoom } from './Camera.tsx';
import { DiagnosisMarks } from './diagnosis/DiagnosisMarks.tsx';
import { BaseMapLayer } from './layers/BaseMapLayer.tsx';
import { Graticule, HillShade, ProbeMarker, Sectors, Traffic } from './layers/NetworkLayers.tsx';
import { type LayerNote, Raster } from './layers/Raster.tsx';
import { SiteAnswers } from './layers/SiteAnswers.tsx';
import { MapBanner } from './MapBanner.tsx';
import { MapNotes } from './MapNotes.tsx';
import './map.css';

export function MapView(): ReactNode {
  const tool = useApp((state) => state.tool);
  const overlay = useApp((state) => state.overlay);
  const baseMap = useApp((state) => state.baseMap);
  const showsHills = useApp((state) => state.shows.hills);
  const terrain = useProject(({ network }) => groundOf(network).terrain);
  const isDrawn = useProject(({ network }) => overlay !== 'none' && missingFor(overlay, network) === undefined);
  const [layerNote, setLayerNote] = useState<LayerNote | null>(null);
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
        {showsHills && terrain !== null && <HillShade terrain={terrain} />}
        <Graticule />
        {overlay === 'traffic' ? <Traffic /> : isDrawn && <Raster overlay={overlay} onNote={setLayerNote} />}
        <ProbeMarker />
        <SiteAnswers />
        <DiagnosisMarks />
        <Sectors />
        <ScaleControl imperial={false} />
      </MapContainer>
      <MapNotes layerNote={layerNote} />
      <MapBanner />
    </section>
  );
}
