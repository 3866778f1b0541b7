import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createCell, emptyNetwork } from '../../src/network/defaults.ts';
import { offset } from '../../src/network/geo.ts';
import { propagationModels } from '../../src/network/schema.ts';
import { evaluate } from '../../src/radio/evaluate.ts';
import { origin, randomNetwork, unshadowed, village, withCells } from '../support/networks.ts';
import { sharedPath, sharedScenario, withoutShared } from '../support/shared.ts';
import { textbookFigures } from '../support/textbook.ts';

const relative = {
  meanUplinkLoad: 0.005,
  meanDownlinkLoad: 0.005,
  uplinkFloor: 0.005,
  congestion: 0.005,
  totalPilotW: 0.005,
  headroom: 0.015,
};
const absolute = { coverage: 0.0005, overloaded: 0.005, softHandover: 0.005, maxUplinkLoad: 0.02 };

function expectAgreement(actual, { cells, ...figures }) {
  for (const [name, expected] of Object.entries(figures)) {
    expect(Math.abs(actual[name] - expected), name).toBeLessThanOrEqual(absolute[name] ?? relative[name] * expected);
  }
  expect(actual.cells.map((cell) => cell.name)).toEqual(cells.map((cell) => cell.name));
  for (const [index, cell] of cells.entries()) {
    for (const load of ['uplinkLoad', 'downlinkLoad']) {
      expect(Math.abs(actual.cells[index][load] - cell[load]), `${cell.name} ${load}`).toBeLessThanOrEqual(0.02);
    }
  }
}

function oneSite(cells, points, overrides = {}) {
  const site = {
    id: 1,
    name: 'S',
    ...origin,
    cells: cells.map((cell, index) => createCell({ id: index + 1, name: `C${index}`, ...cell })),
  };
  return { ...unshadowed('One site'), sites: [site], traffic: [{ id: 1, name: 'T', points }], ...overrides };
}

describe.skipIf(withoutShared)('against an independent implementation', () => {
  test.each(['three-cells', 'town-108', 'winnipeg'])('%s', (name) => {
    const expected = JSON.parse(fs.readFileSync(sharedPath(`scenarios/${name}.expected.json`), 'utf8'));
    const actual = evaluate(sharedScenario(name));
    expect(Object.keys(actual)).toEqual(expect.arrayContaining(Object.keys(expected)));
    // Those files count every user of an overloaded cell as lost, where it sheds only its excess.
    const { served, ...others } = expected;
    expectAgreement(actual, others);
  });
});

describe('against the equations with every cell at every point', () => {
  test.each(propagationModels)('%s', (propagation) => {
    const network = randomNetwork(propagation, { sites: 14, points: 900, sideM: 3200, radio: { propagation } });
    expectAgreement(evaluate(network), textbookFigures(network));
  });

  test.each([
    ['below 1500 MHz', { radio: { frequencyMhz: 900 } }],
    ['without soft handover', { radio: { handoverWindowDb: 0 } }],
    ['with a wide window and a small active set', { radio: { handoverWindowDb: 12, activeSetSize: 2 } }],
    ['with users out of reach', { sideM: 9000 }],
    ['across the date line', { centre: { lat: -17, lon: 180 } }],
  ])('%s', (name, options) => {
    const network = randomNetwork(name, options);
    expectAgreement(evaluate(network), textbookFigures(network));
  });

  test('with users at the foot of a mast', () => {
    const network = village();
    network.traffic.push({ id: 3, name: 'Foot', points: [{ ...origin, users: 20 }] });
    expectAgreement(evaluate(network), textbookFigures(network));
  });

  test.each([0.02, 1, 30])('headroom is where 5 %% become overloaded, from %s times the traffic', (scale) => {
    const network = village();
    for (const point of network.traffic.flatMap((layer) => layer.points)) point.users *= scale;
    const { headroom } = evaluate(network);
    expect(textbookFigures(network, headroom * 0.99).overloaded).toBeLessThanOrEqual(0.05);
    expect(textbookFigures(network, headroom * 1.01).overloaded).toBeGreaterThan(0.05);
  });
});

test('a lone cell has the textbook uplink load', () => {
  const voice = { ...emptyNetwork('').services[0], share: 1, activity: 1 };
  const network = oneSite([{}], [{ ...offset(origin, 300, 0), users: 40 }], { services: [voice] });
  expect(evaluate(network).meanUplinkLoad).toBeCloseTo(40 / (1 + 3840 / (12.2 * 10 ** 0.5)), 6);
});

test('the earlier of two equal cells serves', () => {
  const { cells } = evaluate(oneSite([{}, {}], [{ ...offset(origin, 300, 0), users: 10 }]));
  const commonChannelsOnly = 0.2;
  expect(cells[0].downlinkLoad).toBeGreaterThan(commonChannelsOnly + 0.01);
  expect(cells[1].downlinkLoad).toBeCloseTo(commonChannelsOnly, 9);
});

test('a pilot exactly at the edge of the window is in the active set', () => {
  const users = [{ ...offset(origin, 300, 0), users: 10 }];
  expect(evaluate(oneSite([{ cpichDbm: 33 }, { cpichDbm: 30 }], users)).softHandover).toBe(1);
  expect(evaluate(oneSite([{ cpichDbm: 33 }, { cpichDbm: 29.99 }], users)).softHandover).toBe(0);
});

test('a cell that is off counts for nothing', () => {
  const removed = village();
  removed.sites[0].cells.shift();
  expect(evaluate(withCells(village(), (_, index) => ({ enabled: index > 0 })))).toEqual(evaluate(removed));
});

test('there is no headroom when the common channels alone overload the cells', () => {
  expect(evaluate(withCells(village(), () => ({ cpichDbm: 42 }))).headroom).toBe(0);
});

test('a network without traffic or cells says which is missing', () => {
  expect(() => evaluate({ ...village(), traffic: [] })).toThrow(/no traffic/);
  expect(() => evaluate(oneSite([{}], [{ ...origin, users: 0 }]))).toThrow(/no traffic/);
  expect(() => evaluate({ ...village(), sites: [] })).toThrow(/no cells/);
  expect(() => evaluate(withCells(village(), () => ({ enabled: false })))).toThrow(/switched off/);
});

test.each([false, true])('where powers are stated makes no difference once they are converted, with tma %s', (tma) => {
  const network = withCells({ ...village(), radio: { ...village().radio, minCouplingLossDb: 0 } }, () => ({ tma }));
  const atAntenna = withCells(network, ({ cpichDbm, maxPowerDbm, feederLossDb }) => ({
    powersAtAntenna: true,
    cpichDbm: cpichDbm - feederLossDb,
    maxPowerDbm: maxPowerDbm - feederLossDb,
  }));
  const [one, other] = [network, atAntenna].map((each) => evaluate(each));
  for (const name of ['capacity', 'coverage', 'served', 'meanUplinkLoad', 'meanDownlinkLoad'])
    expect(other[name], name).toBeCloseTo(one[name], 4);
});
