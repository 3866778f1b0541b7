import { carriersOnAir, dividedByBaseline } from '../../network/carriers.ts';
import { InputError } from '../../network/errors.ts';
import type { PlanPair } from '../../network/plan.ts';
import type { Network } from '../../network/schema.ts';
import { evaluable } from '../../network/validation.ts';
import { counted, formatCount } from '../../network/wording.ts';
import type { CheckFigure, CheckSettings, ThroughputFigure } from '../../schemas/check.ts';
import { type Admission, admit } from './admission.ts';
import { BaseStations, type Common } from './base-stations.ts';
import { CarrierChoice } from './carrier-choice.ts';
import { MeanGains } from './mean-gains.ts';
import { RandomUsers } from './random-users.ts';
import { meanOf } from './statistics.ts';
import { Terminals } from './terminals.ts';

/**
 * One snapshot under one plan. Shares are still numbers of users here, and throughputs are multiplied by `hsdpaUsers`.
 * `isCapped` says that it never filled up.
 */
export type Sample = Record<CheckFigure | ThroughputFigure | 'noPilot' | 'users' | 'hsdpaUsers', number> & {
  isCapped: boolean;
};

/** Several times what a cell can carry, and as many as memory holds. */
const mostUsers = { perCell: 500, inAll: 1_000_000 };
const capacityPrecision = 1.01;
const edgeShare = 0.05;

/** Puts the same random users to a plan and to its baseline. Traffic and services are the plan's. */
export class SnapshotSampler {
  readonly settings: CheckSettings;
  readonly crowd: RandomUsers;
  readonly hasHsdpa: boolean;
  readonly #lines: Terminals[];
  /** For each line, or null if it has one carrier. They are one object if both plans divide their users alike. */
  readonly #choices: (CarrierChoice | null)[];
  readonly #ceiling: number;

  constructor({ network, baseline }: PlanPair, settings: CheckSettings) {
    const plans = [{ ...baseline, traffic: network.traffic }, dividedByBaseline({ network, baseline })].map(evaluable);
    const siteIds = [...new Set(plans.flatMap(({ sites }) => sites.map(({ id }) => id)))];
    const siteIndex = new Map(siteIds.map((id, index) => [id, index]));
    const common = {
      services: network.services,
      siteIndex,
      linkPercent: settings.linkPercent,
      meanGains: new MeanGains(),
    };
    const [before, after] = plans.map((plan) => new BaseStations(plan, common));
    const [first, second] = plans.map((plan) => choiceOf(plan, common));
    this.#choices = [first, second?.key === first?.key ? first : second];
    this.hasHsdpa = after.hasHsdpa;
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
    const { maxMw, carriers } = this.#lines[0].stations;
    return (this.settings.snapshots * this.crowd.meanUsers * maxMw.length) / carriers.length;
  }

  /** A snapshot before and after. It depends on no other, so they can be taken in any order, on any thread. */
  sample(index: number): Sample[] {
    const { meanUsers } = this.crowd;
    const snapshot = this.crowd.snapshot(index);
    const lines = this.#lines;
    for (const line of lines) line.count = 0;
    const choices = this.#choices;
    const dice = choices.map(() => this.crowd.dice('carriers', index));
    const drawUpTo = (count: number): void => {
      while (lines[0].count < count) {
        const user = snapshot.next();
        const before = choices[0]?.carrierAt(user.place, dice[0]) ?? 0;
        lines[0].add(user, before);
        lines[1].add(user, choices[1] === choices[0] ? before : (choices[1]?.carrierAt(user.place, dice[1]) ?? 0));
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

function choiceOf(plan: Network, common: Common): CarrierChoice | null {
  const carriers = carriersOnAir(plan);
  if (carriers.length === 1) return null;
  return new CarrierChoice(new BaseStations({ ...plan, sites: plan.baselineSites ?? plan.sites }, common, carriers));
}

function measured(terminals: Terminals, count: number): Omit<Sample, 'capacity' | 'isCapped'> {
  const { served, out, powers } = admit(terminals, count);
  const { maxMw, hasHsdpa } = terminals.stations;
  const kbps = hasHsdpa ? powers.sharedChannel.throughputsKbps(count, served).sort() : new Float64Array(0);
  return {
    ...out,
    noPilot: out.rscp + out.ecIo,
    users: count,
    served: served.length,
    softHandover: terminals.legs.subarray(0, count).filter((legs) => legs > 1).length,
    meanUplinkLoad: meanOf(Array.from(maxMw, (_, cell) => powers.uplinkLoad(cell))),
    meanDownlinkLoad: meanOf(Array.from(maxMw, (mw, cell) => powers.transmittedMw[cell] / mw)),
    hsdpaUsers: kbps.length,
    meanThroughputKbps: kbps.reduce((sum, each) => sum + each, 0),
    edgeThroughputKbps: kbps.length * (kbps.at(edgeShare * kbps.length) ?? 0),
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
