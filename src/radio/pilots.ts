import { type Links, LinksBuilder } from './links.ts';
import type { Model } from './model.ts';
import { fromDb, tie } from './units.ts';

/** Who serves each point under a plan. */
export interface Servers {
  pilotsMw: Float64Array;
  activeSets: Links;
  bestServer: Int32Array;
  bestServerGain: Float64Array;
}

export interface Serving extends Servers {
  covered: Uint8Array;
}

export function findServers(model: Model, pilotsMw: Float64Array): Serving {
  const { start, cell, gain } = model.gains.near;
  const pointCount = model.users.length;
  const window = fromDb(model.radio.handoverWindowDb);
  const rscpMw = (link: number): number => pilotsMw[cell[link]] * gain[link];
  const activeSets = new LinksBuilder(2 * pointCount);
  const bestServer = new Int32Array(pointCount);
  const bestServerGain = new Float64Array(pointCount);
  const covered = new Uint8Array(pointCount);

  for (let point = 0; point < pointCount; point++) {
    let strongestMw = 0;
    for (let link = start[point]; link < start[point + 1]; link++) strongestMw = Math.max(strongestMw, rscpMw(link));

    const active: number[] = [];
    for (let link = start[point]; link < start[point + 1]; link++) {
      if (rscpMw(link) * window * tie >= strongestMw) active.push(link);
    }
    // The links are in order of cell, so the earlier cell wins a tie.
    while (active.length > model.radio.activeSetSize) {
      const weakest = active.reduce((least, link) => (rscpMw(link) <= rscpMw(least) * tie ? link : least));
      active.splice(active.indexOf(weakest), 1);
    }
    let best = active[0];
    for (const link of active) {
      if (rscpMw(link) > rscpMw(best) * tie) best = link;
      activeSets.add(cell[link], gain[link]);
    }

    bestServer[point] = cell[best];
    bestServerGain[point] = gain[best];
    covered[point] = Number(model.coverage.covers(point, strongestMw));
    activeSets.endRow();
  }
  return { pilotsMw, activeSets: activeSets.finish(), bestServer, bestServerGain, covered };
}
