import { expect, test } from 'vitest';
import { compareWithPrediction } from '../../../src/analysis/snapshots/check-against-prediction.ts';

const change = ([mean, margin]) => ({ change: { mean, margin } });
const checkWith = ({ capacity = [0.17, 0.02], served = [0.02, 0.002], noPilot = [0, 0.0005], ...rest } = {}) => ({
  settings: { shadowingDb: 8 },
  figures: { capacity: change(capacity), served: change(served) },
  noPilot: change(noPilot),
  isCapped: false,
  ...rest,
});
const prediction = {
  before: { capacity: 1.25, served: 0.9, coverage: 0.96 },
  after: { capacity: 1.5, served: 0.92, coverage: 0.96 },
  shadowingDb: 8,
};

test('each prediction stands beside the check’s change and interval', () => {
  expect(compareWithPrediction(checkWith(), prediction)).toEqual({
    rows: [
      { label: 'Capacity', predicted: '+20.0 %', checked: { text: '+17.0 ± 2.0 %', verdict: 'better' } },
      { label: 'Served users', predicted: '+2.00 pt', checked: { text: '+2.00 ± 0.20 pt', verdict: 'better' } },
      { label: 'No pilot', predicted: '+0.00 pt', checked: { text: '+0.00 ± 0.05 pt', verdict: 'neutral' } },
    ],
    outcome: 'agrees',
    text: 'The check confirms the gain in capacity, and finds no harm.',
  });
});

test.each([
  [{ noPilot: [0.001, 0.0005] }, 'agrees', /though slightly more users have no pilot/],
  [{ noPilot: [0.003, 0.004] }, 'agrees', /no harm/],
  [{ capacity: [0.1, 0.15] }, 'agrees', /can’t tell a change in capacity from chance/],
  [{ capacity: [0.14, 0.02] }, 'disagrees', /^The check disagrees: worse than predicted for capacity\.$/],
  [
    { served: [0.03, 0.002] },
    'disagrees',
    /confirms the gain in capacity\. Elsewhere it disagrees: better than predicted for users served/,
  ],
  [{ noPilot: [0.003, 0.001] }, 'harm', /^The check finds harm: more users have no pilot\.$/],
  [
    { capacity: [-0.05, 0.02], served: [-0.01, 0.002] },
    'harm',
    /capacity falls; fewer users are served\. It disagrees/,
  ],
])('%o: %s', (found, outcome, text) => {
  expect(compareWithPrediction(checkWith(found), prediction)).toMatchObject({
    outcome,
    text: expect.stringMatching(text),
  });
});

test('harm to a network without shadowing is put down to that', () => {
  const { text } = compareWithPrediction(checkWith({ noPilot: [0.016, 0.002] }), { ...prediction, shadowingDb: 0 });
  expect(text).toMatch(/8 dB of shadowing, and the network none\. Turn shadowing on/);
});

test('a run and a check stored by version 0.1.0 are judged on what they have', () => {
  const { noPilot, ...old } = checkWith();
  Object.assign(old.figures, { rscp: change([0.01, 0.001]), ecIo: change([0.002, 0.001]) });
  const [{ capacity: _, ...before }, { capacity: __, ...after }] = [prediction.before, prediction.after];
  const { rows } = compareWithPrediction(old, { before, after, shadowingDb: 0 });
  expect([rows[0].predicted, rows[2].checked.text]).toEqual(['–', '+1.20 ± 0.20 pt']);
});

test('a capacity that is only a lower bound confirms nothing', () => {
  const { rows, text } = compareWithPrediction(checkWith({ isCapped: true }), prediction);
  expect([rows[0].checked.text, text]).toEqual(['unknown', expect.stringMatching(/can’t tell/)]);
});

test.each([
  ['throughput', 0.1, 'agrees', 'The check confirms the gain in edge throughput, and finds no harm.'],
  ['throughput', -0.1, 'harm', 'The check finds harm: edge throughput falls.'],
  ['capacity', -0.1, 'agrees', 'The check confirms the gain in capacity. Edge throughput falls by 10.0 %.'],
])('the %s aim, with a change in edge throughput of %d: %s', (objective, edge, outcome, text) => {
  const check = checkWith();
  check.figures.edgeThroughputKbps = change([edge, 0.02]);
  const predicting = (kbps) => ({
    ...prediction,
    objective,
    before: { ...prediction.before, edgeThroughputKbps: 500 },
    after: { ...prediction.after, edgeThroughputKbps: kbps },
  });
  expect(compareWithPrediction(check, predicting(500 * (1 + edge)))).toMatchObject({ outcome, text });
  expect(compareWithPrediction(check, predicting(650)).text).toMatch(/worse than predicted for edge throughput/);
});
