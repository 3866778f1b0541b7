import type { ReactNode } from 'react';
import { whyItStopped } from '../../../src/optimize/run/result-wording.ts';
import type { TraceRow } from '../../../src/schemas/run.ts';
import { setState, useApp } from '../../state/store.ts';
import { Button } from '../../ui/Button.tsx';
import { type ChartSpec, LineChart } from '../../ui/LineChart.tsx';

const across: ChartSpec<TraceRow>['across'] = { label: 'temperature step', read: (row) => row.chain };

const charts: ChartSpec<TraceRow>[] = [
  {
    title: 'Cost ± σ',
    help: 'What the search minimises: its mean and standard deviation at each temperature, and the best plan so far, before its final polish. The mean can lie lower, since a hot search gives up coverage at a price, and the best plan never does.',
    across,
    series: [
      { label: 'mean', colour: 'accent', read: (row) => row.meanCost },
      { label: 'best', colour: 'better', read: (row) => row.bestCost },
    ],
    band: (row) => [row.meanCost - row.sigma, row.meanCost + row.sigma],
    format: (value) => String(Number(value.toPrecision(4))),
  },
  {
    title: 'Temperature',
    help: 'How much worse a move may be and still stand a fair chance.',
    across,
    series: [{ label: '', colour: 'warm', read: (row) => row.temperature }],
    logarithmic: true,
    format: (value) => Number(value.toPrecision(2)).toExponential(),
  },
  {
    title: 'Acceptance ratio',
    help: 'The share of moves that are accepted. The run ends when hardly any are.',
    across,
    series: [{ label: '', colour: 'accent', read: (row) => 100 * row.acceptance }],
    range: [0, 100],
    format: (value) => `${Number(value.toFixed(1))} %`,
  },
];

export function AnnealingCharts(): ReactNode {
  const ending = useApp(({ project, review }) =>
    project?.activeRun || review === null ? '' : `Run ${review.id}: ${whyItStopped(review)}`,
  );
  return (
    <>
      <div className="drawer-bar">
        <span className="hint ending" title={ending}>
          {ending}
        </span>
        <Button className="small" onClick={() => setState({ dialog: 'cooling' })}>
          Cooling rules…
        </Button>
        <Button className="small" onClick={() => setState({ dialog: 'exact' })}>
          Exact analysis…
        </Button>
      </div>
      <Trace />
    </>
  );
}

function Trace(): ReactNode {
  const running = useApp((state) => Boolean(state.project?.activeRun));
  const trace = useApp(({ project, review }) =>
    project?.activeRun ? project.activeRun.progress?.trace : review?.trace,
  );
  if (!trace?.length) {
    return (
      <p className="empty">
        {running
          ? 'The charts start once the search has heated up.'
          : 'Optimize, or choose a run under History, to see how it searched.'}
      </p>
    );
  }
  return (
    <div className="charts">
      {charts.map((spec) => (
        <LineChart key={spec.title} spec={spec} rows={trace} />
      ))}
    </div>
  );
}
