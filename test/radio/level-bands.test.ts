import { expect, test } from 'vitest';
import { defaultRadio } from '../../src/network/defaults.ts';
import { offset } from '../../src/network/geo.ts';
import { bandEdges, bandShares } from '../../src/radio/coverage/level-bands.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import { withSecondCarrier } from '../support/carriers.ts';
import { origin, shadowed, village, withCells } from '../support/networks.ts';

test('the last band ends at the network’s own threshold', () => {
  expect(bandEdges('rscp', defaultRadio)).toEqual([-75, -85, -95, -105]);
  expect(bandEdges('rscp', { ...defaultRadio, minRscpDbm: -102, fadeMarginDb: 7 })).toEqual([-75, -85, -95]);
  expect(bandEdges('ec-io', { ...defaultRadio, minEcIoDb: -18 })).toEqual([-10, -12, -14, -16, -18]);
});

test('users count where they are, and the area needs none', () => {
  const points = [
    { ...offset(origin, 0, 90), users: 3 },
    { ...offset(origin, 0, 9000), users: 1 },
  ];
  const { area, users } = bandShares({ ...village(), traffic: [{ id: 1, name: 'Two', points }] }, 'rscp');
  const [near] = new RasterSampler().sample(village(), [{ id: 1, name: '', points }]).rscpDbm;
  expect([near < -85, near >= -95]).toEqual([true, true]);
  expect(users.map((share) => Number(share.toFixed(6)))).toEqual([0, 0, 0.75, 0, 0.25]);
  expect(area.reduce((sum, share) => sum + share)).toBeCloseTo(1, 9);
  expect(bandShares({ ...village(), traffic: [] }, 'rscp')).toEqual({ area, users: null });
});

test('under shadowing, the band that is too weak holds those whom the figures leave uncovered', () => {
  const network = shadowed({ ...village(), radio: { ...defaultRadio, minRscpDbm: -92, minEcIoDb: -30 } });
  const [{ area, users }, { coverage, areaCoverage }] = [bandShares(network, 'rscp'), evaluate(network)];
  expect(coverage).toBeLessThan(0.9);
  expect(Math.abs(users.at(-1) - (1 - coverage))).toBeLessThan(0.005);
  expect(Math.abs(area.at(-1) - (1 - areaCoverage))).toBeLessThan(0.01);
});

test('a carrier has shares of its own', () => {
  const both = withSecondCarrier(village());
  const network = withCells(both, ({ carrier }) => (carrier === both.carriers[1].name ? { cpichDbm: 31 } : {}));
  const [first, second] = both.carriers.map(({ name }) => bandShares(network, 'ec-io', name).users);
  expect(first[0] + first[1]).toBeGreaterThan(second[0] + second[1] + 0.2);
});
