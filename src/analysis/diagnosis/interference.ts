import { meanUePowerMw } from '../../radio/load/uplink.ts';
import type { CellStory, Interferer } from '../../schemas/diagnosis.ts';
import type { SolvedNetwork } from './solved-network.ts';
import { Tally } from './tally.ts';

const mostListed = 5;
const leastShare = 0.005;

/** A user costs its cell what it hears over its gain, so that is what each source is weighed by. */
export function downlinkInterference(solved: SolvedNetwork, own: number): CellStory['downlink'] {
  const { users, links, radio, ueNoiseMw } = solved.model;
  const { transmittedMw } = solved.loads.downlink;
  const { heardMw } = solved;
  const sources = new Tally();
  let [ownCell, otherCells, noise] = [0, 0, 0];
  for (const point of solved.pointsOf[own]) {
    const gain = solved.serving.bestServerGain[point];
    const weight = users[point] / gain;
    ownCell += weight * (1 - radio.orthogonality) * transmittedMw[own] * gain;
    otherCells += weight * Math.max(0, heardMw[point] - transmittedMw[own] * gain - ueNoiseMw);
    noise += weight * ueNoiseMw;
    for (let link = links.start[point]; link < links.start[point + 1]; link++) {
      const cell = links.cell[link];
      if (cell !== own) sources.add(cell, weight * transmittedMw[cell] * links.gain[link]);
    }
  }
  const total = ownCell + otherCells + noise || 1;
  return {
    ownCell: ownCell / total,
    otherCells: otherCells / total,
    noise: noise / total,
    interferers: leading(solved, sources, total),
  };
}

/** For each cell, whose users it receives. */
export function uplinkInterference(solved: SolvedNetwork): CellStory['uplink'][] {
  const { model, pointsOf } = solved;
  const { receivedMw, loads, demandMw } = solved.loads.uplink;
  const { start, cell, gain } = model.links;
  const ownMw = new Float64Array(receivedMw.length);
  const sources = pointsOf.map(() => new Tally());
  pointsOf.forEach((points, server) => {
    for (const point of points) {
      const sentMw = model.users[point] * meanUePowerMw(model, demandMw[point]);
      for (let link = start[point]; link < start[point + 1]; link++) {
        if (cell[link] === server) ownMw[server] += sentMw * gain[link];
        else sources[cell[link]].add(server, sentMw * gain[link]);
      }
    }
  });
  return sources.map((others, own) => {
    const ownLoad = Math.min(loads[own], ownMw[own] / receivedMw[own]);
    return {
      ownLoad,
      othersLoad: loads[own] - ownLoad,
      interferers: leading(solved, others, loads[own] * receivedMw[own]),
    };
  });
}

function leading(solved: SolvedNetwork, sources: Tally, total: number): Interferer[] {
  return sources
    .ranked()
    .slice(0, mostListed)
    .filter(([, amount]) => amount > leastShare * total)
    .map(([cell, amount]) => ({ ...solved.named(cell), share: amount / total }));
}
