import { describe, expect, test } from 'vitest';
import { namesOtherTechnology, namesUmts } from '../../../src/exchange/import/table/technologies.ts';
import { imported } from '../../support/importing.ts';

const warningsOf = ({ notes }) => notes.flatMap(({ level, text }) => (level === 'warning' ? text : [])).join('\n');
const namesOf = ({ cells }) => cells.map(({ name }) => name);

describe('cells with the same position and direction', () => {
  const layered = (header, values) =>
    [
      `Cell,Site,Lat,Lon,Azimuth,${header}`,
      ...[0, 1, 2, 3, 4, 5].map((n) => `ALD${n + 1},ALD,52.001,5.001,${30 + 120 * (n % 3)},${values(n)}`),
    ].join('\n');

  test.each(['Layer', 'Schicht', 'X7'])('are asked about, if %s tells them apart', async (header) => {
    const text = layered(header, (n) => (n < 3 ? 'low' : 'high'));
    const { obstacle } = await imported(text);
    expect(obstacle.text).toContain(
      `6 cells have the same position and direction as another, and differ under ${header}`,
    );
    const [one, , each, merged] = await Promise.all(obstacle.answers.map(({ options }) => imported(text, options)));
    expect(namesOf(one)).toEqual(['ALD1', 'ALD2', 'ALD3']);
    expect(each.cells.map(({ carrier }) => carrier)).toEqual(['low', 'low', 'low', 'high', 'high', 'high']);
    expect(warningsOf(one) + warningsOf(each)).not.toContain('same position');
    expect(warningsOf(merged)).toContain('ALD1 = ALD4');
  });

  test('are named as such in the question about a known column of carriers', async () => {
    const { refusal } = await imported(layered('Layer', (n) => (n < 3 ? 'F1' : 'F2')));
    expect(refusal).toContain('under Layer, and some have the same position and direction');
  });

  test('get a warning if nothing but an identity does', async () => {
    const result = await imported(layered('Ref', (n) => n));
    expect(result.cells).toHaveLength(6);
    expect(warningsOf(result)).toContain('6 cells have the same position and direction');
  });

  test('get one also if they come in two files', async () => {
    const { network } = await imported('cell,lat,lon,azimuth\nA1,52,5,0');
    expect(warningsOf(await imported('cell,lat,lon,azimuth\nB1,52,5,360', {}, network))).toContain('A1 = B1');
    expect(warningsOf(await imported('cell,lat,lon,azimuth\nB1,52,5,120', {}, network))).toBe('');
  });
});

describe('other technologies', () => {
  const mixed = (header, values) =>
    [`Cell;Lat;Lon;Azimuth;${header}`, ...values.map((value, n) => `C${n};45.7;4.8;${30 + 100 * n};${value}`)].join(
      '\n',
    );

  test.each([
    ['Système', 'UMTS 2100', 'GSM 900', 'FH'],
    ['Kind', 'Macro 3G', 'Macro 4G', '5G NR'],
    ['Q', 'WCDMA', 'Richtfunk', '微波'],
    ['Layer', 'U2100', 'L1800', 'G900'],
    ['Band', 'UMTS2100', 'DCS1800', 'LTE800'],
  ])('are asked about under %s', async (header, ...values) => {
    const text = mixed(header, values);
    const { obstacle } = await imported(text);
    expect(obstacle.text).toContain(`differ in technology, under ${header}`);
    expect(namesOf(await imported(text, obstacle.answers[0].options))).toEqual(['C0']);
    expect(namesOf(await imported(text, { allCarriers: true }))).toEqual(['C0']);
  });

  test.each([
    [mixed('Kind', ['LTE', 'LTE']), 'Kind names another technology: “LTE”'],
    [mixed('Kind', ['Macro', 'Microwave']), '“Microwave”'],
    [mixed('Technology', ['FH', 'FH']), 'These are FH cells'],
    ['cell,lat,lon,azimuth\nALD_U2100_1,52,5,0\nALD_L1800_2,52,5,120', '“ALD_L1800_2”'],
  ])('get a warning where no row is marked as UMTS (%#)', async (text, words) => {
    expect(warningsOf(await imported(text)).replaceAll(/"(.*?)"/g, '“$1”')).toContain(words);
  });

  test.each([
    ['Backhaul', 'MW', 'Fibre'],
    ['Comment', '3G only', 'shares its mast with LTE'],
    ['Antenna', 'UMTS panel', 'GSM panel'],
    ['Address', 'Edge Lane', 'Nr. 12'],
    ['Region', '3G North', '3G South'],
  ])('are not seen under %s', async (header, ...values) => {
    const result = await imported(mixed(header, values));
    expect([result.cells.length, warningsOf(result)]).toEqual([2, '']);
  });

  test('are told by whole words', () => {
    expect(['UTRAN', '3.5G', 'DC-HSPA+', 'GSM/UMTS', 'Cells_3G', 'U900'].filter((text) => !namesUmts(text))).toEqual(
      [],
    );
    expect(
      ['E-UTRAN', 'NR', 'NR 3500', 'EDGE', '2G', 'CDMA2000'].filter((text) => !namesOtherTechnology(text)),
    ).toEqual([]);
    const neither = ['3 GHz', '2.4G', 'A13G', 'Altena', 'L18001', 'W-21', 'Salter'];
    expect(neither.filter((text) => namesUmts(text) || namesOtherTechnology(text))).toEqual([]);
  });

  test('are left out of a drive test', async () => {
    const { network } = await imported('cell,lat,lon\nA1,50,6');
    const { said } = await imported('lat,lon,cell,rscp,mode\n50,6.01,A1,-80,HSPA\n50,6.02,A1,-99,LTE', {}, network);
    expect(said).toContain('Left out, under mode: LTE (1 row)');
  });
});

describe('an uplink never sets the frequency', () => {
  const mhzOf = async (headers, values, lon = 5, options = {}) =>
    (await imported(`Cell,Lat,Lon,Azimuth,${headers}\nA,45,${lon},30,${values}`, options)).network.radio.frequencyMhz;

  test.each([
    ['UUARFCN,DUARFCN', '9763,10713'],
    ['UARFCN (UL),UARFCN (DL)', '9763,10713'],
    ['UARFCN montant,UARFCN descendant', '9763,10713'],
    ['上行频点,下行频点', '9763,10713'],
    ['UARFCN 1,UARFCN 2', '9763,10713'],
    ['Frequency (RX),Frequency (TX)', '1952.6,2142.6'],
  ])('beside the downlink, under %s', async (headers, values) => {
    expect(await mhzOf(headers, values, -100)).toBe(2142.6);
  });

  test('alone', async () => {
    expect(await mhzOf('UL UARFCN', 9763)).toBe(await mhzOf('Remark', ''));
    expect(await mhzOf('UL UARFCN', 9763, -100, { columns: { carrier: 'UL UARFCN' } })).toBe(2142.6);
    expect(await mhzOf('UARFCN', 2787)).toBe(942.4);
    expect(await mhzOf('Frequency', 897.4)).toBe(942.4);
  });

  test('where band I’s uplink and band II’s downlink share a number, the continent tells', async () => {
    expect([await mhzOf('UARFCN', 9763, 5), await mhzOf('UARFCN', 9763, -100)]).toEqual([2142.6, 1952.6]);
    const { network, said } = await imported('Cell,Lat,Lon,UARFCN\nA,52,5,9763\nB,52,5,9788', { allCarriers: true });
    expect(network.carriers.map(({ frequencyMhz }) => frequencyMhz)).toEqual([2142.6, 2147.6]);
    expect(said).toContain('1952.6 MHz is an uplink');
  });
});
