import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../../src/exchange/formats/scenario.ts';
import { turnBoundsDeg } from '../../../src/network/azimuths.ts';
import { offset } from '../../../src/network/geo.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { sharedAntennas } from '../../../src/network/shared-antennas.ts';
import { newSite } from '../../../src/network/sites.ts';
import { hotSpot } from '../../../src/network/traffic.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { fingerprint } from '../../../src/store/fingerprint.ts';
import { Project } from '../../../src/store/project.ts';
import { withSecondCarrier } from '../../support/carriers.ts';
import { scratch } from '../../support/folders.ts';
import { cellsOf, origin, shadowed, unshadowed, village, withCells } from '../../support/networks.ts';
import { optimize } from '../../support/optimize.ts';

/** A site whose first sector faces north, while its users live far off to the north-west, at 320°. */
function misaimed(patch = {}) {
  const network = unshadowed('Misaimed');
  network.sites.push(newSite(network, 'three-sector', origin));
  network.traffic = [{ id: 1, name: 'Village', points: hotSpot(offset(origin, -420, 500), 60, 40) }];
  return withCells(network, ({ id }) => (id === 1 ? patch : { locked: true }));
}

const turning = { azimuth: true, effort: 'quick' };
const azimuthsOf = ({ plan }) => plan.map(({ azimuthDeg }) => azimuthDeg);

test.each([
  ['as far as the run allows', {}, {}, 330],
  ['further if asked', {}, { maxTurnDeg: 60, turnStepDeg: 20 }, 320],
  ['within bounds of its own, across north', { azimuthBoundsDeg: [345, 20] }, {}, 345],
  ['not at all if held', { azimuthBoundsDeg: [0, 0] }, {}, 0],
  ['not at all if locked', { locked: true }, {}, 0],
  ['into its bounds, even for the worse', { azimuthBoundsDeg: [5, 25] }, { coverageTarget: 0 }, 5],
  ['only if the run turns antennas', { azimuthBoundsDeg: [5, 25] }, { azimuth: false, tilt: true }, 0],
])('a sector turns towards its users: %s', async (_, patch, settings, azimuthDeg) => {
  const result = await optimize(misaimed(patch), { ...turning, ...settings });
  expect(azimuthsOf(result)).toEqual([azimuthDeg, 120, 240]);
  if (!settings.tilt) expect(result.plan[0].tiltDeg).toBe(result.before.cells[0].tiltDeg);
});

test('a turn must gain twice as much as a remote change', async () => {
  const network = misaimed({ cpichMinDbm: 33, cpichMaxDbm: 33 });
  const { before, after } = await optimize(network, turning);
  const gainPercent = 100 * (1 - after.congestion / before.congestion);
  const at = async (share) =>
    azimuthsOf(await optimize(network, { ...turning, changeCostPercent: share * gainPercent }))[0];
  expect([await at(0.4), await at(0.6)]).toEqual([330, 0]);
});

test('the cells of a shared antenna turn together, within the bounds of either', async () => {
  const doubled = withSecondCarrier(misaimed());
  const mate = sharedAntennas(doubled)[0][1];
  const network = withCells(doubled, ({ id }) => (id === mate.id ? { azimuthBoundsDeg: [340, 0] } : {}));
  const planned = withPlan(network, (await optimize(network, turning)).plan);
  expect(sharedAntennas(planned)[0].map(({ azimuthDeg }) => azimuthDeg)).toEqual([340, 340]);
});

test('a turned plan and its bounds come back from a project, undo and a scenario', async () => {
  const network = misaimed({ azimuthBoundsDeg: [330, 30] });
  const [file, settings] = [scratch()('a.pilotplan'), { ...defaultSettings, ...turning }];
  const result = await optimize(network, turning);
  const made = Project.create(file, network);
  made.runs.finish(made.runs.begin(settings, fingerprint(network), new Date()), { ...result, seconds: 1 });
  made.applyRun(1);
  made.close();

  const project = Project.open(file);
  const { network: planned, baseline, optimizedWith } = project.scenario();
  expect([cellsOf(planned)[0], optimizedWith]).toMatchObject([
    { azimuthDeg: 330, azimuthBoundsDeg: [330, 30] },
    settings,
  ]);
  const read = readScenario(writeScenario(planned, baseline, optimizedWith), '');
  expect([read.network.sites, read.baseline.sites, read.optimizedWith]).toEqual([
    planned.sites,
    network.sites,
    settings,
  ]);
  project.step('undo');
  expect(project.network).toEqual(network);
  project.close();
});

test('under shadowing, two sectors that overlap are turned apart, and no coverage is lost', async () => {
  const network = shadowed(withCells(village(), ({ id }) => (id === 2 ? { azimuthDeg: 25 } : {})));
  const { before, after } = await optimize(network, turning);
  expect(after.cells[1].azimuthDeg).toBeGreaterThan(25);
  for (const figure of ['capacity', 'coverage', 'areaCoverage', 'served'])
    expect(after[figure]).toBeGreaterThanOrEqual(before[figure]);
});

test.each([
  [10, [350, 40], [-20, 30]],
  [180, [350, 40], [170, 220]],
  [90, [0, 360], [-90, 270]],
])('at %d°, the bounds %j are the turns %j', (azimuthDeg, azimuthBoundsDeg, turns) => {
  const bounds = turnBoundsDeg({ azimuthDeg, azimuthBoundsDeg });
  expect(bounds.map((turn) => (turn + 720) % 360)).toEqual(turns.map((turn) => (turn + 720) % 360));
  expect(bounds[1] - bounds[0]).toBe(turns[1] - turns[0]);
});
