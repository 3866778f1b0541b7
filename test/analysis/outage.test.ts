import { describe, expect, test } from 'vitest';
import { compensateOutage } from '../../src/analysis/outage/compensation.ts';
import { rankOutages } from '../../src/analysis/outage/ranking.ts';
import { dividedByBaseline } from '../../src/network/carriers.ts';
import { offset } from '../../src/network/geo.ts';
import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { compensationPair, withSiteOff } from '../../src/network/site-plans.ts';
import { todaysShares } from '../../src/radio/evaluate.ts';
import { buildModel } from '../../src/radio/model.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { origin, village, withCells } from '../support/networks.ts';
import { gridWithCrowd, variants } from '../support/planted-sites.ts';

const served = (network) => totalUsers(allPoints(network)) * todaysShares(buildModel(network)).served;
const lostWithout = (network, id) => served(network) - served(withSiteOff(network, id));
const expectNear = (value, wanted) => expect(Math.abs(value - wanted)).toBeLessThan(0.3 + 0.02 * Math.abs(wanted));

describe.each(variants)('%s', (_, vary) => {
  const network = vary(gridWithCrowd(offset(origin, 780, 0), 60));

  test('the site under the crowd is the worst to lose, by as much as full evaluations say', () => {
    const progress = [];
    const { sites, usersServed } = rankOutages(network, (done) => progress.push(done));
    expect(sites[0].name).toBe('S5');
    expect(sites[0].usersLost).toBeGreaterThan(3 * sites[1].usersLost);
    expect(usersServed).toBeCloseTo(served(network), 6);
    for (const { id, usersLost, withoutPilot, blocked, outOfPower } of [sites[0], sites[1], sites[6]]) {
      expectNear(usersLost, lostWithout(network, id));
      expect(withoutPilot + blocked + outOfPower).toBeCloseTo(usersLost, 6);
    }
    expect(progress).toEqual([1, 2, 3, 4, 5, 6, 7].map((count) => count / 7));
  });

  test('its neighbours take its users, and retuning them serves as many more as it says', () => {
    const { site, takers, compensation } = compensateOutage({ network, siteId: 5, tilt: true });
    expect(['S2', 'S4', 'S7']).toContain(takers[0].site);
    expect(takers[0].loadInOutage).toBeGreaterThan(takers[0].loadBefore + 0.2);
    expect(compensation.usersRegained).toBeGreaterThan(0.1 * site.usersLost);
    expect(takers.map(({ id }) => id)).toEqual(expect.arrayContaining(compensation.changes.map(({ id }) => id)));
    const pair = compensationPair(network, 5, compensation.changes);
    expect(served(dividedByBaseline(pair)) - served(pair.baseline)).toBeCloseTo(compensation.usersRegained, 3);
  });
});

test.each([
  ['two sites', ['S1', 'S5']],
  ['one site', ['S5']],
])('with a second carrier on %s, the users of a failed one move to the first', (_, names) => {
  const grid = withHsdpa(gridWithCrowd(offset(origin, 780, 0), 30));
  const network = withSecondCarrier(grid, {}, (_, site) => names.includes(site.name));
  const ranked = rankOutages(network).sites.find(({ id }) => id === 5);
  expectNear(ranked.usersLost, lostWithout(network, 5));
  expectNear(compensateOutage({ network, siteId: 5, tilt: false }).site.usersLost, ranked.usersLost);
});

test('a large network is ranked by districts, with the same answer', () => {
  const network = gridWithCrowd(offset(origin, 780, 0), 60, 3);
  const whole = new Map(rankOutages(network).sites.map(({ name, usersLost }) => [name, usersLost]));
  const { sites } = rankOutages(network, undefined, { whole: 10, tile: 5, around: 24 });
  expect(sites).toHaveLength(37);
  for (const { name, usersLost } of sites) expectNear(usersLost, whole.get(name));
});

test('locked cells, values out of bounds and, if asked, tilts stay as they are', () => {
  const grid = gridWithCrowd(offset(origin, 780, 0), 60);
  const changesOf = (patchOf, tilt) =>
    compensateOutage({ network: withCells(grid, patchOf), siteId: 5, tilt }).compensation.changes;
  expect(changesOf(() => ({ locked: true }), true)).toEqual([]);
  for (const changes of [changesOf(() => ({}), false), changesOf(() => ({ tiltMaxDeg: 4 }), true)])
    expect(new Set(changes.map(({ tiltDeg }) => tiltDeg))).toEqual(new Set([6]));
});

test('the only site on the air loses everyone, and one that is off can’t fail', () => {
  const network = withSiteOff(withSiteOff(village(), 2), 3);
  expect(rankOutages(network).sites).toMatchObject([{ name: 'S1', usersLost: expect.closeTo(served(network), 0) }]);
  expect(compensateOutage({ network, siteId: 1, tilt: true })).toMatchObject({
    takers: [],
    compensation: { changes: [] },
  });
  expect(() => compensateOutage({ network, siteId: 2, tilt: true })).toThrow('"S2" has no cell that is switched on');
});
