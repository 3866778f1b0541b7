import { expect, test } from 'vitest';
import { offset } from '../../src/network/geo.ts';
import { sunflower } from '../../src/network/traffic.ts';
import { boxAround, gridOver, worldUnitM } from '../../src/paint/grid.ts';
import { projectTraffic, trafficDensity } from '../../src/paint/traffic.ts';
import { origin } from '../support/networks.ts';

function densityAround(points, reachM) {
  const grid = gridOver(boxAround([origin], reachM, 0), 1e6, 70 / worldUnitM(origin.lat));
  const all = trafficDensity(grid, projectTraffic(points), 70);
  const isInside = (along, count) => along > 2 && along < count - 3;
  return [...all].filter(
    (_, at) => isInside(at % grid.columns, grid.columns) && isInside(at / grid.columns, grid.rows),
  );
}

test.each([600, 2000, 5000])('400 points spread evenly within %d m are drawn as an even area', (radiusM) => {
  const points = sunflower(origin, radiusM, 400).map((position) => ({ ...position, users: 1 }));
  const perKm2 = 400 / (Math.PI * (radiusM / 1000) ** 2);
  const density = densityAround(points, radiusM / 2);
  expect(density.length).toBeGreaterThan(4);
  expect(Math.min(...density) / perKm2).toBeGreaterThan(0.8);
  expect(Math.max(...density) / perKm2).toBeLessThan(1.2);
});

test('a lone point stays a spot, and keeps its users', () => {
  const points = [origin, offset(origin, 9000, 0)].map((position) => ({ ...position, users: 10 }));
  const density = densityAround(points, 2000).filter((value) => value > 0);
  expect(density.length).toBeLessThanOrEqual(16);
  expect(density.reduce((sum, value) => sum + value * 0.07 ** 2, 0)).toBeCloseTo(10, 3);
});
