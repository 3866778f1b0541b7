import { interpolatePlasma } from 'd3-scale-chromatic';
import { hasHsdpa } from '../../../src/network/services.ts';
import { formatChangeDb, formatDb } from '../../../src/network/wording.ts';
import { changeScale, loadScale, powerScale, type Scale, tiltScale } from '../../../src/paint/colour-scales.ts';
import type { ShownCell } from '../../state/shown-plan.ts';
import type { AppState } from '../../state/store.ts';

/** Something to colour sectors by. */
export interface MeasureStyle extends Scale {
  label: string;
  help: string;
  read: (cell: ShownCell) => number | undefined;
  format: (value: number) => string;
  isGrey?: (cell: ShownCell) => boolean;
}

function load(label: string, help: string, key: 'uplinkLoad' | 'downlinkLoad' | 'hsdpaLoad'): MeasureStyle {
  return {
    label,
    help,
    ...loadScale,
    read: ({ loads }: ShownCell): number | undefined => loads?.[key] && 100 * loads[key],
    format: (value: number): string => (value >= 1000 ? '>999' : value.toFixed(0)),
  };
}

export const measures: Record<Measure, MeasureStyle> = {
  power: {
    label: 'CPICH power',
    help: 'The pilot by which terminals choose a cell. A weaker pilot hands traffic to the neighbours.',
    ...powerScale,
    read: (cell) => cell.cpichDbm,
    format: formatDb,
  },
  change: {
    label: 'Change in CPICH',
    help: 'The difference from the baseline or, during a run and its preview, from the run’s start.',
    ...changeScale,
    read: (cell) => cell.changeDb,
    format: formatChangeDb,
  },
  tilt: {
    label: 'Antenna tilt',
    help: 'How far the beam points down. More tilt makes a smaller cell that interferes less.',
    ...tiltScale,
    read: (cell) => cell.tiltDeg,
    format: (value) => `${value}°`,
  },
  uplink: load('Uplink load', 'The share of a cell’s received power that comes from users.', 'uplinkLoad'),
  downlink: load('Downlink load', 'The power that a cell needs, as a share of its maximum.', 'downlinkLoad'),
  hsdpa: load('HSDPA load', 'The share of the time that a cell’s HSDPA users ask for.', 'hsdpaLoad'),
  spread: {
    label: 'Spread over seeds',
    help: 'How far apart the seeds put each pilot, once a run has been repeated under Seeds. Dark is agreement.',
    unit: 'dB; grey hardly matters',
    ticks: [0, 2, 4, 6],
    ramp: interpolatePlasma,
    read: (cell) => cell.spread?.rangeDb,
    format: formatDb,
    isGrey: (cell) => cell.spread?.kind === 'indifferent',
  },
};

export type Measure = 'power' | 'change' | 'tilt' | 'uplink' | 'downlink' | 'hsdpa' | 'spread';

export function isLoad(measure: Measure): boolean {
  return measure === 'uplink' || measure === 'downlink' || measure === 'hsdpa';
}

/** The chosen measure, unless it is of HSDPA and the plan has none. */
export function shownMeasure({ measure, project }: AppState): Measure {
  return measure === 'hsdpa' && project !== null && !hasHsdpa(project.network) ? 'downlink' : measure;
}

export function areSectorsSmall({ shows, overlay }: AppState): boolean {
  return shows.small ?? (overlay !== 'none' && overlay !== 'traffic');
}
