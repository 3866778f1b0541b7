import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { exampleNetwork } from '../../src/example/example.ts';
import { exampleCentre } from '../../src/example/town.ts';
import { writeGeoTiff } from '../../src/exchange/export/layer-images.ts';
import { offset } from '../../src/network/geo.ts';
import { addBlob, blobSource } from '../../src/network/ground/blobs.ts';
import { GeoRaster } from '../../src/network/ground/rasters.ts';
import { readingsToBytes } from '../../src/network/ground/readings.ts';
import { noGround } from '../../src/network/ground/schema.ts';
import { heightScale, shadesOf } from '../../src/paint/colour-scales.ts';
import { boxAround, gridOver, toWorld } from '../../src/paint/grid.ts';
import { paintHillShade } from '../../src/paint/hill-shade.ts';
import { LayerPainter } from '../../src/paint/layer-painter.ts';
import { errorScale, levelScale } from '../../src/paint/reading-layers.ts';
import { probe } from '../../src/radio/probe.ts';
import { cellsOf, origin, village } from '../support/networks.ts';

function pixelAt({ grid, pixels }, position) {
  const { x, y } = toWorld(position);
  const place = Math.floor((y - grid.top) / grid.step) * grid.columns + Math.floor((x - grid.left) / grid.step);
  return [...pixels.slice(4 * place, 4 * place + 4)];
}

function shaded(heightAt) {
  const grid = { west: 5, north: 52, lonStep: 0.001, latStep: 0.001, columns: 61, rows: 61 };
  const samples = Float32Array.from({ length: 61 * 61 }, (_, index) => heightAt(index % 61, Math.floor(index / 61)));
  const range = { lowestM: Math.min(...samples), highestM: Math.max(...samples) };
  return paintHillShade(new GeoRaster(grid, samples), range);
}

test('a hill is lit from the north-west, and level ground and the edge of the data are clear', () => {
  const hill = shaded((column, row) => 100 * Math.exp(-((column - 30) ** 2 + (row - 30) ** 2) / 60));
  expect(pixelAt(hill, { lat: 51.974, lon: 5.026 })[0]).toBeGreaterThan(180);
  expect(pixelAt(hill, { lat: 51.966, lon: 5.034 })[0]).toBeLessThan(80);
  expect(shaded(() => 300).pixels.every((byte, index) => index % 4 < 3 || byte === 0)).toBe(true);
  const slope = shaded((column) => 10 * column);
  expect(pixelAt(slope, { lat: 51.97, lon: 5.03 })[3]).toBeGreaterThan(40);
  expect(pixelAt(slope, { lat: 51.97, lon: 5.06 })[3]).toBeLessThan(5);
});

test.each([
  [116, 225, [100, 150, 200, 250]],
  [-30, 4800, [-2000, 0, 2000, 4000, 6000]],
  [7, 7, [7, 8]],
])('heights from %i to %i m get round ticks', (lowestM, highestM, ticks) => {
  expect(heightScale({ lowestM, highestM }).ticks).toEqual(ticks);
});

test('a spot shows its strongest level and its mean error, or those of the chosen cell', () => {
  const [town, blobs, spot] = [village(), new Map(), offset(origin, 100, 300)];
  const [first, second] = cellsOf(town);
  second.extras = { CellId: '77' };
  const readings = {
    lat: Array(3).fill(spot.lat),
    lon: Array(3).fill(spot.lon),
    levelDbm: [-70, -95, -60],
    source: [0, 1, 2],
    sources: [{ name: first.name }, { identity: '77' }, { name: 'A stranger' }],
  };
  const driveTests = [{ name: 'Walk', blob: addBlob(blobs, readingsToBytes(readings)), readings: 3, isIndoor: true }];
  const network = { ...town, ground: { ...noGround, driveTests }, blobOf: blobSource(blobs) };
  const [grid, painter] = [gridOver(boxAround([spot], 100, 0), 2500), new LayerPainter()];
  const colour = (overlay, cellIds) =>
    pixelAt({ grid, pixels: painter.paint({ grid, overlay, network, reference: null, cellIds }) }, spot);
  const predictedDbm = ({ id }) => probe(town, spot, new Map()).pilots.find(({ cell }) => cell.id === id).rscpDbm;

  expect(colour('measured', [])).toEqual(shadesOf(levelScale, 255)(-60));
  expect(colour('measured', [second.id])).toEqual(shadesOf(levelScale, 255)(-95));
  expect(colour('prediction-error', [])).toEqual(
    shadesOf(errorScale, 255)((-70 - predictedDbm(first) - 95 - predictedDbm(second)) / 2),
  );
  expect(colour('prediction-error', [second.id])).toEqual(shadesOf(errorScale, 255)(-95 - predictedDbm(second)));
  expect(colour('measured', [cellsOf(town)[5].id])).toEqual([0, 0, 0, 0]);
});

test('a ground layer is exported where it lies, or says what to import', async () => {
  const network = exampleNetwork();
  const exported = async (layer) =>
    (await fromArrayBuffer(writeGeoTiff({ network, baseline: network }, layer).buffer)).getImage();
  const [cover, errors] = await Promise.all(['land-cover', 'prediction-error'].map(exported));
  const colourAt = async (image, { lat, lon }) => {
    const [[left, top], [stepM]] = [image.getOrigin(), image.getResolution()];
    const [x, y] = [(lon * Math.PI) / 180, Math.atanh(Math.sin((lat * Math.PI) / 180))].map((part) => 6_378_137 * part);
    const [column, row] = [x - left, top - y].map((m) => Math.floor(m / stepM));
    return [...(await image.readRasters({ window: [column, row, column + 1, row + 1], interleave: true }))];
  };
  expect(await colourAt(cover, offset(exampleCentre, 560, -720))).toEqual([0x6f, 0xa8, 0xd6, 160]);
  expect((await colourAt(errors, exampleCentre))[3]).toBe(255);
  expect((await colourAt(errors, offset(exampleCentre, 200, 200)))[3]).toBe(0);
  expect(() => writeGeoTiff({ network: village(), baseline: village() }, 'terrain')).toThrow('has no terrain. Import');
});
