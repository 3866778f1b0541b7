import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../../src/exchange/formats/scenario.ts';
import { decodeText } from '../../../src/exchange/formats/text-encoding.ts';
import { defaultRadio, defaultServices } from '../../../src/network/defaults.ts';
import { InputError } from '../../../src/network/errors.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { validateNetwork } from '../../../src/network/validation.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { cellsOf, randomNetwork, village, withCells } from '../../support/networks.ts';

const site = (cells, name = 'S1') => ({ name, lat: 1, lon: 2, cells });
const read = (members) =>
  readScenario(JSON.stringify({ format: 'pilotplan-scenario', version: 1, ...members }), 'file').network;
const oneCell = (cell) => ({ sites: [site([{ name: 'S1A', ...cell }])] });

test('what is left out takes its default, and pilots follow the maximum power', () => {
  const network = read(oneCell({ maxPowerDbm: 46.3 }));
  expect(network).toMatchObject({ name: 'file', radio: defaultRadio, services: defaultServices, traffic: [] });
  expect(network.sites[0].cells[0]).toMatchObject({
    azimuthDeg: null,
    heightM: 30,
    cpichDbm: 36.3,
    cpichMinDbm: 29.3,
    cpichMaxDbm: 39.3,
  });
});

test('shadowing is optional, and is written back in a version 1 file', () => {
  expect(read({}).radio).toMatchObject({ shadowingDb: 0, siteCorrelation: 0.5 });
  const radio = { shadowingDb: 6.5, siteCorrelation: 0.3 };
  expect(JSON.parse(writeScenario(read({ radio })))).toMatchObject({ version: 1, radio });
});

test('services replace the default list', () => {
  expect(read({ services: [{ name: 'voice', share: 1 }] }).services).toEqual([{ ...defaultServices[0], share: 1 }]);
});

test('a written scenario reads back the same, baseline and odd names included', () => {
  const baseline = { ...randomNetwork(1), name: 'Zürich "Nord" \\ 東' };
  const network = withPlan(baseline, [{ id: 1, cpichDbm: 27.5, tiltDeg: 11 }]);
  expect(readScenario(writeScenario(network, baseline), '')).toEqual({ network, baseline });
});

test.each([
  [
    oneCell({ cpichMinDbm: 35, cpichMaxDbm: 30 }),
    /Cell "S1A": the minimum CPICH \(cpichMinDbm, 35 dBm\) is above the maximum CPICH \(cpichMaxDbm, 30 dBm\)\. Lower/,
  ],
  [oneCell({ cpichDbm: 44 }), /Cell "S1A": the CPICH power .* above the cell’s maximum power/],
  [oneCell({ tiltMinDeg: 13 }), /Cell "S1A": the minimum tilt/],
  [oneCell({ heightM: -3 }), 'Cell "S1A": heightM must be a number from 1 to 1000 m, but is -3.'],
  [oneCell({ cpichDbm: '33' }), 'Cell "S1A": cpichDbm must be a number from -20 to 60 dBm, but is "33".'],
  [oneCell({ locked: 'yes' }), 'Cell "S1A": locked must be true or false, but is "yes".'],
  [oneCell({ azimuth: 10 }), 'Cell "S1A": unknown key "azimuth". Did you mean "azimuthDeg"?'],
  [oneCell({ cpichMinDBm: 10 }), 'Did you mean "cpichMinDbm"?'],
  [oneCell({ name: undefined }), /Site "S1", cell 1: name must be text .* but is missing/],
  [{ sites: [site([{ name: 'A' }]), site([{ name: 'A' }], 'S2')] }, /another cell is already called "A"/],
  [{ sites: [site([{ name: 'A' }, { name: 'A ' }])] }, /another cell is already called "A"/],
  [{ sites: [site([]), site([])] }, /another site is already called "S1"/],
  [{ sites: [{ ...site([]), lat: 91 }] }, /Site "S1": lat must be a number from -90 to 90°/],
  [{ sites: {} }, 'sites must be a list'],
  [{ trafic: [] }, 'unknown key "trafic". Did you mean "traffic"?'],
  [{ traffic: [{ lat: 1, longitude: 2, users: 1 }] }, 'Traffic point 1: unknown key "longitude". Did you mean "lon"?'],
  [{ traffic: [{ lat: 1, lon: 2, users: -1 }] }, /Traffic point 1: users must be/],
  [{ radio: { propagation: 'hata' } }, /Radio: propagation must be one of hata-dense-urban, /],
  [{ radio: { cpichStepDb: 1e-9 } }, /cpichStepDb must be a number from 0.05/],
  [{ services: [{ name: 'voice' }] }, /shares add up to 0.85/],
  [{ services: [{ name: 'video', share: 1 }] }, /Service "video": activity must be .* missing/],
  [{ version: 2 }, /version 2 scenario, from a newer Pilotplan/],
  [{ format: 'geojson' }, /not a scenario/],
])('%j is refused by name', (members, message) => {
  expect(() => read(members)).toThrow(InputError);
  expect(() => read(members)).toThrow(message);
});

test('a long list of faults is cut short', () => {
  expect(() => read({ traffic: Array(500).fill({ lat: 1, lon: 2 }) })).toThrow(
    /Traffic point 8: .*\n… and 492 more\.$/,
  );
});

test('text is decoded as Windows saves it, and a legacy code page is not guessed', () => {
  const text = '{"name":"Zürich"}';
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
  for (const bytes of [Buffer.from(`\uFEFF${text}`), utf16, Buffer.from(utf16).swap16(), utf16.subarray(2)]) {
    expect(decodeText(bytes)).toBe(text);
  }
  expect(() => decodeText(Buffer.from(text, 'latin1'))).toThrow(/save it again as UTF-8/);
});

test('a baseline’s pilot may be above the plan’s lowered maximum power', () => {
  const lowered = withCells(village(), () => ({ maxPowerDbm: 30, cpichDbm: 20, cpichMinDbm: 15, cpichMaxDbm: 25 }));
  const { baseline } = readScenario(writeScenario(lowered, village()), '');
  expect(cellsOf(baseline)[0]).toMatchObject({ cpichDbm: 33, maxPowerDbm: 33 });
  expect(() => validateNetwork(baseline)).not.toThrow();
});

test('a run’s settings are dropped once a power has been edited', () => {
  const text = writeScenario(village(), village(), defaultSettings);
  expect(readScenario(text, '').optimizedWith).toEqual(defaultSettings);
  expect(readScenario(text.replace('"cpichDbm":33', '"cpichDbm":33.1'), '').optimizedWith).toBeUndefined();
});
