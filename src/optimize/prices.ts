import type { Downlink } from '../radio/downlink.ts';
import { fixedPoint } from '../radio/fixed-point.ts';
import type { Model } from '../radio/model.ts';
import type { Servers } from '../radio/pilots.ts';
import { sumAtCells, sumAtPoints } from '../radio/sums.ts';
import { meanUePowerMw, type Uplink } from '../radio/uplink.ts';

// A milliwatt more in one place makes others raise their powers, which makes others raise theirs.
// These functions price that whole ripple to first order, by solving each link's equations transposed.

/** Prices only steer moves, and each renewal starts from the last, so a round or two is enough. */
const tolerance = 0.3;

const nudge = 0.001;

/**
 * Per cell, the cost of receiving one more milliwatt. `loadSlopes` is the cost's derivative by each
 * cell's uplink load, and `guess` an earlier answer.
 */
export function uplinkPrices(
  model: Model,
  uplink: Uplink,
  loadSlopes: Float64Array,
  guess: Float64Array,
): Float64Array {
  const { receivedMw, controller, demandMw } = uplink;
  const direct = loadSlopes.map((slope, cell) => (slope * model.cellNoiseMw[cell]) / receivedMw[cell] ** 2);
  // How fast each point's power follows what its cell receives. Terminals at their limit don't.
  const response = new Float64Array(model.users.length);
  for (let point = 0; point < response.length; point++) {
    const rise = meanUePowerMw(model, demandMw[point] * (1 + nudge)) - meanUePowerMw(model, demandMw[point]);
    response[point] = (model.users[point] * rise) / (nudge * receivedMw[controller[point]]);
  }

  const step = (prices: Float64Array): Float64Array => {
    const pointPrices = sumAtPoints(model.gains, prices);
    const next = direct.slice();
    for (let point = 0; point < response.length; point++)
      next[controller[point]] += response[point] * pointPrices[point];
    return next;
  };
  return fixedPoint(step, guess, { tolerance });
}

/**
 * Per cell, what transmitting one more milliwatt costs in all the other cells. `loadSlopes` is the
 * cost's derivative by each cell's downlink load. With it comes, per point, the cost of hearing one more.
 */
export function downlinkPrices(
  model: Model,
  { serving, downlink }: { serving: Servers; downlink: Downlink },
  loadSlopes: Float64Array,
  guess: Float64Array,
): [perCell: Float64Array, perPoint: Float64Array] {
  const { users, downlinkShare, maxPowerMw } = model;
  const { bestServer, bestServerGain } = serving;
  const ownShare = new Float64Array(maxPowerMw.length);
  for (let point = 0; point < users.length; point++) ownShare[bestServer[point]] += users[point] * downlinkShare;
  const pointPrices = new Float64Array(users.length);

  const step = (prices: Float64Array): Float64Array => {
    const needPrices = loadSlopes.map((slope, cell) => {
      const direct = slope / maxPowerMw[cell];
      // An overloaded cell transmits no more, whatever it needs, so its need makes no ripple.
      if (downlink.loads[cell] >= 1) return direct;
      return (direct + prices[cell]) / (1 - (1 - model.radio.orthogonality) * ownShare[cell]);
    });
    for (let point = 0; point < users.length; point++) {
      pointPrices[point] = (needPrices[bestServer[point]] * users[point] * downlinkShare) / bestServerGain[point];
    }
    return sumAtCells(model.gains, pointPrices).map((price, cell) =>
      Math.max(0, price - needPrices[cell] * ownShare[cell]),
    );
  };
  return [fixedPoint(step, guess, { tolerance }), pointPrices];
}
