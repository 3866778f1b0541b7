import { settingGround } from '../../../src/network/assumption-changes.ts';
import { blobSource, groundOf, withBlobs } from '../../../src/network/ground/blobs.ts';
import type { Clutter, ClutterClass, DriveTest, Ground, PathLossMap } from '../../../src/network/ground/schema.ts';
import { gridKey } from '../../../src/network/ground/status.ts';
import { strandedWords, weighedByClass } from '../../../src/network/ground/traffic-by-class.ts';
import { finishEdits, showDone } from '../../state/actions.ts';
import { assume } from '../../state/assumptions.ts';
import { loadBlobs } from '../../state/blobs.ts';
import { getState, setState } from '../../state/store.ts';

/** Each plan is changed from its own ground, so that a what-if keeps the rest of what it has. */
function changeGround(label: string, patchOf: (own: Ground) => Partial<Ground>): Promise<void> {
  return assume(label, (network) => settingGround(patchOf(groundOf(network)))(network));
}

async function remove(name: string, patchOf: (own: Ground) => Partial<Ground>): Promise<void> {
  const earlier = getState().notice;
  await changeGround(`remove ${name}`, patchOf);
  // That a what-if has ended matters more.
  const { notice } = getState();
  if (notice === earlier || notice === null) showDone(`Removed ${name}. Undo brings it back.`);
}

export function removeRaster(kind: 'terrain' | 'clutter'): Promise<void> {
  return remove(kind === 'terrain' ? 'the terrain' : 'the land cover', () => ({ [kind]: null }));
}

export function removePathLoss(name: string, maps: PathLossMap[]): Promise<void> {
  const keys = new Set(maps.map(mapKey));
  return remove(name, ({ pathLossMaps }) => ({ pathLossMaps: pathLossMaps.filter((map) => !keys.has(mapKey(map))) }));
}

export function mapKey(map: PathLossMap): string {
  return `${gridKey(map)} ${map.cellIds}`;
}

export function testKey({ blob, name }: DriveTest): string {
  return blob + name;
}

export function removeDriveTest(test: DriveTest): Promise<void> {
  return remove(test.name, ({ driveTests }) => ({
    driveTests: driveTests.filter((own) => testKey(own) !== testKey(test)),
  }));
}

export function setIndoor(test: DriveTest, isIndoor: boolean): Promise<void> {
  return changeGround(`“Measured indoors” of ${test.name}`, ({ driveTests }) => ({
    driveTests: driveTests.map((own) => (testKey(own) === testKey(test) ? { ...own, isIndoor } : own)),
  }));
}

/** In a plan with other land cover, the same code may mean something else. */
export function updateClass(
  label: string,
  { blob }: Clutter,
  code: number,
  patch: Partial<ClutterClass>,
): Promise<void> {
  return changeGround(label, ({ clutter }) => ({
    clutter:
      clutter?.blob === blob
        ? { ...clutter, classes: clutter.classes.map((own) => (own.code === code ? { ...own, ...patch } : own)) }
        : clutter,
  }));
}

/** Every plan goes by the active one's land cover, so that plans with the same traffic still have the same. */
export async function spreadTraffic(clutter: Clutter): Promise<void> {
  const blobOf = blobSource(await loadBlobs([clutter.blob]));
  await finishEdits();
  const network = getState().project?.network;
  if (network === undefined) return;
  const stranded = network.traffic.filter(
    ({ points }) => weighedByClass(withBlobs(network, blobOf), points) === points,
  );
  const isAnySpread = stranded.length < network.traffic.length;
  if (isAnySpread)
    await assume('spread traffic by land cover', ({ traffic }, active) =>
      traffic.map(({ id, points }) => ({
        type: 'traffic-update',
        id,
        patch: { points: weighedByClass(withBlobs(active, blobOf), points) },
      })),
    );
  const done = `The ${stranded.length === 0 ? 'same' : 'other'} users are now spread by land cover. Undo takes it back.`;
  const left = `${strandedWords(stranded.map(({ name }) => name))} ${isAnySpread ? done : 'Nothing has changed.'}`;
  setState({
    overlay: 'traffic',
    notice: stranded.length === 0 ? { kind: 'done', text: done } : { kind: 'caution', text: left },
  });
}
