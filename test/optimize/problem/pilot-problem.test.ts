import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emptyPrices } from '../../../src/anneal/problem.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { scoped } from '../../../src/optimize/problem/bounds.ts';
import { costOf, weighted } from '../../../src/optimize/problem/costs/cost.ts';
import { coverageShares } from '../../../src/optimize/problem/coverage-constraints.ts';
import { PilotLevels } from '../../../src/optimize/problem/moves/pilot-levels.ts';
import { noLimits, PilotProblem } from '../../../src/optimize/problem/pilot-problem.ts';
import { evaluate, evaluateModel } from '../../../src/radio/evaluate.ts';
import { findServers } from '../../../src/radio/load/active-sets.ts';
import { buildModel, presentPilotsMw } from '../../../src/radio/model.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { withHsdpa, withSecondCarrier } from '../../support/carriers.ts';
import { randomNetwork, shadowed, village } from '../../support/networks.ts';

const mixed = { congestion: 1, meanUplinkLoad: 0.5, totalPilotW: 0.002 };
const powerOnly = { congestion: 0, meanUplinkLoad: 0, totalPilotW: 1 };

const draw = { seed: 3, userCount: () => 4096 };

function setUp(network, { cost = mixed, tilt = false } = {}) {
  const targets = network.radio.shadowingDb > 0 ? { coverage: 1, rscp: 1, area: 1 } : { coverage: 1 };
  const problem = new PilotProblem(buildModel(network, { reorienting: tilt, draw }), {
    ...noLimits,
    cost,
    targets,
    reorients: tilt,
  });
  problem.settle(true);
  const prices = emptyPrices(problem);
  return {
    problem,
    planned: (state = problem.state) => withPlan(network, problem.levels.planOf(state)),
    price(cell, level) {
      const { columns } = problem.shapes[cell];
      problem.price(cell, Math.floor(level / columns), prices);
      return {
        costChange: prices.costChange[level % columns],
        shortfalls: prices.shortfalls.map((row) => row[level % columns]),
      };
    },
  };
}

/** The frozen field's estimate of the whole cost, up to a constant, summed afresh from the load tracker. */
function estimate({ frozen, constraints, state }) {
  const { sentMw, usersOut } = frozen.loads;
  const cells = state.reduce((sum, _, cell) => sum + frozen.cellCost(cell), 0);
  const parts = sentMw.reduce((sum, mw, point) => sum + mw * frozen.sendingPrice[point], cells);
  const lost = frozen.perUserLost * usersOut.reduce((sum, users) => sum + users);
  return frozen.perPart * parts + lost - frozen.perShareLost * (constraints[1]?.tracker.share ?? 0);
}

function activeSetsOf({ activeSets: { start, cell }, bestServer }) {
  return [...bestServer].map((best, point) => `${best} of ${cell.slice(start[point], start[point + 1]).sort()}`);
}

/** Checks `property(setUp, moves)` on random networks, with random moves. */
function forAnyMoves({ shadowingDb = 0, hsdpa = false, carriers = 1, azimuth = false, ...options }, property) {
  const radio = fc.record({ handoverWindowDb: fc.constantFrom(0, 3, 8), activeSetSize: fc.constantFrom(1, 2, 3) });
  const picks = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 30, maxLength: 120 });
  const check = (seed, chosenRadio, sequence) => {
    const plain = shadowed(randomNetwork(seed, { sites: 9, radio: chosenRadio }), shadowingDb);
    const network = hsdpa ? withHsdpa(plain) : plain;
    const whole = carriers === 1 ? network : withSecondCarrier(network, { frequencyMhz: 2160 }, ({ id }) => id % 3 > 0);
    const subject = setUp(scoped(whole, { ...defaultSettings, tilt: true, azimuth }), options);
    const { shapes } = subject.problem;
    const moves = sequence.map(([cellPick, levelPick]) => {
      const cell = cellPick % shapes.length;
      return [cell, levelPick % (shapes[cell].rows * shapes[cell].columns)];
    });
    property(subject, moves);
  };
  return fc.assert(fc.property(fc.nat(), radio, picks, check), { seed: 1, numRuns: shadowingDb > 0 ? 8 : 40 });
}

describe.each([
  ['pilots', {}],
  ['pilots and tilts', { tilt: true }],
  ['pilots, tilts and azimuths', { tilt: true, azimuth: true }],
  ['shared azimuths', { tilt: true, azimuth: true, carriers: 2 }],
  ['covering', { cost: powerOnly }],
  ['pilots under shadowing', { shadowingDb: 8 }],
  ['pilots, for capacity', { shadowingDb: 8, cost: 'capacity' }],
  ['pilots, for capacity with HSDPA', { shadowingDb: 8, cost: 'capacity', hsdpa: true }],
  ['pilots and shared tilts', { tilt: true, carriers: 2 }],
])('after any moves of %s', (_, options) => {
  test('each price foretold its move’s coverage, and settling gives the reference evaluator’s figures', async () => {
    await forAnyMoves(options, ({ problem, price, planned }, moves) => {
      for (const [cell, level] of moves) {
        const { shortfalls } = price(cell, level);
        problem.move(cell, level);
        expect([...problem.shortfalls]).toEqual(shortfalls);
      }
      const model = buildModel(planned(), { draw });
      expect(problem.settle(true) / costOf(options.cost ?? mixed, evaluateModel(model))).toBeCloseTo(1, 2);
      const { coverage, rscp, area } = coverageShares(model, presentPilotsMw(model));
      const shares = [coverage, rscp, area].filter((share) => share !== undefined);
      expect([...problem.shortfalls]).toEqual(shares.map((share) => 1 - share));
    });
  });
});

describe.each([
  { tilt: false },
  { tilt: true },
  { tilt: true, azimuth: true },
  { shadowingDb: 8 },
  { shadowingDb: 8, cost: 'capacity' },
  { hsdpa: true, tilt: true },
  { hsdpa: true, shadowingDb: 8, cost: 'capacity' },
  { hsdpa: true, shadowingDb: 8, cost: 'throughput' },
  { carriers: 2, tilt: true },
])('after any moves with %j', (options) => {
  test('servers and active sets are the reference’s, and each price was the change in the estimate', async () => {
    await forAnyMoves(options, ({ problem, price, planned }, moves) => {
      for (const [cell, level] of moves) {
        const { columns } = problem.shapes[cell];
        const tilts = Math.floor(level / columns) !== Math.floor(problem.state[cell] / columns);
        const [before, { costChange }] = [estimate(problem), price(cell, level)];
        problem.move(cell, level);
        // A tilt's price also has a term for its far links, which the load tracker doesn't hold.
        const hasFarLinks =
          tilts && problem.levels.antennas[cell].some((own) => problem.frozen.model.gains.far.cell.includes(own));
        if (!hasFarLinks) expect(estimate(problem) - before).toBeCloseTo(costChange, 6);
      }
      const model = buildModel(planned(), { draw });
      expect(activeSetsOf(problem.pilotTrackers[0].ranking.serving())).toEqual(
        activeSetsOf(findServers(model, presentPilotsMw(model))),
      );
    });
  });
});

test.each([
  ['pilot', false, () => 1],
  ['tilt', true, (shape) => shape.columns],
])('a small %s move’s estimate is right to first order', (_, tilt, strideOf) => {
  const network = { ...village(), radio: { ...village().radio, cpichStepDb: 0.05, tiltStepDeg: 0.05 } };
  const { problem, price, planned } = setUp(network, { tilt });
  // Prices are refined a little at each renewal.
  for (let round = 0; round < 20; round++) problem.settle(true);
  const start = weighted(mixed, evaluate(network));
  const errors = [...problem.state.entries()]
    .flatMap(([cell, level]) => [-1, 1].map((sign) => [cell, level + sign * strideOf(problem.shapes[cell])]))
    .map(
      ([cell, to]) =>
        price(cell, to).costChange / (weighted(mixed, evaluate(planned(problem.state.with(cell, to)))) - start),
    )
    .map((ratio) => Math.abs(ratio - 1))
    .sort((a, b) => a - b);
  // Some of these moves hand no point over, and are all but exact. A handover is a finite jump.
  expect(errors[3]).toBeLessThan(0.005);
  expect(errors[errors.length >> 1]).toBeLessThan(0.05);
});

test.each([
  ['pilots', false, () => 3, {}],
  ['tilts', true, (shape) => shape.columns, {}],
  ['pilots where the uplink fills first', false, () => 3, { maxUplinkLoad: 0.25 }],
])('the prices of %s foretell the change in capacity', (_, tilt, strideOf, radio) => {
  const network = shadowed({ ...village(), radio: { ...village().radio, ...radio } });
  const { problem, price, planned } = setUp(network, { cost: 'capacity', tilt });
  for (let round = 0; round < 10; round++) problem.settle(true);
  const costAt = (state) => 1 / evaluateModel(buildModel(planned(state), { draw })).capacity;
  const start = costAt(problem.state);
  const changes = [...problem.state.entries()]
    .flatMap(([cell, level]) => [-1, 1].map((sign) => [cell, level + sign * strideOf(problem.shapes[cell])]))
    .map(([cell, to]) => [price(cell, to).costChange, costAt(problem.state.with(cell, to)) - start]);
  const error = Math.hypot(...changes.map(([priced, real]) => priced - real));
  expect(error / Math.hypot(...changes.map(([, real]) => real))).toBeLessThan(0.3);
});

test('a cell’s pilot levels give the lowest level that reaches a power', () => {
  const levels = new PilotLevels([-20, 26, 26.5, 26.51, 30, 36]);
  const probes = [0, 1e9, ...levels.levelsMw].flatMap((mw) => [mw * 0.999999, mw, mw * 1.000001]);
  for (const mw of probes) expect(levels.firstReaching(mw)).toBe(levels.levelsMw.filter((level) => level < mw).length);
});
