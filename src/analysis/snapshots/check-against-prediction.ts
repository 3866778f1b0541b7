import { type FigureChange, predatesCapacity } from '../../radio/figure-wording.ts';
import type { Check, Estimate } from '../../schemas/check.ts';
import { isSignificant } from './statistics.ts';
import { checkedChange, noPilotChange, signed } from './wording.ts';

type Predicted = { capacity?: number; served: number; coverage: number };

/** What the model made of a plan. Runs stored by version 0.1.0 have no capacity. */
export interface Prediction {
  before: Predicted;
  after: Predicted;
  shadowingDb: number;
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

/** Sets the model's three main claims about a plan beside what the check found. */
export function compareWithPrediction(check: Check, prediction: Prediction): Agreement {
  const claims = claimsOf(check, prediction);
  const rows = claims.map(({ label, unit, better, predicted, checked }) => ({
    label,
    predicted: predicted === null ? '–' : `${signed(predicted, unit)} ${unit}`,
    checked:
      checked === null ? ({ text: 'unknown', verdict: 'neutral' } as const) : checkedChange(checked, unit, better),
  }));
  const harms = harmsOf(check);
  const gaps = gapsOf(claims);
  const outcome = harms.length > 0 ? 'harm' : gaps.length > 0 ? 'disagrees' : 'agrees';
  const sentences = [
    harms.length > 0 && `The check finds harm: ${harms.join('; ')}.`,
    gaps.length > 0 && `${harms.length > 0 ? 'It' : 'The check'} disagrees with the prediction: ${gaps.join('; ')}.`,
    outcome === 'agrees' && agreement(check),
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
      predicted: before.capacity && after.capacity !== undefined ? after.capacity / before.capacity - 1 : null,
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
  ];
}

function gapsOf(claims: Claim[]): string[] {
  return Object.entries({ worse: -1, better: 1 }).flatMap(([word, sign]) => {
    const subjects = claims
      .filter(
        ({ better, slack, predicted, checked }) =>
          predicted !== null && checked !== null && sign * better * (checked.mean - predicted) > checked.margin + slack,
      )
      .map(({ subject }) => subject);
    return subjects.length === 0 ? [] : [`${word} for ${new Intl.ListFormat('en-GB').format(subjects)}`];
  });
}

function harmsOf(check: Check): string[] {
  const { capacity, served } = check.figures;
  const lost = noPilotChange(check);
  const falls = (change: Estimate): boolean => change.mean < 0 && isSignificant(change);
  return [
    ...(!check.isCapped && falls(capacity.change) ? ['capacity falls'] : []),
    ...(falls(served.change) ? ['fewer users are served'] : []),
    ...(lost.mean > negligibleLoss && isSignificant(lost) ? ['more users have no pilot'] : []),
  ];
}

function agreement(check: Check): string {
  const lost = noPilotChange(check);
  const gains = !check.isCapped && isSignificant(check.figures.capacity.change);
  return [
    gains ? 'The check confirms the gain in capacity' : 'The check can’t tell a change in capacity from chance',
    lost.mean > 0 && isSignificant(lost) ? ', though slightly more users have no pilot.' : ', and finds no harm.',
  ].join('');
}

function shadowingNote(checkedDb: number, predictedDb: number): string {
  if (checkedDb === predictedDb) return '';
  return predictedDb === 0
    ? `The check has ${checkedDb} dB of shadowing, and the network none. Turn shadowing on, and optimise again from the same start.`
    : `The check has ${checkedDb} dB of shadowing, and the network ${predictedDb} dB.`;
}
