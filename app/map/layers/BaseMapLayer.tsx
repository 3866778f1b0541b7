import { type Coords, type DoneCallback, GridLayer } from 'leaflet';
import { type ReactNode, useEffect, useState } from 'react';
import { TileLayer, useMap, useMapEvent } from 'react-leaflet';
import { type BaseMap, openStreetMap } from '../../../src/protocol/base-map.ts';
import { backend } from '../../state/connection.ts';

/** In zoom levels. Enlarged further, a tile is a blur that is slow to draw. */
const mostEnlargement = 6;

/** Tiles from a local archive, which only the backend can read. */
class ArchiveLayer extends GridLayer {
  protected override createTile({ z, x, y }: Coords, done: DoneCallback): HTMLElement {
    const image = document.createElement('img');
    image.alt = '';
    image.addEventListener('load', () => done(undefined, image));
    // Leaflet keeps a failed tile hidden.
    const fail = (): void => done(new Error('No tile'), image);
    backend.send('tile-get', { z, x, y }).then((url) => (url === null ? fail() : image.setAttribute('src', url)), fail);
    return image;
  }
}

function Archive({ baseMap }: { baseMap: BaseMap }): ReactNode {
  const map = useMap();
  useEffect(() => {
    const [minZoom, maxNativeZoom] = baseMap.zooms;
    const layer = new ArchiveLayer({ minZoom, maxNativeZoom, maxZoom: maxNativeZoom + mostEnlargement }).addTo(map);
    return (): void => void layer.remove();
  }, [map, baseMap]);
  return null;
}

export function BaseMapLayer({ baseMap }: { baseMap: BaseMap }): ReactNode {
  const { choice, zooms } = baseMap;
  const map = useMap();
  const [zoom, setZoom] = useState(map.getZoom());
  useMapEvent('zoomend', () => setZoom(map.getZoom()));
  const way = zoom > zooms[1] + mostEnlargement ? 'out' : zoom < zooms[0] ? 'in' : null;
  const credit =
    way === null ? baseMap.credit : `Zoom ${way} to see ${baseMap.name}, which has levels ${zooms.join(' to ')}.`;
  if (choice.kind === 'none') return null;
  return (
    <>
      {choice.kind === 'pmtiles' ? (
        <Archive baseMap={baseMap} />
      ) : (
        <TileLayer url={choice.kind === 'xyz' ? choice.url : openStreetMap.tiles} maxZoom={19} />
      )}
      {/* Not Leaflet's own control, which would read an archive's credit as HTML. */}
      <p className="leaflet-control credit">
        {choice.kind === 'osm' ? (
          <a href={openStreetMap.copyright} target="_blank" rel="noreferrer">
            {credit}
          </a>
        ) : (
          credit
        )}
      </p>
    </>
  );
}
