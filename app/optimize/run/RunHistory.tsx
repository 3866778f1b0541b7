import type { ReactNode } from 'react';
import { aimOf } from '../../../src/optimize/run/settings-wording.ts';
import { figureStyles } from '../../../src/radio/figure-wording.ts';
import type { Figures } from '../../../src/schemas/figures.ts';
import type { RunSummary } from '../../../src/schemas/run.ts';
import { attempt } from '../../state/actions.ts';
import { setState, useApp, useProject } from '../../state/store.ts';
import { Change } from '../../ui/Change.tsx';
import { formatWhen } from '../../ui/numbers.ts';
import { type Column, Table } from '../../ui/Table.tsx';
import { reviewRun } from '../actions.ts';

function changeColumn(title: string, name: keyof Figures): Column<RunSummary> {
  return {
    title,
    help: `The change in ${figureStyles[name].label.toLowerCase()}.`,
    render: ({ result }: RunSummary): ReactNode =>
      result ? <Change name={name} before={result.before} after={result.after} /> : '–',
  };
}

const columns: Column<RunSummary>[] = [
  { title: 'Run', textWidth: 0.8, render: ({ id }) => `Run ${id}` },
  { title: 'Started', textWidth: 2.1, render: ({ startedAt }) => formatWhen(startedAt) },
  { title: 'Aim', textWidth: 1.5, render: ({ settings }) => aimOf(settings) },
  {
    title: 'Status',
    textWidth: 1.1,
    render: ({ status, decision, result }) =>
      (result === null ? status : decision) ?? (result?.ending === 'stopped' ? 'stopped' : status),
  },
  { title: 'Seed', textWidth: 0.7, render: ({ settings }) => settings.seed },
  changeColumn('Capacity', 'capacity'),
  changeColumn('Served', 'served'),
  changeColumn('Coverage', 'coverage'),
  changeColumn('Pilot power', 'totalPilotW'),
];
const narrowWidths: Record<string, number> = { Run: 0.7, Started: 2.05, Aim: 1.3, Status: 0.9, Seed: 0.55 };
/** There is room for the throughputs only without the served users, which a run's result still gives. */
const hsdpaColumns = [
  ...columns
    .filter(({ title }) => title !== 'Served')
    .map((column) => ({ ...column, textWidth: narrowWidths[column.title] })),
  changeColumn('Edge thr.', 'edgeThroughputKbps'),
  changeColumn('Mean thr.', 'meanThroughputKbps'),
];

export function RunHistory(): ReactNode {
  const runs = useProject((project) => project.runs);
  const reviewedId = useApp((state) => state.review?.id);
  if (runs.length === 0)
    return <p className="empty">No runs yet. Each one is kept here with its settings, charts and plan.</p>;
  const choose = ({ id, status }: RunSummary): void =>
    status === 'running' ? setState({ panel: 'optimize' }) : attempt(reviewRun(id));
  const hasHsdpa = runs.some(({ result }) => result?.after.edgeThroughputKbps !== undefined);
  return (
    <div className={hasHsdpa ? 'sheet' : 'plain-sheet'}>
      <Table
        label="Runs"
        columns={hasHsdpa ? hsdpaColumns : columns}
        rows={runs}
        isSelected={({ id }) => id === reviewedId}
        onChoose={choose}
      />
    </div>
  );
}
