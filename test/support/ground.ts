import { offset } from '../../src/network/geo.ts';
import { addBlob, blobSource, groundOf } from '../../src/network/ground/blobs.ts';
import { readingsToBytes } from '../../src/network/ground/readings.ts';
import { origin } from './networks.ts';

/** A square raster around the origin, with `valueAt` of metres east and north at each sample. */
function sampled(blobs, Samples, valueAt, { halfM = 4000, pixelM = 40, centre = origin } = {}) {
  const side = (2 * halfM) / pixelM + 1;
  const [corner, opposite] = [offset(centre, -halfM, halfM), offset(centre, halfM, -halfM)];
  const samples = Samples.from({ length: side * side }, (_, index) =>
    valueAt((index % side) * pixelM - halfM, halfM - Math.floor(index / side) * pixelM),
  );
  const [lonStep, latStep] = [opposite.lon - corner.lon, corner.lat - opposite.lat].map((deg) => deg / (side - 1));
  const grid = { west: corner.lon, north: corner.lat, lonStep, latStep, columns: side, rows: side };
  return [{ name: 'made up', blob: addBlob(blobs, samples), ...grid }, samples];
}

function withGround(network, patchOf) {
  const blobs = new Map();
  const ground = { ...groundOf(network), ...patchOf(blobs) };
  return { ...network, ground, blobOf: blobSource(blobs, network.blobOf) };
}

export const withTerrain = (network, heightAt, options) =>
  withGround(network, (blobs) => {
    const [grid, heights] = sampled(blobs, Float32Array, heightAt, options);
    const sorted = heights.toSorted();
    return { terrain: { ...grid, lowestM: sorted[0], highestM: sorted.at(-1) } };
  });

/** `classAt` gives an index into `lossesDb`. */
export const withClutter = (network, lossesDb, classAt) =>
  withGround(network, (blobs) => {
    const classes = lossesDb.map((lossDb, code) => ({
      code,
      name: `Class ${code}`,
      colour: '#808080',
      lossDb,
      trafficWeight: code,
    }));
    return { clutter: { ...sampled(blobs, Uint8Array, classAt)[0], classes } };
  });

/** For the first cell. `lossAt` gives 0 where there is no value. */
export const withPathLoss = (network, lossAt, antenna = null) =>
  withGround(network, (blobs) => {
    const [{ lat, lon, cells }] = network.sites;
    const [grid] = sampled(blobs, Uint16Array, (east, north) => 100 * lossAt(east, north));
    return { pathLossMaps: [{ ...grid, cellIds: [cells[0].id], site: { lat, lon }, antenna }] };
  });

export const withReadings = (network, readings, isIndoor = false) =>
  withGround(network, (blobs) => ({
    driveTests: [
      { name: 'drive', blob: addBlob(blobs, readingsToBytes(readings)), readings: readings.lat.length, isIndoor },
    ],
  }));

export const rollingHills = (east, north) => 100 + 45 * Math.sin(east / 330) * Math.cos(north / 410) + east / 60;
