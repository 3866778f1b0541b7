import { circle, type LatLng } from 'leaflet';
import { distanceM, type Position } from '../../../src/network/geo.ts';
import type { SiteKind } from '../../../src/network/sites.ts';
import { evenArea, hotSpot, squareAround, typical, typicalAreaUsers } from '../../../src/network/traffic.ts';
import { attempt } from '../../state/actions.ts';
import { addSite, addTraffic } from '../../state/editing.ts';
import type { Tool } from '../../state/store.ts';
import { type Gesture, outlineStyle, type Press, positionOf, rectangleDrag } from './press.ts';
import { boxing, enclosing, probing, selecting } from './selecting.ts';

const largestHotSpotM = 50_000;

function placing(kind: SiteKind): (press: Press) => Gesture {
  return (press: Press): Gesture =>
    // Nobody wants two sites on one spot, so a second click there selects the first.
    press.sectors.hitTest(press.point) === null
      ? { click: (): void => attempt(addSite(kind, positionOf(press.at))) }
      : selecting(press);
}

function drawingArea(press: Press): Gesture {
  const from = positionOf(press.at);
  const add = (corner: Position, opposite: Position): void =>
    attempt(addTraffic('Area', evenArea(corner, opposite, typicalAreaUsers(corner, opposite))));
  return {
    click: (): void => add(...squareAround(from, typical.areaSideM)),
    drag: rectangleDrag(press, (to) => add(from, positionOf(to))),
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
  box: boxing,
  polygon: enclosing,
  probe: probing,
  'three-sector': placing('three-sector'),
  omni: placing('omni'),
  area: drawingArea,
  'hot-spot': drawingHotSpot,
};
