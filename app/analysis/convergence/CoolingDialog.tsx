import { type ReactNode, useMemo, useState } from 'react';
import { type CoolingRow, chartSigmas, coolingChart } from '../../../src/anneal/cooling.ts';
import { setState } from '../../state/store.ts';
import { FormDialog } from '../../ui/Dialog.tsx';
import { type ChartSpec, LineChart } from '../../ui/LineChart.tsx';
import { StepSlider } from './StepSlider.tsx';
import '../analysis.css';

const deltas = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];
const betas = [0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.99];

const spec: ChartSpec<CoolingRow> = {
  title: 'Next temperature',
  help: 'The closer a curve keeps to the diagonal, the slower it cools.',
  across: {
    label: 'present temperature',
    read: (row) => row.temperature,
    range: [0, 1.4],
    format: (value) => `at ${value}`,
  },
  series: [
    ...chartSigmas.map((sigma, index) => ({
      label: `σ = ${sigma}:`,
      colour: (['worse', 'warm', 'better', 'accent'] as const)[index],
      read: (row: CoolingRow): number => row.aartsKorst[index],
    })),
    { label: 'geometric:', colour: 'text', dash: [7, 4], read: (row) => row.geometric },
    { label: 'logarithmic:', colour: 'muted', dash: [2, 3], read: (row) => row.logarithmic },
  ],
  range: [0, 1.4],
  format: (value) => String(Number(value.toFixed(3))),
};

export function CoolingDialog(): ReactNode {
  const [delta, setDelta] = useState(deltas.indexOf(0.1));
  const [beta, setBeta] = useState(betas.indexOf(0.9));
  const rows = useMemo(() => coolingChart(deltas[delta], betas[beta], 0.02), [delta, beta]);
  return (
    <FormDialog title="Cooling rules" className="wide" verb={null} onClose={() => setState({ dialog: null })}>
      <p>
        Aarts and Korst’s rule cools slowly while the cost still varies a lot (a large σ), and hurries when it doesn’t.
        A smaller δ is slower throughout. The geometric rule (dashed) ignores the cost. The logarithmic one (dotted) all
        but stops, which is why it finds the optimum only in theory.
      </p>
      <div className="pair">
        <StepSlider label="δ" values={deltas} index={delta} onChoose={setDelta} />
        <StepSlider label="β" values={betas} index={beta} onChoose={setBeta} />
      </div>
      <div className="cooling">
        <LineChart spec={spec} rows={rows} marked={rows.findIndex(({ temperature }) => temperature === 1)} />
      </div>
    </FormDialog>
  );
}
