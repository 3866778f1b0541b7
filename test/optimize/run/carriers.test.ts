import { describe, expect, test } from 'vitest';
import { dividedByBaseline } from '../../../src/network/carriers.ts';
import { differ, withPlan } from '../../../src/network/plan.ts';
import { sharedAntennas } from '../../../src/network/shared-antennas.ts';
import { planRollout } from '../../../src/optimize/rollout/rollout.ts';
import { preflight } from '../../../src/optimize/run/preflight.ts';
import { changedCellCount, resultWarnings } from '../../../src/optimize/run/result-wording.ts';
import { evaluate } from '../../../src/radio/evaluate.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { withHsdpa, withSecondCarrier } from '../../support/carriers.ts';
import { cellsOf, randomNetwork, shadowed, village, withCells, withTraffic } from '../../support/networks.ts';
import { optimize } from '../../support/optimize.ts';

const antennasOf = (network) => sharedAntennas(network).map((cells) => cells.map(({ id }) => id));
const quickTilts = { tilt: true, effort: 'quick' };

describe.each([0, 8])('with %d dB of shadowing', (shadowingDb) => {
  const doubled = withSecondCarrier(
    shadowed(withHsdpa(randomNetwork(3, { sites: 7 })), shadowingDb),
    { frequencyMhz: 2160 },
    ({ id }) => id % 4 > 0,
  );
  const special = {
    S1A2: { locked: true },
    S2B2: { enabled: false },
    S3A2: { tiltMinDeg: 3, tiltMaxDeg: 9 },
  };
  const baseline = withCells(doubled, ({ name }) => ({ locked: false, enabled: true, ...special[name] }));
  const run = async (settings) => {
    const result = await optimize(baseline, settings);
    const network = withPlan(baseline, result.plan);
    const changed = cellsOf(network).filter((cell, index) => differ(cell, cellsOf(baseline)[index]));
    expect(antennasOf(network)).toEqual(antennasOf(baseline));
    for (const [index, { coverage }] of result.after.carriers.entries())
      expect(coverage).toBeGreaterThanOrEqual(result.before.carriers[index].coverage);
    return { ...result, network, changed };
  };

  test.each(['capacity', 'throughput', 'pilot-power'])(
    'shared antennas never part in a run for %s',
    async (objective) => {
      const { network, after } = await run({ ...quickTilts, objective });
      const olds = sharedAntennas(baseline);
      const tilted = sharedAntennas(network).filter(([{ tiltDeg }], index) => tiltDeg !== olds[index][0].tiltDeg);
      expect(tilted.length).toBeGreaterThan(2);
      expect(olds.flat().map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(special)));
      for (const { locked, tiltDeg, tiltMinDeg, tiltMaxDeg } of tilted.flat())
        expect([locked, tiltDeg >= tiltMinDeg, tiltDeg <= tiltMaxDeg]).toEqual([false, true, true]);
      expect(after).toEqual(evaluate(dividedByBaseline({ network, baseline })));
    },
  );

  test('a run on one carrier leaves the other’s pilots, and without tilts all of it', async () => {
    const pilots = await run({ effort: 'quick', onlyCarriers: ['F2'] });
    expect(new Set(pilots.changed.map(({ carrier }) => carrier))).toEqual(new Set(['F2']));

    const { changed } = await run({ ...quickTilts, onlyCarriers: ['F2'] });
    const carried = changed.filter(({ carrier }) => carrier === 'F1');
    expect(carried.length).toBeGreaterThan(0);
    for (const { id, cpichDbm } of carried) {
      expect(antennasOf(baseline).flat()).toContain(id);
      expect(cpichDbm).toBe(cellsOf(baseline).find((old) => old.id === id).cpichDbm);
    }
  });

  test.each([1, 5])('a tilt counts against a limit of %d changes for every cell that it moves', async (maxChanges) => {
    const count = changedCellCount(await run({ ...quickTilts, maxChanges, skipSmallGains: false }));
    expect(count).toBeLessThanOrEqual(maxChanges);
    expect(count).toBeGreaterThanOrEqual(maxChanges - 1);
  });

  test('a rollout changes the cells of one antenna in a row, and ends at the plan’s coverage', async () => {
    const { network, changed, after } = await run(quickTilts);
    const steps = planRollout({ baseline, network }, defaultSettings, () => {});
    const order = steps.map(({ cellId }) => cellId);
    expect(order.toSorted()).toEqual(changed.flatMap(({ id, enabled }) => (enabled ? id : [])).sort());
    for (const [one, other] of sharedAntennas(network)) {
      const isTilted = one.tiltDeg !== cellsOf(baseline).find(({ id }) => id === one.id).tiltDeg;
      if (isTilted && other.enabled) expect(Math.abs(order.indexOf(one.id) - order.indexOf(other.id))).toBe(1);
    }
    expect(steps.at(-1).coverage).toBeCloseTo(after.coverage, 2);
  });

  test('the throughput aim lifts the slowest users', async () => {
    const network = shadowed(withHsdpa(withTraffic(village(), 0.6)), shadowingDb);
    const { before, after } = await optimize(network, { objective: 'throughput' });
    expect(after.edgeThroughputKbps).toBeGreaterThan(1.05 * before.edgeThroughputKbps);
    expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
  });
});

test('an unknown carrier, and the throughput aim without HSDPA, are refused by name', async () => {
  await expect(optimize(withSecondCarrier(village()), { onlyCarriers: ['F3'] })).rejects.toThrow(
    /no carrier "F3".*"F1" and "F2"/,
  );
  await expect(optimize(village(), { objective: 'throughput' })).rejects.toThrow(/needs a service on HSDPA/);
  expect(preflight(village(), { ...defaultSettings, objective: 'throughput' })).toMatchObject([{ fatal: true }]);
});

test('a result warns of users who are slowed, and of a carrier that serves fewer', () => {
  const before = evaluate(withSecondCarrier(withHsdpa(village())));
  const carriers = before.carriers.map((own, index) => ({ ...own, served: own.served - 0.01 * index }));
  const after = { ...before, carriers, edgeThroughputKbps: 0.9 * before.edgeThroughputKbps };
  expect(resultWarnings({ before, after }, defaultSettings)).toEqual([
    expect.stringContaining('lowers the edge throughput by 10 %'),
    'Carrier F2 serves 1.0 points fewer of its users.',
  ]);
});
