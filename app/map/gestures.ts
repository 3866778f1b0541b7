import {
  circle,
  type LatLng,
  type Map as LeafletMap,
  latLngBounds,
  type PathOptions,
  type Point,
  rectangle,
} from 'leaflet';
import { distanceM, type Position } from '../../src/network/geo.ts';
import type { SiteKind } from '../../src/network/sites.ts';
import { evenArea, hotSpot, squareAround, typical, typicalAreaUsers } from '../../src/network/traffic.ts';
import { attempt } from '../state/actions.ts';
import { addSite, addTraffic, moveSite, select } from '../state/editing.ts';
import type { Tool } from '../state/store.ts';
import type { SectorLayer } from './sector-layer.ts';

/** A press on the map, as a tool sees it. */
export interface Press {
  map: LeafletMap;
  sectors: SectorLayer;
  point: Point;
  at: LatLng;
}

/** What follows a press. Without `drag`, dragging pans the map. */
export interface Gesture {
  click(): void;
  drag?: { move(to: LatLng): void; drop(to: LatLng): void; cancel(): void };
}

export const outlineStyle: PathOptions = { className: 'outline', interactive: false };
const largestHotSpotM = 50_000;

export function positionOf({ lat, lng }: LatLng): Position {
  return { lat, lon: lng };
}

function selecting({ sectors, point, at }: Press): Gesture {
  const hit = sectors.hitTest(point);
  if (hit === null) return { click: (): void => select(null) };
  const { site, cell } = hit;
  const click = (): void => select({ kind: 'site', id: site.id, cellId: cell?.id ?? null });
  if (!hit.isHandle) return { click };
  // The site keeps its offset from the pointer, so it doesn't jump when picked up by a sector.
  const carried = (to: LatLng): Position => ({ lat: site.lat + to.lat - at.lat, lon: site.lon + to.lng - at.lng });
  const cancel = (): void => sectors.showDragged(site, null);
  return {
    click,
    drag: {
      move: (to: LatLng): void => sectors.showDragged(site, carried(to)),
      drop: (to: LatLng): void => {
        click();
        attempt(moveSite(site, carried(to)).finally(cancel));
      },
      cancel,
    },
  };
}

function placing(kind: SiteKind): (press: Press) => Gesture {
  return (press: Press): Gesture =>
    // Nobody wants two sites on one spot, so a second click there selects the first.
    press.sectors.hitTest(press.point) === null
      ? { click: (): void => attempt(addSite(kind, positionOf(press.at))) }
      : selecting(press);
}

function drawingArea({ map, at }: Press): Gesture {
  const outline = rectangle(latLngBounds(at, at), outlineStyle);
  const add = (corner: Position, opposite: Position): void =>
    attempt(addTraffic('Area', evenArea(corner, opposite, typicalAreaUsers(corner, opposite))));
  return {
    click: (): void => add(...squareAround(positionOf(at), typical.areaSideM)),
    drag: {
      move: (to: LatLng): void => void outline.setBounds(latLngBounds(at, to)).addTo(map),
      drop: (to: LatLng): void => {
        outline.remove();
        add(positionOf(at), positionOf(to));
      },
      cancel: (): void => void outline.remove(),
    },
  };
}

function drawingHotSpot({ map, at }: Press): Gesture {
  const outline = circle(at, { ...outlineStyle, radius: 0 });
  const radiusM = (to: LatLng): number => Math.min(largestHotSpotM, distanceM(positionOf(at), positionOf(to)));
  const add = (radius: number): void =>
    attempt(addTraffic('Hot spot', hotSpot(positionOf(at), radius, typical.hotSpotUsers)));
  return {
    click: (): void => add(typical.hotSpotRadiusM),
    drag: {
      move: (to: LatLng): void => void outline.setRadius(radiusM(to)).addTo(map),
      drop: (to: LatLng): void => {
        outline.remove();
        add(radiusM(to));
      },
      cancel: (): void => void outline.remove(),
    },
  };
}

export const gestures: Record<Tool, (press: Press) => Gesture> = {
  select: selecting,
  'three-sector': placing('three-sector'),
  omni: placing('omni'),
  area: drawingArea,
  'hot-spot': drawingHotSpot,
};
