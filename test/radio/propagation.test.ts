import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCell, defaultRadio } from '../../src/network/defaults.ts';
import { Beam } from '../../src/radio/propagation/beam.ts';
import { pathLoss } from '../../src/radio/propagation/path-loss.ts';

test.each([
  ['free-space', 2000, 98.47],
  ['tr25942', 2000, 128.1],
  ['hata-urban', 900, 126.4],
  ['hata-urban', 2000, 137.74],
  ['hata-dense-urban', 2000, 140.74],
  ['hata-suburban', 900, 116.46],
  ['hata-rural', 900, 97.9],
])('%s at %d MHz loses %d dB over 1 km', (propagation, frequencyMhz, lossDb) => {
  expect(pathLoss({ ...defaultRadio, propagation, frequencyMhz }, 30)(1000)).toBeCloseTo(lossDb, 1);
});

test('no model goes below free space', () => {
  const at20M = (propagation) => pathLoss({ ...defaultRadio, propagation }, 30)(20);
  expect(at20M('hata-rural')).toBe(at20M('free-space'));
});

test('a sector is 3 dB down at half its beamwidth, and 25 dB down behind', () => {
  const beam = new Beam(createCell({ id: 1, name: 'A', azimuthDeg: 350, tiltDeg: 0, heightM: 1.5 }), defaultRadio);
  const downDb = (bearing) =>
    10 *
    Math.log10(
      beam.gain({ distanceM: 500, bearingDeg: 350 }, 0) / beam.gain({ distanceM: 500, bearingDeg: bearing }, 0),
    );
  expect(downDb(22.5)).toBeCloseTo(3, 9);
  expect(downDb(170)).toBeCloseTo(25, 9);
});

test('the gain anywhere in a disc lies within the range given for it', async () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const antenna = fc.record({
    azimuthDeg: fc.option(within(0, 360)),
    tiltDeg: within(-5, 20),
    heightM: within(1, 200),
    beamwidthDeg: within(10, 120),
  });
  const property = fc.property(
    antenna,
    within(0, 5000),
    within(0, 2000),
    within(0, 1),
    within(0, 7),
    fc.tuple(within(0, 90), within(0, 90), within(0, 1)),
    (cell, distanceM, radiusM, reach, angle, [leftDeg, rightDeg, share]) => {
      const beam = new Beam(createCell({ id: 1, name: 'A', ...cell }), defaultRadio);
      const [low, high] = beam.gainRange(
        { distanceM, bearingDeg: 0 },
        radiusM,
        [cell.tiltDeg - 3 * reach, cell.tiltDeg + angle],
        [-leftDeg, rightDeg],
      );
      const [east, north] = [reach * radiusM * Math.sin(angle), distanceM + reach * radiusM * Math.cos(angle)];
      const gain = beam.gain(
        { distanceM: Math.hypot(east, north), bearingDeg: (Math.atan2(east, north) * 180) / Math.PI },
        cell.tiltDeg,
        share * (leftDeg + rightDeg) - leftDeg,
      );
      expect(gain).toBeGreaterThanOrEqual(low * (1 - 1e-9));
      expect(gain).toBeLessThanOrEqual(high * (1 + 1e-9));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
