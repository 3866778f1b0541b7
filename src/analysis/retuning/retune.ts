import seedrandom from 'seedrandom';
import { Annealer } from '../../anneal/annealer.ts';
import { cellsById, differ } from '../../network/plan.ts';
import type { Cell, Network, Plan } from '../../network/schema.ts';
import { whatIsMissing } from '../../network/validation.ts';
import { isTiltWithinBounds, isWithinBounds, scoped } from '../../optimize/problem/bounds.ts';
import { goalOf } from '../../optimize/problem/goal.ts';
import { PilotProblem } from '../../optimize/problem/pilot-problem.ts';
import { scheduleOf, searchDraw } from '../../optimize/run/schedule.ts';
import { isShadowed } from '../../radio/crowd.ts';
import { buildModel } from '../../radio/model.ts';
import { defaultSettings, type Settings } from '../../schemas/run-settings.ts';
import type { Retuning } from '../../schemas/site-questions.ts';

export interface RetuneJob {
  /** A district, or a network as small as one. */
  network: Network;
  cellIds: number[];
  /** Capacity, or the users served at today's traffic. */
  aim: 'capacity' | 'served';
  tilt: boolean;
}

/** A change must serve this share of the district's users more. */
const leastServedShare = 0.0001;
const usersPerCell = 100;

/** Anneals some cells' pilots and tilts within their bounds, and lets no coverage fall. It gives the cells that change. */
export function retune({ network, cellIds, aim, tilt }: RetuneJob, report: (fraction: number) => void): Plan {
  if (cellIds.length === 0 || whatIsMissing(network) !== null) return [];
  const effort = isShadowed(network.radio) ? 'standard' : 'quick';
  const settings: Settings = { ...defaultSettings, effort, tilt, onlyCellIds: cellIds };
  const sites = network.sites.map((site) => ({ ...site, cells: site.cells.map(neverForced) }));
  // The outer sites have no users.
  const draw = { ...searchDraw(settings), userCount: (cells: number): number => usersPerCell * Math.max(60, cells) };
  const model = buildModel(scoped({ ...network, sites }, settings), { reorienting: tilt, draw });
  const goal = goalOf(model, settings);
  const problem = new PilotProblem(
    model,
    aim === 'served' ? { ...goal, cost: aim, changeShare: leastServedShare } : goal,
  );
  const annealer = new Annealer(problem, scheduleOf(settings, model.radio, cellIds.length), seedrandom.alea('retune'));
  let chains = 0;
  for (const _ of annealer.run()) if (annealer.trace.length > chains) report(1 - 0.85 ** ++chains);
  const { best } = annealer.search;
  return best === null ? [] : problem.levels.planOf(best.state).filter((now, cell) => differ(now, model.cells[cell]));
}

/** A run would bring a value within its bounds, whether or not that helps. Here it stays. */
function neverForced(cell: Cell): Cell {
  return {
    ...cell,
    ...(!isWithinBounds(cell) && { cpichMinDbm: cell.cpichDbm, cpichMaxDbm: cell.cpichDbm }),
    ...(!isTiltWithinBounds(cell) && { tiltMinDeg: cell.tiltDeg, tiltMaxDeg: cell.tiltDeg }),
  };
}

/** A cell with less than this share of the users who change server is too far off to matter. */
const leastShare = 0.01;
const mostPerCarrier = 14;

/** From the users that each cell shares with a site, most first. */
export function neighboursAmong(shared: [id: number, users: number][], carrierCount: number): number[] {
  const total = shared.reduce((all, [, users]) => all + users, 0);
  return shared
    .filter(([, users]) => users >= (leastShare * total) / carrierCount)
    .slice(0, mostPerCarrier * carrierCount)
    .map(([id]) => id);
}

/** A cell that only one of the two has is no change. */
export function retunings(before: Network, after: Network): Retuning[] {
  const olds = cellsById(before);
  return [...cellsById(after).values()].flatMap((cell) => {
    const { id, name, cpichDbm, tiltDeg } = cell;
    const old = olds.get(id) ?? cell;
    return differ(old, cell) ? { id, name, oldCpichDbm: old.cpichDbm, cpichDbm, oldTiltDeg: old.tiltDeg, tiltDeg } : [];
  });
}
