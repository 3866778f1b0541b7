import { distanceM } from '../geo.ts';
import { allCells, allPoints, totalUsers } from '../queries.ts';
import type { Network } from '../schema.ts';
import { counted, formatCount, listed } from '../wording.ts';
import { groundOf } from './blobs.ts';
import { covers } from './rasters.ts';
import type { GeoGrid, PathLossMap } from './schema.ts';

/** Sites are given to a few metres, and so are maps. */
const movedM = 25;
const raisedM = 1;
/** With a greater error, RMS, the readings hardly follow the model. */
export const mostErrorDb = 20;

/** All of the ground that a gain depends on, but for imported maps. Names and traffic weights are no part of it. */
export function groundKey(network: Pick<Network, 'ground'>): unknown[] {
  const { terrain, clutter } = groundOf(network);
  return [terrain && gridKey(terrain), clutter && [gridKey(clutter), clutter.classes.map(({ lossDb }) => lossDb)]];
}

export function gridKey({ blob, west, north, lonStep, latStep, columns }: GeoGrid): string {
  return [blob, west, north, lonStep, latStep, columns].join();
}

/** By cell id. */
export function pathLossMapsOf(network: Pick<Network, 'ground'>): Map<number, PathLossMap> {
  return new Map(groundOf(network).pathLossMaps.flatMap((map) => map.cellIds.map((id) => [id, map])));
}

/** All that a calibration sets, or takes as given. */
export function modelKey(network: Pick<Network, 'ground' | 'radio'>): string {
  const { propagation, frequencyMhz, ueHeightM, offsetDb, slopeDb, diffractionWeight } = network.radio;
  return JSON.stringify([
    propagation,
    frequencyMhz,
    ueHeightM,
    offsetDb,
    slopeDb,
    diffractionWeight,
    groundKey(network),
  ]);
}

/** What has changed since the calibration, so that it no longer holds. Null if it does, or if there is none. */
export function calibrationLapse(network: Network): string | null {
  const { calibration } = groundOf(network);
  if (calibration === null) return null;
  if (calibration.modelKey !== modelKey(network)) return 'its settings or its ground have changed since';
  const cells = new Map(allCells(network).map(({ cell }) => [cell.name, cell]));
  const undone = (calibration.corrected ?? []).filter((own) => cells.get(own.cell)?.[own.field] === own.listed);
  return undone.length === 0
    ? null
    : `the correction of ${listed([...new Set(undone.map(({ cell }) => cell))])} has been taken back since`;
}

/** Whether the model was compared with measurements, and how well it did. */
export function calibrationWords(network: Network): string {
  const { calibration } = groundOf(network);
  if (calibration === null) return 'The model has not been calibrated against measurements.';
  const { source, readings, before, after, uncorrected } = calibration;
  const data = `${counted(readings, 'reading')} from ${source}`;
  if (after.rmsDb > mostErrorDb)
    return `The model can’t count as calibrated: its fit to ${data} left an error of ${after.rmsDb.toFixed(1)} dB RMS.`;
  const [calibrated, lapse] = [`The model was calibrated on ${data}`, calibrationLapse(network)];
  if (lapse !== null) return `${calibrated}, but ${lapse}. The calibration is out of date, so calibrate it again.`;
  const left = uncorrected.length === 0 ? '' : ` These suspect cells were left uncorrected: ${listed(uncorrected)}.`;
  return `${calibrated}. On held-out ground its error is ${after.rmsDb.toFixed(1)} dB RMS, and was ${before.rmsDb.toFixed(1)} dB before.${left}`;
}

/** Where the ground's data no longer fits the network. */
export function groundWarnings(network: Network): string[] {
  const { terrain, clutter } = groundOf(network);
  const maps = pathLossMapsOf(network);
  const moved = allCells(network).filter(({ site, cell }) => distanceM(site, maps.get(cell.id)?.site ?? site) > movedM);
  const names = [...new Set(moved.map(({ site }) => site.name))];
  const raised = allCells(network)
    .filter(({ cell }) => maps.get(cell.id)?.heightsM?.every((heightM) => Math.abs(heightM - cell.heightM) >= raisedM))
    .map(({ cell }) => cell.name);
  return [
    ...beyond(terrain, network, 'the terrain, where the height of its nearest edge is assumed'),
    ...beyond(clutter, network, 'the land cover, where no clutter loss is added'),
    ...(names.length === 0
      ? []
      : [
          `${listed(names)} ${names.length === 1 ? 'has' : 'have'} moved since the path loss was imported, and the maps still hold the losses from the old place. Import new maps, or remove them.`,
        ]),
    ...(raised.length === 0
      ? []
      : [
          `The height of ${listed(raised)} has changed since the path loss was imported, and the maps still hold the losses from the old height. Import new maps, or remove them.`,
        ]),
  ];
}

function beyond(grid: GeoGrid | null, network: Network, what: string): string[] {
  if (grid === null) return [];
  const sites = network.sites.filter((site) => !covers(grid, site)).map(({ name }) => name);
  const points = allPoints(network);
  const share = totalUsers(points.filter((point) => !covers(grid, point))) / totalUsers(points);
  const parts = [
    sites.length > 0 && `${counted(sites.length, 'site')} (${listed(sites)})`,
    share >= 0.005 && `${Math.round(100 * share)} % of the users`,
  ].filter(Boolean);
  return parts.length === 0 ? [] : [`Outside ${what}: ${parts.join(' and ')}. Import data that covers them.`];
}

/** What the model has of the ground, as a sentence. */
export function groundWords(network: Network): string {
  const { terrain, clutter } = groundOf(network);
  const maps = pathLossMapsOf(network);
  const mapped = allCells(network).filter(({ cell }) => maps.has(cell.id)).length;
  return [
    terrain === null
      ? 'The ground is taken as flat'
      : `The terrain is from ${terrain.name} (${formatCount(terrain.lowestM)} to ${formatCount(terrain.highestM)} m)`,
    clutter === null ? ', with no land cover.' : `, and the land cover is from ${clutter.name}.`,
    mapped === 0 ? '' : ` Imported path loss is used for ${counted(mapped, 'cell')}.`,
  ].join('');
}
