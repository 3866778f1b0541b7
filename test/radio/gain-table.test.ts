import { expect, test } from 'vitest';
import { applyChanges } from '../../src/network/apply-changes.ts';
import { carriersOf } from '../../src/network/carriers.ts';
import { offset } from '../../src/network/geo.ts';
import { allPoints, enabledCells } from '../../src/network/queries.ts';
import { newSite } from '../../src/network/sites.ts';
import { evaluate, evaluateModel } from '../../src/radio/evaluate.ts';
import { computeGains } from '../../src/radio/gain-table/gain-table.ts';
import { patchTreeOf } from '../../src/radio/gain-table/patch-tree.ts';
import { sumAtPoints } from '../../src/radio/gain-table/sums.ts';
import { gainAt, transmittersOf } from '../../src/radio/gain-table/transmitters.ts';
import { buildModel } from '../../src/radio/model.ts';
import { syntheticCity } from '../bench/city.ts';
import { origin, randomNetwork, shadowed, withCells } from '../support/networks.ts';
import { textbookFigures } from '../support/textbook.ts';

const large = (radio = {}) => randomNetwork(1, { sites: 40, points: 2500, sideM: 5000, radio });
const onCell = (id, patch) => ({ type: 'cells-update', updates: [{ id, patch }] });

test('a model built on an earlier one is the same as a new one, edit after edit', () => {
  let network = large();
  let model = buildModel(network, { isEdited: true });
  for (const change of [
    onCell(1, { cpichDbm: 28 }),
    onCell(2, { cpichDbm: 12 }),
    onCell(20, { tiltDeg: 0, heightM: 90 }),
    onCell(21, { enabled: false }),
    onCell(21, { enabled: true, azimuthDeg: null }),
    { type: 'site-update', id: 3, patch: offset(origin, 900, -900) },
    { type: 'site-remove', id: 5 },
    { type: 'site-add', site: newSite(network, 'three-sector', origin) },
    { type: 'radio-update', patch: { handoverWindowDb: 9, designDownlinkLoad: 0.9 } },
    { type: 'traffic-update', id: 1, patch: { points: network.traffic[0].points.slice(100) } },
  ]) {
    evaluateModel(model);
    network = applyChanges(network, [change]).network;
    model = buildModel(network, { earlier: model, isEdited: true });
    const { near, far } = buildModel(network).gains;
    expect(Buffer.from(model.gains.near.gain.slice().buffer).equals(Buffer.from(near.gain.slice().buffer))).toBe(true);
    expect(model.gains.far).toEqual(far);
    expect(evaluateModel(model)).toEqual(evaluate(network));
  }
});

test.each(['hata-urban', 'free-space'])('coverage is exact in spite of far links, with %s', (propagation) => {
  const network = withCells(large({ propagation }), () => ({ cpichDbm: 32 }));
  const { coverage } = textbookFigures(network, 1, 1);
  expect(coverage > 0.05 && coverage < 0.95).toBe(true);
  expect(evaluate(network).coverage).toBeCloseTo(coverage, 9);
});

test('the table grows with the network, not with cells times points', () => {
  const [small, big] = [50, 500].map((sites) => {
    const { near, far, patchBounds } = buildModel(shadowed(syntheticCity(sites), 0), { isEdited: true }).gains;
    return near.gain.length + far.gain.length + patchBounds.reduce((sum, { cells }) => sum + cells.length, 0);
  });
  expect(big / small).toBeLessThan(15);
});

/** A gain that jumps by up to 30 dB from one place to the next, and knows its regions place by place. */
function roughened(smooth, cell) {
  const at = (place, tiltDeg) => smooth.at(place, tiltDeg) * 1000 ** -Math.abs(Math.sin(1e9 * place[0] + cell));
  const within = ({ places, first, count }, tiltDeg) =>
    places.vectors.slice(first, first + count).map((place) => at(place, tiltDeg));
  return {
    key: smooth.key,
    at,
    over: (region, tiltDeg) => within(region, tiltDeg).reduce((sum, gain) => sum + gain) / region.count,
    boundsOver: (region, [tiltDeg]) => [Math.min, Math.max].map((pick) => pick(...within(region, tiltDeg))),
  };
}

test('the table holds for gains that are not smooth', () => {
  const network = large();
  const cells = enabledCells(network).map(({ cell }) => cell);
  const transmitters = transmittersOf(network, carriersOf(network), false).map((own, cell) => ({
    ...own,
    gain: roughened(own.gain, cell),
  }));
  const gains = computeGains(transmitters, patchTreeOf(allPoints(network)), 3, { isKept: false });
  const heard = sumAtPoints(gains, new Float64Array(cells.length).fill(1));
  expect(gains.far.gain.length).toBeGreaterThan(1000);
  gains.tree.vectors.forEach((place, point) => {
    const exact = transmitters.map((transmitter) => gainAt(transmitter, place));
    const near = gains.near.cell.subarray(gains.near.start[point], gains.near.start[point + 1]);
    expect(near).toContain(exact.indexOf(Math.max(...exact)));
    expect(heard[point] / exact.reduce((sum, gain) => sum + gain)).toBeCloseTo(1, 1);
  });
});
