import type { Network, Radio } from '../../network/schema.ts';
import type { Gains } from '../gain-table/gain-table.ts';
import type { Links } from '../gain-table/links.ts';
import { MarginChance, spreadsDb } from '../shadowing/log-normal.ts';
import { siteDraws } from '../shadowing/site-draws.ts';
import type { Coverage } from './coverage.ts';

/** Shares of the users at each of some places. Those in neither have a pilot that is strong enough, but drowned. */
export interface PilotChances {
  /** The best pilot meets both the RSCP and the Ec/Io threshold. */
  usable: Float32Array;
  /** It misses the RSCP threshold. */
  tooWeak: Float32Array;
}

/** A place is a coverage hole where the chance of a usable pilot is under this. */
export const leastPilotChance = 0.9;

/** Per draw, before the shadowing that all sites share. */
interface Received {
  bestRscpMw: Float64Array;
  /** From all cells, at the design load. */
  receivedMw: Float64Array;
}

/** Mean gains, and what a pilot must reach. */
interface Medians {
  gains: Gains;
  coverage: Coverage;
}

/** The chances on a network of one carrier, in the order in which the places were given. */
export function pilotChances(
  network: Network,
  medians: Medians,
  pilotsMw: Float64Array,
  drawCount: number,
): PilotChances {
  const { inputIndex } = medians.gains.tree;
  const inOrder = (perPoint: Float32Array): Float32Array => {
    const perPlace = new Float32Array(perPoint.length);
    for (let point = 0; point < perPoint.length; point++) perPlace[inputIndex[point]] = perPoint[point];
    return perPlace;
  };
  const { usable, tooWeak } = chancesAtPoints(network, medians, pilotsMw, drawCount);
  return { usable: inOrder(usable), tooWeak: inOrder(tooWeak) };
}

/**
 * The chances under the network's shadowing, at each point of the gain table.
 * The sites' own parts are drawn, and the part that they share is integrated exactly. Far cells are drawn too, once
 * for a whole patch, since a lucky one can be the best server.
 */
export function chancesAtPoints(
  network: Network,
  { gains, coverage }: Medians,
  pilotsMw: Float64Array,
  drawCount: number,
): PilotChances {
  const { near, far, tree } = gains;
  const draws = siteDraws(network, drawCount);
  const { designMw } = coverage;
  const silence = (): Received => ({
    bestRscpMw: new Float64Array(drawCount),
    receivedMw: new Float64Array(drawCount),
  });

  /** Sets `total` to `base` with a row's links added. */
  const receive = (total: Received, base: Received, { start, cell, gain }: Links, row: number): void => {
    const { bestRscpMw, receivedMw } = total;
    bestRscpMw.set(base.bestRscpMw);
    receivedMw.set(base.receivedMw);
    for (let link = start[row], end = start[row + 1]; link < end; ) {
      // A site's cells are neighbours in a row, and fade as one.
      const factors = draws[cell[link]];
      let [rscpMw, siteMw] = [0, 0];
      for (; link < end && draws[cell[link]] === factors; link++) {
        rscpMw = Math.max(rscpMw, pilotsMw[cell[link]] * gain[link]);
        siteMw += designMw[cell[link]] * gain[link];
      }
      for (let draw = 0; draw < drawCount; draw++) {
        const factor = factors[draw];
        if (rscpMw * factor > bestRscpMw[draw]) bestRscpMw[draw] = rscpMw * factor;
        receivedMw[draw] += siteMw * factor;
      }
    }
  };

  const judge = judgeOf(network.radio, coverage);
  const chances = { usable: new Float32Array(tree.users.length), tooWeak: new Float32Array(tree.users.length) };
  const here = silence();
  // Patches come depth first, so one sum for each depth holds all that a patch inherits.
  const fromFar = [silence()];
  const depths: number[] = [];
  tree.patches.forEach(({ first, end, isWhole }, patch) => {
    const depth = isWhole ? 1 : depths[tree.parentPatch[patch]] + 1;
    depths.push(depth);
    fromFar[depth] ??= silence();
    receive(fromFar[depth], fromFar[depth - 1], far, patch);
    for (let point = first; point < end; point++) {
      receive(here, fromFar[depth], near, point);
      [chances.usable[point], chances.tooWeak[point]] = judge(here);
    }
  });
  return chances;
}

/**
 * With a common factor c on the best RSCP R and on all received power I, a pilot is usable when cR ≥ minRscp and
 * cR ≥ γ (N + cI). So the margins that c must not use up are R / minRscp and (R − γI) / γN.
 */
function judgeOf(
  radio: Radio,
  { minRscpMw, minEcIo, perNoiseMw }: Coverage,
): (received: Received) => [usable: number, tooWeak: number] {
  const chance = new MarginChance(spreadsDb(radio).commonDb);

  return ({ bestRscpMw, receivedMw }: Received): [number, number] => {
    let [usable, strong] = [0, 0];
    for (let draw = 0; draw < bestRscpMw.length; draw++) {
      const rscpMargin = bestRscpMw[draw] / minRscpMw;
      const ecIoMargin = (bestRscpMw[draw] - minEcIo * receivedMw[draw]) * perNoiseMw;
      strong += chance.of(rscpMargin);
      usable += chance.of(Math.min(rscpMargin, ecIoMargin));
    }
    return [usable / bestRscpMw.length, 1 - strong / bestRscpMw.length];
  };
}
