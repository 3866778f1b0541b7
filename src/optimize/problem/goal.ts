import { strongestMw } from '../../radio/gain-table/links.ts';
import { findServers } from '../../radio/load/active-sets.ts';
import { solveAdmission } from '../../radio/load/admission.ts';
import { type Model, presentPilotsMw, sum } from '../../radio/model.ts';
import type { Settings } from '../../schemas/run-settings.ts';
import { reorients } from './bounds.ts';
import { type Cost, costFor, costPerPilotW } from './costs/cost.ts';
import { constraintTargets, coverageShares, mapShares } from './coverage-constraints.ts';
import type { Goal } from './pilot-problem.ts';

/** A cell is idle if, at its highest pilot, it would serve less than this share of the average cell's users. */
const idleShare = 0.01;
/** In a smaller network, a cell's share of the whole gain would be too large to call small. */
const leastCells = 60;
/** Pilots seldom bring blocking down by more than this. */
const mostRelief = 0.05;
/** Turning an antenna takes a crew up the mast, which counts as this many remote changes more. */
const changesPerVisit = 1;

/** What a run's settings ask of a search on this model. */
export function goalOf(model: Model, settings: Settings): Goal {
  const { turnStepDeg, maxStepDb, maxChanges, changeCostPercent, skipSmallGains } = settings;
  const cost = costFor(settings, model.radio);
  const start = coverageShares(model, presentPilotsMw(model));
  let targets = constraintTargets(start, settings.coverageTarget);
  if (cost === 'capacity' && targets.coverage < start.coverage) {
    // This aim serves no fewer users, so it can let go only of about as many as it will stop turning away.
    const { blocked } = solveAdmission(model, findServers(model, presentPilotsMw(model)), 'today');
    targets = mapShares(targets, ({ key, name, share }) =>
      name === 'rscp' ? Math.max(share, (start[key] ?? 0) * (1 - Math.min(mostRelief, blocked) / 2)) : share,
    );
  }
  // Nothing in the cost speaks for the ground around an idle cell, so it stays. Two aims need it to move:
  // more coverage, and the least pilot power that covers the traffic points as they are.
  const needsAll = targets.coverage > start.coverage || (model.shadowed === null && costPerPilotW(cost) > 0);
  const smallShare = smallGain(cost) / Math.max(leastCells, model.cells.length);
  const changeShare = changeCostPercent / 100 || (skipSmallGains ? smallShare : 0);
  const visitShare = changesPerVisit * Math.max(changeShare, smallShare);
  const held = new Set(needsAll ? [] : idleCells(model));
  return {
    cost,
    targets,
    reorients: reorients(settings),
    turnStepDeg,
    maxStepDb,
    maxChanges,
    held,
    changeShare,
    visitShare,
  };
}

/** A change is left out unless it would gain this share of the cost if every cell gained as much. */
function smallGain(cost: Cost): number {
  // Pilots move the other costs less, the uplink load by a per cent or two at most.
  if (typeof cost !== 'string') return 0.002;
  return cost === 'capacity' ? 0.12 : 0.02;
}

function idleCells(model: Model): number[] {
  const { start, cell, gain } = model.links;
  const pilotsMw = presentPilotsMw(model);
  const bestMw = strongestMw(model.links, pilotsMw);
  const highestMw = Float64Array.from(model.gains.transmitters, ({ pilotRangeMw }) => pilotRangeMw[1]);
  const users = new Float64Array(pilotsMw.length);
  for (let point = 0; point < bestMw.length; point++) {
    for (let link = start[point]; link < start[point + 1]; link++)
      if (highestMw[cell[link]] * gain[link] >= bestMw[point]) users[cell[link]] += model.users[point];
  }
  const least = (idleShare * sum(model.users)) / users.length;
  return [...users.keys()].filter((own) => users[own] < least);
}
