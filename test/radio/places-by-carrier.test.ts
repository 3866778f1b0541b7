import { expect, test } from 'vitest';
import { writeGeoTiff } from '../../src/exchange/export/layer-images.ts';
import { onCarrier } from '../../src/network/carriers.ts';
import { offset } from '../../src/network/geo.ts';
import { isOffAir, subjectOn } from '../../src/paint/layer-painter.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { outOfReach, probe } from '../../src/radio/probe.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { cellsOf, origin, shadowed, village, withCells } from '../support/networks.ts';

const loadsOf = (network) => {
  const { cells } = evaluate(network);
  return new Map(cellsOf(network).map(({ id }, index) => [id, cells[index]]));
};
const sampled = (network, loads) => new RasterSampler().sample(network, network.traffic, loads);
const points = village().traffic.flatMap((layer) => layer.points);

test('carriers don’t interfere on the map or in the probe', () => {
  const [one, two] = [shadowed(village()), withSecondCarrier(shadowed(village()))];
  const [alone, both] = [one, two].map((network) => sampled(network));
  expect([both.ecIoDb, both.activeCount, both.chances()]).toEqual([alone.ecIoDb, alone.activeCount, alone.chances()]);
  const levels = (network) => probe(network, points[0], new Map()).pilots.map(({ ecIoDb }) => ecIoDb);
  expect(levels(two)).toEqual([...levels(one), ...levels(one)]);
});

test('a place shows a carrier with a usable pilot before a stronger one without', () => {
  // The second is the stronger everywhere, but its own power drowns it away from the middle of its cells.
  const network = withCells(withSecondCarrier(village()), ({ carrier }) =>
    carrier === 'F2' ? { cpichDbm: 35, maxPowerDbm: 50 } : {},
  );
  const second = sampled(onCarrier(network, network.carriers[1]));
  const [first, both] = [sampled(village()), sampled(network)];
  const seen = points.map((point, place) => {
    const [best] = probe(network, point, new Map()).pilots;
    expect(best.carrier).toBe(first.covered[place] && !second.covered[place] ? 'F1' : 'F2');
    expect([both.bestServerId[place], both.rscpDbm[place]]).toEqual([best.cell.id, expect.closeTo(best.rscpDbm, 3)]);
    return best.carrier;
  });
  expect(new Set(seen).size).toBe(2);
});

test('the probe’s and the map’s throughputs average to the evaluator’s', () => {
  const network = withHsdpa(village());
  const loads = loadsOf(network);
  const { throughputKbps } = sampled(network, loads);
  let [sum, users] = [0, 0];
  for (const [place, point] of points.entries()) {
    const { hsdpa } = probe(network, point, loads);
    expect(throughputKbps[place] / hsdpa.throughputKbps).toBeCloseTo(1, 1.5);
    expect(hsdpa.cqi).toBeCloseTo(Math.max(1, (hsdpa.sinrDb - 12.04) / 1.02 + 16.62), 6);
    [sum, users] = [sum + point.users * hsdpa.throughputKbps, users + point.users];
  }
  expect(sum / users / evaluate(network).meanThroughputKbps).toBeCloseTo(1, 2);
  expect([probe(network, origin, new Map()).hsdpa, probe(village(), origin, loadsOf(village())).hsdpa]).toEqual([
    null,
    null,
  ]);
});

test('a throughput image needs HSDPA', () => {
  expect(() => writeGeoTiff({ network: village(), baseline: village() }, 'throughput')).toThrow(/no HSDPA service/);
});

test('one carrier is compared only with its counterpart', () => {
  const network = withSecondCarrier(village(), { frequencyMhz: 940 });
  const [old, added] = network.carriers.map((carrier) =>
    subjectOn({ overlay: 'rscp-change', network, reference: village() }, carrier),
  );
  expect([cellsOf(old.network).length, isOffAir(old), isOffAir(added)]).toEqual([9, false, true]);
});

test('a place far from every site is said to be, with a hint if its coordinates are swapped', () => {
  expect(outOfReach(village(), offset(origin, 0, 100_000))).toBeNull();
  expect(outOfReach(village(), { lat: origin.lon, lon: origin.lat })).toMatch(/km from the nearest site.*swapped/);
  expect(outOfReach(village(), { ...origin, lat: -origin.lat })).toMatch(/Check its signs/);
});
