import { applyChanges } from '../network/apply-changes.ts';
import type { CellPatch } from '../network/changes.ts';
import type { Position } from '../network/geo.ts';
import { addBlob, type Blobs, blobSource, groundOf } from '../network/ground/blobs.ts';
import { landCoverOf } from '../network/ground/rasters.ts';
import { readingsToBytes } from '../network/ground/readings.ts';
import { noClass, noGround } from '../network/ground/schema.ts';
import { weighedByClass } from '../network/ground/traffic-by-class.ts';
import { allCells, totalUsers } from '../network/queries.ts';
import type { Network } from '../network/schema.ts';
import { scaledTo } from '../network/traffic.ts';
import { simulatedReadings, streetRoute } from './drive-test.ts';
import { exampleGround } from './ground.ts';
import { withIdentities } from './identities.ts';
import { exampleCentre, flatTown } from './town.ts';

/** On its hills the town carries less. With this share of the flat town's users a few cells are overloaded, and a plan can cure that. */
const trafficShare = 0.55;

/** The bundled example: the town on its hills, with a drive test that leaves something for calibration to find. */
export function exampleNetwork(): Network {
  const blobs: Blobs = new Map();
  const town = { ...flatTown(), ground: { ...noGround, ...exampleGround(blobs) }, blobOf: blobSource(blobs) };
  const readings = simulatedReadings(
    onTheAir(town),
    streetRoute(exampleCentre, 1600, 800, 400).filter((position) => isOnLand(town, position)),
  );
  const driveTest = {
    name: 'Synthetic drive test',
    blob: addBlob(blobs, readingsToBytes(readings)),
    readings: readings.lat.length,
    isIndoor: false,
  };
  const traffic = town.traffic.map((layer) => ({
    ...layer,
    points: scaledTo(weighedByClass(town, layer.points), Math.round(trafficShare * totalUsers(layer.points))),
  }));
  return { ...town, sites: withIdentities(town.sites), traffic, ground: { ...town.ground, driveTests: [driveTest] } };
}

function isOnLand(town: Network, { lat, lon }: Position): boolean {
  return groundOf(town).clutter?.classes[landCoverOf(town)?.nearest(lat, lon) ?? noClass]?.trafficWeight !== 0;
}

/** The town as it "really" is: lossier than the model, with crossed feeders on one site and one antenna off its listed direction. */
function onTheAir(town: Network): Network {
  const cells = new Map(allCells(town).map(({ cell }) => [cell.name, cell]));
  const pointing = (name: string, like: string, turnDeg = 0): { id: number; patch: CellPatch } => ({
    id: cells.get(name)?.id ?? 0,
    patch: { azimuthDeg: ((cells.get(like)?.azimuthDeg ?? 0) + turnDeg) % 360 },
  });
  return applyChanges(town, [
    { type: 'radio-update', patch: { offsetDb: 4, shadowingDb: 7 } },
    {
      type: 'cells-update',
      updates: [pointing('S12A', 'S12B'), pointing('S12B', 'S12A'), pointing('S22C', 'S22C', 60)],
    },
  ]).network;
}
