import { expect, test } from 'vitest';
import { imported } from '../../support/importing.ts';

const list = (headers, ...rows) =>
  [`Cell,Site,Lat,Lon,Azimuth,${headers}`, ...rows.map((row, index) => `C${index},S,52,5,${100 * index},${row}`)].join(
    '\n',
  );
const warningsOf = ({ notes }) => notes.flatMap(({ level, text }) => (level === 'warning' ? text : [])).join('\n');

test.each([
  ['Project', '3G rollout', 'LTE swap'],
  ['Antenna band', 'UMTS 2100', 'GSM 1800'],
  ['Sistema', 'Huawei', 'Nokia'],
  ['网络类型', '宏站', '室分'],
  ['Träger', 'Mast', 'Dach'],
  ['Canal', 'Retail', 'Corporate'],
])('%s, over %s and %s, stops no import', async (header, ...values) => {
  const result = await imported(list(header, ...values));
  expect([result.refusal, result.cells.length]).toEqual([undefined, 2]);
  expect(/names another technology/.test(warningsOf(result))).toBe(/LTE|GSM/.test(values[1]));
});

test('such a column is asked about if it tells twins apart', async () => {
  const rows = ['A,52,5,0,unten', 'B,52,5,0,oben', 'C,52,5,90,unten', 'D,52,5,90,oben'];
  expect((await imported(['Cell,Lat,Lon,Azimuth,Träger', ...rows].join('\n'))).refusal).toMatch(/differ under Träger/);
});

test('an English header wins over one in another language or order, with a warning', async () => {
  const result = await imported(list('Gewinn,Gain,Lat_Site', 'hoch,15,52.1'));
  expect(result.cells).toMatchObject([{ gainDbi: 15, lat: 52 }]);
  expect(warningsOf(result)).toMatch(/Gain is read and Gewinn is not[\s\S]*Lat is read and Lat_Site is not/);
  expect(warningsOf(await imported(list('机械下倾角,内置下倾角,电调下倾角', '2,3,4')))).toMatch(/内置下倾角 is not/);
});

test.each([
  ['AdminCellState', '1', '0'],
  ['administrativeState', 'UNLOCKED', 'LOCKED'],
  ['Status', 'On Air', 'Planned'],
  ['Estado', 'Activo', 'Inactivo'],
])('%s switches a cell off only when asked to', async (header, ...values) => {
  const result = await imported(list(header, ...values));
  expect(result.cells.map(({ enabled }) => enabled)).toEqual([true, true]);
  expect(warningsOf(result)).toMatch(/1 cell may be off the air/);
  const { cells } = await imported(list(header, ...values), { columns: { enabled: header } });
  expect(cells.map(({ enabled }) => enabled)).toEqual([true, false]);
});

test.each(['942600000', '942600', '0.9426', '942.6'])('a frequency of %s is 942.6 MHz', async (text) => {
  expect((await imported(list('Frequency', text))).network.radio.frequencyMhz).toBe(942.6);
});

test('a channel that is not set is no carrier', async () => {
  for (const options of [{}, { allCarriers: true }]) {
    const result = await imported(list('UARFCN', 10_713, 65_535, 0), options);
    expect([result.cells.length, result.network.carriers, result.network.radio.frequencyMhz]).toEqual([
      3,
      undefined,
      2142.6,
    ]);
    expect(warningsOf(result)).toMatch(/some rows name no carrier/);
  }
});

test.each([
  ['CPICH', 330, 0, { cpichDbm: 33, assumed: ['cpichDbm', 'heightM', 'tiltDeg'] }],
  ['CPICH', 31, 0, { cpichDbm: 33 }],
  ['CPICH (dBm)', 14, 0, { cpichDbm: 0 }],
  ['Height', 20, 'Rooftop', { heightM: 30 }],
  ['Height', 20, '(null)', { heightM: 30 }],
  ['Tilt', 4, 'RET', { tiltDeg: 6 }],
  ['MaxDLPowerCapability', 460, 65_535, { maxPowerDbm: 43 }],
])('under %s, beside %s, %s keeps its cell', async (header, real, code, expected) => {
  expect((await imported(list(header, real, code))).cells[1]).toMatchObject(expected);
});

test('twins are found by their distance, wherever they stand', async () => {
  const warned = async (lat) =>
    /same position/.test(warningsOf(await imported(`Cell,Site,Lat,Lon,Azimuth\nA,A,52.00004,5,30\nB,B,${lat},5,30`)));
  expect(await Promise.all([52.00006, 51.99996, 52.0003].map(warned))).toEqual([true, true, false]);
});

test('headers from a Mac are read', async () => {
  const text = 'Cellule;Latitude;Longitude;Tilt m\x8Ecanique;Tilt \x8Electrique\nA;45;4;2;6';
  expect((await imported(new Uint8Array(Buffer.from(text, 'latin1')))).cells).toMatchObject([{ tiltDeg: 8 }]);
});
