import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { withPlan } from '../../src/network/plan.ts';
import { PilotProblem } from '../../src/optimize/pilot-problem.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { buildModel } from '../../src/radio/model.ts';
import { randomNetwork, village } from '../support/networks.ts';

const weights = { congestion: 1, meanUplinkLoad: 0.5, totalPilotW: 0.002 };
const costOf = (figures) => Object.entries(weights).reduce((sum, [name, weight]) => sum + weight * figures[name], 0);

function setUp(network) {
  const model = buildModel(network);
  const problem = new PilotProblem(model, weights, 1);
  problem.settle();
  const reference = (state = problem.state) =>
    evaluate(
      withPlan(
        network,
        model.cells.map(({ id }, cell) => ({ id, cpichDbm: problem.levelsDbm[cell][state[cell]] })),
      ),
    );
  return { problem, reference };
}

test('after any moves, made or not, the state agrees with the reference evaluator', () => {
  const moves = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 20, maxLength: 200 });
  const property = fc.property(fc.nat(), fc.constantFrom(0, 3, 8), moves, (seed, handoverWindowDb, sequence) => {
    const { problem, reference } = setUp(randomNetwork(seed, { radio: { handoverWindowDb } }));
    const start = problem.state.slice();
    let drift = 0;
    const move = (cell, level, accepted) => {
      const { costChange } = problem.propose(cell, level);
      if (!accepted) return;
      drift += costChange;
      problem.accept();
    };
    for (const [pick, level, accepted] of sequence) {
      const cell = pick % start.length;
      move(cell, level % problem.levelCounts[cell], accepted);
    }
    const [moved, figures] = [problem.state.slice(), reference()];
    expect(problem.violation).toBeCloseTo(1 - figures.coverage, 10);

    // The estimate depends on the state alone, so the way back cancels it.
    for (const [cell, level] of start.entries()) move(cell, level, true);
    expect(drift).toBeCloseTo(0, 8);

    problem.load(moved);
    expect(problem.settle() / costOf(figures)).toBeCloseTo(1, 3);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a move’s estimate is right to first order', () => {
  const { problem, reference } = setUp({ ...village(), radio: { ...village().radio, cpichStepDb: 0.05 } });
  const start = costOf(reference());
  const errors = [...problem.state.entries()]
    .flatMap(([cell, level]) => [level - 1, level + 1].map((to) => ({ cell, to })))
    .map(
      ({ cell, to }) =>
        problem.propose(cell, to).costChange / (costOf(reference(problem.state.with(cell, to))) - start),
    )
    .map((ratio) => Math.abs(ratio - 1))
    .sort((a, b) => a - b);
  // Some of these small moves hand no point over, and are all but exact. A handover is a finite jump.
  expect(errors[3]).toBeLessThan(0.005);
  expect(errors.at(-1)).toBeLessThan(0.15);
});
