import type { ReactNode } from 'react';
import { enabledCells } from '../../../src/network/queries.ts';
import type { Cell } from '../../../src/network/schema.ts';
import type { CellStory } from '../../../src/schemas/diagnosis.ts';
import { type AppState, setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Working } from '../Progress.tsx';
import { diagnose, hindranceOf, useDiagnosis } from './actions.ts';
import { Neighbours } from './Neighbours.tsx';
import { Story, StoryInBrief } from './Story.tsx';
import './cell-views.css';

const labels: Record<AppState['cellView'], string> = {
  settings: 'Settings',
  story: 'Users and power',
  neighbours: 'Neighbours',
};

/** In a larger network a diagnosis after each edit would take too long, so a selected cell waits to be asked. */
const mostCellsUnasked = 1500;

/** A cell's settings, which are `children`, or what the model says of it. */
export function CellViews({ cell, children }: { cell: Cell; children: ReactNode }): ReactNode {
  const current = useApp((state) => state.cellView);
  return (
    <>
      <section className="cell-views">
        <nav aria-label="Views of the cell">
          {Object.entries(labels).map(([view, label]) => (
            <Button
              key={view}
              className="quiet small"
              aria-pressed={view === current}
              onClick={() => setState({ cellView: view as AppState['cellView'] })}
            >
              {label}
            </Button>
          ))}
        </nav>
      </section>
      {current === 'settings' ? (
        children
      ) : (
        <section>
          <Told cell={cell} isAutomatic View={current === 'story' ? Story : Neighbours} />
        </section>
      )}
    </>
  );
}

/** Among the settings. Its height is fixed, so that no field moves when it arrives. */
export function CellInBrief({ cell }: { cell: Cell }): ReactNode {
  const isSmall = useProject(({ network }) => enabledCells(network).length <= mostCellsUnasked);
  return (
    <div className="in-brief">
      <Told cell={cell} isAutomatic={isSmall} View={StoryInBrief} />
    </div>
  );
}

interface ToldProps {
  cell: Cell;
  isAutomatic: boolean;
  View: (props: { story: CellStory }) => ReactNode;
}

function Told({ cell, isAutomatic, View }: ToldProps): ReactNode {
  const { latest, status } = useDiagnosis(isAutomatic && cell.enabled);
  const hindrance = useApp(hindranceOf);
  const story = latest?.cells.find(({ id }) => id === cell.id);
  if (!cell.enabled) return <p className="hint">While it is off, it has no users.</p>;
  if (hindrance !== null) return <p className="hint">Its users and neighbours show once the plan has loads.</p>;
  if (status === 'stopped') return <Button onClick={diagnose}>Find its users and neighbours</Button>;
  if (story === undefined) return <Working kind="diagnosis">Finding its users…</Working>;
  return (
    <div className={status === 'done' ? 'told' : 'told stale'} aria-busy={status !== 'done'}>
      <View story={story} />
    </div>
  );
}
