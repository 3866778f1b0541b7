import type { Model } from '../model.ts';
import { tie } from '../units.ts';
import type { Servers } from './active-sets.ts';
import { type Loads, overloadedShare, type Powers, solveLoads } from './loads.ts';

const allowedOverload = 0.05;
const widestFactor = 2 ** 30;

/** The largest factor on all traffic that leaves at most 5 % of users in overloaded cells. Yields after each trial. */
export function* headroom(model: Model, serving: Servers, present: Loads): Generator<void, number> {
  // A crowd's own error is above a per cent.
  const [precision, tolerance] = model.shadowed === null ? [1.001, 1e-4] : [1.004, 3e-3];
  const solved = new Map([[1, present]]);
  let last = present;
  const copes = (trafficFactor: number, near: Powers = last): boolean => {
    if (trafficFactor !== 1) last = solveLoads(model, serving, { trafficFactor, near, tolerance });
    solved.set(trafficFactor, last);
    return overloadedShare(model, serving, last) <= allowedOverload * tie;
  };

  // Step away from today's traffic, in growing strides, until the answer is bracketed.
  const growing = copes(1);
  let [inner, outer] = [1, 1];
  for (let stride = 1.25; outer === inner || copes(outer) === growing; stride = Math.min(4, stride * 1.25)) {
    if (outer > widestFactor) return outer;
    if (outer < 1 / widestFactor) return 0;
    [inner, outer] = [outer, growing ? outer * stride : outer / stride];
    yield;
  }

  let [low, high] = growing ? [inner, outer] : [outer, inner];
  while (high > low * precision) {
    yield;
    const middle = Math.sqrt(low * high);
    // Stored networks have no shadowing, and keep their last digit by starting each trial from the one before.
    const near = model.shadowed === null ? last : midway(solved.get(low) ?? last, solved.get(high) ?? last);
    if (copes(middle, near)) low = middle;
    else high = middle;
  }
  return low;
}

function midway(low: Loads, high: Loads): Powers {
  const between = (from: Float64Array, to: Float64Array): Float64Array =>
    from.map((mw, cell) => Math.sqrt(mw * to[cell]));
  return {
    uplink: { receivedMw: between(low.uplink.receivedMw, high.uplink.receivedMw) },
    downlink: { transmittedMw: between(low.downlink.transmittedMw, high.downlink.transmittedMw) },
  };
}
