import type { Radio } from '../network/schema.ts';
import type { Gains } from './gains.ts';
import { type Links, LinksBuilder } from './links.ts';
import { factorHands, handOf, meanFactor, mixed, spreadsDb, usersPerPlace } from './shadowing.ts';
import { sumFarAtPatches } from './sums.ts';
import { exactMargin } from './survey.ts';
import { fromDb, tie } from './units.ts';

/** The gains of users under shadowing. Those of place p are numbered from p × `usersPerPlace`. */
export interface Shadows {
  /** A row per user, with every cell that can be in its active set under any plan within bounds. */
  links: Links;
  /** Per place, its users' mean gain over all their other links. */
  rest: Gains;
  /** Per user: its own other links, as a multiple of that mean. */
  restShare: Float64Array;
  /** Per user: the factor that all its links have in common. */
  common: Float64Array;
}

export interface Dealing {
  radio: Radio;
  /** Per cell. */
  siteKeys: Int32Array;
  seed: number;
  tilting: boolean;
}

/** New tilts may bring a weak link this much nearer to the best. */
const tiltMargin = fromDb(3);

/** Gives the users of each place their own shadowing towards each site. */
export function castShadows(gains: Gains, { radio, siteKeys, seed, tilting }: Dealing): Shadows {
  const { near, far, terrain, sources } = gains;
  const { commonDb, siteDb } = spreadsDb(radio);
  const [commonFactors, siteFactors] = [factorHands(commonDb), factorHands(siteDb)];
  const placeCount = terrain.users.length;
  const mostGain = fromDb(-radio.minCouplingLossDb);
  const slack = tilting ? tiltMargin : 1;
  const window = fromDb(radio.handoverWindowDb) * tie * tie * slack;
  const [lowestMw, highestMw] = [0, 1].map((end) => Float64Array.from(sources, (source) => source.pilotRangeMw[end]));
  const maxMw = Float64Array.from(sources, (source) => source.maxPowerMw);
  const farMw = sumFarAtPatches(gains, maxMw);
  // Far links are many, so their sites' shadowing averages out.
  const [meanSiteFactor, meanWholeFactor] = [meanFactor(siteDb), meanFactor(radio.shadowingDb)];

  const links = new LinksBuilder(8 * placeCount * usersPerPlace);
  const restGain = new Float64Array(near.gain.length);
  const restShare = new Float64Array(placeCount * usersPerPlace);
  const common = new Float64Array(restShare.length);
  const hands = new Int32Array(sources.length);
  const own = new Float64Array(sources.length);

  const castAt = (place: number): void => {
    const first = near.start[place];
    const count = near.start[place + 1] - first;
    const placeKey = mixed(terrain.inputIndex[place], seed);
    const commonHand = handOf(placeKey, 0);
    const placeFarMw = farMw[terrain.patchOfPoint[place]];
    for (let link = 0; link < count; link++) hands[link] = handOf(placeKey, siteKeys[near.cell[first + link]]);

    let meanRestMw = meanWholeFactor * placeFarMw;
    for (let turn = 0, user = place * usersPerPlace; turn < usersPerPlace; turn++, user++) {
      const factor = commonFactors[commonHand + turn];
      let bestGain = 0;
      let sureMw = 0;
      for (let link = 0; link < count; link++) {
        const shadowed = near.gain[first + link] * factor * siteFactors[hands[link] + turn];
        const gain = Math.min(shadowed, mostGain);
        const leastMw = gain * lowestMw[near.cell[first + link]];
        own[link] = gain;
        if (gain > bestGain) bestGain = gain;
        if (leastMw > sureMw) sureMw = leastMw;
      }

      const leastGain = bestGain / (exactMargin * slack);
      const leastMw = sureMw / window;
      let restMw = 0;
      for (let link = 0; link < count; link++) {
        const cell = near.cell[first + link];
        const gain = own[link];
        if (gain >= leastGain || gain * highestMw[cell] >= leastMw) links.add(cell, gain);
        else {
          restGain[first + link] += gain / usersPerPlace;
          restMw += gain * maxMw[cell];
        }
      }
      links.endRow();
      common[user] = factor;
      restShare[user] = restMw + factor * meanSiteFactor * placeFarMw;
      meanRestMw += restMw / usersPerPlace;
    }
    for (let user = place * usersPerPlace; user < (place + 1) * usersPerPlace; user++)
      restShare[user] /= meanRestMw || 1;
  };
  for (let place = 0; place < placeCount; place++) castAt(place);

  const rest = {
    ...gains,
    near: { ...near, gain: restGain },
    far: { ...far, gain: far.gain.map((gain) => gain * meanWholeFactor) },
  };
  return { links: links.finish(), rest, restShare, common };
}
