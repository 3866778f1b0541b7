import { distanceM } from '../../../network/geo.ts';
import { counted, formatCount, listed } from '../../../network/wording.ts';
import { fromDb } from '../../../radio/units.ts';
import type { NetworkFinding } from '../../../schemas/diagnosis.ts';
import { Tally } from '../tally.ts';
import { type Cure, cureBy, type Evidence } from './evidence.ts';

/** Of the users of its carrier's average cell: an idle cell has fewer, and one that a run can help could have more. */
const ofMeanCell = { idle: 0.05, inReach: 0.15 };
/** More than this, with no users in reach, are one finding: the traffic probably leaves out their district. */
const mostApart = 5;
const rivalsInFix = 4;

export function idleCells(evidence: Evidence): NetworkFinding[] {
  const { solved, stories } = evidence;
  const idle = [...stories.keys()].filter((cell) => stories[cell].users < ofMeanCell.idle * solved.meanUsers(cell));
  const rivals = rivalsOf(evidence, idle);
  const inReach = (cell: number): number => rivals.get(cell)?.total() ?? 0;
  const canGain = (cell: number): boolean => inReach(cell) >= ofMeanCell.inReach * solved.meanUsers(cell);
  const hopeless = idle.filter((cell) => !canGain(cell));
  const noCure: Cure = {
    fix: null,
    advice:
      'A run can’t help: no pilot or tilt within bounds wins many users. Check the azimuth, and the traffic there.',
  };

  const apart = (hopeless.length > mostApart ? idle.filter(canGain) : idle).map((cell) => {
    const { name, users, power } = stories[cell];
    const text =
      `${name} serves ${users < 0.05 ? 'no users' : counted(users, 'user')}, where the average cell has ${formatCount(solved.meanUsers(cell))}, ` +
      `and spends ${(power.pilotW + power.commonW).toFixed(1)} W on its pilot and common channels.`;
    const others = rivals.get(cell)?.leaders(rivalsInFix) ?? [];
    const cure = canGain(cell)
      ? cureBy(
          evidence.runOn([cell, ...others], true),
          `give it up to ${counted(inReach(cell), 'user')} of other cells`,
        )
      : noCure;
    return evidence.finding('idle', { cells: [cell], users: 0, text, ...cure });
  });
  if (hopeless.length <= mostApart) return apart;

  const names = hopeless.map((cell) => stories[cell].name);
  const { lat, lon } = solved.sited[hopeless[0]].site;
  const radiusM = hopeless.reduce((most, cell) => Math.max(most, distanceM({ lat, lon }, solved.sited[cell].site)), 0);
  const text = `${counted(names.length, 'cell')} each serve under ${100 * ofMeanCell.idle} % of the average cell’s users: ${listed(names, 5)}.`;
  return [
    ...apart,
    evidence.finding('idle', { cells: hopeless, users: 0, text, place: { lat, lon, radiusM }, ...noCure }),
  ];
}

/** For each of some cells, the servers whose users it would win with its strongest pilot and the tilt that suits each. */
function rivalsOf(evidence: Evidence, cells: number[]): Map<number, Tally> {
  const { near, transmitters, tree } = evidence.solved.model.gains;
  const rivals = new Map(cells.map((cell) => [cell, new Tally()]));
  const choices = new Map(cells.map((cell) => [cell, evidence.choices(cell)]));
  for (const { index, users, rscpMw, strong } of evidence.places) {
    for (let link = near.start[index]; link < near.start[index + 1]; link++) {
      const cell = near.cell[link];
      const own = choices.get(cell);
      if (own === undefined || cell === strong[0]) continue;
      const neededGain = rscpMw / fromDb(own.levelsDbm[own.levelsDbm.length - 1]);
      if (own.tiltsDeg.some((tiltDeg) => transmitters[cell].gain.at(tree.vectors[index], tiltDeg) > neededGain))
        rivals.get(cell)?.add(strong[0], users);
    }
  }
  return rivals;
}
