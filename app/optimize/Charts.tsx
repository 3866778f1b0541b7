import type { ReactNode } from 'react';
import { useApp } from '../state/store.ts';
import { type ChartSpec, TraceChart } from './TraceChart.tsx';

const charts: ChartSpec[] = [
  {
    title: 'Cost',
    help: 'What the search minimises: its mean at each temperature, and the best plan so far.',
    series: [
      { label: 'mean', colour: 'accent', read: (row) => row.meanCost },
      { label: 'best', colour: 'better', read: (row) => row.bestCost },
    ],
    format: (value) => String(Number(value.toPrecision(4))),
  },
  {
    title: 'Temperature',
    help: 'How much worse a move may be and still stand a fair chance.',
    series: [{ label: '', colour: 'warm', read: (row) => row.temperature }],
    logarithmic: true,
    format: (value) => Number(value.toPrecision(2)).toExponential(),
  },
  {
    title: 'Acceptance ratio',
    help: 'The share of moves that are accepted. The run ends when hardly any are.',
    series: [{ label: '', colour: 'accent', read: (row) => 100 * row.acceptance }],
    range: [0, 100],
    format: (value) => `${Number(value.toFixed(1))} %`,
  },
];

export function Charts(): ReactNode {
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
        <TraceChart key={spec.title} spec={spec} trace={trace} />
      ))}
    </div>
  );
}
