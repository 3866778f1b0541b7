import fs from 'node:fs';
import { expect, test } from 'vitest';
import { bullingtonDb, bullingtonTerms, ObstaclePath } from '../../src/radio/propagation/bullington.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';

test('an edge that just touches the ray costs its 6 dB and Bullington’s correction, and one well under it nothing', () => {
  const lossDb = (edgeM) => {
    const path = new ObstaclePath(1, 2000, 1e12);
    path.start(10);
    path.add(1, edgeM);
    return bullingtonDb(bullingtonTerms(path.nu(2, 10)), 2);
  };
  const edgeDb = 6.9 + 20 * Math.log10(Math.sqrt(1.01) - 0.1);
  expect(lossDb(10)).toBeCloseTo(edgeDb + (1 - Math.exp(-edgeDb / 6)) * 10.04, 6);
  expect(lossDb(0)).toBe(0);
});

test.skipIf(withoutShared)('all 63 validation cases of ITU-R P.1812 agree within a millionth of a decibel', () => {
  const { cases, profiles } = JSON.parse(fs.readFileSync(sharedPath('samples/references/itu-p1812.json'), 'utf8'));
  expect(cases).toHaveLength(63);
  for (const { name, profile, f_ghz, tx_height_m, rx_height_m, at_radius_19113_km } of cases) {
    const { d_km, h_m, clutter_m } = profiles[profile];
    const path = new ObstaclePath(d_km.length, 1000 * f_ghz, 19_113);
    path.start(h_m[0] + tx_height_m);
    for (let index = 1; index < d_km.length - 1; index++) path.add(d_km[index], h_m[index] + clutter_m[index]);
    const lossDb = bullingtonDb(bullingtonTerms(path.nu(d_km.at(-1), h_m.at(-1) + rx_height_m)), d_km.at(-1));
    expect(Math.abs(lossDb - at_radius_19113_km.Lbulla_db), name).toBeLessThan(1e-6);
  }
});
