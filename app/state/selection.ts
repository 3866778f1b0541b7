import type { AppState } from './store.ts';

/** The cell on show for the selected site: the one chosen or, failing that, its first. */
export function selectedCellIdOf({ selection, project }: AppState): number | null {
  if (selection?.kind !== 'site') return null;
  const cells = project?.network.sites.find(({ id }) => id === selection.id)?.cells ?? [];
  return (cells.find(({ id }) => id === selection.cellId) ?? cells.at(0))?.id ?? null;
}
