import { type ReactNode, useMemo } from 'react';
import { type CellDifference, cellDifferences } from '../../src/network/plan-differences.ts';
import { activePlan } from '../../src/network/plan-set.ts';
import { counted } from '../../src/network/wording.ts';
import { chooseRow } from '../cell-table/choose-row.ts';
import { attempt } from '../state/actions.ts';
import { useSelectedCellIds } from '../state/selection.ts';
import { proposalOf, referencePlanOf } from '../state/shown-plan.ts';
import { setState, useApp, useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { FigureTable } from '../ui/FigureTable.tsx';
import { Scrolling } from '../ui/Scrolling.tsx';
import { type Column, Table } from '../ui/Table.tsx';
import { duplicatePlan, switchTo } from './actions.ts';
import { CarrierTable } from './CarrierTable.tsx';
import { usePlanFigures } from './figures.ts';
import { PlanChoice } from './PlanChoice.tsx';
import { useWhatIf } from './what-if.ts';

const columns: Column<CellDifference>[] = [
  { title: 'Cell', textWidth: 1, render: ({ cell }) => cell.name },
  { title: 'Difference', textWidth: 1.4, render: ({ text }) => <span title={text}>{text}</span> },
];

/** Any plan against the active one. Choosing the second plan switches to it, so that the map shows it. */
export function Compare(): ReactNode {
  const planSet = useProject((project) => project.planSet);
  const assessment = useProject((project) => project.assessment);
  const active = activePlan(planSet);
  const reference = useApp(referencePlanOf) ?? active;
  const before = usePlanFigures(reference === active ? null : reference);
  const after = assessment?.figures?.present ?? assessment?.reason ?? undefined;
  const previewing = useApp(proposalOf) !== null;
  const selected = useSelectedCellIds();
  const differences = useMemo(() => cellDifferences(reference.network, active.network), [reference, active]);
  const whatIf = useWhatIf(reference.network);

  if (planSet.plans.length < 2) {
    return (
      <p className="empty">
        There is only one plan.{' '}
        <Button className="link" onClick={() => duplicatePlan()}>
          Duplicate it
        </Button>
        , and try your changes on the copy.
      </p>
    );
  }
  const trouble = [before, after].find((answer) => typeof answer === 'string');
  const summary = [
    `${counted(differences.length, 'cell')} changed${previewing ? ', without the run’s preview' : ''}`,
    ...(whatIf.length > 0 ? [`A what-if: ${whatIf.join('; ')}`] : []),
  ].join('. ');

  return (
    <>
      <div className="drawer-bar">
        <PlanChoice label="From" id={reference.id} onChoose={(compareWithId) => setState({ compareWithId })} />
        <PlanChoice label="to" id={active.id} onChoose={(id) => attempt(switchTo(id))} />
        <span className="hint clipped" title={summary}>
          {summary}
        </span>
        <Button className="small" onClick={() => setState({ measure: 'change', overlay: 'rscp-change' })}>
          Difference map
        </Button>
      </div>
      {reference === active ? (
        <p className="empty">Choose two different plans.</p>
      ) : (
        <div className="drawer-halves">
          <Scrolling label="Figures compared" className="scrolling">
            {typeof before === 'object' && typeof after === 'object' ? (
              <>
                <FigureTable before={before} after={after} titles={['From', 'To']} isWhatIf={whatIf.length > 0} />
                <CarrierTable
                  figures={after}
                  before={before}
                  beforeNetwork={reference.network}
                  isWhatIf={whatIf.length > 0}
                />
              </>
            ) : (
              <p className="hint">{trouble ?? 'Working out the figures…'}</p>
            )}
          </Scrolling>
          <Table
            label="Differences"
            columns={columns}
            rows={differences}
            isSelected={({ cell }) => selected.has(cell.id)}
            onChoose={chooseRow}
          />
        </div>
      )}
    </>
  );
}
