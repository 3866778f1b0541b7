import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { createProjectFile } from '../../src/store/project-file.ts';
import { pilotplan } from '../support/command.ts';
import { inProject, readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { planSetOf, shadowed, village } from '../support/networks.ts';

function withInputs() {
  const at = scratch();
  fs.writeFileSync(at('in.json'), writeScenario(village()));
  createProjectFile(at('in.pilotplan'), planSetOf(village(), village(), village()));
  return at;
}

async function succeeding(...parameters) {
  const { code, stdout, stderr } = await pilotplan(...parameters);
  expect(code, stderr).toBe(0);
  return { stdout, stderr, json: parameters.includes('--json') && JSON.parse(stdout) };
}

const inEachPlan = (file, read) => inProject(file, ({ planSet }) => planSet.plans.map(({ network }) => read(network)));

test('--shadowing gives what a network with that shadowing gives', async () => {
  const at = withInputs();
  fs.writeFileSync(at('six.json'), writeScenario(shadowed(village(), 6)));
  for (const [command, ...flags] of [
    ['evaluate'],
    ['exact', '--cell', 'S1A', '--step', '2'],
    ['seeds', '--count', '2', '--effort', 'quick'],
  ]) {
    const [flagged, stored] = await Promise.all([
      succeeding(command, at('in.json'), ...flags, '--shadowing', '6'),
      succeeding(command, at('six.json'), ...flags),
    ]);
    expect(flagged.stdout).toBe(stored.stdout);
  }
  expect((await succeeding('evaluate', at('six.json'), '--shadowing', '0', '--json')).json).toEqual(
    evaluate(village()),
  );
  expect(await pilotplan('evaluate', at('in.json'), '--shadowing', '-1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('from 0 to 20 dB'),
  });
});

test.each([
  ['in.json', 'out.json'],
  ['in.json', 'out.pilotplan'],
  ['in.pilotplan', 'in.pilotplan'],
])('optimize %s --shadowing writes the network that it optimised to %s', async (input, out) => {
  const at = withInputs();
  const flags = ['--effort', 'quick', '--shadowing', '6', '--json'];
  const { json, stderr } = await succeeding('optimize', at(input), ...flags, '--out', at(out));
  expect(stderr).not.toContain('--shadowing');
  expect([json.before, json.after]).toEqual(
    [shadowed(village(), 6), readDocument(at(out))].map((each) => evaluate(each)),
  );
  if (out !== 'out.json') expect(new Set(inEachPlan(at(out), ({ radio }) => radio.shadowingDb))).toEqual(new Set([6]));
});

test('import takes traffic into every plan as one step, and warns if it is far past capacity', async () => {
  const at = withInputs();
  const file = at('in.pilotplan');
  const users = (network) => Math.round(totalUsers(allPoints(network)));
  fs.writeFileSync(at('people.csv'), 'lat,lon,users\n52,5,45000');
  const { stderr } = await succeeding('import', file, '--traffic', at('people.csv'), '--out', file);
  expect(stderr).toMatch(/^warning: 45,000 users .* far past capacity.* --users 130\b/m);
  expect((await succeeding('import', file, '--users', '200', '--out', file)).stderr).not.toContain('warning');
  expect(inEachPlan(file, users)).toEqual([200, 200, 200]);
  inProject(file, (project) => project.step('undo'));
  expect(inEachPlan(file, users)).toEqual([45_000, 45_000, 45_000]);
});

test('an import with no input has 8 dB of shadowing, and one with an input keeps its own', async () => {
  const at = withInputs();
  fs.writeFileSync(at('cells.csv'), 'cell,lat,lon,azimuth\nA,52,5,0');
  const shadowingAfter = async (...flags) => {
    await succeeding('import', ...flags, '--cells', at('cells.csv'), '--out', at('out.json'));
    return readDocument(at('out.json')).radio.shadowingDb;
  };
  expect([
    await shadowingAfter(),
    await shadowingAfter(at('in.json')),
    await shadowingAfter('--shadowing', '5'),
  ]).toEqual([8, 0, 5]);
});
