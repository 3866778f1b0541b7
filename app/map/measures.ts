import { interpolateCividis, interpolateRdBu, interpolateViridis, interpolateYlOrRd } from 'd3-scale-chromatic';
import type { ShownCell } from '../state/shown.ts';
import type { Measure } from '../state/store.ts';
import { formatChangeDb, formatDb } from '../ui/numbers.ts';

/** Scales are fixed, so a colour means the same in every plan. */
export interface Scale {
  unit: string;
  /** The first and the last are its ends. */
  ticks: number[];
  /** From 0 to 1. All are safe for colour-blind readers. */
  ramp: (position: number) => string;
}

/** Something to colour sectors by. */
export interface MeasureStyle extends Scale {
  label: string;
  help: string;
  read: (cell: ShownCell) => number | undefined;
  format: (value: number) => string;
}

function load(label: string, help: string, key: 'uplinkLoad' | 'downlinkLoad'): MeasureStyle {
  return {
    label,
    help,
    unit: '%',
    ticks: [0, 25, 50, 75, 100],
    ramp: interpolateYlOrRd,
    read: ({ loads }: ShownCell): number | undefined => loads && 100 * loads[key],
    format: (value: number): string => (value >= 1000 ? '>999' : value.toFixed(0)),
  };
}

export const measures: Record<Measure, MeasureStyle> = {
  power: {
    label: 'CPICH power',
    help: 'The pilot by which terminals choose a cell. A weaker pilot hands traffic to the neighbours.',
    unit: 'dBm',
    ticks: [25, 30, 35, 40],
    ramp: interpolateViridis,
    read: (cell) => cell.cpichDbm,
    format: formatDb,
  },
  change: {
    label: 'Change in CPICH',
    help: 'The difference from the baseline or, during a run and its preview, from the run’s start.',
    unit: 'dB',
    ticks: [-8, -4, 0, 4, 8],
    ramp: (position) => interpolateRdBu(1 - position),
    read: (cell) => cell.changeDb,
    format: formatChangeDb,
  },
  tilt: {
    label: 'Antenna tilt',
    help: 'How far the beam points down. More tilt makes a smaller cell that interferes less.',
    unit: 'degrees',
    ticks: [0, 4, 8, 12],
    ramp: interpolateCividis,
    read: (cell) => cell.tiltDeg,
    format: (value) => `${value}°`,
  },
  uplink: load('Uplink load', 'The share of a cell’s received power that comes from users.', 'uplinkLoad'),
  downlink: load('Downlink load', 'The power that a cell needs, as a share of its maximum.', 'downlinkLoad'),
};

export function positionOn({ ticks }: Scale, value: number): number {
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  return Math.max(0, Math.min(1, (value - low) / (high - low)));
}

export const trafficRgb = [226, 98, 54];

/** Traffic is one hue, more opaque by decades. */
export const trafficScale: Scale = {
  unit: 'users per km²',
  ticks: [1, 10, 100, 1000],
  ramp: (position) => `rgba(${trafficRgb.join()},${trafficOpacity(1000 ** position)})`,
};

export function trafficOpacity(usersPerKm2: number): number {
  const position = Math.min(1, Math.log10(1 + usersPerKm2) / 3);
  return 0.12 * position + 0.5 * position ** 5;
}
