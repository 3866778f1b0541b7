import { expect, test } from 'vitest';
import { columnsFor, copiedText, pastedUpdates } from '../../app/cell-table/columns.ts';
import { plannedCarriers } from '../../app/optimize/planned-carriers.ts';
import { stopsOf, takenBack } from '../../app/optimize/rollout/stages.ts';
import { carrierFigures } from '../../app/plans/carrier-figures.ts';
import { allCells } from '../../src/network/queries.ts';
import { sectorAt, siteShapes } from '../../src/paint/site-shapes.ts';
import { withHsdpa, withSecondCarrier } from '../support/carriers.ts';
import { cellsOf, randomNetwork, village, withCells } from '../support/networks.ts';

const two = withSecondCarrier(village(), { frequencyMhz: 2145 });

test('every carrier’s sector can be hit, on wedges, discs and sites with both', () => {
  const mixed = withCells(village(), ({ id }) => (id === 1 ? { azimuthDeg: null } : {}));
  for (const { sites, carriers } of [mixed, randomNetwork(1, { sites: 12 })].map((one) => withSecondCarrier(one))) {
    for (const shape of siteShapes(sites, carriers)) {
      const hit = new Set();
      for (let x = -1; x <= 1; x += 0.02) for (let y = -1; y <= 1; y += 0.02) hit.add(sectorAt(shape, x, y)?.cell);
      expect(shape.site.cells.filter((cell) => !hit.has(cell))).toEqual([]);
    }
  }
});

test('a carrier keeps its band where the others are missing, and one carrier has whole wedges', () => {
  const radii = (sites, carriers) => siteShapes(sites, carriers)[0].sectors.map(({ inner, reach }) => [inner, reach]);
  const [first, , , second] = radii(two.sites, two.carriers);
  expect([first[0], second]).toEqual([0, [first[1], 1]]);
  expect(radii([{ ...two.sites[0], cells: [two.sites[0].cells[3]] }], two.carriers)).toEqual([second]);
  expect(radii(village().sites)).toEqual(Array(3).fill([0, 1]));
});

test('the table has a column for the carrier and for HSDPA only where they exist, and pastes by what it shows', () => {
  const titles = (network) => columnsFor(network).map(({ title }) => title);
  expect(titles(withHsdpa(two)).filter((title) => !titles(village()).includes(title))).toEqual(['Carrier', 'HS %']);
  const [cells, columns] = [cellsOf(two), columnsFor(withHsdpa(two))];
  expect(pastedUpdates('4\t30', cells, cells, { row: 0, column: 4 }, columns)).toEqual([
    { id: 1, patch: { tiltDeg: 4, cpichDbm: 30 } },
  ]);
  expect(pastedUpdates(copiedText(allCells(two), columns), cells, [], null)).toHaveLength(18);
});

test('carriers that have gone drop out of a run’s settings', () => {
  expect(plannedCarriers(two, ['F2', 'F9'])).toEqual(['F2']);
  expect(plannedCarriers(two, ['F9'])).toBeNull();
  expect(plannedCarriers(village(), ['F2'])).toBeNull();
});

test('a carrier is compared with its counterpart in a plan that lists none, and a new one with nothing', () => {
  const [first, second] = two.carriers;
  expect(carrierFigures({ capacity: 2 }, first, village())).toMatchObject({ capacity: 2, userShare: 1 });
  expect(carrierFigures({ capacity: 2 }, second, village())).toBeUndefined();
  const alike = withSecondCarrier(village());
  expect(carrierFigures({ carriers: [alike.carriers[0]] }, alike.carriers[1], alike)).toBeUndefined();
});

test('a rollout never stops within a tilted antenna, nor takes it back by a cell that is off', () => {
  const steps = [
    [1, 0.1],
    [10, 0.1],
    [2, 0.1],
    [11, 0.2],
  ].map(([cellId, gain]) => ({ cellId, gain }));
  expect(stopsOf(two, steps)).toEqual([2, 3, 4]);
  const baseline = withCells(two, ({ id }) => ({ enabled: id !== 10 }));
  const later = takenBack({ baseline, network: withCells(baseline, () => ({ tiltDeg: 9 })) }, steps.slice(0, 1));
  expect(later.filter(({ tiltDeg }) => tiltDeg === 9).map(({ id }) => id)).toEqual([10]);
});
