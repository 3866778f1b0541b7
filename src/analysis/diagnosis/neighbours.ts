import { distanceM } from '../../network/geo.ts';
import type { CellStory, Neighbour } from '../../schemas/diagnosis.ts';
import type { SolvedNetwork } from './solved-network.ts';
import { Tally } from './tally.ts';

/** A terminal monitors 32 cells on its own carrier, its server among them. */
const mostNeighbours = 31;
/** Shadowing gives a cell the odd user in common with almost any other. */
const leastShare = 0.02;

/** For each cell, those that it shares active sets with. Users whose pilot is too weak hand over to nobody. `codes` are by cell id. */
export function neighbourLists(
  solved: SolvedNetwork,
  codes: Map<number, number>,
): Pick<CellStory, 'handoverUsers' | 'neighbours'>[] {
  const { model, serving, sited } = solved;
  const { start, cell } = serving.activeSets;
  const shared = sited.map(() => new Tally());
  const [inHandover, visiting] = [0, 1].map(() => new Float64Array(sited.length));
  model.users.forEach((users, point) => {
    const [first, end, best] = [start[point], start[point + 1], serving.bestServer[point]];
    if (users === 0 || end - first < 2 || !solved.isInReach(point)) return;
    for (let leg = first; leg < end; leg++) {
      inHandover[cell[leg]] += users;
      if (cell[leg] !== best) visiting[cell[leg]] += users;
      for (let other = first; other < end; other++) if (other !== leg) shared[cell[leg]].add(cell[other], users);
    }
  });

  return shared.map((tally, own) => {
    const listed = tally
      .ranked()
      .slice(0, mostNeighbours)
      .filter(([, users]) => users >= leastShare * inHandover[own]);
    const heardTogether = [own, ...listed.map(([other]) => other)].map((each) => solved.named(each));
    const neighbours = listed.map(([other, users]): Neighbour => {
      const named = solved.named(other);
      const code = codes.get(named.id);
      const twins = heardTogether.filter(({ id }) => code !== undefined && id !== named.id && codes.get(id) === code);
      return {
        ...named,
        users,
        share: users / inHandover[own],
        distanceM: Math.round(distanceM(sited[own].site, sited[other].site)),
        scramblingCode: code,
        clashesWith: twins.map(({ name }) => name),
      };
    });
    return { handoverUsers: visiting[own], neighbours };
  });
}
