import { type ReactNode, useMemo } from 'react';
import type { Calibration } from '../../../src/schemas/calibration.ts';
import { type ChartSpec, LineChart } from '../../ui/LineChart.tsx';

type Sample = Calibration['samples'][number];

const chart: ChartSpec<Sample & { meanDbm: number }> = {
  title: 'Level, dBm',
  help: 'Each dot is a reading. The lines are means over the readings at about that distance, as measured and as predicted.',
  across: {
    label: 'km from the mast',
    read: ({ distanceM }) => distanceM / 1000,
    logarithmic: true,
    ticks: [0.1, 0.2, 0.3, 0.5, 0.7, 1, 2, 3, 5, 10, 20, 50, 100],
  },
  series: [
    { label: '• Reading', colour: 'muted', shape: 'dots', read: ({ measuredDbm }) => measuredDbm },
    { label: '— Measured', colour: 'text', read: ({ meanDbm }) => meanDbm },
    { label: '- - Before', colour: 'warm', dash: [5, 4], read: ({ beforeDbm }) => beforeDbm },
    { label: '— After', colour: 'accent', read: ({ afterDbm }) => afterDbm },
  ],
  readsOnHover: true,
  format: (levelDbm) => levelDbm.toFixed(0).replace('-', '−'),
};

/** How far the means reach along the axis, in decades. */
const smoothingDecades = 0.06;

/** Level against distance. A prediction also depends on direction and ground, so only its mean makes a line. */
export function LevelPlot({ samples }: Pick<Calibration, 'samples'>): ReactNode {
  const rows = useMemo(() => {
    const decades = samples.map(({ distanceM }) => Math.log10(distanceM));
    return samples.map((sample, index) => {
      const weights = decades.map((own) => Math.max(0, 1 - Math.abs(own - decades[index]) / (2 * smoothingDecades)));
      const total = weights.reduce((sum, weight) => sum + weight);
      const mean = (key: keyof Sample): number =>
        weights.reduce((sum, weight, other) => (weight === 0 ? sum : sum + weight * samples[other][key]), 0) / total;
      return { ...sample, meanDbm: mean('measuredDbm'), beforeDbm: mean('beforeDbm'), afterDbm: mean('afterDbm') };
    });
  }, [samples]);
  return <LineChart spec={chart} rows={rows} />;
}
