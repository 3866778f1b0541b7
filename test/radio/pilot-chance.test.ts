import { randomNormal } from 'd3-random';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { carriersOf } from '../../src/network/carriers.ts';
import { offset, toVector } from '../../src/network/geo.ts';
import { enabledCells } from '../../src/network/queries.ts';
import { gainAt, transmittersOf } from '../../src/radio/gain-table/transmitters.ts';
import { probe } from '../../src/radio/probe.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import { origin, randomNetwork, shadowed, village } from '../support/networks.ts';
import { sharedScenario, withoutShared } from '../support/shared.ts';

const linear = (db) => 10 ** (db / 10);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const chancesOf = (network) => new RasterSampler().sample(network, network.traffic).chances();

/** Users one at a time, each with every cell's exact gain. */
function monteCarlo(network, position, users) {
  const { radio } = network;
  const normal = randomNormal.source(seedrandom.alea('users'))();
  const cells = enabledCells(network);
  const gains = transmittersOf(network, carriersOf(network), false).map((transmitter) =>
    gainAt(transmitter, toVector(position)),
  );
  const rscpsMw = cells.map(({ cell }, index) => linear(cell.cpichDbm) * gains[index]);
  const loadsMw = cells.map(({ cell }, index) => radio.designDownlinkLoad * linear(cell.maxPowerDbm) * gains[index]);
  const [common, own] = [radio.siteCorrelation, 1 - radio.siteCorrelation].map(Math.sqrt);
  let [usable, tooWeak] = [0, 0];
  for (let user = 0; user < users; user++) {
    const z0 = normal();
    let [factor, bestMw, ioMw] = [0, 0, 3.84e6 * linear(-174 + radio.ueNoiseFigureDb)];
    cells.forEach(({ site }, index) => {
      if (site !== cells[index - 1]?.site)
        factor = linear(radio.shadowingDb * (common * z0 + own * normal()) - radio.fadeMarginDb);
      bestMw = Math.max(bestMw, rscpsMw[index] * factor);
      ioMw += loadsMw[index] * factor;
    });
    if (bestMw < linear(radio.minRscpDbm)) tooWeak++;
    else if (bestMw >= linear(radio.minEcIoDb) * ioMw) usable++;
  }
  return { usable: usable / users, tooWeak: tooWeak / users };
}

test.each([
  { shadowingDb: 8 },
  { shadowingDb: 8, siteCorrelation: 0 },
  { shadowingDb: 8, siteCorrelation: 1 },
  { shadowingDb: 8, fadeMarginDb: 5, minEcIoDb: -13 },
  { shadowingDb: 8, minRscpDbm: -125, extraLossDb: 30 },
  { shadowingDb: 20, siteCorrelation: 0.1, extraLossDb: 35 },
])('the chance of a pilot is that of users drawn one by one, with %o', (radio) => {
  const network = randomNetwork(3, { sites: 16, points: 400, sideM: 6000, radio });
  const { usable, tooWeak } = chancesOf(network);
  const drawn = network.traffic[0].points.slice(0, 15).map((point, place) => {
    const expected = monteCarlo(network, point, 15_000);
    expect(Math.abs(probe(network, point, new Map()).pilotChance - expected.usable)).toBeLessThan(0.02);
    expect(Math.abs(usable[place] - expected.usable)).toBeLessThan(0.06);
    expect(Math.abs(tooWeak[place] - expected.tooWeak)).toBeLessThan(0.06);
    return expected.usable;
  });
  expect(Math.min(...drawn)).toBeLessThan(0.85);
  expect(Math.abs(mean(usable.slice(0, 15)) - mean(drawn))).toBeLessThan(0.01);
});

test.skipIf(withoutShared).each([
  ['town-108', 0.9596],
  ['winnipeg', 0.9759],
])('over the users of %s, the chances add up to the reference coverage', (name, coverage) => {
  const network = shadowed(sharedScenario(name));
  const points = network.traffic.flatMap((layer) => layer.points).filter(({ users }) => users > 0);
  const { usable } = chancesOf({ ...network, traffic: [{ id: 1, name: '', points }] });
  const weighted = mean(points.map(({ users }, place) => users * usable[place]));
  expect(Math.abs(weighted / mean(points.map(({ users }) => users)) - coverage)).toBeLessThan(0.003);
});

test('without shadowing a pilot is there or not, and with it the levels stay the same', () => {
  const network = randomNetwork(3, { sideM: 6000 });
  const [plain, spread] = [network, shadowed(network)].map((each) => new RasterSampler().sample(each, each.traffic));
  expect([...plain.chances().usable]).toEqual([...plain.covered]);
  expect(new Set(plain.covered)).toEqual(new Set([0, 1]));
  expect({ ...spread, chances: null }).toEqual({ ...plain, chances: null });
});

test('the same users meet a plan whose sites are in another order', () => {
  const network = shadowed(randomNetwork(3, { sideM: 6000 }));
  const [forwards, backwards] = [network.sites, network.sites.toReversed()].map(
    (sites) => chancesOf({ ...network, sites }).usable,
  );
  for (const [place, chance] of forwards.entries()) expect(backwards[place]).toBeCloseTo(chance, 6);
});

test('two sites at one position fade apart', () => {
  const network = shadowed(village());
  network.sites = network.sites.map((site) => ({ ...site, ...origin }));
  const spot = offset(origin, 0, 1800);
  expect(Math.abs(probe(network, spot, new Map()).pilotChance - monteCarlo(network, spot, 15_000).usable)).toBeLessThan(
    0.02,
  );
});

test('the probe faults the pilot only in a hole, and its shares add up with the chance', () => {
  const network = shadowed(randomNetwork(3, { sites: 16, points: 60, sideM: 6000, radio: { minEcIoDb: -14 } }));
  const probes = network.traffic[0].points.map((point) => probe(network, point, new Map()));
  for (const { pilotChance, faults } of probes) {
    expect(faults.length > 0).toBe(pilotChance < 0.9);
    const percent = faults.reduce((sum, fault) => sum + Number(/for (?:over )?(\d+) % of users/.exec(fault)[1]), 0);
    if (faults.length > 0) expect(Math.abs(percent + 100 * pilotChance - 100)).toBeLessThan(1.5);
  }
  expect(new Set(probes.map(({ faults }) => faults.length))).toEqual(new Set([0, 1, 2]));
});
