import { changingLayer, freshLayerId } from '../../src/network/assumption-changes.ts';
import type { CellPatch, RequestedChange } from '../../src/network/changes.ts';
import { offset, type Position } from '../../src/network/geo.ts';
import { type HexagonalLayout, hexagonalLayout } from '../../src/network/hexagons.ts';
import { freshIds } from '../../src/network/plan-set.ts';
import { nameAmong } from '../../src/network/queries.ts';
import type { Carrier, Cell, Site, TrafficPoint } from '../../src/network/schema.ts';
import { copyOfSite, newSite, nextCells, type SiteKind } from '../../src/network/sites.ts';
import { counted } from '../../src/network/wording.ts';
import { edit, showDone } from './actions.ts';
import { assume, assumed } from './assumptions.ts';
import { select } from './selection.ts';
import { shownCarrier } from './shown-carrier.ts';
import { getState, type Selection, setState } from './store.ts';

/** The carrier on show, or else all. */
function carriersOfNewSites(): Carrier[] | undefined {
  const carrier = shownCarrier(getState());
  return carrier === null ? undefined : [carrier];
}

export async function addSite(kind: SiteKind, position: Position, name?: string): Promise<void> {
  let selection: Selection | null = null;
  await edit('add a site', (network, planSet) => {
    const site = freshIds(planSet).site(newSite(network, kind, position, name, carriersOfNewSites()));
    selection = { kind: 'site', id: site.id, cellId: null };
    return { type: 'site-add', site };
  });
  select(selection);
}

/** The copy lands a little to the east, selected and ready to drag. */
export async function duplicateSite(original: Site): Promise<void> {
  let id = 0;
  await edit(`duplicate ${original.name}`, (network, planSet) => {
    const site = freshIds(planSet).site(copyOfSite(network, original, offset(original, 250, 0)));
    id = site.id;
    return { type: 'site-add', site };
  });
  select({ kind: 'site', id, cellId: null });
}

export async function addHexagons(layout: HexagonalLayout): Promise<void> {
  let focus: Position[] = [];
  await edit('add a hexagonal layout', (network, planSet) => {
    const { sites, points } = hexagonalLayout(network, layout, carriersOfNewSites());
    focus = sites;
    const layer = { id: freshLayerId(planSet), name: 'Even traffic', points };
    return [
      ...sites.map(freshIds(planSet).site).map((site) => ({ type: 'site-add' as const, site })),
      ...assumed(planSet, () => [{ type: 'traffic-add', layer }]),
    ];
  });
  setState({ focus });
}

export function cellsChange(cells: Cell[], patch: CellPatch): RequestedChange {
  return { type: 'cells-update', updates: cells.map(({ id }) => ({ id, patch })) };
}

export function updateCells(cells: Cell[], what: string, patch: CellPatch): Promise<void> {
  return edit(
    `${what} of ${cells.length === 1 ? cells[0].name : counted(cells.length, 'cell')}`,
    cellsChange(cells, patch),
  );
}

export async function addCell({ id, name }: Site): Promise<void> {
  let cellId: number | null = null;
  await edit(`add a cell to ${name}`, (network, planSet) => {
    const [site] = network.sites.filter((candidate) => candidate.id === id);
    const cells = nextCells(network, site, shownCarrier(getState())).map(freshIds(planSet).cell);
    cellId = cells[0].id;
    return { type: 'site-update', id, patch: { cells: [...site.cells, ...cells] } };
  });
  select({ kind: 'site', id, cellId });
}

export function deleteCell(site: Site, cell: Cell): Promise<void> {
  return edit(`delete ${cell.name}`, (network) => {
    const cells = network.sites.find(({ id }) => id === site.id)?.cells.filter(({ id }) => id !== cell.id);
    return { type: 'site-update', id: site.id, patch: { cells } };
  });
}

export async function addTraffic(kind: 'Area' | 'Hot spot', points: TrafficPoint[]): Promise<void> {
  let id = 0;
  await edit('add traffic', ({ traffic }, planSet) => {
    id = freshLayerId(planSet);
    const name = nameAmong(traffic, (count) => `${kind} ${count}`);
    return assumed(planSet, () => [{ type: 'traffic-add', layer: { id, name, points } }]);
  });
  setState({ tool: 'select', overlay: 'traffic' });
  select({ kind: 'traffic', id });
}

export async function deleteSelection(): Promise<void> {
  const { selection, project } = getState();
  if (project === null || (selection?.kind !== 'site' && selection?.kind !== 'traffic')) return;
  const { sites, traffic } = project.network;
  const item = (selection.kind === 'site' ? sites : traffic).find(({ id }) => id === selection.id);
  select(null);
  if (item === undefined) return;
  const label = `delete ${item.name}`;
  if ('cells' in item) await edit(label, { type: 'site-remove', id: item.id });
  else await assume(label, changingLayer(item, { type: 'traffic-remove', id: item.id }));
  showDone(
    `Deleted ${item.name}${'cells' in item ? `, with ${counted(item.cells.length, 'cell')}` : ''}. Undo brings it back.`,
  );
}
