import { evaluable } from '../network/check.ts';
import { InputError } from '../network/errors.ts';
import type { Study } from '../network/plan.ts';
import { counted, formatCount } from '../network/words.ts';
import { admit, outages } from './admission.ts';
import { Crowd, type Snapshot } from './crowd.ts';
import type { CheckSettings } from './settings.ts';
import { Stations } from './stations.ts';
import { type Estimate, estimate, meanOf, ratioSamples } from './statistics.ts';
import { type Terminal, terminalOf } from './terminals.ts';

const shares = ['served', ...outages, 'softHandover'] as const;
export const checkFigures = ['capacity', ...shares, 'meanUplinkLoad', 'meanDownlinkLoad'] as const;
export type CheckFigure = (typeof checkFigures)[number];

/** `change` is a difference, except for capacity, where it is a share of the value before. */
export type Comparison = Record<'before' | 'after' | 'change', Estimate>;

export interface Check {
  settings: CheckSettings & { jitterM: number };
  meanUsers: number;
  figures: Record<CheckFigure, Comparison>;
  /** Set if some snapshot never filled up, so that capacity is only a lower bound. */
  isCapped: boolean;
}

/** Shares are still numbers of users here. */
type Sample = Record<CheckFigure | 'users', number>;

/** Several times what a cell can carry, and as many as memory holds. */
const mostUsers = { perCell: 500, inAll: 1_000_000 };
const capacityPrecision = 1.01;

/** Puts the same random users to a plan and to its baseline. Traffic and services are the plan's. */
export function runCheck(
  { network, baseline }: Study,
  settings: CheckSettings,
  report: (fraction: number) => void,
): Check {
  const plans = [{ ...baseline, traffic: network.traffic }, network].map(evaluable);
  const siteIds = [...new Set(plans.flatMap(({ sites }) => sites.map(({ id }) => id)))];
  const siteIndex = new Map(siteIds.map((id, index) => [id, index]));
  const sides = plans.map((plan) => new Stations(plan, network.services, siteIndex, settings.linkPercent));
  const crowd = new Crowd(network, siteIds.length, settings);
  const ceiling = Math.min(mostUsers.inAll, mostUsers.perCell * Math.max(...sides.map(({ maxMw }) => maxMw.length)));
  if (crowd.meanUsers > ceiling) {
    throw new InputError(
      `The check can draw ${counted(ceiling, 'user')} on this network, and it has ${formatCount(crowd.meanUsers)}. Scale the traffic to those connected at once.`,
    );
  }

  const samples: Sample[][] = [[], []];
  let isCapped = false;
  for (let index = 0; index < settings.snapshots; index++) {
    report(index / settings.snapshots);
    const snapshot = crowd.snapshot(index);
    const first = terminalSource(snapshot, sides);
    sides.forEach((stations, side) => {
      let carried = 0;
      const copes = (count: number): boolean => {
        const { served, out } = admit(stations, first(count)[side]);
        const blocked = out.uplinkOverload + out.downlinkOverload;
        if (blocked > (settings.blockingPercent / 100) * (blocked + served.length)) return false;
        carried = served.length;
        return true;
      };
      // Only users who are served count, or a plan would gain capacity by leaving them uncovered.
      isCapped = mostThatCope(copes, Math.ceil(crowd.meanUsers), ceiling) === ceiling || isCapped;
      const capacity = carried / crowd.meanUsers;
      samples[side].push({ ...measured(stations, first(snapshot.count)[side]), capacity });
    });
  }
  return {
    settings: { ...settings, jitterM: crowd.jitterM },
    meanUsers: crowd.meanUsers,
    figures: Object.fromEntries(checkFigures.map((name) => [name, compared(name, samples)])) as Check['figures'],
    isCapped,
  };
}

/** Gives a snapshot's first users under each plan, and draws more as they are asked for. */
function terminalSource(snapshot: Snapshot, [before, after]: Stations[]): (count: number) => Terminal[][] {
  const lines: Terminal[][] = [[], []];
  const isAlike = before.geometry === after.geometry;
  return (count: number): Terminal[][] => {
    while (lines[0].length < count) {
      const user = snapshot.next();
      const gains = before.gainsTo(user);
      lines[0].push(terminalOf(before, user, gains));
      lines[1].push(terminalOf(after, user, isAlike ? gains : after.gainsTo(user)));
    }
    return lines.map((line) => line.slice(0, count));
  };
}

function measured(stations: Stations, terminals: Terminal[]): Omit<Sample, 'capacity'> {
  const { served, out, powers } = admit(stations, terminals);
  return {
    ...out,
    users: terminals.length,
    served: served.length,
    softHandover: terminals.filter(({ legs }) => legs > 1).length,
    meanUplinkLoad: meanOf(Array.from(stations.maxMw, (_, cell) => powers.uplinkLoad(cell))),
    meanDownlinkLoad: meanOf(Array.from(stations.maxMw, (mw, cell) => powers.transmittedMw[cell] / mw)),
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

function compared(name: CheckFigure, samples: Sample[][]): Comparison {
  const [before, after] = samples.map((side) => {
    const [values, users] = ([name, 'users'] as const).map((key) => side.map((sample) => sample[key]));
    return shares.some((share) => share === name) ? ratioSamples(values, users) : values;
  });
  const differences = after.map((value, index) => value - before[index]);
  return {
    before: estimate(before),
    after: estimate(after),
    change: estimate(name === 'capacity' ? ratioSamples(differences, before) : differences),
  };
}
