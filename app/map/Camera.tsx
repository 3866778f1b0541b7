import { type LatLngBounds, latLngBounds } from 'leaflet';
import { Scan } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useRef } from 'react';
import { useMap, useMapEvent } from 'react-leaflet';
import type { Position } from '../../src/network/geo.ts';
import { allPoints } from '../../src/network/queries.ts';
import { getState, setState, useApp } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { positionOf } from './tools/press.ts';

/** Close enough that sites placed by eye end up a town's distance apart. */
export const streetZoom = 15;

export function boundsOf(positions: Position[]): LatLngBounds | undefined {
  return positions.length === 0 ? undefined : latLngBounds(positions.map(({ lat, lon }) => [lat, lon]));
}

function networkBounds(): LatLngBounds | undefined {
  const network = getState().project?.network;
  return network && (boundsOf(network.sites) ?? boundsOf(allPoints(network)));
}

/** Decides what part of the world the map shows. */
export function Camera(): ReactNode {
  const map = useMap();
  const focus = useApp((state) => state.focus);

  /** Until the user moves the map, what was fitted stays in view as panels open and close. */
  const fitted = useRef<LatLngBounds | undefined>(undefined);
  const fit = useCallback(
    (bounds: LatLngBounds | undefined): void => {
      if (bounds !== undefined) map.fitBounds(bounds, { padding: [44, 44], maxZoom: streetZoom, animate: false });
      fitted.current = bounds;
    },
    [map],
  );

  useMapEvent('moveend', () => {
    fitted.current = undefined;
    setState({ mapCentre: positionOf(map.getCenter()) });
  });
  useEffect(() => {
    fit(networkBounds());
    const observer = new ResizeObserver(() => {
      const bounds = fitted.current;
      map.invalidateSize();
      fit(bounds);
    });
    observer.observe(map.getContainer());
    return (): void => observer.disconnect();
  }, [map, fit]);
  useEffect(() => {
    if (Array.isArray(focus)) fit(boundsOf(focus));
    else if (focus !== null && !map.getBounds().pad(-0.1).contains([focus.lat, focus.lon]))
      map.panTo([focus.lat, focus.lon]);
  }, [map, fit, focus]);

  return (
    <Button
      className="icon leaflet-control fit-button"
      aria-label="Show the whole network"
      title="Show the whole network"
      onClick={() => fit(networkBounds())}
    >
      <Scan />
    </Button>
  );
}
