import { expect, test } from 'vitest';
import { distanceM } from '../../../src/network/geo.ts';
import { lossesOf } from '../../../src/network/ground/rasters.ts';
import { groundWarnings } from '../../../src/network/ground/status.ts';
import { imported } from '../../support/importing.ts';
import { origin, village } from '../../support/networks.ts';
import { asciiGrid, geoTiff } from '../../support/rasters.ts';

const bare = { kind: 'path-loss', withAntenna: false };
const cone = (lon, lat) => 90 + distanceM(origin, { lat, lon }) / 100;

function hill() {
  const network = village();
  for (const [index, name] of ['Hill', 'Hill 2', 'Dale'].entries()) {
    network.sites[index].name = name;
    for (const [sector, cell] of network.sites[index].cells.entries()) cell.name = `${name}/${'ABC'[sector]}`;
  }
  return network;
}

const cellsOf = async (...names) => {
  const { matches, refusal } = await imported(
    names.map((name) => asciiGrid(name, cone)),
    bare,
    hill(),
  );
  return refusal ?? matches.map(({ cells }) => cells.join());
};

test('a map is matched by name: as it is, in any case, or within the file’s name', async () => {
  expect(await cellsOf('Hill.asc')).toEqual(['Hill/A,Hill/B,Hill/C']);
  expect(await cellsOf('DALE.asc', 'loss_dale-b_2100.asc')).toEqual(['Dale/A,Dale/C', 'Dale/B']);
  expect(await cellsOf('pl Hill_2.asc')).toEqual(['Hill 2/A,Hill 2/B,Hill 2/C']);
  expect(await cellsOf('Hill to Dale.asc')).toMatch(/fits the site Hill, the site Dale/);
  expect(await cellsOf('Hillside.asc')).toMatch(/No cell or site has its name/);
  expect(await cellsOf('Dale.asc', 'dale v2.asc')).toMatch(/Both Dale.asc and dale v2.asc/);
});

test('a map far under free space is warned of, and so is a cell whose height has changed since', async () => {
  expect(
    (
      await imported(
        asciiGrid('Hill.asc', () => 30),
        bare,
        hill(),
      )
    ).said,
  ).toContain('less than in free space');
  const { network, said } = await imported(asciiGrid('Hill.asc', cone), bare, hill());
  expect([said.includes('free space'), groundWarnings(network)]).toEqual([false, []]);
  network.sites[0].cells[1].heightM += 10;
  expect(groundWarnings(network)).toEqual([expect.stringMatching(/^The height of Hill\/B has changed/)]);
});

test('it asks about the antenna, which only one cell can have', async () => {
  const asked = await imported(geoTiff('Hill.tif', cone), {}, hill());
  expect(asked.obstacle.answers.map(({ options }) => options.withAntenna)).toEqual([false, true]);
  expect((await imported(geoTiff('Hill.tif', cone), { withAntenna: true }, hill())).refusal).toMatch(/is for one cell/);
  const { network, said } = await imported(geoTiff('Hill_B.tif', cone), { ...bare, withAntenna: true }, hill());
  const [map] = network.ground.pathLossMaps;
  expect(map).toMatchObject({ site: origin, antenna: { azimuthDeg: 120, tiltDeg: 6, gainDbi: 17 } });
  expect(lossesOf(network, map)(52.011, 5.013)).toBeCloseTo(cone(5.013, 52.011), 1);
  expect(said).toBe('');
});

test('negative values are asked about, and read as gains or as levels', async () => {
  const read = (mapValues) =>
    imported(
      geoTiff('Hill_A.tif', (lon) => (lon > 5.02 ? -9999 : -80)),
      { ...bare, mapValues },
      hill(),
    );
  expect((await read(null)).obstacle.option).toBe('mapValues');
  for (const [mapValues, lossDb] of [
    ['gain', 80],
    ['level', 33 - 3 + 80],
  ]) {
    const { network } = await read(mapValues);
    const lossAt = lossesOf(network, network.ground.pathLossMaps[0]);
    expect([lossAt(52, 5), lossAt(52, 5.03)]).toEqual([lossDb, Number.NaN]);
  }
});

test('it warns if the least loss is far from the site, and when the site moves', async () => {
  const { said, planSet } = await imported(
    asciiGrid('Hill.asc', (lon, lat) => cone(lon, lat - 0.03)),
    bare,
    hill(),
  );
  expect(said).toMatch(/least loss lies 3.\d km from the site Hill/);
  expect((await imported('cell,lat,lon\nHill/A,52.002,5', {}, planSet)).said).toMatch(/Hill has moved since/);
});

test('a new map replaces a cell’s old one', async () => {
  let result = await imported(asciiGrid('Hill.asc', cone), bare, hill());
  for (const name of ['Hill A.asc', 'hill_a.asc']) result = await imported(asciiGrid(name, cone), bare, result.planSet);
  expect(result.network.ground.pathLossMaps).toMatchObject([
    { name: 'Hill.asc', cellIds: [2, 3] },
    { name: 'hill_a.asc', cellIds: [1] },
  ]);
});
