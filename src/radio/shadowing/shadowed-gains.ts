import type { Radio } from '../../network/schema.ts';
import type { Division } from '../coverage/carrier-shares.ts';
import { exactMargin } from '../gain-table/gain-bounds.ts';
import { type Gains, renumbering } from '../gain-table/gain-table.ts';
import { type Links, LinksBuilder } from '../gain-table/links.ts';
import { sumFarAtPatches } from '../gain-table/sums.ts';
import { canTurn } from '../gain-table/transmitters.ts';
import { fromDb, tie } from '../units.ts';
import { groupOf, meanFactor, mixed, spreadsDb, stratifiedFactors, usersPerPlace } from './log-normal.ts';

/** The gains of users under shadowing. Those of place p are numbered from p × `usersPerPlace`. */
export interface ShadowedGains {
  /** A row per user, with every cell that can be in its active set under any plan within bounds. */
  links: Links;
  /** Per place, its users' mean gain over all their other links. */
  rest: Gains;
  /** Per user: its own other links, as a multiple of that mean. */
  restShare: Float64Array;
  /** Per user: the factor that all its links have in common. */
  common: Float64Array;
  /** Per user: what it would receive at full power over those of its other links that are near its place. */
  nearRestMw: Float64Array;
}

export interface CrowdSettings {
  radio: Radio;
  /** Per cell. */
  siteKeys: Int32Array;
  /** Null with one carrier. */
  division: Division | null;
  seed: number;
  reorienting: boolean;
  /** Whether crowds for edited networks will be made from this one. */
  isEdited: boolean;
}

/** Shadowing that was drawn on the same places, with the same seed. */
interface EarlierDraw {
  gains: Gains;
  shadowed: ShadowedGains;
  settings: CrowdSettings;
}

/** New tilts, and new azimuths, may bring a weak link this much nearer to the best. */
const tiltMargin = fromDb(3);
const turnMargin = fromDb(6);

/** Gives the users of each place their own shadowing towards each site. Places that no edit reaches are copied from `earlier`. */
export function drawShadowing(gains: Gains, settings: CrowdSettings, earlier?: EarlierDraw): ShadowedGains {
  const drawn = new ShadowingDraw(gains, settings);
  const renumbered = renumbering(earlier?.gains.transmitters ?? [], gains.transmitters).map((cell, old) =>
    settings.siteKeys[cell] === earlier?.settings.siteKeys[old] ? cell : -1,
  );
  for (let place = 0; place < gains.tree.users.length; place++) {
    if (earlier !== undefined && hasSameCells(earlier.gains.near, gains.near, place, renumbered))
      drawn.copy(place, earlier.shadowed, renumbered);
    else drawn.draw(place);
  }
  return drawn.finish();
}

function hasSameCells(before: Links, after: Links, row: number, renumbered: Int32Array): boolean {
  const shift = before.start[row] - after.start[row];
  if (before.start[row + 1] - after.start[row + 1] !== shift) return false;
  for (let link = after.start[row]; link < after.start[row + 1]; link++)
    if (renumbered[before.cell[link + shift]] !== after.cell[link]) return false;
  return true;
}

/** Fills in the gains, a place at a time and in order. */
class ShadowingDraw {
  readonly #gains: Gains;
  readonly #settings: CrowdSettings;
  readonly #commonFactors: Float64Array;
  readonly #siteFactors: Float64Array;
  /** Per cell: its lowest and highest pilot, and its full power. */
  readonly #lowestMw: Float64Array;
  readonly #highestMw: Float64Array;
  readonly #maxMw: Float64Array;
  readonly #links: LinksBuilder;
  readonly #restGain: Float64Array;
  readonly #nearRestMw: Float64Array;
  readonly #common: Float64Array;
  /** Room for one place's work, per near link. */
  readonly #groups: Int32Array;
  readonly #ownGain: Float64Array;
  readonly #slack: number;

  constructor(gains: Gains, settings: CrowdSettings) {
    const { transmitters, tree, near } = gains;
    const { commonDb, siteDb } = spreadsDb(settings.radio);
    const userCount = tree.users.length * usersPerPlace;
    this.#gains = gains;
    this.#settings = settings;
    this.#commonFactors = stratifiedFactors(commonDb);
    this.#siteFactors = stratifiedFactors(siteDb);
    this.#lowestMw = Float64Array.from(transmitters, ({ pilotRangeMw }) => pilotRangeMw[0]);
    this.#highestMw = Float64Array.from(transmitters, ({ pilotRangeMw }) => pilotRangeMw[1]);
    this.#maxMw = Float64Array.from(transmitters, ({ maxPowerMw }) => maxPowerMw);
    this.#links = new LinksBuilder(6 * userCount);
    this.#restGain = new Float64Array(near.gain.length);
    this.#nearRestMw = new Float64Array(userCount);
    this.#common = new Float64Array(userCount);
    this.#groups = new Int32Array(transmitters.length);
    this.#ownGain = new Float64Array(transmitters.length);
    this.#slack = !settings.reorienting ? 1 : transmitters.some(canTurn) ? turnMargin : tiltMargin;
  }

  draw(place: number): void {
    const { near, tree } = this.#gains;
    const { radio, siteKeys, seed } = this.#settings;
    const [siteFactors, groups, ownGain, restGain] = [this.#siteFactors, this.#groups, this.#ownGain, this.#restGain];
    const [lowestMw, highestMw, maxMw] = [this.#lowestMw, this.#highestMw, this.#maxMw];
    const { cell: cells, gain: meanGain } = near;
    const mostGain = fromDb(-radio.minCouplingLossDb);
    const slack = this.#slack;
    const window = fromDb(radio.handoverWindowDb) * tie * tie * slack;
    const first = near.start[place];
    const count = near.start[place + 1] - first;
    const placeKey = mixed(tree.inputIndex[place], seed);
    const commonGroup = groupOf(placeKey, 0);
    for (let link = 0; link < count; link++) groups[link] = groupOf(placeKey, siteKeys[cells[first + link]]);

    for (let turn = 0, user = place * usersPerPlace; turn < usersPerPlace; turn++, user++) {
      const factor = this.#commonFactors[commonGroup + turn];
      let bestGain = 0;
      let sureMw = 0;
      for (let link = 0; link < count; link++) {
        let gain = meanGain[first + link] * factor * siteFactors[groups[link] + turn];
        if (gain > mostGain) gain = mostGain;
        const leastMw = gain * lowestMw[cells[first + link]];
        ownGain[link] = gain;
        if (gain > bestGain) bestGain = gain;
        if (leastMw > sureMw) sureMw = leastMw;
      }

      const leastGain = bestGain / (exactMargin * slack);
      const leastMw = sureMw / window;
      let restMw = 0;
      for (let link = 0; link < count; link++) {
        const cell = cells[first + link];
        const gain = ownGain[link];
        if (gain >= leastGain || gain * highestMw[cell] >= leastMw) this.#links.add(cell, gain);
        else {
          restGain[first + link] += gain * (1 / usersPerPlace);
          restMw += gain * maxMw[cell];
        }
      }
      this.#links.endRow();
      this.#common[user] = factor;
      this.#nearRestMw[user] = restMw;
    }
  }

  copy(place: number, { links, rest, common, nearRestMw }: ShadowedGains, renumbered: Int32Array): void {
    const { start, gain } = rest.near;
    this.#restGain.set(gain.subarray(start[place], start[place + 1]), this.#gains.near.start[place]);
    for (let user = place * usersPerPlace; user < (place + 1) * usersPerPlace; user++) {
      this.#links.copyRow(links, user, renumbered);
      this.#common[user] = common[user];
      this.#nearRestMw[user] = nearRestMw[user];
    }
  }

  finish(): ShadowedGains {
    const { near, far } = this.#gains;
    const factor = meanFactor(this.#settings.radio.shadowingDb);
    const rest = {
      ...this.#gains,
      near: { ...near, gain: this.#restGain },
      far: { ...far, gain: far.gain.map((gain) => gain * factor) },
    };
    const links = this.#links.finish();
    return { links, rest, restShare: this.#restShares(), common: this.#common, nearRestMw: this.#nearRestMw };
  }

  /** Far links are many, so their sites' shadowing averages out. */
  #restShares(): Float64Array {
    const { radio } = this.#settings;
    const { patchOfPoint } = this.#gains.tree;
    const [siteFactor, wholeFactor] = [meanFactor(spreadsDb(radio).siteDb), meanFactor(radio.shadowingDb)];
    const farMw = sumFarAtPatches(this.#gains, this.#maxMw);
    const shares = new Float64Array(this.#common.length);
    for (let place = 0, first = 0; place < patchOfPoint.length; place++, first += usersPerPlace) {
      const placeFarMw = farMw[patchOfPoint[place]];
      let meanMw = wholeFactor * placeFarMw;
      for (let user = first; user < first + usersPerPlace; user++) meanMw += this.#nearRestMw[user] / usersPerPlace;
      for (let user = first; user < first + usersPerPlace; user++)
        shares[user] = (this.#nearRestMw[user] + this.#common[user] * siteFactor * placeFarMw) / (meanMw || 1);
    }
    return shares;
  }
}
