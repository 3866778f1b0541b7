import type { Network, Radio } from '../network/schema.ts';
import type { Gains } from './gains.ts';
import type { Links } from './links.ts';
import { normalBelow } from './normal.ts';
import { siteDraws } from './site-draws.ts';
import { fromDb, noiseMw, toDb } from './units.ts';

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
interface Reception {
  bestRscpMw: Float64Array;
  /** From all cells, at the design load. */
  receivedMw: Float64Array;
}

/**
 * The chances under the network's shadowing, in the order in which the places were given. `gains` are without it.
 * The sites' own parts are drawn, and the part that they share is integrated exactly. Far cells are drawn too, once
 * for a whole patch, since a lucky one can be the best server.
 */
export function pilotChances(network: Network, gains: Gains, pilotsMw: Float64Array, drawCount: number): PilotChances {
  const { near, far, terrain, sources } = gains;
  const draws = siteDraws(network, drawCount);
  const designMw = sources.map(({ maxPowerMw }) => network.radio.designDownlinkLoad * maxPowerMw);
  const silence = (): Reception => ({
    bestRscpMw: new Float64Array(drawCount),
    receivedMw: new Float64Array(drawCount),
  });

  /** Sets `total` to `base` with a row's links added. */
  const receive = (total: Reception, base: Reception, { start, cell, gain }: Links, row: number): void => {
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

  const judge = judgeOf(network.radio);
  const chances = { usable: new Float32Array(terrain.users.length), tooWeak: new Float32Array(terrain.users.length) };
  const here = silence();
  // Patches come depth first, so one sum for each depth holds all that a patch inherits.
  const fromFar = [silence()];
  const depths: number[] = [];
  terrain.patches.forEach(({ first, end }, patch) => {
    const depth = patch === 0 ? 1 : depths[terrain.parentPatch[patch]] + 1;
    depths.push(depth);
    fromFar[depth] ??= silence();
    receive(fromFar[depth], fromFar[depth - 1], far, patch);
    for (let point = first; point < end; point++) {
      receive(here, fromFar[depth], near, point);
      const place = terrain.inputIndex[point];
      [chances.usable[place], chances.tooWeak[place]] = judge(here);
    }
  });
  return chances;
}

/**
 * With a shared factor c on the best RSCP R and on all received power I, a pilot is usable when cR ≥ minRscp and
 * cR ≥ γ (N + cI): when c reaches both minRscp / R and γN / (R − γI), and never if R ≤ γI.
 */
function judgeOf(radio: Radio): (reception: Reception) => [usable: number, tooWeak: number] {
  const minRscpMw = fromDb(radio.minRscpDbm + radio.fadeMarginDb);
  const minEcIo = fromDb(radio.minEcIoDb);
  const overNoiseMw = minEcIo * noiseMw(radio.ueNoiseFigureDb + radio.fadeMarginDb);
  const chanceOf = chanceOfReaching(radio.shadowingDb * Math.sqrt(radio.siteCorrelation));

  return ({ bestRscpMw, receivedMw }: Reception): [number, number] => {
    let [usable, strong] = [0, 0];
    for (let draw = 0; draw < bestRscpMw.length; draw++) {
      const forRscp = minRscpMw / bestRscpMw[draw];
      strong += chanceOf(forRscp);
      const spareMw = bestRscpMw[draw] - minEcIo * receivedMw[draw];
      if (spareMw > 0) usable += chanceOf(Math.max(forRscp, overNoiseMw / spareMw));
    }
    return [usable / bestRscpMw.length, 1 - strong / bestRscpMw.length];
  };
}

/**
 * The chance that a log-normal factor reaches a value. A logarithm and Φ for each draw would take half of a map's time,
 * so it is looked up by the upper 16 bits of the value as a float, which are steps of at most 0.03 dB.
 */
function chanceOfReaching(sigmaDb: number): (factor: number) => number {
  const float = new Float32Array(1);
  const bits = new Uint32Array(float.buffer);
  const table = new Float32Array(2 ** 15).map((_, step) => {
    bits[0] = (step + 0.5) * 2 ** 16;
    return Number.isFinite(float[0]) ? normalBelow(-toDb(float[0]) / sigmaDb) : 0;
  });
  return (factor: number): number => {
    float[0] = factor;
    return table[bits[0] >>> 16];
  };
}
