import type { JoinPlan } from './joining.ts';
import type { KeyFinder, Link } from './keys.ts';
import { isAccessory, levelOf, namesCells, type Profile, type Role } from './profile.ts';

/** The plan whose base is among `candidates` and tells the most about its cells, with the least doubt. */
export function bestPlan(candidates: Profile[], all: Profile[], keys: KeyFinder): JoinPlan {
  const hasTenants = (sites: Profile): boolean =>
    sites.isSites && candidates.some((other) => !other.isSites && keys.link(other, sites) !== undefined);
  const rated = candidates
    .filter((each) => !hasTenants(each))
    .map((base) => {
      const plan = planFrom(base, all, keys);
      return { plan, marks: [knowledgeOf(plan), levelOf(base), base.table.rows.length] };
    });
  const [{ plan }] = rated.sort(
    (a, b) =>
      b.marks.map((mark, at) => mark - a.marks[at]).find((gap) => Math.abs(gap) > 1e-6) ??
      a.plan.base.name.localeCompare(b.plan.base.name),
  );
  const fuller = plan.links.find(
    (link) => link.from === plan.base && candidates.includes(link.to) && addsSettings(link),
  );
  return fuller !== undefined && keys.link(fuller.to, plan.base) ? planFrom(fuller.to, all, keys) : plan;
}

export function rolesOf({ base, links }: JoinPlan): Set<Role> {
  return new Set([base, ...links.map(({ to }) => to)].flatMap(({ roles }) => [...roles]));
}

/** Takes the surest link to a table that isn't yet reached, for as long as there is one. */
function planFrom(base: Profile, all: Profile[], keys: KeyFinder): JoinPlan {
  const [reached, links] = [[base], [] as Link[]];
  const isUseful = ({ to, certainty }: Link): boolean =>
    certainty === 1 ||
    [...to.roles].some((role) => !reached.some(({ roles }) => roles.has(role))) ||
    (to.roles.size === 0 && certainty > 0.9);
  // A detour loses the rows that the table on the way lacks.
  const worth = ({ from, merit }: Link): number => merit - (from === base ? 0 : 0.5);
  for (;;) {
    const [next] = all
      .filter((to) => !reached.includes(to) && !isAccessory(to))
      .flatMap((to) => reached.flatMap((from) => keys.link(from, to) ?? []))
      .filter((link) => isUseful(link) || link.pairs.length > 1)
      // A site is found through the antenna, which may stand on another mast of the same station.
      .sort(
        (a, b) =>
          Number(a.to.isSites) - Number(b.to.isSites) || worth(b) - worth(a) || a.to.name.localeCompare(b.to.name),
      );
    if (next === undefined) return { base, links };
    reached.push(next.to);
    links.push(next);
  }
}

/** How many things a plan tells about a cell, each weighed by how certain the way to it is. */
function knowledgeOf({ base, links }: JoinPlan): number {
  const certainties = new Map([[base, 1]]);
  for (const { from, to, certainty } of links) certainties.set(to, (certainties.get(from) ?? 0) * certainty);
  const best = new Map<string, number>();
  for (const [profile, certainty] of certainties) {
    const isOfCells = namesCells(profile) && profile.meanings.some((each) => each?.role === 'name' && each.rank <= 0);
    for (const thing of [...profile.roles, ...(isOfCells ? ['cell'] : [])])
      best.set(thing, Math.max(certainty, best.get(thing) ?? 0));
  }
  return [...best.values()].reduce((sum, certainty) => sum + certainty, 0);
}

/** Whether `from` only lists further settings for the cells of `to`, which are cells with or without them. */
function addsSettings({ from, to, pairs }: Link): boolean {
  const isOwnName = ({ meanings }: Profile, column: number): boolean =>
    meanings[column]?.role === 'name' &&
    !meanings.some((other) => other?.role === 'name' && other.rank < (meanings[column]?.rank ?? 0));
  const keys = from.table.rows.map(({ values }) => pairs.map((pair) => values[pair.from]).join('\n'));
  return (
    pairs.some((pair) => isOwnName(from, pair.from)) &&
    !from.roles.has('azimuthDeg') &&
    (to.roles.has('azimuthDeg') || (to.roles.has('lat') && !from.roles.has('lat'))) &&
    new Set(keys).size === keys.length
  );
}
