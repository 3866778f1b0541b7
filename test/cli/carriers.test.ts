import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../src/exchange/formats/scenario.ts';
import { serviceMixes } from '../../src/network/services.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { pilotplan } from '../support/command.ts';
import { readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { cellsOf, village } from '../support/networks.ts';

function withScenario(network = withHsdpa(withSecondCarrier(village(), { frequencyMhz: 2145, weight: 3 }))) {
  const at = scratch();
  fs.writeFileSync(at('in.json'), writeScenario(network));
  return at;
}

test('the question about carriers names the flag that takes them all', async () => {
  const at = scratch();
  fs.writeFileSync(at('cells.csv'), 'Cell,Lat,Lon,Azimuth,Layer\nA1,52,5,30,F1\nA4,52,5,30,F2');
  const run = (...flags) => pilotplan('import', '--cells', at('cells.csv'), '--out', at('out.pilotplan'), ...flags);
  expect(await run()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--where Layer=F1.*--all-carriers.*--merge/s),
  });
  expect((await run('--all-carriers', '--merge')).code).toBe(2);
  expect((await run('--all-carriers', '--services', 'voice and dedicated data')).code).toBe(0);
  const network = readDocument(at('out.pilotplan'));
  expect(cellsOf(network).map(({ carrier }) => carrier)).toEqual(['F1', 'F2']);
  expect(network.services).toEqual(serviceMixes['voice and dedicated data']);
});

test('evaluate gives each carrier a column, and throughput only with HSDPA', async () => {
  const [two, one] = [withScenario(), withScenario(village())].map((at) => at('in.json'));
  const { stdout } = await pilotplan('evaluate', two);
  expect(stdout).toMatch(/All carriers +F1 +F2\nFrequency +2140 MHz +2145 MHz\nShare of users +25\.\d % +7[45]\.\d %/);
  expect(stdout).toMatch(/Edge throughput( +\d+ kbit\/s){3}/);
  expect((await pilotplan('evaluate', one, '--services', 'voice-and-dedicated-data')).stdout).not.toMatch(
    /throughput|carrier/i,
  );
  expect((await pilotplan('evaluate', one, '--services', 'mostly-hsdpa')).stdout).toMatch(/Edge throughput/);
});

test('a run for throughput on one carrier leaves the other, and keeps its services', async () => {
  const at = withScenario(withSecondCarrier(village()));
  const flags = ['--objective', 'throughput', '--carrier', 'F2', '--services', 'voice and HSDPA', '--effort', 'quick'];
  const { code, stdout } = await pilotplan('optimize', at('in.json'), ...flags, '--out', at('out.pilotplan'));
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Carrier F1, 2140 MHz.*Carrier F2, 2140 MHz/s)]);
  const [before, after] = [at('in.json'), at('out.pilotplan')].map(readDocument);
  const changed = cellsOf(after).filter(({ cpichDbm }, index) => cpichDbm !== cellsOf(before)[index].cpichDbm);
  expect(new Set(changed.map(({ carrier }) => carrier))).toEqual(new Set(['F2']));
  expect(after.services).toEqual(serviceMixes['voice and HSDPA']);
  expect((await pilotplan('runs', at('out.pilotplan'))).stdout).toMatch(/edge throughput \+[\d.]+ %.*only F2/);
});

test.each([
  ['optimize', '--carrier', 'F9', /no carrier "F9".*"F1" and "F2"/],
  ['seeds', '--carrier', 'F9', /no carrier "F9"/],
  ['evaluate', '--services', 'video', /'video'.*mostly-hsdpa/],
])('%s %s %s is refused by name', async (command, flag, name, stderr) => {
  expect(await pilotplan(command, withScenario()('in.json'), flag, name)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(stderr),
  });
});

test('carriers, antennas, bearers and HSDPA’s shares come back from a project', async () => {
  const network = withHsdpa(withSecondCarrier(village(), { frequencyMhz: 2145, weight: 3 }));
  network.sites[0].cells.at(-1).ownAntenna = true;
  network.radio = { ...network.radio, hsdpaLeastShare: 0.2, hsdpaControlShare: 0.15, hsdpaResendShare: 0.05 };
  const at = withScenario(network);
  await pilotplan('import', at('in.json'), '--services', 'voice-and-hsdpa', '--out', at('p.pilotplan'));
  await pilotplan('export', at('p.pilotplan'), '--format', 'scenario', '--out', at('out.json'));
  const [written, back] = [at('in.json'), at('out.json')].map((file) => JSON.parse(fs.readFileSync(file, 'utf8')));
  expect(back).toEqual(written);
  expect(back).toMatchObject({ carriers: network.carriers, radio: network.radio, services: network.services });
  expect(back.sites[0].cells.at(-1)).toMatchObject({ carrier: 'F2', ownAntenna: true });
});

test.each([
  [(json) => (json.sites[0].cells[0].carrier = 'F9'), /there is no carrier "F9"/],
  [(json) => json.carriers.push({ name: 'F3', frequencyMhz: 900 }), /Carrier "F3" has no cells/],
  [(json) => (json.carriers[1].weight = 0), /weight.* must be a number from 0.001/],
  [(json) => (json.services[1].activity = 0), /"HSDPA" is on HSDPA but has no demand/],
  [(json) => (json.services[1].bearer = 'hsupa'), /bearer.* must be one of dedicated, hsdpa/],
  [(json) => (json.sites[0].cells[0].ownAntenna = 'yes'), /ownAntenna.* must be true or false/],
  [(json) => (json.radio.hsdpaLeastShare = 2), /hsdpaLeastShare.* must be a number from 0.01 to 1/],
])('a scenario’s fault is named: %#', (spoil, message) => {
  const json = JSON.parse(writeScenario(withHsdpa(withSecondCarrier(village()))));
  spoil(json);
  expect(() => readScenario(JSON.stringify(json), 'Test')).toThrow(message);
});
