import { counted, formatLoad } from '../../../network/wording.ts';
import { tie } from '../../../radio/units.ts';
import type { CellStory, Interferer, NetworkFinding } from '../../../schemas/diagnosis.ts';
import type { SolvedNetwork } from '../solved-network.ts';
import { formatDistance } from '../wording.ts';
import { type Cure, cureBy, type Evidence } from './evidence.ts';

/** Users come at random and hold handover legs, so a cell can turn this many away while its mean loads are within limits. */
const mostBlocked = 0.05;
/** Past a limit a cell turns more than this away, unless the load is asked for by users whom it would never admit. */
const leastBlocked = 0.02;
const neighboursInFix = 6;
/** A neighbour past this share of a limit has no room to give. */
const nearlyFull = 0.9;

export function overloads(evidence: Evidence): NetworkFinding[] {
  const { maxUplinkLoad } = evidence.solved.model.radio;
  const fullness = ({ uplinkLoad, downlinkLoad }: CellStory): number =>
    Math.max(uplinkLoad / maxUplinkLoad, downlinkLoad);

  return evidence.stories.flatMap((story, cell) => {
    const { name, users, blocked, uplinkLoad, downlinkLoad } = story;
    const isOver = fullness(story) > tie;
    if (users === 0 || (!isOver && blocked <= mostBlocked)) return [];
    const isUplink = uplinkLoad / maxUplinkLoad > downlinkLoad;
    const load = isUplink
      ? `an uplink load of ${formatLoad(uplinkLoad)} against a limit of ${formatLoad(maxUplinkLoad)}`
      : `a downlink load of ${formatLoad(downlinkLoad)}`;
    const unreached = usersOutOfReach(evidence.solved, cell);
    if (blocked < leastBlocked && unreached > 0)
      return evidence.finding('overload', {
        cells: [cell],
        users: unreached,
        text: `${name} has ${load}, yet room for those whom it reaches. The load counts ${counted(unreached, 'user')} whose pilot is too weak.`,
        fix: null,
        advice: 'A run for capacity can’t help: cover those users, or take them out of the traffic.',
      });
    const refusals = blocked < 0.005 ? '' : `${isOver ? ', and' : ', yet'} turns away ${formatLoad(blocked)} of them`;
    const text = `${name} has ${counted(users, 'user')} and ${load}${refusals}. ${causeOf(evidence, cell, isUplink)}`;

    const near = story.neighbours.slice(0, neighboursInFix).map((other) => evidence.indexOf(other));
    const loud = story[isUplink ? 'uplink' : 'downlink'].interferers.slice(0, 2).map((own) => evidence.indexOf(own));
    const hasRoom = [...near, ...loud].some((other) => fullness(evidence.stories[other]) < nearlyFull);
    const cure: Cure = hasRoom
      ? cureBy(evidence.runOn([cell, ...near, ...loud], true), 'shift users to its neighbours')
      : {
          fix: null,
          advice: 'No neighbour has room for its users, so a run on them can’t help. It takes a carrier or a site.',
        };
    return evidence.finding('overload', { cells: [cell], users, text, ...cure });
  });
}

function usersOutOfReach(solved: SolvedNetwork, cell: number): number {
  return solved.pointsOf[cell].reduce(
    (total, point) => total + (solved.isInReach(point) ? 0 : solved.model.users[point]),
    0,
  );
}

function causeOf({ solved, stories }: Evidence, cell: number, isUplink: boolean): string {
  const { users, uplink, uplinkLoad, downlink, distances, power, downlinkLoad } = stories[cell];
  const mostly = ([first]: Interferer[]): string => (first === undefined ? '' : `, above all ${first.name}`);
  const crowding = users / solved.meanUsers(cell);
  if (isUplink && uplink.othersLoad > uplink.ownLoad)
    return `${formatLoad(uplink.othersLoad / uplinkLoad)} of that load is from the users of other cells${mostly(uplink.interferers)}.`;
  if (crowding >= 1.5) return `That is ${crowding.toFixed(1)} times the users of the average cell.`;
  if (isUplink) return `Its own users make ${formatLoad(uplink.ownLoad / uplinkLoad)} of that load.`;
  const fixedLoad = (power.pilotW + power.commonW) / power.maxW;
  if (fixedLoad > downlinkLoad / 2) return `Its pilot and common channels alone take ${formatLoad(fixedLoad)}.`;
  if (downlink.noise > downlink.otherCells)
    return `Their signal is weak: noise is ${formatLoad(downlink.noise)} of what they must overcome, and a tenth are beyond ${formatDistance(distances?.farM ?? 0)}.`;
  return `${formatLoad(downlink.otherCells)} of what they must overcome is from other cells${mostly(downlink.interferers)}.`;
}
