import type { ReactNode } from 'react';
import { cellsById } from '../../src/network/plan.ts';
import { useApp, useProject } from '../state/store.ts';
import { CellsInspector } from './CellInspector.tsx';
import { NetworkInspector } from './NetworkInspector.tsx';
import { ProbePanel } from './ProbePanel.tsx';
import { SiteInspector } from './SiteInspector.tsx';
import { TrafficInspector } from './TrafficInspector.tsx';

export function Inspector(): ReactNode {
  const selection = useApp((state) => state.selection);
  const network = useProject((project) => project.network);

  // Undo can remove what is selected.
  if (selection?.kind === 'site') {
    const site = network.sites.find(({ id }) => id === selection.id);
    if (site !== undefined) return <SiteInspector key={site.id} site={site} />;
  }
  if (selection?.kind === 'cells') {
    const byId = cellsById(network);
    const cells = selection.ids.flatMap((id) => byId.get(id) ?? []);
    if (cells.length > 0) return <CellsInspector key={selection.ids.join()} cells={cells} />;
  }
  if (selection?.kind === 'probe') return <ProbePanel position={selection.position} cellId={selection.cellId} />;
  if (selection?.kind === 'traffic') {
    const layer = network.traffic.find(({ id }) => id === selection.id);
    if (layer !== undefined) return <TrafficInspector key={layer.id} layer={layer} />;
  }
  return <NetworkInspector network={network} />;
}
