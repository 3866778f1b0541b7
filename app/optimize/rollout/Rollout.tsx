import { TriangleAlert } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { angleWords, cellsById, differ, isTurned, tuningsFrom, withPlan } from '../../../src/network/plan.ts';
import { cellDifferences, otherDifferences } from '../../../src/network/plan-differences.ts';
import { baselinePlan } from '../../../src/network/plan-set.ts';
import { enabledCells, type SitedCell, sitedCellsById } from '../../../src/network/queries.ts';
import type { Cell, Network } from '../../../src/network/schema.ts';
import { hasHsdpa } from '../../../src/network/services.ts';
import { counted } from '../../../src/network/wording.ts';
import { costFor } from '../../../src/optimize/problem/costs/cost.ts';
import { costName } from '../../../src/optimize/run/settings-wording.ts';
import { formatFigure } from '../../../src/radio/figure-wording.ts';
import type { RolloutStep } from '../../../src/schemas/run.ts';
import type { Settings } from '../../../src/schemas/run-settings.ts';
import { chooseRow } from '../../cell-table/choose-row.ts';
import { backend } from '../../state/connection.ts';
import { useSelectedCellIds } from '../../state/selection.ts';
import { type PlannedRollout, setState, useApp, useProject } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { type ChartSpec, LineChart } from '../../ui/LineChart.tsx';
import { type Column, Table } from '../../ui/Table.tsx';
import { keepFirst, planRollout } from './actions.ts';
import { stopsOf } from './stages.ts';

interface Row extends RolloutStep, SitedCell {
  count: number;
  old: Cell;
}

const columns: Column<Row>[] = [
  { title: 'Step', textWidth: 0.6, render: ({ count }) => count },
  { title: 'Cell', textWidth: 2, render: ({ cell }) => cell.name },
  {
    title: 'Change',
    textWidth: 1.8,
    render: ({ cell, old }) =>
      [
        cell.cpichDbm !== old.cpichDbm && `${old.cpichDbm} → ${cell.cpichDbm} dBm`,
        cell.tiltDeg !== old.tiltDeg && `${old.tiltDeg} → ${cell.tiltDeg}°`,
        isTurned(cell, old) && `azimuth ${angleWords(old, cell, 'azimuthDeg')}`,
      ]
        .filter(Boolean)
        .join(', '),
  },
  {
    title: 'Coverage',
    render: ({ coverage, hasHole }) => (
      <span
        title={
          hasHole
            ? 'No order was found without a coverage hole here. Make this change together with the next ones.'
            : undefined
        }
      >
        {hasHole && <TriangleAlert className="worse" role="img" aria-label="coverage hole" />}{' '}
        {formatFigure('coverage', coverage)}
      </span>
    ),
  },
];

export function Rollout(): ReactNode {
  const network = useProject((project) => project.network);
  const baseline = useProject((project) => baselinePlan(project.planSet).network);
  const rollout = useApp((state) => state.rollout);
  const progress = useApp((state) => state.rolloutProgress);
  const changeCount = useMemo(() => {
    const olds = cellsById(baseline);
    return enabledCells(network).filter(({ cell }) => differ(cell, olds.get(cell.id) ?? cell)).length;
  }, [network, baseline]);

  if (progress !== null) {
    return (
      <div className="empty">
        <progress aria-label="Ordering the changes" value={progress} />
        <Button onClick={() => backend.send('rollout-cancel', {})}>Cancel</Button>
      </div>
    );
  }
  if (rollout?.network === network && rollout.baseline === baseline) return <Order {...rollout} />;
  if (changeCount === 0)
    return (
      <p className="empty">
        No power, tilt or azimuth differs from the baseline. Optimize and apply a plan, then order its changes here.
      </p>
    );
  return (
    <div className="empty">
      <p>
        A live network is changed a few cells at a time. Put the biggest gains first, without opening a coverage hole on
        the way.
      </p>
      <Button onClick={() => planRollout()}>Order {counted(changeCount, 'change')}</Button>
    </div>
  );
}

/** Without HSDPA, a rollout for throughput is ordered for capacity. */
function gainName(settings: Settings, network: Network): string {
  const lacksHsdpa = settings.objective === 'throughput' && !hasHsdpa(network);
  const aim: Settings = lacksHsdpa ? { ...settings, objective: 'capacity' } : settings;
  const cost = costFor(aim, network.radio);
  if (cost === 'throughput') return 'Rise in slow users’ throughput';
  return cost === 'capacity' ? 'Rise in capacity' : `Fall in ${costName(aim, network.radio)}`;
}

function Order(rollout: PlannedRollout): ReactNode {
  const { network, baseline, settings, steps, count } = rollout;
  const selected = useSelectedCellIds();
  const assumed = useMemo(() => {
    const start = withPlan(network, tuningsFrom(baseline, network));
    const cells = cellDifferences(baseline, start).length;
    return [...(cells > 0 ? [`other edits to ${counted(cells, 'cell')}`] : []), ...otherDifferences(baseline, start)];
  }, [network, baseline]);
  const rows = useMemo(() => {
    const [olds, sited] = [cellsById(baseline), sitedCellsById(network)];
    return steps.flatMap((step, index): Row[] => {
      const [old, now] = [olds.get(step.cellId), sited.get(step.cellId)];
      return old && now ? [{ ...step, ...now, old, count: index + 1 }] : [];
    });
  }, [network, baseline, steps]);
  const points = useMemo(() => [{ count: 0, gain: 0 }, ...rows], [rows]);
  const chart = useMemo(
    (): ChartSpec<{ count: number; gain: number }> => ({
      title: gainName(settings, network),
      help: 'Against the baseline’s powers, tilts and azimuths, after each number of changes.',
      across: { label: 'changes made', read: (point) => point.count },
      series: [{ label: '', colour: 'accent', read: (point) => 100 * point.gain }],
      format: (value) => `${Number(value.toFixed(1))} %`,
    }),
    [settings, network],
  );
  const stops = useMemo(() => stopsOf(network, steps), [network, steps]);
  const whole = steps[steps.length - 1].gain;

  return (
    <>
      <div className="drawer-bar">
        <input
          type="range"
          aria-label="Changes to keep"
          min={1}
          max={stops.length}
          value={stops.indexOf(count) + 1}
          aria-valuetext={String(count)}
          onChange={(event) => setState({ rollout: { ...rollout, count: stops[Number(event.target.value) - 1] } })}
        />
        <span>
          The first {count} of {steps.length}
          {whole > 0 && ` give ${Math.round((100 * steps[count - 1].gain) / whole)} % of the gain`}
        </span>
        <Button className="small" onClick={() => keepFirst(count, steps)}>
          Keep as a plan
        </Button>
      </div>
      {assumed.length > 0 && (
        <p className="drawer-bar caution">
          Only powers, tilts and azimuths are ordered. Counted as already made: {assumed.join(', ')}.
        </p>
      )}
      <div className="drawer-halves">
        <LineChart spec={chart} rows={points} marked={count} />
        <Table
          label="Rollout order"
          columns={columns}
          rows={rows}
          isSelected={({ cell }) => selected.has(cell.id)}
          onChoose={chooseRow}
        />
      </div>
    </>
  );
}
