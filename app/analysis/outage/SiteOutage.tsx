import { ChevronLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { compensationWords, outageWords, takerColumns, takerRows } from '../../../src/analysis/outage/wording.ts';
import type { Site } from '../../../src/network/schema.ts';
import type { Outage } from '../../../src/schemas/site-questions.ts';
import { selectCells, useSelectedCellIds } from '../../state/selection.ts';
import { useApp } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Table } from '../../ui/Table.tsx';
import { currentAnswer } from '../retuning/answers.ts';
import { PlanAnswer, TiltChoice } from '../retuning/PlanAnswer.tsx';
import { compensate, exportCompensation, keepCompensation, outageIn, showRanking } from './actions.ts';

export function SiteOutage({ site }: { site: Site }): ReactNode {
  const outage = useApp((state) => currentAnswer(state, state.outage));
  return (
    <>
      <div className="drawer-bar site-bar">
        <Button className="quiet small" onClick={showRanking}>
          <ChevronLeft />
          All sites
        </Button>
        <span>
          <strong>If {site.name} fails</strong>
        </span>
        <TiltChoice ask={compensate} />
        {outage !== null && typeof outage !== 'string' && outage.compensation.changes.length > 0 && (
          <>
            <Button className="small" onClick={() => keepCompensation(outage)}>
              Keep as a plan
            </Button>
            <Button className="small primary" onClick={() => exportCompensation(outage)}>
              Export with rollback…
            </Button>
          </>
        )}
      </div>
      <PlanAnswer
        kind="compensation"
        answerIn={outageIn}
        ask={compensate}
        verb="Work it out"
        task="Retuning its neighbours…"
      >
        {(own) => <Takers outage={own} />}
      </PlanAnswer>
    </>
  );
}

function Takers({ outage }: { outage: Outage }): ReactNode {
  const selected = useSelectedCellIds();
  const rows = takerRows(outage);
  return (
    <>
      <p className="site-verdict">
        {outageWords(outage)} {compensationWords(outage)}
      </p>
      {rows.length > 0 && (
        <Table<(typeof rows)[number]>
          label="Cells that take its users"
          columns={takerColumns.map((column, index) => ({ ...column, render: ({ texts }) => texts[index] }))}
          rows={rows}
          isSelected={({ id }) => selected.has(id)}
          onChoose={({ id }) => selectCells([id])}
        />
      )}
    </>
  );
}
