import { counted } from '../../network/wording.ts';
import { type FigureChange, figureStyles } from '../../radio/figure-wording.ts';
import {
  type Check,
  type CheckFigure,
  type Comparison,
  checkFigures,
  type Estimate,
  type ThroughputFigure,
  throughputFigures,
} from '../../schemas/check.ts';
import { isSignificant } from './statistics.ts';

/** Each figure's label, and which way is good. */
const styles: Record<CheckFigure, [label: string, better: 1 | -1 | 0]> = {
  capacity: ['Capacity', 1],
  served: ['Served users', 1],
  rscp: ['Out: pilot too weak', -1],
  ecIo: ['Out: pilot drowned', -1],
  uplinkPower: ['Out: terminal’s power', -1],
  downlinkPower: ['Out: link’s power', -1],
  uplinkOverload: ['Out: uplink overload', -1],
  downlinkOverload: ['Out: downlink overload', -1],
  softHandover: ['Soft handover', 0],
  meanUplinkLoad: ['Uplink load', -1],
  meanDownlinkLoad: ['Downlink load', -1],
};

export interface CheckRow {
  label: string;
  before: string;
  after: string;
  change: FigureChange;
}

function withMargin({ mean, margin }: Estimate, scale: number, decimals: number): string {
  return `${Math.abs(scale * mean).toFixed(decimals)} ± ${(scale * margin).toFixed(decimals)}`;
}

const decimalsOf = { '%': 1, pt: 2 };

export function signed(change: number, unit: '%' | 'pt'): string {
  const size = Math.abs(100 * change).toFixed(decimalsOf[unit]);
  return `${change < 0 && Number(size) > 0 ? '−' : '+'}${size}`;
}

function isNil({ mean, margin }: Estimate): boolean {
  return Math.abs(mean) + margin < 1e-9;
}

/** A change with its interval. Only a significant one is better or worse. */
export function checkedChange(change: Estimate, unit: '%' | 'pt', better: 1 | -1 | 0): FigureChange {
  const size = `${signed(change.mean, unit)} ± ${(100 * change.margin).toFixed(decimalsOf[unit])} ${unit}`;
  const verdict = better === 0 || !isSignificant(change) ? 'neutral' : change.mean * better > 0 ? 'better' : 'worse';
  return { text: isNil(change) ? 'no change' : size, verdict };
}

/** None without HSDPA. */
export function throughputsOf({ figures }: Check): (Comparison & { name: ThroughputFigure; label: string })[] {
  return throughputFigures.flatMap((name) => {
    const found = figures[name];
    return found === undefined ? [] : { ...found, name, label: figureStyles[name].label };
  });
}

function remarked(change: Estimate, unit: '%' | 'pt', better: 1 | -1 | 0): FigureChange {
  const { text, verdict } = checkedChange(change, unit, better);
  return { text: isSignificant(change) || isNil(change) ? text : `${text}, not significant`, verdict };
}

export function checkRows(check: Check): CheckRow[] {
  const { figures, isCapped } = check;
  const rows = checkFigures.map((name): CheckRow => {
    const [[label, better], { before, after, change }] = [styles[name], figures[name]];
    const isCapacity = name === 'capacity';
    if (isCapacity && isCapped) {
      const [from, to] = [before, after].map(({ mean }) => `at least ${mean.toFixed(2)} ×`);
      return { label, before: from, after: to, change: { text: 'unknown', verdict: 'neutral' } };
    }
    const value = (each: Estimate): string =>
      isCapacity ? `${withMargin(each, 1, 2)} ×` : `${withMargin(each, 100, 2)} %`;
    return {
      label,
      before: value(before),
      after: value(after),
      change: remarked(change, isCapacity ? '%' : 'pt', better),
    };
  });
  const throughputs = throughputsOf(check).map(({ label, before, after, change }) => {
    const [from, to] = [before, after].map((each) => `${withMargin(each, 1, 0)} kbit/s`);
    return { label, before: from, after: to, change: remarked(change, '%', 1) };
  });
  const [capacity, served, ...rest] = rows;
  return [capacity, served, ...throughputs, ...rest];
}

/** A check that lacks the sum gets the two margins added, which the true one can't exceed. */
export function noPilotChange({ noPilot, figures: { rscp, ecIo } }: Check): Estimate {
  return (
    noPilot?.change ?? { mean: rscp.change.mean + ecIo.change.mean, margin: rscp.change.margin + ecIo.change.margin }
  );
}

/** What the check found, a sentence at a time. */
export function checkVerdict(check: Check): string[] {
  const { capacity, served } = check.figures;
  const sentence = (subject: string, change: Estimate, unit: string, decimals: number): string => {
    const size = `${withMargin(change, 100, decimals)} ${unit}`;
    if (isSignificant(change)) return `${subject} ${change.mean > 0 ? 'rises' : 'falls'} by ${size}.`;
    if (change.margin < 1e-9) return `${subject} doesn’t change.`;
    return `${subject} shows no significant change: ${change.mean < 0 ? '−' : '+'}${size} could be chance.`;
  };
  return [
    check.isCapped
      ? 'Capacity is only a lower bound: too few users are covered for the cells to fill up.'
      : sentence('Capacity', capacity.change, '%', 1),
    sentence('The share of users served', served.change, 'points', 2),
    sentence('The share with no pilot', noPilotChange(check), 'points', 2),
    ...throughputsOf(check).map(({ label, change }) => sentence(label, change, '%', 1)),
  ];
}

export function checkMethod({ settings, meanUsers }: Check): string {
  const { snapshots, seed, shadowingDb, siteCorrelation, jitterM, linkPercent, blockingPercent } = settings;
  return (
    `${counted(snapshots, 'snapshot')} of about ${counted(meanUsers, 'user')}, the same for both plans; seed ${seed}; ` +
    `shadowing ${shadowingDb} dB, correlated ${siteCorrelation} between sites; jitter ${jitterM} m; links up to ${linkPercent} % of a cell’s power. ` +
    `Capacity is the users served when overload turns ${blockingPercent} % away, as a multiple of today’s traffic. ± is a 95 % confidence interval.`
  );
}
