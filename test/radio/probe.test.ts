import { expect, test } from 'vitest';
import { offset } from '../../src/network/geo.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { probe } from '../../src/radio/probe.ts';
import { RasterSampler } from '../../src/radio/raster.ts';
import { cellsOf, origin, randomNetwork, village, withCells } from '../support/networks.ts';

const network = withCells(randomNetwork(2, { sites: 12, points: 300, sideM: 4000 }), () => ({ enabled: true }));
const { points } = network.traffic[0];

test('the probe, the raster and the evaluator agree at every point', () => {
  const figures = evaluate(network);
  const loads = new Map(cellsOf(network).map(({ id }, index) => [id, figures.cells[index]]));
  const raster = new RasterSampler().sample(network, network.traffic);
  const probes = points.map((point) => probe(network, point, loads));

  for (const [place, { pilots, budget, faults }] of probes.entries()) {
    const [best] = pilots;
    expect(budget.reduce((sum, [, db]) => sum + db, 0)).toBeCloseTo(best.rscpDbm, 9);
    expect(raster.bestServerId[place]).toBe(best.cell.id);
    expect(raster.rscpDbm[place]).toBeCloseTo(best.rscpDbm, 3);
    expect(raster.ecIoDb[place]).toBeCloseTo(best.ecIoDb, 1);
    expect(raster.activeCount[place]).toBe(pilots.filter(({ active }) => active).length);
    expect(raster.polluters[place]).toBe(
      Math.max(0, pilots.filter(({ rscpDbm }) => rscpDbm >= best.rscpDbm - 6 - 1e-8).length - 3),
    );
    expect(raster.covered[place]).toBe(Number(!faults.some((fault) => /RSCP|Ec\/Io/.test(fault))));
  }
  const share = (has) =>
    points.reduce(
      (sum, { users }, place) => sum + users * Number(probes[place].faults.some((fault) => has.test(fault))),
      0,
    ) / points.reduce((sum, { users }) => sum + users, 0);
  expect(figures.overloaded).toBeGreaterThan(0);
  expect(1 - share(/RSCP|Ec\/Io/)).toBeCloseTo(figures.coverage, 9);
  expect(share(/load limit|run out/)).toBeCloseTo(figures.overloaded, 9);
});

test('a spot far away is too weak, and out of the terminal’s reach', () => {
  const { cells } = evaluate(village());
  const { faults } = probe(
    village(),
    offset(origin, 20_000, 0),
    new Map(cells.map((cell, index) => [index + 1, cell])),
  );
  expect(faults.join(' ')).toMatch(/too weak.*For voice, a terminal would need more than its 21 dBm/);
});

test('a stronger pilot serves a larger area', () => {
  const sampler = new RasterSampler();
  const [weak, strong] = [27, 36].map(
    (cpichDbm) =>
      sampler
        .sample(
          withCells(village(), ({ id }) => (id === 2 ? { cpichDbm } : {})),
          village().traffic,
        )
        .bestServerId.filter((id) => id === 2).length,
  );
  expect(strong).toBeGreaterThan(1.5 * weak);
});
