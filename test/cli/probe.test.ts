import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { pilotplan } from '../support/command.ts';
import { scratch } from '../support/folders.ts';
import { origin, village } from '../support/networks.ts';

test('probe gives every carrier or the one asked for, and refuses an unknown one or a swapped place', async () => {
  const file = scratch()('two.json');
  fs.writeFileSync(file, writeScenario(withSecondCarrier(withHsdpa(village()))));
  const probed = (...words) => pilotplan('probe', file, '--at', `${origin.lat},${origin.lon}`, ...words);
  expect((await probed()).stdout).toMatch(/on carrier F1\..*Carrier F1.*Carrier F2.*Throughput +\d+ kbit\/s/s);
  const { carrier, cells, hsdpa } = JSON.parse((await probed('--carrier', 'F2', '--json')).stdout);
  expect([carrier, cells.map((cell) => cell.carrier)]).toEqual(['F2', Array(9).fill('F2')]);
  expect(hsdpa.throughputKbps).toBeCloseTo(hsdpa.rateKbps * (1 - hsdpa.hsdpaLoad), 6);
  expect((await probed('--carrier', 'F3')).stderr).toMatch(/no carrier "F3"/);
  expect(await probed('--at', `${origin.lon},${origin.lat}`)).toMatchObject({
    stdout: '',
    stderr: expect.stringMatching(/swapped/),
  });
});
