import { color } from 'd3-color';
import { schemeTableau10 } from 'd3-scale-chromatic';
import { settingGround } from '../../../network/assumption-changes.ts';
import type { NetworkChange } from '../../../network/changes.ts';
import { InputError } from '../../../network/errors.ts';
import { addBlob, type Blobs, blobSource, groundOf } from '../../../network/ground/blobs.ts';
import { GeoRaster, landCoverOf } from '../../../network/ground/rasters.ts';
import { type Clutter, type ClutterClass, noClass } from '../../../network/ground/schema.ts';
import type { Network } from '../../../network/schema.ts';
import { counted, listed } from '../../../network/wording.ts';
import { Question } from '../import-log.ts';
import type { ImportedChanges } from '../plan-changes.ts';
import { noteWeighing, weighingByClass } from '../traffic/traffic-layers.ts';
import { type ClutterPreset, clutterPresets } from './clutter-presets.ts';
import { extentWords, footprintOf, joinable, joinedName, type RasterImport, warnOfGaps } from './ground-layer.ts';
import { type Mosaic, mosaicOf } from './mosaic.ts';
import type { NamedRaster } from './raster-files.ts';

/** CORINE has 44. Heights and pictures have more. */
const mostClasses = 100;
const presets: ClutterPreset[] = Object.values(clutterPresets);

export async function importClutter(job: RasterImport): Promise<ImportedChanges> {
  const { files, needed, network, options, log } = job;
  const old = joinable(groundOf(network).clutter, 'land cover', job);
  const codes = new Set<number>();
  const convert = (values: Float32Array, raster: NamedRaster): void => collectCodes(values, raster, codes);
  const mosaic = await mosaicOf(files, needed, { isSmooth: false, convert, under: codesOf(old, network) }, log);
  const classes = classesFor([...codes], old, job);
  const indexOf = new Map(classes.map(({ code }, index) => [code, index]));
  const indices = new Uint8Array(mosaic.samples.length).map((_, at) => indexOf.get(mosaic.samples[at]) ?? noClass);
  const counts = new Uint32Array(noClass + 1);
  for (const index of indices) counts[index]++;
  if (counts[noClass] === indices.length)
    throw new InputError('It has no classes where the network is. Take a raster that covers it.');

  const blobs: Blobs = new Map();
  const clutter = { name: joinedName(old, files), blob: addBlob(blobs, indices), ...mosaic.lattice, classes };
  warnOfGaps({ clutter }, job);
  const cover = new GeoRaster(clutter, indices);
  const unclassed = network.sites.filter(({ lat, lon }) => cover.nearest(lat, lon) === noClass);
  if (unclassed.length > 0)
    log.warn(
      `It has no class at ${counted(unclassed.length, 'site')}: ${listed(unclassed.map(({ name }) => name))}. No clutter loss is added where it has none.`,
    );
  const covered = (own: Network, cover: Clutter): Network => ({
    ...own,
    ground: { ...groundOf(own), clutter: cover },
    blobOf: blobSource(blobs),
  });
  if (options.byClutter) noteWeighing(covered(network, clutter), log);
  const colours = classes.map(({ colour }) => color(colour)?.rgb()).map((rgb) => rgb && [rgb.r, rgb.g, rgb.b]);
  return {
    summary: `land cover of ${extentWords(clutter)}, in ${classes.length} ${classes.length === 1 ? 'class' : 'classes'}`,
    positions: [],
    shown: {
      footprints: [footprintOf(clutter, (at) => colours[indices[at]])],
      classes: classes.map((each, index) => ({ ...each, share: counts[index] / (indices.length - counts[noClass]) })),
    },
    blobs,
    assumed: (own: Network): NetworkChange[] => {
      const kept = { ...clutter, classes: old === null ? classes : withOwnValues(classes, old, own) };
      return [
        ...settingGround({ clutter: kept })(own),
        ...(options.byClutter ? weighingByClass(covered(own, kept)) : []),
      ];
    },
  };
}

/** A plan may have losses of its own for the land cover that is joined, as a what-if. */
function withOwnValues(classes: ClutterClass[], old: Clutter, network: Network): ClutterClass[] {
  const own = groundOf(network).clutter;
  if (own?.blob !== old.blob) return classes;
  return classes.map((each) => own.classes.find((other) => other.code === each.code && !isUntouched(other)) ?? each);
}

function codesOf(old: Clutter | null, network: Network): Mosaic | undefined {
  const indices = old && landCoverOf(network)?.samples;
  if (!old || !indices) return undefined;
  return {
    lattice: old,
    samples: new Float32Array(indices.length).map((_, at) => old.classes[indices[at]]?.code ?? Number.NaN),
  };
}

function collectCodes(values: Float32Array, { holds }: NamedRaster, codes: Set<number>): void {
  const notClasses = (reason: string): InputError =>
    new InputError(`It isn’t land cover: ${reason}. If it holds heights, import it as terrain.`);
  if (holds === 'heights')
    throw new InputError('It isn’t land cover: it says that it holds heights. Import it as terrain.');
  let last = Number.NaN;
  for (const value of values) {
    if (value === last || Number.isNaN(value)) continue;
    last = value;
    if (!Number.isSafeInteger(value))
      throw notClasses(`it has values such as ${Number(value.toPrecision(6))}, and a class is a whole number`);
    if (codes.add(value).size <= mostClasses) continue;
    if (holds === 'classes')
      throw new InputError(
        `It has over ${mostClasses} colours, so it is a picture and not land cover. Get the classes themselves.`,
      );
    throw notClasses(`it has over ${mostClasses} different values`);
  }
}

/** The project's classes stay as they are, with the user's losses. New codes take the preset's values. */
function classesFor(codes: number[], old: Clutter | null, job: RasterImport): ClutterClass[] {
  const { files, options, log } = job;
  const isOf = ({ classes }: ClutterPreset, { code, name }: ClutterClass): boolean =>
    classes.some((each) => each.code === code && each.name === name);
  const oldPreset = presets.find((each) => old?.classes.some((own) => isOf(each, own)));
  const preset = options.preset === 'none' ? undefined : (presetOf(codes, job) ?? oldPreset);
  if (preset && oldPreset && preset !== oldPreset)
    throw new Question(
      `It has the classes of ${preset.label}, and the project’s land cover has those of ${oldPreset.label}, so they can’t be joined.`,
      'replace',
      [{ label: 'Replace the project’s land cover', options: { replace: true } }],
    );
  const all = new Set([...(old?.classes.map(({ code }) => code) ?? []), ...codes]);
  // Both publishers write 0 where they have no class.
  if (preset) all.delete(0);
  if (all.size >= noClass)
    throw new InputError(
      `With the project’s, it has over ${noClass - 1} classes. Replace the project’s land cover instead.`,
    );
  const classes = [...all]
    .sort((a, b) => a - b)
    .map((code, index) => {
      const own = old?.classes.find((each) => each.code === code);
      if (own !== undefined && !isUntouched(own)) return own;
      const colour = files[0].raster.colourOf?.(code) ?? schemeTableau10[index % schemeTableau10.length];
      return preset?.classes.find((each) => each.code === code) ?? own ?? plainClass(code, colour);
    });
  if (preset)
    log.note(
      `The classes are read as those of ${preset.label}. Their losses and traffic weights are Pilotplan’s own choice, not measurements: edit them, or calibrate against a drive test.`,
    );
  const plain = classes.filter(isUntouched).map(({ code }) => String(code));
  if (plain.length > 0)
    log.warn(
      `No preset gives a meaning to ${plain.length === 1 ? 'the code' : 'the codes'} ${listed(plain)}. Each is a plain class with a loss of 0 dB, until you edit it.`,
    );
  return classes;
}

/** The one that is chosen, or that the files name, or else the only one that has all their codes. */
function presetOf(codes: number[], { files, options }: RasterImport): ClutterPreset | undefined {
  if (options.preset !== null && options.preset !== 'none') return clutterPresets[options.preset];
  const known = ({ classes }: ClutterPreset): number =>
    codes.filter((code) => code === 0 || classes.some((each) => each.code === code)).length;
  const named = presets.filter(
    (each) =>
      known(each) > codes.length / 2 &&
      files.some(({ raster }) => each.telltale.test(`${raster.name} ${raster.description}`)),
  );
  const fitting = named.length > 0 ? named : presets.filter((each) => known(each) === codes.length);
  return fitting.length === 1 ? fitting[0] : undefined;
}

function plainClass(code: number, colour: string): ClutterClass {
  return { code, name: `Class ${code}`, colour, lossDb: 0, trafficWeight: 1 };
}

function isUntouched({ code, name, colour, lossDb, trafficWeight }: ClutterClass): boolean {
  const plain = plainClass(code, colour);
  return name === plain.name && lossDb === plain.lossDb && trafficWeight === plain.trafficWeight;
}
