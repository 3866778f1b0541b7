import type { NetworkChange } from '../../../network/changes.ts';
import { InputError } from '../../../network/errors.ts';
import { feederLossInPathDb } from '../../../network/feeder.ts';
import { distanceM, metresPerDegree } from '../../../network/geo.ts';
import { addBlob, type Blobs, groundOf } from '../../../network/ground/blobs.ts';
import type { PathLossMap } from '../../../network/ground/schema.ts';
import { pathLossMapsOf } from '../../../network/ground/status.ts';
import { limits, requireSize } from '../../../network/limits.ts';
import type { Network } from '../../../network/schema.ts';
import { counted, formatCount, listed } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Preview } from '../../../schemas/import-preview.ts';
import { pictureError } from '../../formats/raster.ts';
import { type ImportLog, Question } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import { boxOfGrid } from './boxes.ts';
import { footprintOf, type RasterImport } from './ground-layer.ts';
import { type Owner, ownerOf } from './map-names.ts';
import { type Mosaic, mosaicOf } from './mosaic.ts';
import type { Placed } from './placement.ts';
import type { NamedRaster } from './raster-files.ts';

/** Predictors write 0, or something like 999, where they have no value. */
const mostLossDb = 400;
/** A tilted beam meets the ground within this of its mast. */
const nearSiteM = 1000;
/** A reflection can add 6 dB to free space, and a map may be for a lower band. */
const underFreeSpaceDb = 15;

export async function importPathLoss(job: RasterImport): Promise<ImportedChanges> {
  const { needed, network, options, log } = job;
  const owned = await withOwners(job);
  const withAntenna = includesAntenna(options, owned.length);
  const blobs: Blobs = new Map();
  const maps: PathLossMap[] = [];
  const shown: Pick<Preview, 'footprints' | 'matches'> = { footprints: [], matches: [] };
  let bytes = 0;
  for (const { file, owner } of owned) {
    await log.about(file.raster.name, owned.length, async (own) => {
      const { site, cells } = owner;
      if (withAntenna && site.cells.length > 1 && !owner.isCell)
        throw new InputError(
          `A map that includes the antenna is for one cell, and the site ${site.name} has ${site.cells.length}. Name it after its cell, or say that it leaves the antenna out.`,
        );
      const convert = (values: Float32Array, raster: NamedRaster): void =>
        toLosses(values, raster, owner, options, own);
      const mosaic = await mosaicOf([file], needed, { isSmooth: false, convert }, own);
      const { lattice, samples } = mosaic;
      bytes += 2 * samples.length;
      requireSize(bytes, limits.groundBytes, 'brings the maps to');
      const leastDb = checkLeastLoss(mosaic, owner, own);
      const [{ azimuthDeg, tiltDeg, gainDbi }] = cells;
      checkFreeSpace(mosaic, owner, network.radio.frequencyMhz, withAntenna ? gainDbi : 0, own);
      maps.push({
        name: file.raster.name,
        blob: addBlob(
          blobs,
          new Uint16Array(samples.length).map((_, at) => Math.round(100 * samples[at])),
        ),
        ...lattice,
        cellIds: cells.map(({ id }) => id),
        site: { lat: site.lat, lon: site.lon },
        heightsM: [...new Set(cells.map(({ heightM }) => heightM))],
        antenna: withAntenna ? { azimuthDeg, tiltDeg, gainDbi } : null,
      });
      shown.matches.push({
        source: file.raster.name,
        cells: cells.map(({ name }) => name),
        detail: `least loss ${leastDb.toFixed(1)} dB`,
      });
      // Several pictures would hide each other.
      const shade = (at: number): number[] | undefined =>
        Number.isNaN(samples[at])
          ? undefined
          : [3, 2.2, 1].map((rate) => Math.min(245, 255 - rate * 80 + rate * (samples[at] - leastDb)));
      shown.footprints.push(owned.length === 1 ? footprintOf(lattice, shade) : { box: boxOfGrid(lattice) });
    });
  }
  const ids = new Set(maps.flatMap(({ cellIds }) => cellIds));
  const replaced = [...pathLossMapsOf(network).keys()].filter((id) => ids.has(id));
  if (replaced.length > 0)
    log.note(`It replaces the path loss that was imported for ${counted(replaced.length, 'cell')}.`);
  return {
    summary: `path loss for ${counted(ids.size, 'cell')}, ${withAntenna ? 'with' : 'without'} the antenna, from ${counted(maps.length, 'map')}`,
    positions: owned.map(({ owner }) => owner.site),
    shown,
    blobs,
    assumed: (own: Network): NetworkChange[] => {
      const kept = groundOf(own)
        .pathLossMaps.map((map) => ({ ...map, cellIds: map.cellIds.filter((id) => !ids.has(id)) }))
        .filter(({ cellIds }) => cellIds.length > 0);
      return [{ type: 'ground-update', patch: { pathLossMaps: [...kept, ...maps] } }];
    },
  };
}

/** A site's map is for those of its cells that have none of their own among the files. */
async function withOwners({ files, network, log }: RasterImport): Promise<{ file: Placed; owner: Owner }[]> {
  const owned: { file: Placed; owner: Owner }[] = [];
  const strangers: string[] = [];
  for (const file of files) {
    const { name } = file.raster;
    const owner = await log.about(name, files.length, () => ownerOf(name, network));
    const rival = owned.find((other) => other.owner.name === owner?.name && other.owner.isCell === owner.isCell);
    if (rival)
      throw new InputError(`Both ${rival.file.raster.name} and ${name} are for ${rival.owner.name}. Leave one out.`);
    if (owner === undefined) strangers.push(name);
    else owned.push({ file, owner });
  }
  const unmatched = `No cell or site has its name in ${listed(strangers)}`;
  if (owned.length === 0) {
    const example = network.sites.flatMap(({ cells }) => cells)[0]?.name;
    throw new InputError(
      `${unmatched}. ${example === undefined ? 'Import the cells first' : `Name each file after its cell or its site, as in ${example}.tif`}.`,
    );
  }
  if (strangers.length > 0) log.warn(`${unmatched}, so ${strangers.length === 1 ? 'it is' : 'they are'} left out.`);
  const taken = new Set(owned.flatMap(({ owner }) => (owner.isCell ? owner.cells : [])));
  return owned.flatMap(({ file, owner }) => {
    const cells = owner.isCell ? owner.cells : owner.cells.filter((cell) => !taken.has(cell));
    if (cells.length === 0) log.note(`${file.raster.name} is left out, since each of its cells has a map of its own.`);
    return cells.length === 0 ? [] : { file, owner: { ...owner, cells } };
  });
}

function includesAntenna({ withAntenna, mapValues }: ImportOptions, count: number): boolean {
  if (withAntenna !== null) return withAntenna;
  if (mapValues === 'level') return true;
  throw new Question(
    `${count === 1 ? 'Does the map' : 'Do the maps'} include the antenna’s gain and pattern? A wrong answer counts the antenna twice, or not at all.`,
    'withAntenna',
    [
      { label: 'No: path loss alone', options: { withAntenna: false } },
      { label: 'Yes: the antenna is included', options: { withAntenna: true } },
    ],
  );
}

function toLosses(
  values: Float32Array,
  { holds }: NamedRaster,
  { cells: [cell] }: Owner,
  { mapValues }: ImportOptions,
  log: ImportLog,
): void {
  if (holds === 'classes') throw pictureError();
  if (holds === 'heights') throw new InputError('It says that it holds heights. Import it as terrain.');
  const countOf = (test: (value: number) => boolean): number =>
    values.reduce((count, value) => count + Number(test(value)), 0);
  const [negative, positive] = [-1, 1].map((sign) => countOf((value) => sign * value > 0 && sign * value < mostLossDb));
  if (mapValues === null && negative > positive)
    throw new Question('Its values are negative, so they aren’t losses. What are they?', 'mapValues', [
      { label: 'Path gains in dB: losses with a minus sign', options: { mapValues: 'gain' } },
      { label: 'Levels of the pilot in dBm, outdoors', options: { mapValues: 'level' } },
    ]);
  const sentDbm = cell.cpichDbm - feederLossInPathDb(cell);
  if (mapValues === 'level')
    log.note(
      `Its levels are taken to be of today’s pilot of ${cell.cpichDbm} dBm, less ${feederLossInPathDb(cell)} dB in the feeder.`,
    );
  const lossOf = {
    loss: (value: number): number => value,
    gain: (value: number): number => -value,
    level: (value: number): number => sentDbm - value,
  }[mapValues ?? 'loss'];
  let [kept, strays, stray] = [0, 0, 0];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    const lossDb = lossOf(values[at]);
    const isLoss = values[at] !== 0 && lossDb >= 1 && lossDb < mostLossDb;
    if (isLoss) kept++;
    else [strays, stray] = [strays + 1, Number(values[at].toPrecision(6))];
    values[at] = isLoss ? lossDb : Number.NaN;
  }
  if (strays === 0) return;
  const what = `Values such as ${stray} give no loss from 1 to ${mostLossDb} dB`;
  if (kept === 0)
    throw new InputError(
      `${what}. Check what it holds, and that its values are decibels, not tenths or hundredths of one.`,
    );
  log.warn(`${what}, so the model is used there: ${counted(strays, 'pixel')}.`);
}

/** No path loses much less than free space. If most do, the map holds something else. */
function checkFreeSpace(
  { lattice, samples }: Mosaic,
  { site }: Owner,
  frequencyMhz: number,
  gainDbi: number,
  log: ImportLog,
): void {
  const { west, north, lonStep, latStep, columns } = lattice;
  let [all, under] = [0, 0];
  for (let at = 0; at < samples.length; at += Math.ceil(samples.length / 10_000)) {
    if (Number.isNaN(samples[at])) continue;
    const position = { lat: north - Math.floor(at / columns) * latStep, lon: west + (at % columns) * lonStep };
    const freeSpaceDb = 32.45 + 20 * Math.log10((frequencyMhz * distanceM(site, position)) / 1000);
    all++;
    if (samples[at] + gainDbi < freeSpaceDb - underFreeSpaceDb) under++;
  }
  if (under > all / 2)
    log.warn(
      `Most of its losses are over ${underFreeSpaceDb} dB less than in free space, which no path allows. Check that it holds losses in dB, and whether it includes the antenna.`,
    );
}

/** The least loss is beside the mast, unless the map is another cell's or is in the wrong place. Returns that loss. */
function checkLeastLoss({ lattice, samples }: Mosaic, { site }: Owner, log: ImportLog): number {
  const { west, north, lonStep, latStep, columns } = lattice;
  const leastDb = samples.reduce((least, lossDb) => (Number.isNaN(lossDb) ? least : Math.min(least, lossDb)), Infinity);
  let nearestM = Infinity;
  for (let at = samples.indexOf(leastDb); at >= 0; at = samples.indexOf(leastDb, at + 1)) {
    const position = { lat: north - Math.floor(at / columns) * latStep, lon: west + (at % columns) * lonStep };
    nearestM = Math.min(nearestM, distanceM(site, position));
  }
  if (nearestM > Math.max(nearSiteM, 2 * latStep * metresPerDegree))
    log.warn(
      `Its least loss lies ${formatCount(nearestM / 1000)} km from the site ${site.name}. Check that it is this site’s map, and its projection.`,
    );
  return leastDb;
}
