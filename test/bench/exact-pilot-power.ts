import loadHighs from 'highs';
import { levelsDbm } from '../../src/optimize/problem/bounds.ts';
import { findServers } from '../../src/radio/load/active-sets.ts';
import { buildModel, presentPilotsMw } from '../../src/radio/model.ts';
import { fromDb } from '../../src/radio/units.ts';

/**
 * The least pilot power that keeps the start's coverage, proved by integer programming. x(c,k) says
 * that cell c is at level k or above, and y(p) that point p is given up.
 */
export async function provenLeastPilotW(network) {
  const model = buildModel(network);
  const { start, cell, gain } = model.gains.near;
  const levelsMw = model.cells.map((each) => levelsDbm(each, model.radio.cpichStepDb).map(fromDb));
  const steps = levelsMw.flatMap((levels, c) =>
    levels.slice(1).map((mw, k) => ({ c, k: k + 1, watts: (mw - levels[k]) / 1000 })),
  );
  const rows = steps.filter(({ k }) => k > 1).map(({ c, k }) => `x${c}_${k - 1} - x${c}_${k} >= 0`);
  const { covered } = findServers(model, presentPilotsMw(model));
  const atRisk = [];
  let spareUsers = 1e-6;

  for (const [point, users] of model.users.entries()) {
    const ways = [];
    for (let link = start[point]; link < start[point + 1]; link++) {
      const k = levelsMw[cell[link]].findIndex((mw) => model.coverage.covers(point, mw * gain[link]));
      if (k >= 0) ways.push({ c: cell[link], k });
    }
    if (!covered[point]) spareUsers += users;
    if (ways.some(({ k }) => k === 0)) continue;
    atRisk.push(point);
    rows.push(`${[`y${point}`, ...ways.map(({ c, k }) => `x${c}_${k}`)].join(' + ')} >= 1`);
  }
  rows.push(`${atRisk.map((point) => `${model.users[point]} y${point}`).join('\n + ')} <= ${spareUsers}`);

  const program = [
    'Minimize',
    steps.map(({ c, k, watts }) => `${watts} x${c}_${k}`).join('\n + '),
    'Subject To',
    ...rows.map((row, index) => `r${index}: ${row}`),
    'Binary',
    ...steps.map(({ c, k }) => `x${c}_${k}`),
    ...atRisk.map((point) => `y${point}`),
    'End',
  ].join('\n');
  const highs = await loadHighs();
  const value = highs.solve(program);
  if (value.Status !== 'Optimal') throw new Error(`HiGHS ended with ${value.Status}.`);
  return value.ObjectiveValue + levelsMw.reduce((sum, [lowest]) => sum + lowest / 1000, 0);
}
