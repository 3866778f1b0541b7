import type { ReactNode } from 'react';
import { type DiagnosisView, setState, useApp } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { NewSitesView } from '../new-sites/NewSitesView.tsx';
import { OutagesView } from '../outage/OutagesView.tsx';
import { FindingsView } from './FindingsView.tsx';
import './diagnosis.css';

const views: Record<DiagnosisView, { label: string; help: string; Content: () => ReactNode }> = {
  findings: { label: 'Findings', help: 'What is wrong with this network?', Content: FindingsView },
  outages: { label: 'Outages', help: 'What if a site fails?', Content: OutagesView },
  'new-sites': { label: 'New sites', help: 'Where should the next site go?', Content: NewSitesView },
};

/** The questions about the whole network, a view each. */
export function DiagnosisTab(): ReactNode {
  const current = useApp((state) => state.diagnosisView);
  const { Content } = views[current];
  return (
    <div className="diagnosis">
      <nav aria-label="Questions">
        {Object.entries(views).map(([view, { label, help }]) => (
          <Button
            key={view}
            className="row-button"
            title={help}
            aria-pressed={view === current}
            onClick={() => setState({ diagnosisView: view as DiagnosisView })}
          >
            <span>{label}</span>
          </Button>
        ))}
      </nav>
      <div className="diagnosis-view">
        <Content />
      </div>
    </div>
  );
}
