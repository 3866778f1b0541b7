import { expect, test } from 'vitest';
import { distanceM, offset } from '../../src/network/geo.ts';
import { totalUsers } from '../../src/network/queries.ts';
import { newSite } from '../../src/network/sites.ts';
import { evenArea, hotSpot, squareAround } from '../../src/network/traffic.ts';
import { origin, village, withCells } from '../support/networks.ts';

test('an area holds its users evenly, in a bounded number of points', () => {
  for (const [east, north] of [
    [900, 600],
    [-400_000, 300_000],
    [0, 0],
    [3_000_000, 0],
  ]) {
    const points = evenArea(origin, offset(origin, east, north), 120);
    expect(totalUsers(points)).toBeCloseTo(120, 6);
    expect(new Set(points.map((point) => point.users)).size).toBe(1);
    expect(points.length).toBeLessThanOrEqual(20_000);
  }
});

test('a square on the date line stays on the date line', () => {
  const centre = { lat: -17, lon: -179.999 };
  for (const point of evenArea(...squareAround(centre, 1000), 10)) {
    expect(distanceM(centre, point)).toBeLessThan(710);
    expect(Math.abs(point.lon)).toBeLessThanOrEqual(180);
  }
});

test('a hot spot is densest at its centre and ends at its radius', () => {
  const points = hotSpot(origin, 300, 50);
  expect(totalUsers(points)).toBeCloseTo(50, 9);
  expect(Math.max(...points.map((point) => distanceM(origin, point)))).toBeCloseTo(300, -1);
  // A quarter of the area, and (1 − e^−½) / (1 − e^−2) of the users.
  expect(totalUsers(points.filter((point) => distanceM(origin, point) < 150)) / 50).toBeCloseTo(0.455, 2);
});

test('a new site takes names that are free', () => {
  const site = newSite(
    withCells(village(), (_, index) => (index === 0 ? { name: 'S4B' } : {})),
    'three-sector',
    origin,
  );
  expect([site.name, ...site.cells.map((cell) => cell.name)]).toEqual(['S4', 'S4A', 'S4C', 'S4D']);
});
