import { carrierOf, carriersOnAir } from '../../network/carriers.ts';
import { enabledCells } from '../../network/queries.ts';
import type { Network } from '../../network/schema.ts';
import { computeGains, type Gains } from '../gain-table/gain-table.ts';
import { strongestMw } from '../gain-table/links.ts';
import { type Transmitter, transmittersOf } from '../gain-table/transmitters.ts';
import { fromDb, tie } from '../units.ts';
import { Coverage } from './coverage.ts';
import { chancesAtPoints } from './pilot-chance.ts';

/** The baseline, as the network that decides which carrier a user is on. */
export interface Division {
  /** Two with the same key divide users alike. */
  key: string;
  network: Network;
  transmitters: Transmitter[];
  pilotsMw: Float64Array;
  weights: number[];
}

/** Every carrier meets the same draws, so their errors mostly cancel in the shares. */
const drawCount = 24;

/** Null if only one carrier is on the air. */
export function divisionOf(plan: Network): Division | null {
  const carriers = carriersOnAir(plan);
  if (carriers.length < 2) return null;
  const names = new Set(carriers.map(({ name }) => name));
  const sites = (plan.baselineSites ?? plan.sites).map((site) => ({
    ...site,
    cells: site.cells.filter((cell) => names.has(carrierOf(plan, cell).name)),
  }));
  const network = { ...plan, sites };
  const transmitters = transmittersOf(network, carriers, false);
  const pilotsMw = Float64Array.from(enabledCells(network), ({ cell }) => fromDb(cell.cpichDbm));
  const weights = carriers.map(({ weight }) => weight);
  return {
    key: `${weights} ${pilotsMw} ${transmitters.map(({ key }) => key)}`,
    network,
    transmitters,
    pilotsMw,
    weights,
  };
}

/**
 * For each point of a gain table, the share of its place's users who are on its carrier: in proportion to the weight
 * times the chance of a pilot or, where none reaches, on the strongest. `windowDb` is that of the plan's table.
 */
export function carrierShares(
  division: Division,
  planGains: Gains,
  windowDb: number,
  isForTilts: boolean,
): Float64Array {
  const { network, transmitters, pilotsMw, weights } = division;
  const { tree } = planGains;
  // A table that allows for other tilts differs a little, which would show in reported figures but doesn't matter to a search.
  const isSame = (own: Transmitter, other: Transmitter): boolean =>
    isForTilts ? own.gain.key === other.gain.key && own.carrier === other.carrier : own.key === other.key;
  const isPlan =
    transmitters.length === planGains.transmitters.length &&
    transmitters.every((own, cell) => isSame(own, planGains.transmitters[cell]));
  const gains = isPlan ? planGains : computeGains(transmitters, tree, windowDb, { from: planGains, isKept: false });
  const coverage = new Coverage({ gains, shadowed: null }, network.radio);
  const bestMw = strongestMw(gains.near, pilotsMw);
  const chances =
    network.radio.shadowingDb > 0
      ? chancesAtPoints(network, { gains, coverage }, pilotsMw, drawCount).usable
      : bestMw.map((mw, point) => Number(coverage.covers(point, mw)));

  const shares = new Float64Array(bestMw.length);
  const placeCount = shares.length / weights.length;
  for (let place = 0; place < placeCount; place++) {
    let [mostChance, mostMw, total] = [0, 0, 0];
    for (let point = place; point < shares.length; point += placeCount) {
      mostChance = Math.max(mostChance, chances[point]);
      mostMw = Math.max(mostMw, bestMw[point]);
    }
    for (let carrier = 0, point = place; point < shares.length; carrier++, point += placeCount) {
      shares[point] = weights[carrier] * (mostChance > 0 ? chances[point] : Number(bestMw[point] * tie >= mostMw));
      total += shares[point];
    }
    for (let point = place; point < shares.length; point += placeCount) shares[point] /= total;
  }
  return shares;
}
