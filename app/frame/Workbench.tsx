import type { ReactNode } from 'react';
import { Drawer } from '../drawer/Drawer.tsx';
import { Inspector } from '../inspector/Inspector.tsx';
import { MapView } from '../map/MapView.tsx';
import { RunPanel } from '../optimize/RunPanel.tsx';
import { setState, useApp } from '../state/store.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { CoordinatesDialog } from './CoordinatesDialog.tsx';
import { FigureStrip } from './FigureStrip.tsx';
import { LayersPanel } from './LayersPanel.tsx';
import { TopBar } from './TopBar.tsx';

export function Workbench(): ReactNode {
  const panel = useApp((state) => state.panel);
  const askingCoordinates = useApp((state) => state.askingCoordinates);
  return (
    <div className="workbench">
      <TopBar />
      <LayersPanel />
      <main>
        <MapView />
        <FigureStrip />
        <Drawer />
      </main>
      <aside className="side-panel" aria-label="Details">
        <Tabs
          tabs={{ inspect: 'Inspector', optimize: 'Run' }}
          current={panel}
          onChoose={(chosen) => setState({ panel: chosen })}
        />
        <div className="panel-body" key={panel}>
          {panel === 'inspect' ? <Inspector /> : <RunPanel />}
        </div>
      </aside>
      {askingCoordinates && <CoordinatesDialog />}
    </div>
  );
}
