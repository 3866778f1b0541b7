import { expect, test } from 'vitest';
import { suggestSites } from '../../src/analysis/new-sites/suggestions.ts';
import { dividedByBaseline } from '../../src/network/carriers.ts';
import { distanceM, offset } from '../../src/network/geo.ts';
import { landCoverOf } from '../../src/network/ground/rasters.ts';
import { activePlan, applyToPlanSet, newPlanSet } from '../../src/network/plan-set.ts';
import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { antennasOn } from '../../src/network/shared-antennas.ts';
import { newSiteChanges } from '../../src/network/site-plans.ts';
import { validatePlanSet } from '../../src/network/validation.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { withClutter } from '../support/ground.ts';
import { origin, withCells } from '../support/networks.ts';
import { gridWithCrowd, gridWithGap, variants } from '../support/planted-sites.ts';

const [grid, crowd] = [gridWithGap(), origin];
const suggest = (network, job = {}) => suggestSites({ network, count: 1, candidates: null, tilt: true, ...job });

test.each(variants)('%s, the site goes to the crowd, is like the others, and gains what it says', (_, vary) => {
  const own = { heightM: 24, maxPowerDbm: 44, gainDbi: 16 };
  const baseline = vary(withCells(grid, (_, index) => ({ ...own, ...(index === 9 && { heightM: 60 }) })));
  const [best] = suggest(baseline).sites;
  expect(distanceM(best, crowd)).toBeLessThan(250);
  const carrierCount = baseline.carriers?.length ?? 1;
  expect(best.site.cells).toMatchObject(new Array(3 * carrierCount).fill(own));
  expect(antennasOn(baseline, best.site)).toHaveLength(3);

  const start = newPlanSet(baseline);
  const { planSet } = applyToPlanSet(start, newSiteChanges(start, best.site, best.changes));
  validatePlanSet(planSet);
  const { name, network } = activePlan(planSet);
  expect(name).toBe('With New1');
  const [before, after] = [baseline, dividedByBaseline({ network, baseline })].map(evaluate);
  expect(best.capacityGain).toBeGreaterThan(Math.max(0.3, best.capacityGainAlone));
  expect(best.capacityGain).toBeCloseTo(after.capacity / before.capacity - 1, 2);
  expect(best.usersGained).toBeCloseTo((after.served - before.served) * totalUsers(allPoints(baseline)), 1);
});

test('suggestions are apart, best first, and clear of sites even if the crowd is under one', () => {
  const network = gridWithCrowd(origin, 120);
  const { sites } = suggest(network, { count: 3 });
  expect(sites.length).toBeGreaterThan(1);
  expect(sites.map(({ gain }) => gain)).toEqual(sites.map(({ gain }) => gain).sort((a, b) => b - a));
  for (const site of sites) {
    for (const other of [...network.sites, ...sites.filter((each) => each !== site)])
      expect(distanceM(site, other)).toBeGreaterThanOrEqual(150);
  }
});

test('a village with no pilot gets the site, even if it has more users than one can carry', () => {
  const village = offset(origin, 9000, 0);
  const [best] = suggest(gridWithCrowd(village, 400)).sites;
  expect(distanceM(best, village)).toBeLessThan(1500);
  expect(best.usersGained).toBeGreaterThan(50);
});

const withLake = withClutter(grid, [0, 0], (east, north) => Number(Math.hypot(east, north) > 170));

test('no site goes into a lake', () => {
  const [best] = suggest(withLake).sites;
  expect(landCoverOf(withLake).nearest(best.lat, best.lon)).toBe(1);
  expect(distanceM(best, crowd)).toBeLessThan(400);
});

test('of a list, the one by the crowd wins with its own height, and those that can’t be built on are named', () => {
  const candidates = [
    { name: 'Far', ...offset(origin, -900, -900) },
    { name: 'Raft', ...crowd },
    { name: 'Twin', ...offset(origin, 710, 0) },
    { name: 'Shore', ...offset(crowd, 0, 210), heightM: 18 },
  ];
  const { sites, notes } = suggest(withLake, { candidates });
  expect(sites).toMatchObject([{ name: 'Shore', lat: candidates[3].lat, lon: candidates[3].lon }]);
  expect(sites[0].site.cells).toMatchObject(['ShoreA', 'ShoreB', 'ShoreC'].map((name) => ({ name, heightM: 18 })));
  expect(notes).toEqual([
    'Candidate "Raft" is left out: it is on land cover "Class 0".',
    'Candidate "Twin" is left out: it is 10 m from site "S5".',
  ]);
  expect(() => suggest(withLake, { candidates: candidates.slice(1, 3) })).toThrow('No candidate can be built on.');
});

test('a place that gains nothing is not suggested for what retuning alone would gain', () => {
  expect(suggest(grid, { candidates: [offset(origin, 30_000, 0)] })).toEqual({
    sites: [],
    notes: ['No place was found where a new site would gain 0.1 % or more.'],
  });
});
