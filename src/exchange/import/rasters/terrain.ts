import { settingGround } from '../../../network/assumption-changes.ts';
import { InputError } from '../../../network/errors.ts';
import { addBlob, type Blobs, groundOf } from '../../../network/ground/blobs.ts';
import { GeoRaster, heightsOf } from '../../../network/ground/rasters.ts';
import { counted, formatCount, listed } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { type ImportLog, Question } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import { extentWords, footprintOf, joinable, joinedName, type RasterImport, warnOfGaps } from './ground-layer.ts';
import { type Mosaic, mosaicOf } from './mosaic.ts';
import type { NamedRaster } from './raster-files.ts';
import { fillVoids } from './voids.ts';

/** From the Dead Sea to Everest. Anything beyond marks a void, or is the sea's floor. */
const land = { lowestM: -450, highestM: 8900 };
const metresPerFoot = 0.3048;
/** The preview's colours, for the lowest and the highest ground. */
const [lowland, upland] = [
  [214, 232, 200],
  [128, 88, 56],
];

export async function importTerrain(job: RasterImport): Promise<ImportedChanges> {
  const { files, needed, network, options, log } = job;
  const old = joinable(groundOf(network).terrain, 'terrain', job) && heightsOf(network);
  const under = old ? { lattice: old.grid, samples: old.samples } : undefined;
  const convert = (heights: Float32Array, raster: NamedRaster, own: ImportLog): void =>
    toMetres(heights, raster, options, own);
  const mosaic = await mosaicOf(files, needed, { isSmooth: true, convert, under }, log);
  const { lattice, samples } = mosaic;
  reportVoids(mosaic, job);
  fillVoids(samples, lattice.columns, lattice.rows);

  const blobs: Blobs = new Map();
  const lowestM = samples.reduce((least, height) => Math.min(least, height));
  const highestM = samples.reduce((most, height) => Math.max(most, height));
  const terrain = {
    name: joinedName(old?.grid ?? null, files),
    blob: addBlob(blobs, samples),
    ...lattice,
    lowestM,
    highestM,
  };
  warnOfGaps({ terrain }, job);
  const colourAt = (index: number): number[] =>
    lowland.map(
      (low, part) => low + (upland[part] - low) * Math.sqrt((samples[index] - lowestM) / (highestM - lowestM || 1)),
    );
  return {
    summary: `terrain of ${extentWords(terrain)}, from ${formatCount(lowestM)} to ${formatCount(highestM)} m high`,
    positions: [],
    shown: { footprints: [footprintOf(lattice, colourAt)] },
    blobs,
    assumed: settingGround({ terrain }),
  };
}

function toMetres(heights: Float32Array, raster: NamedRaster, options: ImportOptions, log: ImportLog): void {
  if (raster.holds === 'classes')
    throw new InputError(
      'It has a palette of colours, so it is land cover or a picture, and holds no heights. Import it as land cover, or get the heights themselves.',
    );
  const unit = options.heightUnit ?? raster.heightUnit;
  if (unit === undefined) {
    const inFeet = heights.filter(
      (height) => height > land.highestM && height * metresPerFoot < land.highestM && height !== 9999,
    );
    if (inFeet.length > heights.length / 100)
      throw new Question(
        `It has heights such as ${formatCount(inFeet[0])}, which is above any mountain in metres. What unit are they in?`,
        'heightUnit',
        [
          { label: 'Feet', options: { heightUnit: 'ft' } },
          { label: 'Metres, and those are voids', options: { heightUnit: 'm' } },
        ],
      );
    log.note('It doesn’t state the unit of its heights, which are read as metres.');
  }
  if (unit === 'ft') log.note('Its heights are converted from feet.');
  let [strays, stray] = [0, 0];
  for (let at = 0; at < heights.length; at++) {
    const heightM = unit === 'ft' ? heights[at] * metresPerFoot : heights[at];
    const isStray = heightM < land.lowestM || heightM > land.highestM;
    if (isStray) [strays, stray] = [strays + 1, heights[at]];
    heights[at] = isStray ? Number.NaN : heightM;
  }
  if (strays > 0)
    log.warn(
      `Values such as ${Number(stray.toPrecision(6))} are no height of any land, and are taken as voids: ${counted(strays, 'sample')}.`,
    );
}

function reportVoids({ lattice, samples }: Mosaic, { network, log }: RasterImport): void {
  const count = samples.reduce((voids, height) => voids + Number(Number.isNaN(height)), 0);
  if (count === 0) return;
  const share = count / samples.length;
  log.note(
    `Voids are filled from the ground around them: ${counted(count, 'sample')}, or ${share < 0.001 ? 'under 0.1' : formatCount(100 * share)} % of the terrain.`,
    share > 0.05 ? 'warning' : 'note',
  );
  const heights = new GeoRaster({ ...lattice, name: '', blob: '' }, samples);
  const names = network.sites.filter(({ lat, lon }) => Number.isNaN(heights.nearest(lat, lon))).map(({ name }) => name);
  if (names.length > 0)
    log.warn(
      `The ground’s height is only an estimate at ${counted(names.length, 'site')} in a void: ${listed(names)}.`,
    );
}
