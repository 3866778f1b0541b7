import type { Figures } from '../schemas/figures.ts';

/** How a figure is named, explained and written, in the window and on the command line alike. */
export interface FigureStyle {
  label: string;
  help: string;
  unit: '%' | '×' | 'W' | 'kbit/s' | '';
  decimals: number;
  /** Which way is good: 1 up, −1 down, 0 neither. */
  better: 1 | -1 | 0;
}

export const figureStyles: Record<keyof Figures, FigureStyle> = {
  capacity: {
    label: 'Capacity',
    help: 'The users served when full cells turn 2 % away, as a multiple of today’s traffic.',
    unit: '×',
    decimals: 2,
    better: 1,
  },
  coverage: {
    label: 'Coverage',
    help: 'Users whose best pilot is strong enough (RSCP) and clean enough (Ec/Io).',
    unit: '%',
    decimals: 2,
    better: 1,
  },
  areaCoverage: {
    label: 'Area coverage',
    help: 'Coverage for users spread evenly over the network’s area, wherever the traffic is.',
    unit: '%',
    decimals: 2,
    better: 1,
  },
  served: {
    label: 'Served users',
    help: 'Users who have a pilot, are within both links’ power, and are not turned away by a full cell.',
    unit: '%',
    decimals: 1,
    better: 1,
  },
  blocked: {
    label: 'Blocked',
    help: 'The share of users with a pilot whom full cells turn away.',
    unit: '%',
    decimals: 1,
    better: -1,
  },
  edgeThroughputKbps: {
    label: 'Edge throughput',
    help: 'The HSDPA throughput that all but the slowest 5 % of users get.',
    unit: 'kbit/s',
    decimals: 0,
    better: 1,
  },
  meanThroughputKbps: {
    label: 'Mean throughput',
    help: 'A user’s HSDPA rate, in the time that the cell’s other users leave; the mean over users.',
    unit: 'kbit/s',
    decimals: 0,
    better: 1,
  },
  headroom: {
    label: 'Headroom',
    help: 'The factor by which all traffic can grow before more than 5 % of users are in overloaded cells, by mean loads.',
    unit: '×',
    decimals: 2,
    better: 1,
  },
  overloaded: {
    label: 'Overloaded',
    help: 'Users whose cell is past its uplink load limit or its maximum power.',
    unit: '%',
    decimals: 1,
    better: -1,
  },
  congestion: {
    label: 'Congestion',
    help: 'A mean of both links’ loads, in which the busiest cells count the most.',
    unit: '',
    decimals: 4,
    better: -1,
  },
  meanUplinkLoad: {
    label: 'Uplink load',
    help: 'The share of a cell’s received power that comes from users; the mean over cells.',
    unit: '%',
    decimals: 1,
    better: -1,
  },
  maxUplinkLoad: {
    label: 'Peak uplink load',
    help: 'The uplink load of the busiest cell.',
    unit: '%',
    decimals: 1,
    better: -1,
  },
  uplinkFloor: {
    label: 'Uplink floor',
    help: 'The mean uplink load that no pilot plan can go below.',
    unit: '%',
    decimals: 1,
    better: -1,
  },
  meanDownlinkLoad: {
    label: 'Downlink load',
    help: 'The power that a cell needs, as a share of its maximum; the mean over cells.',
    unit: '%',
    decimals: 1,
    better: -1,
  },
  softHandover: {
    label: 'Soft handover',
    help: 'Users who are connected to more than one cell.',
    unit: '%',
    decimals: 1,
    better: 0,
  },
  totalPilotW: {
    label: 'Pilot power',
    help: 'The sum of all cells’ CPICH powers.',
    unit: 'W',
    decimals: 1,
    better: -1,
  },
};

export const figureNames = Object.keys(figureStyles) as (keyof Figures)[];

/** The figures to list for some plans. Throughput is left out unless one of them has HSDPA. */
export function figureNamesOf(...plans: (Partial<Figures> | null | undefined)[]): (keyof Figures)[] {
  const hasHsdpa = plans.some((figures) => figures?.meanThroughputKbps !== undefined);
  return figureNames.filter((name) => hasHsdpa || figureStyles[name].unit !== 'kbit/s');
}

/** A run from a version 1 project has no capacity, blocking or area coverage. */
export function predatesCapacity(figures: Partial<Figures>): boolean {
  return figures.capacity === undefined;
}

/** A figure in its present meaning, if it is known. Before there was a capacity, served users were counted otherwise. */
export function knownFigure(figures: Partial<Figures>, name: keyof Figures): number | undefined {
  return name === 'served' && predatesCapacity(figures) ? undefined : figures[name];
}

export function formatFigure(name: keyof Figures, value: number | undefined): string {
  if (value === undefined) return '–';
  const { unit, decimals } = figureStyles[name];
  const shown = unit === '%' ? 100 * value : value;
  // Users far out of reach need absurd powers.
  return `${shown > 999_999 ? '> 999999' : shown.toFixed(decimals)} ${unit}`.trim();
}

export interface FigureChange {
  text: string;
  verdict: 'better' | 'worse' | 'neutral';
}

/** A share changes by percentage points, anything else by per cent. */
export function figureChange(name: keyof Figures, before: number | undefined, after: number | undefined): FigureChange {
  if (before === undefined || after === undefined) return { text: '–', verdict: 'neutral' };
  const { unit, decimals, better } = figureStyles[name];
  if (unit !== '%' && before === 0) return { text: after === 0 ? 'no change' : 'from 0', verdict: 'neutral' };
  const [change, places, suffix] =
    unit === '%' ? [100 * (after - before), decimals, 'pt'] : [100 * (after / before - 1), 1, '%'];
  const size = Math.abs(change).toFixed(places);
  if (Number(size) === 0) return { text: 'no change', verdict: 'neutral' };
  const verdict = better === 0 ? 'neutral' : change * better > 0 ? 'better' : 'worse';
  return { text: `${change > 0 ? '+' : '−'}${size} ${suffix}`, verdict };
}

export const modelLimits =
  'All figures are a model’s predictions, best read as before against after. Single buildings count only as shadowing, which is a matter of chance. ' +
  'The model leaves out fast fading, HSUPA, handover between carriers, and cells beyond the network’s edge.';
