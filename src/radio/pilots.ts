import { type Links, LinksBuilder } from './links.ts';
import type { Model } from './model.ts';
import { fromDb, tie } from './units.ts';

/** Who serves each point under a plan. */
export interface Serving {
  pilotsMw: Float64Array;
  activeSets: Links;
  bestServer: Int32Array;
  bestServerGain: Float64Array;
  covered: Uint8Array;
}

/** `candidates` may leave out links that can never be in an active set. */
export function findServers(model: Model, pilotsMw: Float64Array, candidates: Links = model.gains.near): Serving {
  const { start, cell, gain } = candidates;
  const pointCount = model.users.length;
  const window = fromDb(model.radio.handoverWindowDb);
  const rscpMw = (link: number): number => pilotsMw[cell[link]] * gain[link];
  const activeSets = new LinksBuilder();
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
    // The sort is stable, so the earlier cell wins a tie.
    active.sort((a, b) => Number(rscpMw(b) > rscpMw(a) * tie) - Number(rscpMw(a) > rscpMw(b) * tie));

    bestServer[point] = cell[active[0]];
    bestServerGain[point] = gain[active[0]];
    covered[point] = Number(strongestMw * tie >= model.coveringRscpMw[point]);
    for (const link of active.slice(0, model.radio.activeSetSize).sort((a, b) => a - b)) {
      activeSets.add(cell[link], gain[link]);
    }
    activeSets.endRow();
  }
  return { pilotsMw, activeSets: activeSets.finish(), bestServer, bestServerGain, covered };
}
