import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { type DrawerTab, setState, useApp } from '../state/store.ts';
import { Tabs } from '../ui/Tabs.tsx';
import { CellTable, ChangeTable } from './CellTables.tsx';
import { Charts } from './Charts.tsx';
import { RunTable } from './RunTable.tsx';
import './drawer.css';

const labels: Record<DrawerTab, string> = { cells: 'Cells', changes: 'Changes', charts: 'Charts', runs: 'History' };
const contents: Record<DrawerTab, () => ReactNode> = {
  cells: CellTable,
  changes: ChangeTable,
  charts: Charts,
  runs: RunTable,
};

export function Drawer(): ReactNode {
  const tab = useApp((state) => state.drawer);
  const Content = tab && contents[tab];
  return (
    <section className="drawer" aria-label="Tables and charts">
      <Tabs tabs={labels} current={tab} onChoose={(drawer) => setState({ drawer })}>
        <button
          type="button"
          className="icon"
          aria-label={tab ? 'Close the drawer' : 'Open the drawer'}
          onClick={() => setState({ drawer: tab ? null : 'cells' })}
        >
          {tab ? <ChevronDown /> : <ChevronUp />}
        </button>
      </Tabs>
      {Content && (
        <div className="drawer-body">
          <Content />
        </div>
      )}
    </section>
  );
}
