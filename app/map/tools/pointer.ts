import type { Map as LeafletMap, Point } from 'leaflet';
import { getState } from '../../state/store.ts';
import type { Hit, SectorLayer } from '../layers/sector-layer.ts';
import { gestures } from './gestures.ts';

export interface Hover extends Hit {
  point: Point;
}

/** A shakier click than this is a drag. */
const clickSlackPx = 4;

/** Turns pointer events on the map into the current tool's gestures. Returns how to stop. */
export function watchPointer(
  map: LeafletMap,
  sectors: SectorLayer,
  onHover: (hover: Hover | null) => void,
): () => void {
  const container = map.getContainer();
  const watching = new AbortController();
  const isOnControl = ({ target }: Event): boolean =>
    target instanceof Element && target.closest('.leaflet-control') !== null;

  function hover(event: PointerEvent): void {
    const point = map.mouseEventToContainerPoint(event);
    const hit = event.buttons === 0 && !isOnControl(event) ? sectors.hitTest(point) : null;
    container.dataset.over = hit?.grip ?? '';
    onHover(hit && { ...hit, point });
  }

  function press(down: PointerEvent): void {
    if (down.button !== 0 || !down.isPrimary || isOnControl(down)) return;
    const point = map.mouseEventToContainerPoint(down);
    const { click, drag } = gestures[getState().tool]({
      map,
      sectors,
      point,
      at: map.mouseEventToLatLng(down),
      adding: down.shiftKey,
    });
    const pressed = new AbortController();
    const options = { signal: pressed.signal, capture: true };
    let moved = false;
    if (drag !== undefined) map.dragging.disable();

    const end = (outcome: () => void): void => {
      pressed.abort();
      map.dragging.enable();
      outcome();
    };
    const move = (event: PointerEvent): void => {
      moved ||= map.mouseEventToContainerPoint(event).distanceTo(point) > clickSlackPx;
      if (moved) drag?.move(map.mouseEventToLatLng(event));
    };
    const cancel = (event: Event): void => {
      event.preventDefault();
      end(() => drag?.cancel());
    };
    window.addEventListener('pointermove', move, options);
    window.addEventListener(
      'pointerup',
      (up) => end(() => (moved ? drag?.drop(map.mouseEventToLatLng(up)) : click())),
      options,
    );
    window.addEventListener('pointercancel', cancel, options);
    window.addEventListener('keydown', (event) => event.key === 'Escape' && cancel(event), options);
  }

  // Capturing comes before Leaflet's own listener, which would start to pan.
  container.addEventListener('pointerdown', press, { signal: watching.signal, capture: true });
  container.addEventListener('pointermove', hover, { signal: watching.signal });
  for (const type of ['pointerleave', 'wheel'])
    container.addEventListener(type, () => onHover(null), { signal: watching.signal });
  return (): void => watching.abort();
}
