import { useMemo } from 'react';
import { carrierOf } from '../../src/network/carriers.ts';
import { allCells } from '../../src/network/queries.ts';
import type { Carrier, Network } from '../../src/network/schema.ts';
import { shownCarrier } from './shown-carrier.ts';
import { getState, type Selection, setState, useApp, useProject } from './store.ts';

export function select(selection: Selection | null): void {
  setState(selection === null ? { selection } : { selection, panel: 'inspect' });
}

/** One cell is shown with its site; several are shown together. */
export function selectCells(ids: Iterable<number>): void {
  const wanted = new Set(ids);
  const network = getState().project?.network;
  const chosen = network === undefined ? [] : allCells(network).filter(({ cell }) => wanted.has(cell.id));
  if (chosen.length === 0) select(null);
  else if (chosen.length === 1) select({ kind: 'site', id: chosen[0].site.id, cellId: chosen[0].cell.id });
  else select({ kind: 'cells', ids: chosen.map(({ cell }) => cell.id) });
}

export function toggleCell(id: number): void {
  const ids = new Set(selectedCellIds());
  if (!ids.delete(id)) ids.add(id);
  selectCells(ids);
}

export function selectedCellIds(): number[] {
  const { selection, project } = getState();
  return project === null ? [] : cellIdsOf(selection, project.network, shownCarrier(getState()));
}

export function useSelectedCellIds(): Set<number> {
  const selection = useApp((state) => state.selection);
  const network = useProject((project) => project.network);
  const carrier = useApp(shownCarrier);
  return useMemo(() => new Set(cellIdsOf(selection, network, carrier)), [selection, network, carrier]);
}

/** For a site, that is the cell chosen or, failing that, its first, on the carrier on show if it has one. */
function cellIdsOf(selection: Selection | null, network: Network, carrier: Carrier | null): number[] {
  if (selection?.kind === 'cells') return selection.ids;
  if (selection?.kind !== 'site') return [];
  const cells = network.sites.find(({ id }) => id === selection.id)?.cells ?? [];
  const cell =
    cells.find(({ id }) => id === selection.cellId) ??
    cells.find((each) => carrierOf(network, each) === carrier) ??
    cells.at(0);
  return cell === undefined ? [] : [cell.id];
}
