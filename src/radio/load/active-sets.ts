import type { Crowd } from '../crowd.ts';
import { type Links, LinksBuilder, strongestMw } from '../gain-table/links.ts';
import { type Model, sum } from '../model.ts';
import { fromDb, tie } from '../units.ts';

/** Who serves each point under a plan. */
export interface Servers {
  pilotsMw: Float64Array;
  activeSets: Links;
  bestServer: Int32Array;
  bestServerGain: Float64Array;
}

export interface Serving extends Servers {
  /** Whether a point has a usable pilot, with the shadowing that it drew. */
  covered: Uint8Array;
}

export function findServers(model: Model, pilotsMw: Float64Array): Serving {
  const { start, cell, gain } = model.links;
  const { activeSetSize } = model.radio;
  const pointCount = model.users.length;
  const window = fromDb(model.radio.handoverWindowDb);
  const bestMw = strongestMw(model.links, pilotsMw);
  const activeSets = new LinksBuilder(2 * pointCount);
  const bestServer = new Int32Array(pointCount);
  const bestServerGain = new Float64Array(pointCount);
  const covered = new Uint8Array(pointCount);
  const [active, activeMw] = [new Int32Array(pilotsMw.length), new Float64Array(pilotsMw.length)];

  for (let point = 0; point < pointCount; point++) {
    let count = 0;
    for (let link = start[point]; link < start[point + 1]; link++) {
      active[count] = link;
      activeMw[count] = pilotsMw[cell[link]] * gain[link];
      count += Number(activeMw[count] * window * tie >= bestMw[point]);
    }
    // The links are in order of cell, so the earlier cell wins a tie.
    for (; count > activeSetSize; count--) {
      let weakest = 0;
      for (let leg = 1; leg < count; leg++) if (activeMw[leg] <= activeMw[weakest] * tie) weakest = leg;
      active.copyWithin(weakest, weakest + 1, count);
      activeMw.copyWithin(weakest, weakest + 1, count);
    }
    let bestLeg = 0;
    for (let leg = 0; leg < count; leg++) {
      if (activeMw[leg] > activeMw[bestLeg] * tie) bestLeg = leg;
      activeSets.add(cell[active[leg]], gain[active[leg]]);
    }

    const best = active[bestLeg];
    bestServer[point] = cell[best];
    bestServerGain[point] = gain[best];
    covered[point] = Number(model.coverage.covers(point, bestMw[point]));
    activeSets.endRow();
  }
  return { pilotsMw, activeSets: activeSets.finish(), bestServer, bestServerGain, covered };
}

/** What a pilot must be: usable, which takes both RSCP and Ec/Io, or only strong enough. */
export type PilotTest = 'usable' | 'rscp';

/** Per point, the parts of its users that have a pilot. */
export function coveredParts(crowd: Crowd, pilotsMw: Float64Array, test: PilotTest = 'usable'): Float64Array {
  const { coverage, parts } = crowd;
  const covered = strongestMw(crowd.links, pilotsMw);
  for (let point = 0; point < covered.length; point++) {
    const rscpMw = covered[point];
    coverage.resolve(point, rscpMw);
    const chance =
      test === 'usable' ? coverage.chance(point, rscpMw, coverage.ioMw[point]) : coverage.rscpChance(point, rscpMw);
    covered[point] = Math.floor(parts[point] * chance);
  }
  return covered;
}

export function coverageOf(crowd: Crowd, pilotsMw: Float64Array, test?: PilotTest): number {
  return sum(coveredParts(crowd, pilotsMw, test)) / crowd.totalParts;
}
