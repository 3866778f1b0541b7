import { distanceM } from '../../../network/geo.ts';
import { counted } from '../../../network/wording.ts';
import type { NetworkFinding } from '../../../schemas/diagnosis.ts';
import { formatDistance } from '../wording.ts';
import type { Evidence } from './evidence.ts';

interface Clash {
  pair: [number, number];
  /** Those in handover between the two, if either lists the other. */
  sharedUsers: number;
  /** The cells that list both, each with the users that it shares with the lesser: those who may be sent to the wrong one. */
  confused: Map<number, number>;
}

/** Two cells with one scrambling code that are neighbours, or neighbours of a third. */
export function codeClashes(evidence: Evidence): NetworkFinding[] {
  const { solved, stories } = evidence;
  return clashesIn(evidence).map(({ pair, sharedUsers, confused }) => {
    const [first, second] = pair.map((cell) => solved.sited[cell].site);
    const third = [...confused].sort(([, a], [, b]) => b - a).map(([cell]) => cell);
    const users = sharedUsers || [...confused.values()].reduce((total, own) => total + own);
    const apartM = distanceM(first, second);
    const harm =
      sharedUsers > 0
        ? `They are neighbours, and ${counted(users, 'user')} in handover between them can’t tell them apart.`
        : `Both are neighbours of ${evidence.names(third.slice(0, 3))}, so ${counted(users, 'user')} may be handed to the wrong one.`;
    return evidence.finding('code-clash', {
      cells: pair,
      users,
      text: `${evidence.names(pair)}, ${apartM === 0 ? 'on one site' : `${formatDistance(apartM)} apart`}, both have scrambling code ${stories[pair[0]].scramblingCode}. ${harm}`,
      place: { lat: first.lat, lon: first.lon, radiusM: Math.max(apartM, solved.spacingM(pair[0])) },
      fix: null,
      advice: 'A run can’t help: give one of them another code, and import the list again.',
    });
  });
}

function clashesIn(evidence: Evidence): Clash[] {
  const clashes = new Map<string, Clash>();
  const clashOf = (a: number, b: number): Clash => {
    const pair: Clash['pair'] = [Math.min(a, b), Math.max(a, b)];
    const clash = clashes.get(pair.join()) ?? { pair, sharedUsers: 0, confused: new Map() };
    clashes.set(pair.join(), clash);
    return clash;
  };
  evidence.stories.forEach(({ scramblingCode, neighbours }, own) => {
    const clashing = neighbours.filter(({ clashesWith }) => clashesWith.length > 0);
    clashing.forEach((neighbour, rank) => {
      const cell = evidence.indexOf(neighbour);
      if (neighbour.scramblingCode === scramblingCode) clashOf(own, cell).sharedUsers = neighbour.users;
      // Each is paired with the first of its code alone, so that a list of placeholders gives no flood of pairs.
      const greater = clashing.slice(0, rank).find((other) => other.scramblingCode === neighbour.scramblingCode);
      if (greater !== undefined) clashOf(evidence.indexOf(greater), cell).confused.set(own, neighbour.users);
    });
  });
  return [...clashes.values()];
}
