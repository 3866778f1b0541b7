import { ChevronDown, ChevronUp, UnfoldVertical } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { SeedsView } from '../analysis/convergence/SeedsView.tsx';
import { DiagnosisTab } from '../analysis/diagnosis/DiagnosisTab.tsx';
import { CheckView } from '../analysis/snapshots/CheckView.tsx';
import { CellTable } from '../cell-table/CellTable.tsx';
import { ChangeTable } from '../cell-table/ChangeTable.tsx';
import { Rollout } from '../optimize/rollout/Rollout.tsx';
import { AnnealingCharts } from '../optimize/run/AnnealingCharts.tsx';
import { RunHistory } from '../optimize/run/RunHistory.tsx';
import { Compare } from '../plans/Compare.tsx';
import { type DrawerTab, setState, useApp } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import './drawer.css';

const labels: Record<DrawerTab, string> = {
  cells: 'Cells',
  diagnosis: 'Diagnosis',
  changes: 'Changes',
  compare: 'Compare',
  rollout: 'Rollout',
  charts: 'Charts',
  seeds: 'Seeds',
  check: 'Check',
  runs: 'History',
};
const contents: Record<DrawerTab, () => ReactNode> = {
  cells: CellTable,
  diagnosis: DiagnosisTab,
  changes: ChangeTable,
  compare: Compare,
  rollout: Rollout,
  charts: AnnealingCharts,
  seeds: SeedsView,
  check: CheckView,
  runs: RunHistory,
};

export function Drawer(): ReactNode {
  const tab = useApp((state) => state.drawer);
  const [tall, setTall] = useState(false);
  const Content = tab && contents[tab];
  return (
    <section className="drawer" aria-label="Tables and charts">
      <Tabs tabs={labels} current={tab} onChoose={(drawer) => setState({ drawer })}>
        {tab && (
          <Button
            className="icon"
            aria-label="Taller drawer"
            title="Taller drawer"
            aria-pressed={tall}
            onClick={() => setTall(!tall)}
          >
            <UnfoldVertical />
          </Button>
        )}
        <Button
          className="icon"
          aria-label={tab ? 'Close the drawer' : 'Open the drawer'}
          onClick={() => setState({ drawer: tab ? null : 'cells' })}
        >
          {tab ? <ChevronDown /> : <ChevronUp />}
        </Button>
      </Tabs>
      {Content && (
        <div className={tall ? 'drawer-body tall' : 'drawer-body'}>
          <Content />
        </div>
      )}
    </section>
  );
}
