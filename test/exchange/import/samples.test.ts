import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { builtInTiltDeg, peakDeg } from '../../../src/network/antennas.ts';
import { totalUsers } from '../../../src/network/queries.ts';
import { pilotplan } from '../../support/command.ts';
import { scratch } from '../../support/folders.ts';
import { imported, sample } from '../../support/importing.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';

describe.skipIf(withoutShared)('published files', () => {
  test('Canada’s register and a population map give Winnipeg’s figures', async () => {
    const at = scratch();
    const { format, version, radio } = JSON.parse(fs.readFileSync(sharedPath('scenarios/winnipeg.json'), 'utf8'));
    fs.writeFileSync(at('radio.json'), JSON.stringify({ format, version, radio }));
    const files = [
      '--cells',
      sharedPath('samples/cells/ised-winnipeg-hspa.csv'),
      '--traffic',
      sharedPath('samples/traffic/ghsl-winnipeg.csv'),
    ];
    const { code } = await pilotplan(
      'import',
      at('radio.json'),
      ...files,
      '--where',
      'site_type=O',
      '--users',
      '3889',
      '--out',
      at('w.pilotplan'),
    );
    expect(code).toBe(0);

    const { cells, ...figures } = JSON.parse((await pilotplan('evaluate', at('w.pilotplan'), '--json')).stdout);
    // The reference counts everyone in an overloaded cell as unserved, where `served` leaves out only those turned away.
    const {
      cells: expectedCells,
      served: _,
      ...expected
    } = JSON.parse(fs.readFileSync(sharedPath('scenarios/winnipeg.expected.json'), 'utf8'));
    for (const [name, value] of Object.entries(expected)) {
      const share = ['overloaded', 'softHandover'].includes(name);
      const tolerance = { coverage: 0.0005, headroom: 0.015 * value }[name] ?? (share ? 0.005 : 0.005 * value);
      expect(Math.abs(figures[name] - value), name).toBeLessThan(tolerance);
    }
    const byName = new Map(cells.map((cell) => [cell.name, cell]));
    expect(byName.size).toBe(298);
    for (const { name, downlinkLoad } of expectedCells)
      expect(Math.abs(byName.get(name).downlinkLoad - downlinkLoad)).toBeLessThan(0.02);
  });

  test('Canada’s register: the antenna’s height, downtilt, and indoor omnis', async () => {
    const { cells, skipped, network } = await imported(sample('cells/ised-winnipeg-hspa.csv'));
    expect([cells.length, skipped, network.radio.frequencyMhz]).toEqual([368, [], 1967.5]);
    expect(cells.find(({ name }) => name === '302220-11502-30000')).toMatchObject({
      ...{ site: 'MB0001', lat: 49.902069, lon: -97.139172, heightM: 47.8, azimuthDeg: 50, tiltDeg: 6 },
      ...{
        gainDbi: 18.6,
        beamwidthDeg: 34.9,
        verticalBeamwidthDeg: 7.1,
        feederLossDb: 1,
        maxPowerDbm: 46,
        cpichDbm: 36,
      },
    });
    expect(cells.filter(({ azimuthDeg }) => azimuthDeg === null)).toHaveLength(70);
  });

  test('France’s register: one technology at a time, decimal commas, and nothing underground', async () => {
    const file = sample('cells/anfr-etat-reseaux.csv');
    expect((await imported(file)).refusal).toMatch(/differ in technology/);
    const { cells, skipped, said } = await imported(file, { where: [['SYSTEME TELECOM', 'UMTS 2100']] });
    expect([cells.length, skipped.length]).toEqual([519, 208]);
    expect(skipped.every(({ reason }) => /^ALTITUDE ANTENNE .* is "(-|0")/.test(reason))).toBe(true);
    expect(cells.find(({ name }) => name === '3338828')).toMatchObject({
      site: '0752700188',
      lat: 48.8775,
      azimuthDeg: 120,
      heightM: 24.4,
    });
    expect(said).toMatch(/differ in operator/);
  });

  test('Ofcom’s Sitefinder: degrees and not grid metres, and no radiated power', async () => {
    const where = [
      ['Transtype', 'UMTS'],
      ['Operator', 'Three'],
    ];
    const { cells } = await imported(sample('cells/ofcom-sitefinder.csv'), { where });
    expect(cells).toHaveLength(146);
    expect(cells.filter(({ assumed }) => assumed.includes('heightM'))).toMatchObject([{ site: 'CB0225' }]);
    expect(cells[0]).toMatchObject({
      site: 'CB0387',
      lat: 52.205323,
      lon: 0.134546,
      heightM: 15.45,
      azimuthDeg: null,
      maxPowerDbm: 43,
    });
    expect(cells[0].extras.Powerdbw).toBe('25.75');
  });

  test('OpenCelliD, with its header or without', async () => {
    const file = sample('cells/opencellid.csv.gz');
    const options = { where: [['radio', 'UMTS']] };
    const { cells } = await imported(file, options);
    expect(cells).toHaveLength(796);
    expect(cells[0]).toMatchObject({ name: '262-2-801-86355', lat: 52.521711, lon: 13.28527 });
    expect((await imported(String(gunzipSync(file.bytes)).replace(/.*\n/, ''), options)).cells).toEqual(cells);
  });

  test('the population map', async () => {
    const { kind, points, said } = await imported(sample('traffic/ghsl-winnipeg.csv'));
    expect([kind, points.length, Math.round(totalUsers(points))]).toEqual(['traffic', 18_478, 648_169]);
    expect(points.every(({ lat, lon }) => Math.abs(lat - 49.9) < 0.3 && Math.abs(lon + 97.15) < 0.3)).toBe(true);
    expect(said).toMatch(/counts people/);
  });

  test.each([
    ['742215_2140_X_CO_P45_00T.msi', { tiltDeg: 0 }],
    ['742215_2140_X_CO_P45_04T.msi', { tiltDeg: 4 }],
    ['742215_2140_X_CO_P45_08T.msi', { tiltDeg: 8 }],
    ['80010465_0791_x_co.msi', { gainDbi: 5.25 }],
    ['AMB4520R8v06_1845_M45_04T_y1.msi', { gainDbi: 19.02, tiltDeg: 4, peakDeg: 32 }],
    ['B800A065-18-4E.pln', { gainDbi: 15.75, tiltDeg: 4 }],
  ])('the pattern %s', async (name, expected) => {
    const [antenna] = (await imported(sample(`antennas/${name}`))).network.antennas;
    const angles = {
      tiltDeg: Math.round(builtInTiltDeg(antenna)) + 0,
      peakDeg: Math.round(peakDeg(antenna.horizontalDb)),
    };
    expect({ ...antenna, ...angles }).toMatchObject(expected);
  });
});
