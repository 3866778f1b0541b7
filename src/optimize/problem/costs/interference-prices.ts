import { sumFromCells, sumFromCrowd } from '../../../radio/crowd-sums.ts';
import { rateExponent } from '../../../radio/load/hsdpa.ts';
import { meanUePowerMw } from '../../../radio/load/uplink.ts';
import type { HsdpaTracker } from '../moves/hsdpa-tracker.ts';
import type { FrozenInterference } from './frozen-interference.ts';
import type { UplinkSlopes } from './load-cost.ts';

// A milliwatt more in one place makes others raise their powers, which makes others raise theirs. These
// functions price that whole ripple to first order, by a round of each link's equations transposed.

const nudge = 0.001;

type Priced = [perCell: Float64Array, perPoint: Float64Array];

/** Per cell, the cost of receiving one more milliwatt from today's traffic, and per point that of sending one. */
export function uplinkPrices(
  frozen: FrozenInterference,
  { direct, passedOn }: UplinkSlopes,
  trafficFactor: number,
): Priced {
  const { model, receivedMw, sendingPrice } = frozen;
  const { users, controller, demandMw, sentMw } = frozen.loads;
  const ripple = new Float64Array(direct.length);
  for (let point = 0; point < users.length; point++) {
    // Terminals at their limit don't follow what their cell receives.
    const followingMw =
      demandMw[point] <= model.inReach.demandMw
        ? sentMw[point]
        : (users[point] * meanUePowerMw(model, demandMw[point] * (1 + nudge)) - sentMw[point]) / nudge;
    ripple[controller[point]] += followingMw * sendingPrice[point];
  }
  const prices = direct.map((own, cell) => trafficFactor * (own + (passedOn[cell] * ripple[cell]) / receivedMw[cell]));
  return [prices, sumFromCells(model, prices)];
}

/** Per cell, what transmitting one more milliwatt costs in all the other cells, and per point the cost of hearing one. */
export function downlinkPrices(frozen: FrozenInterference): Priced {
  const { model, transmittedMw, heardMw, loads } = frozen;
  const { cell, loss, width } = frozen.pilots.ranking;
  const { orthogonality } = model.radio;
  const needPrices = loads.cellMeanMw.map((meanMw, own) =>
    meanMw > 0 ? (frozen.cellCost(own, 1, 1 + nudge) - frozen.cellCost(own)) / (nudge * meanMw) : 0,
  );
  const pointPrices = new Float64Array(heardMw.length);
  // Of what a cell's own users hear from it, some is orthogonal, and the cell's own cost counts the rest.
  const counted = new Float64Array(needPrices.length);
  const ratios = new Float64Array(loads.mostLegs);

  for (let point = 0; point < heardMw.length; point++) {
    const first = point * width;
    let legs = 0;
    let ratioSum = 0;
    let slope = 0;
    let needPrice = 0;
    for (; legs < loads.mostLegs && loads.legs[point * loads.mostLegs + legs] >= 0; legs++) {
      const ratio = 1 / (heardMw[point] * loss[first + legs] - orthogonality * transmittedMw[cell[first + legs]]);
      ratios[legs] = ratio;
      ratioSum += ratio;
      slope += ratio * ratio * loss[first + legs];
      needPrice += needPrices[cell[first + legs]];
    }
    // The power is in proportion to x = 1 / Σ r, and dx = −x² Σ dr.
    const perRatioMw = loads.meanMw[point] / ratioSum;
    pointPrices[point] = perRatioMw * slope * needPrice;
    for (let leg = 0; leg < legs; leg++) {
      const own = needPrices[cell[first + leg]];
      counted[cell[first + leg]] +=
        perRatioMw *
        ((own * slope) / loss[first + leg] + (needPrice - own) * orthogonality * ratios[leg] * ratios[leg]);
    }
  }
  if (loads.hsdpa !== null) addHsdpaPrices(frozen, loads.hsdpa, pointPrices, counted);
  return [sumFromCrowd(model, pointPrices).map((price, own) => Math.max(0, price - counted[own])), pointPrices];
}

/** More interference lowers a point's rate, which slows its users and takes more of their cell's time. Its own cell's power plays no part. */
function addHsdpaPrices(
  frozen: FrozenInterference,
  hsdpa: HsdpaTracker,
  pointPrices: Float64Array,
  counted: Float64Array,
): void {
  const { model, transmittedMw, heardMw } = frozen;
  const { loss, width } = frozen.pilots.ranking;
  const needPrices = hsdpa.cells.map(({ meanMw }, cell) =>
    meanMw > 0 ? (frozen.cellCost(cell, 1, 1, 1 + nudge) - frozen.cellCost(cell)) / (nudge * meanMw) : 0,
  );
  for (let point = 0; point < heardMw.length; point++) {
    if (!hsdpa.channel.isResponsive(hsdpa.rateKbps[point])) continue;
    const cell = hsdpa.server[point];
    const { meanMw, slownessSlope } = hsdpa.perUser(cell, hsdpa.rateKbps[point]);
    const ownLoss = loss[point * width];
    const interferenceMw = hsdpa.channel.interferenceMw(
      model.maxPowerMw[cell],
      transmittedMw[cell],
      heardMw[point] * ownLoss,
    );
    const price = (hsdpa.users[point] * rateExponent * (needPrices[cell] * meanMw + slownessSlope)) / interferenceMw;
    pointPrices[point] += price * ownLoss;
    counted[cell] += price;
  }
}
