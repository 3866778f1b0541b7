import { type ReactNode, useMemo, useState } from 'react';
import { spreadKinds, spreadVerdict } from '../../../src/analysis/convergence/seed-wording.ts';
import { sitedCellsById } from '../../../src/network/queries.ts';
import { formatDb } from '../../../src/network/wording.ts';
import { formatFigure } from '../../../src/radio/figure-wording.ts';
import { type CellSpread, defaultSeedCount, type SeedSpread } from '../../../src/schemas/convergence.ts';
import { chooseRow } from '../../cell-table/choose-row.ts';
import { backend } from '../../state/connection.ts';
import { useSelectedCellIds } from '../../state/selection.ts';
import { areSeedsOutdated } from '../../state/shown-plan.ts';
import { getState, setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { Comparison } from '../../ui/Comparison.tsx';
import { Scrolling } from '../../ui/Scrolling.tsx';
import { type Column, Table } from '../../ui/Table.tsx';
import { useIsWorking, Working, working } from '../Progress.tsx';

const columns: Column<CellSpread>[] = [
  { title: 'Cell', textWidth: 1.3, render: ({ name }) => name },
  {
    title: 'CPICH, dBm',
    textWidth: 1.1,
    render: ({ leastDbm, mostDbm }) => [...new Set([leastDbm, mostDbm])].map(formatDb).join(' to '),
  },
  {
    title: 'Verdict',
    textWidth: 1.7,
    render: ({ kind }) => <span title={spreadKinds[kind].help}>{spreadKinds[kind].label}</span>,
  },
];

async function repeat(runId: number, count: number): Promise<void> {
  const fingerprint = getState().project?.fingerprint ?? '';
  const spread = await working('seeds', backend.send('seeds-run', { id: runId, count }));
  if (spread !== null) setState({ seeds: { ...spread, runId, fingerprint }, measure: 'spread' });
}

/** The run on review, or else the latest, repeated with other seeds. */
export function SeedsView(): ReactNode {
  const runId = useApp(({ review, project }) =>
    review?.result ? review.id : project?.runs.find(({ result }) => result)?.id,
  );
  const seeds = useApp((state) => state.seeds);
  const isOutdated = useApp(areSeedsOutdated);
  const busy = useIsWorking('seeds');
  const [count, setCount] = useState(defaultSeedCount);
  if (runId === undefined)
    return (
      <p className="empty">
        Optimize first. Then repeat the run here with other seeds, to see how much of its plan is luck.
      </p>
    );
  return (
    <>
      <div className="drawer-bar">
        <span className={isOutdated ? 'warm' : 'hint'}>
          {seeds &&
            `Run ${seeds.runId} over ${seeds.runs.length} seeds. ${isOutdated ? 'The plan has changed since.' : 'The map shows it under “Spread over seeds”.'}`}
        </span>
        <select aria-label="Seeds" value={count} onChange={(event) => setCount(Number(event.target.value))}>
          {[3, 5, 10, 20].map((each) => (
            <option key={each} value={each}>
              {each} seeds
            </option>
          ))}
        </select>
        <Button className="small primary" disabled={busy} onClick={() => repeat(runId, count)}>
          Repeat run {runId}
        </Button>
      </div>
      {busy ? (
        <Working kind="seeds">Repeating the run…</Working>
      ) : seeds === null ? (
        <p className="empty">
          Did the search converge? If so, other seeds end at about the same cost. The project stays as it is.
        </p>
      ) : (
        <Spread spread={seeds} />
      )}
    </>
  );
}

function Spread({ spread }: { spread: SeedSpread }): ReactNode {
  const network = useProject((project) => project.network);
  const selected = useSelectedCellIds();
  const rows = useMemo(() => {
    const sited = sitedCellsById(network);
    return spread.cells
      .flatMap((own) => [sited.get(own.id) ?? []].flat().map((cell) => ({ ...own, ...cell })))
      .sort((a, b) => b.rangeDb - a.rangeDb);
  }, [network, spread]);
  return (
    <div className="drawer-halves findings">
      <Scrolling label="Results by seed" className="scrolling">
        <p>
          <strong>{spreadVerdict(spread)}</strong>
        </p>
        <p className="hint">
          {Object.entries(spreadKinds).map(([kind, { label, help }]) => (
            <span key={kind} title={help}>
              {label}: {spread.cells.filter((cell) => cell.kind === kind).length}.{' '}
            </span>
          ))}
        </p>
        <Comparison
          titles={[`Cost, from ${spread.startCost.toPrecision(4)}`, 'Capacity']}
          rows={spread.runs.map(({ seed, cost, capacity }) => ({
            name: `Seed ${seed}`,
            values: [cost.toPrecision(5), formatFigure('capacity', capacity)],
          }))}
        />
      </Scrolling>
      <Table
        label="Cells over the seeds"
        columns={columns}
        rows={rows}
        isSelected={({ id }) => selected.has(id)}
        onChoose={chooseRow}
      />
    </div>
  );
}
