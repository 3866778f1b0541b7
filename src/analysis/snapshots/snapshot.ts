import { InputError } from '../../network/errors.ts';
import type { PlanPair } from '../../network/plan.ts';
import { evaluable } from '../../network/validation.ts';
import { counted, formatCount } from '../../network/wording.ts';
import type { CheckFigure, CheckSettings } from '../../schemas/check.ts';
import { type Admission, admit } from './admission.ts';
import { BaseStations } from './base-stations.ts';
import { RandomUsers } from './random-users.ts';
import { meanOf } from './statistics.ts';
import { Terminals } from './terminals.ts';

/** One snapshot under one plan. Shares are still numbers of users here. `isCapped` says that it never filled up. */
export type Sample = Record<CheckFigure | 'noPilot' | 'users', number> & { isCapped: boolean };

/** Several times what a cell can carry, and as many as memory holds. */
const mostUsers = { perCell: 500, inAll: 1_000_000 };
const capacityPrecision = 1.01;

/** Puts the same random users to a plan and to its baseline. Traffic and services are the plan's. */
export class SnapshotSampler {
  readonly settings: CheckSettings;
  readonly crowd: RandomUsers;
  readonly #lines: Terminals[];
  readonly #ceiling: number;

  constructor({ network, baseline }: PlanPair, settings: CheckSettings) {
    const plans = [{ ...baseline, traffic: network.traffic }, network].map(evaluable);
    const siteIds = [...new Set(plans.flatMap(({ sites }) => sites.map(({ id }) => id)))];
    const siteIndex = new Map(siteIds.map((id, index) => [id, index]));
    const [before, after] = plans.map(
      (plan) => new BaseStations(plan, network.services, siteIndex, settings.linkPercent),
    );
    after.shareGainsOf(before);
    this.settings = settings;
    this.crowd = new RandomUsers(network, siteIds.length, settings);
    this.#lines = [new Terminals(before), new Terminals(after)];
    this.#ceiling = Math.min(mostUsers.inAll, mostUsers.perCell * Math.max(before.maxMw.length, after.maxMw.length));
    if (this.crowd.meanUsers > this.#ceiling) {
      throw new InputError(
        `The check can draw ${counted(this.#ceiling, 'user')} on this network, and it has ${formatCount(this.crowd.meanUsers)}. Scale the traffic to those connected at once.`,
      );
    }
  }

  /** Roughly how many gains from a cell to a user the whole check works out. */
  get gainCount(): number {
    return this.settings.snapshots * this.crowd.meanUsers * this.#lines[0].stations.maxMw.length;
  }

  /** A snapshot before and after. It depends on no other, so they can be taken in any order, on any thread. */
  sample(index: number): Sample[] {
    const { meanUsers } = this.crowd;
    const snapshot = this.crowd.snapshot(index);
    const lines = this.#lines;
    for (const line of lines) line.count = 0;
    const drawUpTo = (count: number): void => {
      while (lines[0].count < count) {
        const user = snapshot.next();
        for (const line of lines) line.add(user, line.stations.gainsTo(user));
      }
    };
    // The blocked only grow in number and the served only fall, so once this holds it holds to the end.
    const blocksTooMany = ({ served, out }: Admission): boolean => {
      const blocked = out.uplinkOverload + out.downlinkOverload;
      return blocked > (this.settings.blockingPercent / 100) * (blocked + served.length);
    };

    return lines.map((line) => {
      let carried = 0;
      const copes = (count: number): boolean => {
        drawUpTo(count);
        const admission = admit(line, count, blocksTooMany);
        if (blocksTooMany(admission)) return false;
        carried = admission.served.length;
        return true;
      };
      const isCapped = mostThatCope(copes, Math.ceil(meanUsers), this.#ceiling) === this.#ceiling;
      drawUpTo(snapshot.count);
      // Only users who are served count, or a plan would gain capacity by leaving them uncovered.
      return { ...measured(line, snapshot.count), capacity: carried / meanUsers, isCapped };
    });
  }
}

function measured(terminals: Terminals, count: number): Omit<Sample, 'capacity' | 'isCapped'> {
  const { served, out, powers } = admit(terminals, count);
  const { maxMw } = terminals.stations;
  return {
    ...out,
    noPilot: out.rscp + out.ecIo,
    users: count,
    served: served.length,
    softHandover: terminals.legs.subarray(0, count).filter((legs) => legs > 1).length,
    meanUplinkLoad: meanOf(Array.from(maxMw, (_, cell) => powers.uplinkLoad(cell))),
    meanDownlinkLoad: meanOf(Array.from(maxMw, (mw, cell) => powers.transmittedMw[cell] / mw)),
  };
}

/** Grows the number of users until the network can't cope, and then bisects. The last count that copes is the answer. */
function mostThatCope(copes: (count: number) => boolean, start: number, ceiling: number): number {
  let [low, high] = [0, Math.min(start, ceiling)];
  while (copes(high)) {
    if (high === ceiling) return ceiling;
    [low, high] = [high, Math.min(ceiling, Math.ceil(1.3 * high))];
  }
  while (high > Math.max(low + 1, low * capacityPrecision)) {
    const middle = (low + high) >> 1;
    if (copes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
