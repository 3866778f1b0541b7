import type { ReactNode } from 'react';
import { useApp, useProject } from '../state/store.ts';
import { NetworkInspector } from './NetworkInspector.tsx';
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
  if (selection?.kind === 'traffic') {
    const layer = network.traffic.find(({ id }) => id === selection.id);
    if (layer !== undefined) return <TrafficInspector key={layer.id} layer={layer} />;
  }
  return <NetworkInspector network={network} />;
}
