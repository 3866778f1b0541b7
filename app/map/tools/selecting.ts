import { polygonContains } from 'd3-polygon';
import { type LatLng, type Map as LeafletMap, polygon } from 'leaflet';
import type { RequestedChange } from '../../../src/network/changes.ts';
import { bearingsFrom, normalised, type Position, toVector } from '../../../src/network/geo.ts';
import { cellsChange } from '../../state/editing.ts';
import { LiveEdit } from '../../state/gesture.ts';
import { select, selectCells, selectedCellIds, toggleCell } from '../../state/selection.ts';
import { shownCellTest } from '../../state/shown-plan.ts';
import { getState, setState, useApp } from '../../state/store.ts';
import { type Gesture, outlineStyle, type Press, positionOf, rectangleDrag } from './press.ts';

export function selecting({ sectors, point, at, adding }: Press): Gesture {
  const hit = sectors.hitTest(point);
  if (hit === null) return { click: (): void => void (adding || select(null)) };
  const { site, cell, grip } = hit;
  if (adding) return { click: (): void => cell && toggleCell(cell.id) };
  const click = (): void => select({ kind: 'site', id: site.id, cellId: cell?.id ?? null });
  if (grip === 'pan') return { click };

  const bearingTo = bearingsFrom(site);
  const live = new LiveEdit(grip === 'turn' ? `turn ${cell?.name}` : `move ${site.name}`);
  const changeFor = (to: LatLng): RequestedChange =>
    grip === 'turn' && cell
      ? cellsChange([cell], { azimuthDeg: (Math.round(bearingTo(toVector(positionOf(to)))) + 360) % 360 })
      : // The site keeps its offset from the pointer, so it doesn't jump when picked up by a sector.
        {
          type: 'site-update',
          id: site.id,
          patch: normalised({ lat: site.lat + to.lat - at.lat, lon: site.lon + to.lng - at.lng }),
        };
  const move = (to: LatLng): void => live.update(changeFor(to));
  return { click, drag: { move, drop: click, cancel: (): void => live.cancel() } };
}

export function probing({ at }: Press): Gesture {
  return { click: (): void => select({ kind: 'probe', position: normalised(positionOf(at)) }) };
}

export function boxing(press: Press): Gesture {
  const { lat, lon } = positionOf(press.at);
  const drop = (to: LatLng): void =>
    selectWithin([{ lat, lon }, { lat, lon: to.lng }, positionOf(to), { lat: to.lat, lon }], press.adding);
  return { click: selecting(press).click, drag: rectangleDrag(press, drop) };
}

const closingPx = 10;
/** The polygon being drawn on each map. */
const drafts = new WeakMap<LeafletMap, { corners: LatLng[]; end: () => void; redraw: () => void }>();

/** Each click adds a corner. One on the first or the last corner closes the polygon. */
export function enclosing({ map, point, at, adding }: Press): Gesture {
  const click = (): void => {
    const { corners, end, redraw } = drafts.get(map) ?? startDraft(map);
    const closes =
      corners.length >= 3 &&
      [corners[0], corners[corners.length - 1]].some(
        (corner) => map.latLngToContainerPoint(corner).distanceTo(point) <= closingPx,
      );
    if (closes) {
      end();
      selectWithin(corners.map(positionOf), adding);
    } else {
      corners.push(at);
      redraw();
    }
  };
  return { click };
}

function startDraft(map: LeafletMap): NonNullable<ReturnType<typeof drafts.get>> {
  const corners: LatLng[] = [];
  const outline = polygon([], outlineStyle).addTo(map);
  const follow = ({ latlng }: { latlng: LatLng }): void => void outline.setLatLngs([...corners, latlng]);
  const end = (): void => {
    unsubscribe();
    map.off('mousemove', follow);
    outline.remove();
    drafts.delete(map);
  };
  const unsubscribe = useApp.subscribe(({ tool }) => tool === 'polygon' || end());
  map.on('mousemove', follow);
  const draft = { corners, end, redraw: (): void => void outline.setLatLngs(corners) };
  drafts.set(map, draft);
  return draft;
}

function selectWithin(corners: Position[], adding: boolean): void {
  const outline = corners.map(({ lat, lon }): [number, number] => [lon, lat]);
  const sites = getState().project?.network.sites.filter(({ lat, lon }) => polygonContains(outline, [lon, lat])) ?? [];
  const cells = sites.flatMap((site) => site.cells).filter(shownCellTest(getState()));
  selectCells([...(adding ? selectedCellIds() : []), ...cells.map(({ id }) => id)]);
  setState({ tool: 'select' });
}
