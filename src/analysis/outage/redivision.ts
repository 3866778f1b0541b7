import { toPosition } from '../../network/geo.ts';
import type { Network } from '../../network/schema.ts';
import { carrierShares, divisionOf } from '../../radio/coverage/carrier-shares.ts';
import { computeGains } from '../../radio/gain-table/gain-table.ts';
import { patchTreeOf } from '../../radio/gain-table/patch-tree.ts';
import type { Model } from '../../radio/model.ts';
import type { Service } from '../retuning/service.ts';

/** The model with its users divided among the carriers as in the outage, at the places where a failed cell was active. */
export function redivided({ model, serving }: Service, outage: Network, isOff: boolean[]): Model {
  const division = divisionOf(outage);
  if (division === null) return model;
  const { tree } = model.gains;
  const [perPlace, placeCount] = [model.users.length / tree.users.length, tree.users.length / tree.carrierCount];
  const { start, cell } = serving.activeSets;
  const reached = new Set<number>();
  for (let point = 0; point < model.users.length; point++) {
    for (let leg = start[point]; leg < start[point + 1]; leg++)
      if (isOff[cell[leg]]) reached.add(Math.floor(point / perPlace) % placeCount);
  }
  if (reached.size === 0) return model;

  const places = [...reached];
  const local = patchTreeOf(
    places.map((place) => ({ ...toPosition(tree.vectors[place]), users: tree.users[place] })),
    tree.carrierCount,
  );
  const windowDb = outage.radio.handoverWindowDb + 2 * outage.radio.shadowingDb;
  const gains = computeGains(division.transmitters, local, windowDb, { isKept: false });
  const [users, parts] = [model.users.slice(), model.parts.slice()];
  const partsPerUser = model.totalParts / model.users.reduce((total, own) => total + own);
  carrierShares(division, gains, windowDb, false).forEach((share, index) => {
    const place = Math.floor(index / places.length) * placeCount + places[local.inputIndex[index]];
    const each = (share * tree.users[place]) / perPlace;
    users.fill(each, place * perPlace, (place + 1) * perPlace);
    parts.fill(Math.round(each * partsPerUser), place * perPlace, (place + 1) * perPlace);
  });
  return { ...model, users, parts };
}
