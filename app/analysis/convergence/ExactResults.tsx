import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import {
  analyseChain,
  exactVerdict,
  massOnOptimum,
  mostTellingIndex,
  powersOf,
} from '../../../src/analysis/convergence/markov-chain.ts';
import { minimaOf } from '../../../src/anneal/transition-matrix.ts';
import { formatCount, formatDb } from '../../../src/network/wording.ts';
import type { Enumeration } from '../../../src/schemas/convergence.ts';
import { Comparison } from '../../ui/Comparison.tsx';
import { type ChartSpec, LineChart } from '../../ui/LineChart.tsx';
import { StepSlider } from './StepSlider.tsx';
import { TransitionMatrix } from './TransitionMatrix.tsx';

const percent = (value: number): string => `${Number(value.toPrecision(2))} %`;
const tidyShare = (share: number): number => (share < 1e-6 ? 0 : 100 * share);

const whereSpec: ChartSpec<{ rank: number; after: number; stationary: number }> = {
  title: 'Where the search is',
  help: 'The chance of each plan after so many steps from the present one, and in the long run (the stationary distribution).',
  across: { label: 'plans, from the best', read: (row) => row.rank, logarithmic: true },
  series: [
    { label: 'after the steps', colour: 'accent', read: (row) => tidyShare(row.after) },
    { label: 'in the long run', colour: 'better', dash: [5, 3], read: (row) => tidyShare(row.stationary) },
  ],
  format: percent,
};

const distanceSpec: ChartSpec<{ steps: number; distance: number }> = {
  title: 'Distance from the long run',
  help: 'The share of the chance that is still in the wrong place (the total variation). A colder chain takes longer.',
  across: { label: 'steps', read: (row) => row.steps, logarithmic: true },
  series: [{ label: '', colour: 'accent', read: (row) => tidyShare(row.distance) }],
  range: [0, 100],
  format: percent,
};

const optimumSpec: ChartSpec<{ temperature: number; mass: number }> = {
  title: 'Long-run chance of the optimum',
  help: 'As the temperature falls, the stationary distribution gathers on the best plans.',
  across: { label: 'temperature', read: (row) => row.temperature, logarithmic: true },
  series: [{ label: '', colour: 'better', read: (row) => 100 * row.mass }],
  range: [0, 100],
  format: percent,
};

export function ExactResults({ all }: { all: Enumeration }): ReactNode {
  const hotFirst = useMemo(() => massOnOptimum(all), [all]);
  const coldFirst = useMemo(() => [...hotFirst].reverse(), [hotFirst]);
  const [heat, setHeat] = useState(hotFirst.length - 1 - mostTellingIndex(hotFirst));
  const { temperature } = coldFirst[useDeferredValue(heat)];
  const { transitions, stationary, approach } = useMemo(() => analyseChain(all, temperature), [all, temperature]);
  const [step, setStep] = useState(approach.length >> 1);
  const ranked = useMemo(() => [...all.costs.keys()].sort((a, b) => all.costs[a] - all.costs[b]), [all]);
  const where = useMemo(
    () =>
      ranked.map((state, index) => ({
        rank: index + 1,
        after: approach[step].distribution[state],
        stationary: stationary[state],
      })),
    [ranked, approach, step, stationary],
  );

  return (
    <div className="exact-results">
      <div className="exact-side">
        <p role="status">
          <strong>{exactVerdict(all)}</strong>
        </p>
        <Plans all={all} />
        <p className="hint">
          The charts follow the annealer’s chain from the present plan, at one temperature. Hot, it settles quickly but
          on any plan. Cold, it favours the best but takes longer. Annealing cools slowly to get both.
        </p>
        <StepSlider
          label="Temperature"
          values={coldFirst.map((row) => row.temperature.toExponential(1))}
          index={heat}
          onChoose={setHeat}
        />
        <StepSlider
          label="Steps"
          values={approach.map(({ steps }) => formatCount(steps))}
          index={step}
          onChoose={setStep}
        />
      </div>
      <TransitionMatrix all={all} transitions={transitions} ranked={ranked} />
      <LineChart spec={whereSpec} rows={where} marked={0} />
      <LineChart spec={distanceSpec} rows={approach} marked={step} />
      <LineChart spec={optimumSpec} rows={coldFirst} marked={heat} />
    </div>
  );
}

function Plans({ all }: { all: Enumeration }): ReactNode {
  const minima = minimaOf(all.costs);
  const optimum = minima.find((state) => state === all.annealed) ?? minima[0];
  const row = (name: string, read: (state: number) => string): { name: string; values: string[] } => ({
    name,
    values: [all.start, optimum, all.annealed].map((state) => (state === null ? '–' : read(state))),
  });
  return (
    <Comparison
      label="The optimum and the annealer’s answer"
      titles={['Now', 'Optimum', 'Annealer']}
      rows={[
        ...all.cells.map(({ name }, cell) => row(name, (state) => formatDb(powersOf(all, state)[cell]))),
        row('Cost', (state) => (all.feasible[state] ? all.costs[state].toPrecision(5) : '–')),
      ]}
    />
  );
}
