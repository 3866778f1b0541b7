import type { SitedCell } from '../../src/network/queries.ts';
import { selectCells, toggleCell } from '../state/selection.ts';
import { setState } from '../state/store.ts';

/** What a click on a table's row does: selects its cell and shows it on the map or, with a modifier, adds it. */
export function chooseRow(
  { site, cell }: SitedCell,
  keys?: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>,
): void {
  if (keys?.shiftKey || keys?.ctrlKey || keys?.metaKey) {
    toggleCell(cell.id);
    return;
  }
  selectCells([cell.id]);
  setState({ focus: { lat: site.lat, lon: site.lon } });
}
