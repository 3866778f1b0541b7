import { allPoints, enabledCells, totalUsers } from '../../../network/queries.ts';
import type { Network } from '../../../network/schema.ts';
import { counted, formatCount } from '../../../network/wording.ts';
import { chipRateKcps, fromDb } from '../../../radio/units.ts';
import type { Excess } from '../../../schemas/import-preview.ts';

/** The textbook ratio of other cells' interference to a cell's own, for three-sector sites. */
const otherCellRatio = 0.65;
/** In multiples of the pole capacity. */
const load = { usual: 1 / 3, excessive: 2 };

/** It needs no gains, so that a preview stays quick for any number of points. */
export function excessIn(network: Network): Excess | null {
  const [users, cellCount] = [totalUsers(allPoints(network)), enabledCells(network).length];
  const poleUsers = cellCount * poleCapacity(network);
  if (cellCount === 0 || users <= load.excessive * poleUsers) return null;
  return {
    text:
      `${counted(users, 'user')} connected at once are ${formatCount(users / cellCount)} for each cell, which is far past capacity: ` +
      `a cell carries about ${formatCount(poleUsers / cellCount)} at most. Of a population, only a few are connected at once.`,
    usualUsers: Number((load.usual * poleUsers).toPrecision(2)),
  };
}

/** The users at which a cell's busier link would need endless power. */
function poleCapacity({ radio, services }: Network): number {
  let [uplink, downlink] = [0, 0];
  for (const { share, activity, uplinkKbps, uplinkEbNoDb, downlinkKbps, downlinkEbNoDb } of services) {
    uplink += (share * activity) / (1 + chipRateKcps / (uplinkKbps * fromDb(uplinkEbNoDb)));
    downlink += (share * activity * downlinkKbps * fromDb(downlinkEbNoDb)) / chipRateKcps;
  }
  return 1 / Math.max(uplink * (1 + otherCellRatio), downlink * (1 - radio.orthogonality + otherCellRatio));
}
