import type { ReactNode } from 'react';
import { CalibrationDialog } from '../analysis/calibration/CalibrationDialog.tsx';
import { CoolingDialog } from '../analysis/convergence/CoolingDialog.tsx';
import { ExactDialog } from '../analysis/convergence/ExactDialog.tsx';
import { ExportDialog, ExportProgress } from '../exchange/export/ExportDialog.tsx';
import { ImportDialog } from '../exchange/import/ImportDialog.tsx';
import { Inspector } from '../inspector/Inspector.tsx';
import { BaseMapDialog } from '../map/BaseMapDialog.tsx';
import { CoordinatesDialog } from '../map/CoordinatesDialog.tsx';
import { MapView } from '../map/MapView.tsx';
import { RunPanel } from '../optimize/RunPanel.tsx';
import { PreflightDialog } from '../optimize/run/PreflightDialog.tsx';
import { RenamePlanDialog } from '../plans/PlanMenu.tsx';
import { WhatIfBar } from '../plans/WhatIfBar.tsx';
import { setState, useApp } from '../state/store.ts';
import { Scrolling } from '../ui/Scrolling.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { Drawer } from './Drawer.tsx';
import { FigureStrip } from './FigureStrip.tsx';
import { LayersPanel } from './LayersPanel.tsx';
import { TopBar } from './TopBar.tsx';

export function Workbench(): ReactNode {
  const panel = useApp((state) => state.panel);
  // Each kind of inspector starts at its top.
  const view = useApp((state) => (state.panel === 'inspect' ? state.selection?.kind : state.panel));
  const dialog = useApp((state) => state.dialog);
  const importing = useApp((state) => state.importing);
  return (
    <div className="workbench">
      <TopBar />
      <LayersPanel />
      <main>
        <MapView />
        <WhatIfBar />
        <FigureStrip />
        <Drawer />
      </main>
      <aside className="side-panel" aria-label="Details">
        <Tabs
          tabs={{ inspect: 'Inspector', optimize: 'Run' }}
          current={panel}
          onChoose={(chosen) => setState({ panel: chosen })}
        />
        <Scrolling className="panel-body" label={panel === 'inspect' ? 'Inspector' : 'Run'} key={view}>
          {panel === 'inspect' ? <Inspector /> : <RunPanel />}
        </Scrolling>
      </aside>
      {dialog === 'coordinates' && <CoordinatesDialog first="three-sector" />}
      {dialog === 'hexagons' && <CoordinatesDialog first="hexagons" />}
      {dialog === 'rename-plan' && <RenamePlanDialog />}
      {dialog === 'base-map' && <BaseMapDialog />}
      {dialog === 'export' && <ExportDialog />}
      {dialog === 'cooling' && <CoolingDialog />}
      {dialog === 'exact' && <ExactDialog />}
      {dialog === 'calibration' && <CalibrationDialog />}
      {importing && <ImportDialog key={importing.join()} paths={importing} />}
      <ExportProgress />
      <PreflightDialog />
    </div>
  );
}
