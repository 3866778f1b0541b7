import type { CellPatch } from '../../src/network/edits.ts';
import { normalised, type Position } from '../../src/network/geo.ts';
import { freeName, nextId } from '../../src/network/queries.ts';
import type { Cell, Site, TrafficPoint } from '../../src/network/schema.ts';
import { newCells, newSite, type SiteKind } from '../../src/network/sites.ts';
import { counted } from '../ui/numbers.ts';
import { edit, showDone } from './actions.ts';
import { getState, type Selection, setState } from './store.ts';

export function select(selection: Selection | null): void {
  setState(selection === null ? { selection } : { selection, panel: 'inspect' });
}

export async function addSite(kind: SiteKind, position: Position, name?: string): Promise<void> {
  let selection: Selection | null = null;
  await edit('add a site', (network) => {
    const site = newSite(network, kind, position, name);
    selection = { kind: 'site', id: site.id, cellId: null };
    return { type: 'site-add', site };
  });
  select(selection);
}

export function moveSite(site: Site, position: Position): Promise<void> {
  return edit(`move ${site.name}`, { type: 'site-update', id: site.id, patch: normalised(position) });
}

export function updateCell(cell: Cell, what: string, patch: CellPatch): Promise<void> {
  return edit(`${what} of ${cell.name}`, { type: 'cells-update', updates: [{ id: cell.id, patch }] });
}

export async function addCell({ id, name }: Site): Promise<void> {
  let cellId: number | null = null;
  await edit(`add a cell to ${name}`, (network) => {
    const [site] = network.sites.filter((candidate) => candidate.id === id);
    const [cell] = newCells(network, site, [{ azimuthDeg: widestGapDeg(site) }]);
    cellId = cell.id;
    return { type: 'site-update', id, patch: { cells: [...site.cells, cell] } };
  });
  select({ kind: 'site', id, cellId });
}

/** The direction furthest from a site's sectors. */
function widestGapDeg(site: Site): number {
  const azimuths = site.cells.flatMap((cell) => cell.azimuthDeg ?? []).sort((a, b) => a - b);
  const gaps = azimuths.map((azimuth, index) => (azimuths[index + 1] ?? azimuths[0] + 360) - azimuth);
  const widest = gaps.indexOf(Math.max(...gaps));
  return widest < 0 ? 0 : Math.round(azimuths[widest] + gaps[widest] / 2) % 360;
}

export function deleteCell(site: Site, cell: Cell): Promise<void> {
  return edit(`delete ${cell.name}`, (network) => {
    const cells = network.sites.find(({ id }) => id === site.id)?.cells.filter(({ id }) => id !== cell.id);
    return { type: 'site-update', id: site.id, patch: { cells } };
  });
}

export async function addTraffic(kind: 'Area' | 'Hot spot', points: TrafficPoint[]): Promise<void> {
  let id = 0;
  await edit('add traffic', ({ traffic }) => {
    id = nextId(traffic);
    const name = freeName(
      (count) => `${kind} ${count}`,
      (candidate) => traffic.some((layer) => layer.name === candidate),
    );
    return { type: 'traffic-add', layer: { id, name, points } };
  });
  setState(({ layers }) => ({ tool: 'select', layers: { ...layers, traffic: true } }));
  select({ kind: 'traffic', id });
}

export async function deleteSelection(): Promise<void> {
  const { selection, project } = getState();
  if (selection === null || project === null) return;
  const { sites, traffic } = project.network;
  const item = (selection.kind === 'site' ? sites : traffic).find(({ id }) => id === selection.id);
  select(null);
  if (item === undefined) return;
  await edit(`delete ${item.name}`, { type: `${selection.kind}-remove`, id: item.id });
  showDone(
    `Deleted ${item.name}${'cells' in item ? `, with ${counted(item.cells.length, 'cell')}` : ''}. Undo brings it back.`,
  );
}
