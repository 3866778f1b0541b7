import { describe, expect, test } from 'vitest';
import { dividedByBaseline, onCarrier } from '../../src/network/carriers.ts';
import { offset } from '../../src/network/geo.ts';
import { evaluate, evaluateModel } from '../../src/radio/evaluate.ts';
import { buildModel } from '../../src/radio/model.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { rollingHills, withTerrain } from '../support/ground.ts';
import { origin, randomNetwork, shadowed, village, withCells, withTraffic } from '../support/networks.ts';

const sharesOf = (network) => evaluate(network).carriers.map(({ userShare }) => userShare);
const onF2 = (network, patch) => withCells(network, ({ carrier }) => (carrier === 'F2' ? patch : {}));
const loadsOn = ({ cells }, name) =>
  cells.filter(({ carrier }) => carrier === name).flatMap(({ uplinkLoad, downlinkLoad }) => [uplinkLoad, downlinkLoad]);

describe.each([0, 8])('with %d dB of shadowing', (shadowingDb) => {
  const one = shadowed(withHsdpa(randomNetwork(4, { sites: 9 })), shadowingDb);
  const two = withSecondCarrier(withTraffic(one, 2));

  test('two like carriers behave as one with half the traffic', () => {
    const [{ cells, ...single }, both] = [one, two].map(evaluate);
    for (const [name, value] of Object.entries(single)) {
      expect(both[name], name).toBeCloseTo(name === 'totalPilotW' ? 2 * value : value, 6);
      if (name !== 'headroom') expect(both.carriers[1][name] / value || 1, name).toBeCloseTo(1, 2);
    }
    const loads = loadsOn({ cells }, undefined).map((load) => expect.closeTo(load, 9));
    expect([loadsOn(both, 'F1'), loadsOn(both, 'F2')]).toEqual([loads, loads]);
  });

  test('users divide by weight', () => {
    expect(sharesOf(withSecondCarrier(one, { weight: 3 }))).toEqual([expect.closeTo(0.25, 6), expect.closeTo(0.75, 6)]);
  });

  test('a plan can’t shed users to another carrier, or disturb it', () => {
    const plan = onF2(two, { cpichDbm: 20, cpichMinDbm: 20, ownAntenna: true, tiltDeg: 12 });
    const [before, after] = [two, dividedByBaseline({ network: plan, baseline: two })].map(evaluate);
    expect(after.carriers.map(({ userShare }) => userShare)).toEqual(sharesOf(two));
    expect(after.carriers[1].coverage).toBeLessThan(0.5 * before.carriers[1].coverage);
    expect(loadsOn(after, 'F1')).toEqual(loadsOn(before, 'F1').map((load) => expect.closeTo(load, 2)));
    // As the baseline, the same cells draw fewer users.
    expect(sharesOf(plan)[1]).toBeLessThan(0.3);
  });

  test('an edited network has the figures of one that is built afresh', () => {
    let earlier = buildModel(two, { isEdited: true });
    const tilted = withCells(two, (_, index) => (index === 4 ? { tiltDeg: 11, cpichDbm: 27 } : {}));
    for (const network of [
      dividedByBaseline({ network: tilted, baseline: two }),
      tilted,
      { ...tilted, carriers: two.carriers.map((carrier, index) => ({ ...carrier, weight: 1 + index })) },
      onF2(tilted, { enabled: false }),
      two,
    ]) {
      const edited = { ...network, traffic: two.traffic };
      earlier = buildModel(edited, { earlier, isEdited: true });
      expect(evaluateModel(earlier)).toEqual(evaluate(edited));
    }
  });

  test('a carrier that is switched off hands its users to the rest', () => {
    const off = evaluate(dividedByBaseline({ network: onF2(two, { enabled: false }), baseline: two }));
    expect(off.carriers).toMatchObject([{ name: 'F1', userShare: 1 }]);
    expect(off.capacity).toBeCloseTo(evaluate(one).capacity / 2, 2);
  });

  test('a carrier that the baseline lacks takes its share, by the plan’s cells', () => {
    expect(sharesOf(dividedByBaseline({ network: two, baseline: one }))[1]).toBeCloseTo(0.5, 6);
  });
});

test('users go to the carriers that reach them, and where none does, to the strongest', () => {
  const at = (eastM) => ({
    ...withSecondCarrier(village(), { frequencyMhz: 940 }),
    traffic: [{ id: 1, name: 'Spot', points: [{ ...offset(origin, eastM, 0), users: 1 }] }],
  });
  expect([200, 2000, 30_000].map((eastM) => sharesOf(at(eastM)))).toEqual([
    [0.5, 0.5],
    [0, 1],
    [0, 1],
  ]);
  expect(evaluate(at(2000))).toMatchObject({ coverage: 1, carriers: [{ coverage: 0 }, { coverage: 1 }] });
  expect(JSON.stringify(evaluate(withHsdpa(at(2000))))).not.toContain('null');
});

test('a carrier on one site has users only around it, and its own capacity', () => {
  const spread = shadowed(randomNetwork(2, { sites: 12, sideM: 5000 }));
  const { carriers, capacity } = evaluate(withSecondCarrier(spread, {}, (_, site) => site.id === 1));
  expect(carriers[1].userShare).toBeGreaterThan(0.02);
  expect(carriers[1].userShare).toBeLessThan(0.25);
  const [low, high] = carriers.map((own) => own.capacity).sort((a, b) => a - b);
  expect(high).toBeGreaterThan(1.1 * low);
  expect(capacity).toBeLessThan(high);
});

test('each carrier has the gains of its own frequency, on hills too', () => {
  const network = withTerrain(withSecondCarrier(village(), { frequencyMhz: 940, weight: 1e-3 }), rollingHills);
  const [both, alone] = [network, onCarrier(network, network.carriers[1])].map((each) => buildModel(each));
  const strongest = ({ links: { start, gain } }, point) => Math.max(...gain.subarray(start[point], start[point + 1]));
  const places = alone.users.length;
  for (let point = 0; point < places; point++) {
    expect(strongest(both, places + point)).toBe(strongest(alone, point));
    expect(strongest(both, places + point)).toBeGreaterThan(3 * strongest(both, point));
  }
});
