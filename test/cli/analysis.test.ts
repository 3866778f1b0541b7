import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { readAsScenario } from '../../src/store/open-document.ts';
import { pilotplan } from '../support/command.ts';
import { scratch } from '../support/folders.ts';
import { village } from '../support/networks.ts';

const json = async (...words) => JSON.parse((await pilotplan(...words, '--json')).stdout);

test('a stored run shows its trace, repeats over seeds, and is checked', async () => {
  const at = scratch();
  const [start, project] = [at('start.json'), at('plan.pilotplan')];
  fs.writeFileSync(start, writeScenario(village()));
  const { after } = await json('optimize', start, '--seed', '4', '--out', project);

  expect((await pilotplan('runs', project)).stdout).toMatch(/^Run 1, .*applied, capacity \+.*seed 4/);
  expect((await pilotplan('runs', project, '--run', '1')).stdout).toMatch(
    /Temperature +Mean cost +σ[\s\S]*The search settled/,
  );
  expect((await pilotplan('runs', start)).code).toBe(2);
  expect((await json('seeds', project, '--run', '1', '--count', '2')).runs).toMatchObject([
    { seed: 4, cost: after.congestion },
    { seed: 5 },
  ]);

  const check = await json('simulate', project, '--snapshots', '10');
  expect(check.figures.meanDownlinkLoad.change.mean).toBeLessThan(0);
  expect(await json('simulate', project, '--against', start, '--snapshots', '10')).toEqual(check);
  await pilotplan('export', project, '--format', 'html', '--snapshots', '10', '--out', at('report.html'));
  expect(fs.readFileSync(at('report.html'), 'utf8')).toContain(
    `<td>${check.figures.capacity.after.mean.toFixed(2)} ± `,
  );
});

test('exact prints every state with its row of the matrix, or suggests a coarser step', async () => {
  const at = scratch();
  fs.writeFileSync(at('start.json'), writeScenario(village()));
  const cells = ['exact', at('start.json'), '--cell', 'S1B', '--cell', 'S2C'];
  const { states, minima, annealed, temperature } = await json(
    ...cells,
    '--step',
    '5',
    '--temperature',
    '0.02',
    '--steps',
    '1',
  );
  expect([states.length, temperature, minima]).toEqual([16, 0.02, [annealed]]);
  const start = states.find(({ cpichDbm }) => cpichDbm.join() === '33,33');
  expect(states.map(({ afterSteps }) => afterSteps)).toEqual(
    states.map((_, to) => expect.closeTo(start.transitions[to] ?? 0, 12)),
  );
  expect(await pilotplan(...cells, '--cell', 'S3A')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Try a step of 1 dB'),
  });
  expect(Object.keys(await json(...cells, '--step', '5')).join(' ')).toBe(
    'cells temperature steps start minima annealed states distances gathering',
  );
  expect((await pilotplan('cooling')).stdout).toMatch(/^1\.0 +0\.758898 .* 0\.969208/m);
});

test.each(['out.json', 'out.pilotplan'])('a fade margin goes into both plans of %s', async (name) => {
  const at = scratch();
  fs.writeFileSync(at('start.json'), writeScenario(village()));
  const { before, after } = await json('optimize', at('start.json'), '--fade-margin', '12', '--out', at(name));
  const { network, baseline } = readAsScenario(at(name));
  expect([
    network.radio.fadeMarginDb,
    baseline.radio.fadeMarginDb,
    before.coverage < 0.98,
    after.coverage >= before.coverage,
  ]).toEqual([12, 12, true, true]);
});
