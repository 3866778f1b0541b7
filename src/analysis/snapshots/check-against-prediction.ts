import { type FigureChange, predatesCapacity } from '../../radio/figure-wording.ts';
import type { Check, Estimate, ThroughputFigure } from '../../schemas/check.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { isSignificant } from './statistics.ts';
import { checkedChange, noPilotChange, signed, throughputsOf } from './wording.ts';

type Predicted = { capacity?: number; served: number; coverage: number } & Partial<Record<ThroughputFigure, number>>;

/** What the model made of a plan. Runs stored by version 0.1.0 have no capacity. */
export interface Prediction {
  before: Predicted;
  after: Predicted;
  shadowingDb: number;
  /** The aim that made the plan, if it is known. */
  objective?: Settings['objective'];
}

export interface Agreement {
  rows: { label: string; predicted: string; checked: FigureChange }[];
  outcome: 'agrees' | 'disagrees' | 'harm';
  text: string;
}

interface Claim {
  label: string;
  subject: string;
  unit: '%' | 'pt';
  better: 1 | -1;
  /** How far outside the check's interval a prediction may lie, since the two models differ a little. */
  slack: number;
  predicted: number | null;
  checked: Estimate | null;
}

/** As a share of users. A plan that keeps the model's coverage can differ by this much in the check's. */
const negligibleLoss = 0.0015;

const throughputSlack = { edgeThroughputKbps: 0.05, meanThroughputKbps: 0.03 };

/** Sets the model's main claims about a plan beside what the check found. */
export function compareWithPrediction(check: Check, prediction: Prediction): Agreement {
  const claims = claimsOf(check, prediction);
  const rows = claims.map(({ label, unit, better, predicted, checked }) => ({
    label,
    predicted: predicted === null ? '–' : `${signed(predicted, unit)} ${unit}`,
    checked:
      checked === null ? ({ text: 'unknown', verdict: 'neutral' } as const) : checkedChange(checked, unit, better),
  }));
  const aimedAt = prediction.objective === 'throughput' ? check.figures.edgeThroughputKbps?.change : undefined;
  const harms = harmsOf(check, aimedAt);
  const slower = throughputsOf(check)
    .filter(({ change }) => change !== aimedAt && falls(change))
    .map(({ label, change }) => `${label} falls by ${(-100 * change.mean).toFixed(1)} %.`);
  const gaps = gapsOf(claims);
  const outcome = harms.length > 0 ? 'harm' : gaps.length > 0 ? 'disagrees' : 'agrees';
  const [aim, aimedChange] = aimedAt ? ['edge throughput', aimedAt] : ['capacity', claims[0].checked];
  const confirmsAim =
    outcome === 'disagrees' &&
    aimedChange &&
    aimedChange.mean > 0 &&
    isSignificant(aimedChange) &&
    !gaps.join().includes(aim);
  const sentences = [
    confirmsAim && `The check confirms the gain in ${aim}.`,
    harms.length > 0 && `The check finds harm: ${harms.join('; ')}.`,
    gaps.length > 0 &&
      `${harms.length > 0 ? 'It' : confirmsAim ? 'Elsewhere it' : 'The check'} disagrees: ${gaps.join('; ')}.`,
    outcome === 'agrees' && agreement(check, aimedAt, slower.length > 0),
    ...slower,
    outcome !== 'agrees' && shadowingNote(check.settings.shadowingDb, prediction.shadowingDb),
  ];
  return { rows, outcome, text: sentences.filter(Boolean).join(' ') };
}

function claimsOf(check: Check, { before, after }: Prediction): Claim[] {
  return [
    {
      label: 'Capacity',
      subject: 'capacity',
      unit: '%',
      better: 1,
      slack: 0.03,
      predicted: growth(before.capacity, after.capacity),
      checked: check.isCapped ? null : check.figures.capacity.change,
    },
    {
      label: 'Served users',
      subject: 'users served',
      unit: 'pt',
      better: 1,
      slack: 0.005,
      predicted: predatesCapacity(after) ? null : after.served - before.served,
      checked: check.figures.served.change,
    },
    {
      label: 'No pilot',
      subject: 'coverage',
      unit: 'pt',
      better: -1,
      slack: 0.005,
      predicted: before.coverage - after.coverage,
      checked: noPilotChange(check),
    },
    ...throughputsOf(check).map(
      ({ name, label, change }): Claim => ({
        label,
        subject: label.toLowerCase(),
        unit: '%',
        better: 1,
        slack: throughputSlack[name],
        predicted: growth(before[name], after[name]),
        checked: change,
      }),
    ),
  ];
}

function growth(before: number | undefined, after: number | undefined): number | null {
  return before && after !== undefined ? after / before - 1 : null;
}

function falls(change: Estimate): boolean {
  return change.mean < 0 && isSignificant(change);
}

function gapsOf(claims: Claim[]): string[] {
  return Object.entries({ worse: -1, better: 1 }).flatMap(([word, sign]) => {
    const subjects = claims
      .filter(
        ({ better, slack, predicted, checked }) =>
          predicted !== null && checked !== null && sign * better * (checked.mean - predicted) > checked.margin + slack,
      )
      .map(({ subject }) => subject);
    return subjects.length === 0 ? [] : [`${word} than predicted for ${new Intl.ListFormat('en-GB').format(subjects)}`];
  });
}

/** `aimedAt` is the change in edge throughput, if that was the aim. */
function harmsOf(check: Check, aimedAt: Estimate | undefined): string[] {
  const { capacity, served } = check.figures;
  const lost = noPilotChange(check);
  return [
    ...(aimedAt !== undefined && falls(aimedAt) ? ['edge throughput falls'] : []),
    ...(!check.isCapped && falls(capacity.change) ? ['capacity falls'] : []),
    ...(falls(served.change) ? ['fewer users are served'] : []),
    ...(lost.mean > negligibleLoss && isSignificant(lost) ? ['more users have no pilot'] : []),
  ];
}

function agreement(check: Check, aimedAt: Estimate | undefined, isSlower: boolean): string {
  const lost = noPilotChange(check);
  const subject = aimedAt === undefined ? 'capacity' : 'edge throughput';
  const gains =
    aimedAt === undefined ? !check.isCapped && isSignificant(check.figures.capacity.change) : isSignificant(aimedAt);
  const finding = gains
    ? `The check confirms the gain in ${subject}`
    : `The check can’t tell a change in ${subject} from chance`;
  if (lost.mean > 0 && isSignificant(lost)) return `${finding}, though slightly more users have no pilot.`;
  return isSlower ? `${finding}.` : `${finding}, and finds no harm.`;
}

function shadowingNote(checkedDb: number, predictedDb: number): string {
  if (checkedDb === predictedDb) return '';
  return predictedDb === 0
    ? `The check has ${checkedDb} dB of shadowing, and the network none. Turn shadowing on, and optimise again from the same start.`
    : `The check has ${checkedDb} dB of shadowing, and the network ${predictedDb} dB.`;
}
