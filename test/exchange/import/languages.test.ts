import { describe, expect, test } from 'vitest';
import { meaningOf, readingMeaningOf } from '../../../src/exchange/import/table/header-names.ts';
import { languages } from '../../../src/exchange/import/table/languages/all.ts';
import { termsIn } from '../../../src/exchange/import/table/languages/language.ts';
import { imported } from '../../support/importing.ts';

const lists = {
  Spanish: `Celda;Sitio;Latitud;Longitud;Azimut;Altura Antena (m);Tilt Mecánico;Tilt Eléctrico;Potencia Piloto (dBm);Activa
A1;A;40,401;3,701;30;42;2;6;30;Sí\nA2;A;40,401;3,701;150;42;2;6;30;No`,
  French: `Cellule;Nom du site;Latitude;Longitude;Azimut;Hauteur de l’antenne en mètres;Tilt (mécanique);Tilt électrique;Puissance pilote (dBm);En service
A1;A;40,401;3,701;30;42;2;6;30;Oui\nA2;A;40,401;3,701;150;42;2;6;30;Non`,
  Portuguese: `Nome da Célula;NomeEstacao;Latitude;Longitude;Azimute (graus);AlturaAntena;Inclinação Mecânica;Tilt Elétrico;Potência do piloto (W);Ativo
A1;A;40,401;3,701 L;30;42;2;6;1;Sim\nA2;A;40,401;3,701 L;150;42;2;6;1;Não`,
  German: `Zellname;Standort;Geogr. Breite;Geogr. Länge;Hauptstrahlrichtung [Grad];Höhe über Grund;Mech. Absenkung;Elektrische Absenkung;Pilotleistung in dBm;In Betrieb
A1;A;40,401 N;3,701 O;30;42;2;6;30;ja\nA2;A;40,401 N;3,701 O;150;42;2;6;30;nein`,
  Russian: `Имя соты;Имя БС;Широта;Долгота;Азимут, град.;Высота подвеса, м;Мех. наклон;Эл. наклон;Мощность пилота, Вт;Включена
A1;A;40,401 с.ш.;3,701 в. д.;30;42 м;2;6;1;да\nA2;A;40,401;3,701;150;42;2;6;1;нет`,
  Indonesian: `Nama Sel,Nama Site,Lintang,Bujur,Azimuth,Tinggi Antena,M-Tilt,Tilt Elektrik,Daya Pilot,Aktif
A1,A,40°24'03.6" LU,3°42'03.6" BT,30,42,2,6,300,Ya\nA2,A,40.401,3.701,150,42,2,6,300,Tidak`,
  Chinese: `小区名称,基站名称,纬度,经度(Longitude),方位角 Azimuth,天线挂高（米）,机械下倾角,电子下倾角,导频功率(0.1dBm),是否激活
A1,A,北纬40度24分3.6秒,东经3.701,30,42,2,6,300,是\nA2,A,40.401,3.701,150,42,2,6,300,否`,
  'another order of words': `CELLNAME\tNODEBNAME\tLat_Site\tLon_Site\tAZIMUTH\tHeight_Antenna\tM_TILT\tTilt_Electrical\tPower_CPICH\tOn air
A1\tA\t40.401\t3.701\t30\t42\t2\t6\t30\tyes\nA2\tA\t40.401\t3.701\t150\t42\t2\t6\t30\tno`,
};
const first = { name: 'A1', site: 'A', lat: 40.401, lon: 3.701, azimuthDeg: 30, heightM: 42, tiltDeg: 8, cpichDbm: 30 };
const expected = [{ ...first, enabled: true }, { enabled: false }];

test.each(Object.entries(lists))('a cell list in %s is read whole', async (_, text) => {
  const { cells, notes } = await imported(text);
  expect(cells).toMatchObject(expected);
  expect(notes.filter(({ level }) => level === 'warning')).toEqual([]);
});

/** Node only decodes these, so the bytes are found by decoding every one and two. */
function encoded(text, encoding) {
  const [decoder, bytesOf] = [new TextDecoder(encoding), new Map()];
  for (let code = 0xfeff; code >= 0; code--) {
    const bytes = code > 255 ? [code >> 8, code & 255] : [code];
    bytesOf.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Uint8Array.from([...text].flatMap((letter) => bytesOf.get(letter)));
}

test.each([
  ['Chinese', 'gbk'],
  ['Russian', 'windows-1251'],
  ['Russian', 'koi8-r'],
  ['Russian', 'ibm866'],
])('%s in %s is recognised by its headers', async (language, encoding) => {
  const { cells, said } = await imported(encoded(lists[language], encoding));
  expect(cells).toMatchObject(expected);
  expect(said).toContain(`it is read as ${encoding}`);
});

test('no header means one thing in one language and another in the next', () => {
  for (const [list, meaning] of [
    ['headers', meaningOf],
    ['readingHeaders', readingMeaningOf],
  ]) {
    const wrong = languages
      .flatMap((language) => Object.entries(language[list]))
      .flatMap(([role, terms]) => termsIn(terms.replaceAll('|', ' ')).filter((term) => meaning(term)?.role !== role));
    expect(wrong).toEqual([]);
  }
});

test.each(['Dirección', 'Altitud', 'DU name', 'Ground height', '海拔', 'Высота опоры', 'Tilt de', 'Latency'])(
  '%s is not taken for a field',
  (header) => expect(meaningOf(header)).toBeUndefined(),
);

test.each([
  ['Latitud;Longitud;Número de usuarios', /^(?!.*counts people)/s],
  ['Широта;Долгота;Трафик, Эрл', /^(?!.*counts people)/s],
  ['纬度;经度;人口', /counts people/],
  ['Breite;Länge;Einwohner', /counts people/],
])('%s is traffic', async (header, note) => {
  const { points, said } = await imported(`${header}\n50;6;12`);
  expect(points).toMatchObject([{ lat: 50, lon: 6, users: 12 }]);
  expect(said).toMatch(note);
});

test.each(['Трафик, МБ', 'Trafic (Mo)', '流量（GB）'])('%s is no number of users', async (header) => {
  expect((await imported(`lat;lon;${header}\n50;6;12`)).obstacle.option).toBe('users');
});

test.each([
  'Широта;Долгота;Обслуживающая сота;Уровень сигнала, дБм',
  '纬度;经度;服务小区;接收电平',
  'Latitud;Longitud;Celda servidora;Nivel de señal (dBm)',
  'Lintang;Bujur;Nama Sel;Kuat Sinyal',
])('%s is a drive test', async (header) => {
  const { network } = await imported('cell,lat,lon\nA1,50,6');
  const { kind, headers, refusal } = await imported(`${header}\n50.001;6;A1;-80\n50.002;6;A1;-85`, {}, network);
  expect([kind, refusal]).toEqual(['measurements', undefined]);
  expect([headers.lat, headers.lon, headers.name, headers.levelDbm]).toEqual(header.split(';'));
});

describe('hemispheres', () => {
  const lonIn = async (header, lat, lon) => {
    const { cells, notes } = await imported(`${header}\nA;${lat};${lon};0`);
    return [cells[0].lon, notes.find(({ text }) => text.startsWith('O in a longitude'))?.level];
  };

  test.each([
    ['37.7749N', '122.4192W'],
    ['37 46 29.6 N', '122 25 09.1 W'],
    ["N37°46.493'", "W122°25.152'"],
    ["37º46'29.6''N", "122º25'09.1''O"],
    ['37N4629', '122W2509'],
    ['374629N', '1222509W'],
    ['37°46′29.6″ с.ш.', '122°25′09.1″ з.д.'],
    ['37.7749 Norte', '122.4192 Oeste'],
    ['37.7749 LU', '122.4192 BB'],
    ['北纬37.7749', '西经122.4192'],
    ['37 deg 46 min 29.6 sec North', '122 deg 25 min 9.1 sec West'],
  ])('%s, %s', async (lat, lon) => {
    const [cell] = (await imported(`Cell;Lat;Lon\nA;${lat};${lon}`)).cells;
    expect(cell.lat).toBeCloseTo(37.7749, 3);
    expect(cell.lon).toBeCloseTo(-122.4192, 3);
  });

  test('O goes by the language of the headers', async () => {
    expect(await lonIn('Zelle;Breite;Länge;Azimut', '40 N', '3 O')).toEqual([3, 'note']);
    expect(await lonIn('Celda;Latitud;Longitud;Azimut', '50 N', '8 O')).toEqual([-8, 'note']);
    expect(await lonIn('Cellule;Latitude;Longitude;Azimut', '48 N', '4 O')).toEqual([-4, 'note']);
  });

  test('under English headers, O goes by the place, with a warning', async () => {
    expect(await lonIn('Cell;Lat;Lon;Azimuth', '52 N', '13 O')).toEqual([13, 'warning']);
    expect(await lonIn('Cell;Lat;Lon;Azimuth', '40 N', '3 O')).toEqual([-3, 'warning']);
  });

  test.each([
    ['Celda;Latitud Sur;Longitud (O)\nA;33;70'],
    ['Sel;Lintang Selatan;Bujur Barat\nA;33;70'],
    ['小区;南纬;西经\nA;33;70'],
    ['Cellule;Latitude;N/S;Longitude;E/O\nA;33;S;70;O'],
  ])('the hemisphere may be in the header or in a column: %s', async (text) => {
    expect((await imported(text)).cells).toMatchObject([{ lat: -33, lon: -70 }]);
  });
});
