import { type LatLng, type Map as LeafletMap, latLngBounds, type PathOptions, type Point, rectangle } from 'leaflet';
import type { Position } from '../../../src/network/geo.ts';
import type { SectorLayer } from '../layers/sector-layer.ts';

/** A press on the map, as a tool sees it. */
export interface Press {
  map: LeafletMap;
  sectors: SectorLayer;
  point: Point;
  at: LatLng;
  /** Shift is held. */
  adding: boolean;
}

export interface Drag {
  move(to: LatLng): void;
  drop(to: LatLng): void;
  cancel(): void;
}

/** What follows a press. Without `drag`, dragging pans the map. */
export interface Gesture {
  click(): void;
  drag?: Drag;
}

export const outlineStyle: PathOptions = { className: 'outline', interactive: false };

export function positionOf({ lat, lng }: LatLng): Position {
  return { lat, lon: lng };
}

/** A drag that shows the rectangle from the press to the pointer. */
export function rectangleDrag({ map, at }: Press, onDrop: (to: LatLng) => void): Drag {
  const outline = rectangle(latLngBounds(at, at), outlineStyle);
  return {
    move: (to: LatLng): void => void outline.setBounds(latLngBounds(at, to)).addTo(map),
    drop: (to: LatLng): void => {
      outline.remove();
      onDrop(to);
    },
    cancel: (): void => void outline.remove(),
  };
}
