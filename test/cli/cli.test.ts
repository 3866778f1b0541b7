import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { Project } from '../../src/store/project.ts';
import { pilotplan, start, startPilotplan } from '../support/command.ts';
import { readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { origin, shadowed, village, withCells } from '../support/networks.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

function withInput(network = village()) {
  const at = scratch();
  fs.writeFileSync(at('in.json'), writeScenario(network));
  return { at, input: at('in.json') };
}

async function json(...parameters) {
  const { code, stdout, stderr } = await pilotplan(...parameters, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

function runsOf(file) {
  const project = Project.open(file);
  onTestFinished(() => project.close());
  return project.runs.list();
}

test('evaluate prints the figures as a table or as JSON', async () => {
  const { input } = withInput();
  expect(await json('evaluate', input)).toEqual(evaluate(village()));
  expect((await pilotplan('evaluate', input)).stdout).toMatch(/^Coverage +99\.60 %$/m);
});

test.each(['out.json', 'out.pilotplan'])('optimize writes its plan to %s, from which it exports', async (name) => {
  const { at, input } = withInput();
  const result = await json('optimize', input, '--seed', '3', '--out', at(name));
  expect(result).toMatchObject({
    before: evaluate(village()),
    seed: 3,
    moves: expect.any(Number),
    seconds: expect.any(Number),
  });
  expect(await json('evaluate', at(name))).toEqual(result.after);
  expect(fs.readFileSync(input, 'utf8')).toBe(writeScenario(village()));

  await pilotplan('export', at(name), '--format', 'csv', '--out', at('plan.csv'));
  const power = result.after.cells[0].cpichDbm;
  expect(fs.readFileSync(at('plan.csv'), 'utf8')).toContain(`S1A,S1,52,5,0,33,${power},${power - 33},6,6,0,on,`);
  await pilotplan('export', at(name), '--format', 'scenario', '--out', at('again.json'));
  expect(await json('evaluate', at('again.json'))).toEqual(result.after);
});

test('a project changes only when --out names it, and its copy keeps its runs', async () => {
  const at = scratch();
  const file = at('a.pilotplan');
  Project.create(file, village()).close();
  await json('optimize', file, '--effort', 'quick', '--out', file);
  const bytes = fs.readFileSync(file);
  await json('optimize', file, '--objective', 'pilot-power', '--out', at('b.pilotplan'));
  await json('evaluate', file);
  expect(fs.readFileSync(file).equals(bytes)).toBe(true);
  expect(runsOf(at('b.pilotplan'))).toMatchObject([
    { decision: 'applied', settings: { objective: 'pilot-power' } },
    { decision: 'applied', settings: { effort: 'quick' } },
  ]);
});

test('Ctrl-C keeps the best plan so far', async () => {
  const { at, input } = withInput();
  const flags = ['--cooling', 'logarithmic', '--max-chains', '1000000', '--json', '--out', at('out.json')];
  const { child, output, ended } = startPilotplan(['optimize', input, ...flags]);
  await expect.poll(() => output.stderr).toContain('Cooling');
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  const { ending, before, after } = JSON.parse(stdout);
  expect([code, ending]).toEqual([0, 'stopped']);
  expect(after.congestion).toBeLessThan(before.congestion);
  expect(evaluate(readDocument(at('out.json')))).toEqual(after);
});

test.each([
  [2, /Cell "S1A": the minimum CPICH/, withCells(village(), () => ({ cpichMinDbm: 37 })), []],
  [2, /no traffic/, { ...village(), traffic: [] }, []],
  [2, /--seed.*whole number/, village(), ['--seed', 'x']],
  [2, /capacity, uplink-load, pilot-power/, village(), ['--objective', 'speed']],
  [2, /--max-changes.*whole number/, village(), ['--max-changes', '1.5']],
  [2, /--out must end in/, village(), ['--out', 'plan.csv']],
  [2, /no such file or folder/, village(), ['--out', 'no/such/folder.json']],
  [2, /--beta needs --cooling geometric/, village(), ['--beta', '0.9']],
  [3, /No plan reaches the coverage target/, withCells(village(), () => ({ cpichMaxDbm: 27 })), []],
])('optimize exits with %d for %s, and writes nothing', async (expected, message, network, flags) => {
  const { at, input } = withInput(network);
  const { code, stdout, stderr } = await pilotplan('optimize', input, '--out', at('out.json'), ...flags);
  expect({ code, stdout }).toEqual({ code: expected, stdout: '' });
  expect(stderr).toMatch(message);
  expect(fs.readdirSync(at())).toEqual(['in.json']);
});

test('--tilt and --change-cost reach the plan and the file', async () => {
  const { at, input } = withInput();
  const { after, settings } = await json('optimize', input, '--tilt', '--change-cost', '0.5', '--out', at('out.json'));
  expect(settings).toMatchObject({ tilt: true, changeCostPercent: 0.5 });
  expect(after.cells.some((cell) => cell.tiltDeg !== 6)).toBe(true);
  expect(await json('evaluate', at('out.json'))).toEqual(after);
});

test('optimize obeys limits on its changes, and says how many cells change and who gains and loses', async () => {
  const { at, input } = withInput(shadowed(village()));
  const flags = ['--max-changes', '2', '--max-step', '1.5', '--effort', 'quick'];
  const result = await json('optimize', input, ...flags, '--out', at('out.pilotplan'));
  const { before, after, cellsChanged, pilotsGained, pilotsLost, settings } = result;
  const stepsDb = after.cells.map(({ cpichDbm }) => Math.abs(cpichDbm - 33)).filter((stepDb) => stepDb > 0);
  expect([1, 2]).toContain(stepsDb.length);
  expect(Math.max(...stepsDb)).toBeLessThanOrEqual(1.5);
  expect([cellsChanged, result.warnings, settings.skipSmallGains]).toEqual([stepsDb.length, [], true]);
  expect(pilotsGained - pilotsLost).toBeCloseTo(after.coverage - before.coverage, 6);
  expect(runsOf(at('out.pilotplan'))).toMatchObject([
    { settings, result: { pilotsGained, pilotsLost, after: { capacity: after.capacity } } },
  ]);
  const { stdout } = await pilotplan('optimize', input, ...flags);
  expect(result.changes).toHaveLength(cellsChanged);
  for (const { cell, reason, kinds, ...sides } of result.changes) {
    expect(sides).toEqual({
      before: before.cells.find(({ name }) => name === cell),
      after: after.cells.find(({ name }) => name === cell),
    });
    expect(kinds).toContain(sides.after.cpichDbm < 33 ? 'hands-over' : 'takes-on');
    expect(stdout).toContain(`\n  ${reason}\n`);
  }
  expect(stdout).toContain(
    `${cellsChanged} of 9 cells change. ${(100 * pilotsGained).toFixed(2)} % of users gain a pilot`,
  );
});

test('optimize warns of no shadowing, of a population taken as users, and of users no longer served', async () => {
  const flags = ['--objective', 'pilot-power', '--coverage-target', '0.5', '--change-cost', '0', '--json'];
  const { stdout, stderr } = await pilotplan('optimize', withInput().input, ...flags);
  const { warnings, settings } = JSON.parse(stdout);
  expect([warnings[0], settings.skipSmallGains]).toEqual([expect.stringContaining('serves fewer users'), false]);
  expect(stderr).toContain(`warning: ${warnings[0]}`);
  expect(stderr).toMatch(/^warning: This network has no shadowing.* --shadowing 8/m);

  const crowded = { ...village(), traffic: [{ id: 1, name: 'All', points: [{ ...origin, users: 45_000 }] }] };
  expect((await pilotplan('optimize', withInput(crowded).input, '--effort', 'quick')).stderr).toContain(
    'far past capacity',
  );
});

test.each([
  ['capacity', /Before +After +Change +All at [\d.]+ dBm\n/],
  ['pilot-power', /All at [\d.]+ dBm +Gain-based\n/],
  ['uplink-load', /No pilots can take the uplink load below 13\.\d\d %/],
])('a result for %s stands beside its yardsticks', async (objective, expected) => {
  expect((await pilotplan('optimize', withInput().input, '--objective', objective)).stdout).toMatch(expected);
});

test('a CSV is never written over a scenario', async () => {
  const { input } = withInput();
  expect((await pilotplan('export', input, '--format', 'csv', '--out', input)).code).toBe(2);
  expect(readDocument(input).sites).toEqual(village().sites);
});

test('sites far from all the traffic get a hint', async () => {
  const swapped = village().sites.map((site) => ({ ...site, lat: site.lon, lon: site.lat }));
  const { stdout, stderr } = await pilotplan('evaluate', withInput({ ...village(), sites: swapped }).input);
  expect(stderr).toMatch(/No user is covered/);
  expect(stdout).not.toMatch(/\d{7}/);
});

test('usage errors exit with 2, and help with 0', async () => {
  const codes = [[], ['plan'], ['evaluate'], ['evaluate', 'missing.json'], ['serve', 'missing.json'], ['--help']].map(
    async (parameters) => (await pilotplan(...parameters)).code,
  );
  expect(await Promise.all(codes)).toEqual([2, 2, 2, 2, 2, 0]);
});

test('example writes the bundled town', async () => {
  const at = scratch();
  await pilotplan('example', '--out', at('town.pilotplan'));
  expect(readDocument(at('town.pilotplan')).name).toBe('Example town');
});

async function expectServing({ child, output, ended }) {
  onTestFinished(() => void child.kill());
  await expect.poll(() => output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w+\n/);
  expect(await (await fetch(output.stdout.trim())).text()).toContain('<title>Pilotplan</title>');
  child.kill('SIGINT');
  expect((await ended).code).toBe(0);
}

test('serve prints its address first, and ends on Ctrl-C', async () => {
  const { at, input } = withInput();
  await expectServing(startPilotplan(['serve', input, '--port', '0'], { PILOTPLAN_HOME: at() }));
});

test.runIf(process.platform === 'linux').each([
  ['There is no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
  ['Electron’s binary is missing', { DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: 'no-such-folder' }],
])('npm start says "%s" and serves the app', async (reason, env) => {
  const started = start('scripts/start.ts', [], { ...env, PILOTPLAN_HOME: scratch()() }, process.execPath);
  await expectServing(started);
  expect(started.output.stderr).toContain(reason);
});

test.skipIf(withoutShared)(
  'without shadowing, Winnipeg comes within 1 % of the first release’s congestion in fewer changes, gains 15 % of headroom and loses no coverage',
  async () => {
    const { before, after, cellsChanged } = await json('optimize', sharedPath('scenarios/winnipeg.json'));
    // That release reaches 0.3411 by changing 278 cells.
    expect(after.congestion).toBeLessThanOrEqual(1.01 * 0.3411);
    expect(cellsChanged).toBeLessThan(0.9 * 278);
    expect(after.headroom / before.headroom).toBeGreaterThanOrEqual(1.15);
    expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
  },
);
