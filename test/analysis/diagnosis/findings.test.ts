import { describe, expect, test } from 'vitest';
import { diagnose } from '../../../src/analysis/diagnosis/diagnose.ts';
import { exampleNetwork } from '../../../src/example/example.ts';
import { distanceM, offset } from '../../../src/network/geo.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { withHsdpa, withSecondCarrier } from '../../support/carriers.ts';
import { origin, shadowed, withCells, withTraffic } from '../../support/networks.ts';
import { optimize } from '../../support/optimize.ts';
import { honeycomb, patched, withCrowd } from '../../support/planted.ts';

const healthy = honeycomb();
const off = { enabled: false };
const planted = {
  overload: withCrowd(healthy, 0, 280, 75),
  overshoot: patched(healthy, { S10A: { heightM: 60, tiltDeg: 0 } }),
  pollution: withCrowd(patched(healthy, { S10A: off, S10B: off, S10C: off }), 0, 0, 20),
  hole: withCrowd(healthy, 0, 2150, 8),
};
const found = (network, wanted) => diagnose(network).findings.filter(({ kind }) => kind === wanted);

describe.each([
  ['without shadowing', (network) => network],
  ['with shadowing and HSDPA', (network) => withHsdpa(shadowed(network))],
  ['on two carriers', (network) => withTraffic(withSecondCarrier(network), 2)],
])('%s', (_, under) => {
  test('a regular network has no findings', () => {
    expect(diagnose(under(healthy)).findings).toEqual([]);
  });

  test('a crowd overloads the cell that faces it, which is the worst finding', () => {
    const [worst] = diagnose(under(planted.overload)).findings;
    expect(worst).toMatchObject({ kind: 'overload', cell: expect.stringMatching(/^S10A/) });
    expect(worst.text).toMatch(/has \d+ users and .* load of \d+ %.* times the users of the average cell/);
    expect(worst.fix.cells.length).toBeGreaterThan(2);
  });

  test('a high, untilted cell overshoots, and no other does', () => {
    const findings = found(under(planted.overshoot), 'overshoot');
    expect(new Set(findings.map(({ cell }) => cell.slice(0, 4)))).toEqual(new Set(['S10A']));
    expect(findings[0].text).toContain('At 60 m and 0° of tilt');
    expect(findings[0].fix.tilt).toBe(true);
  });

  test('where a site is missing, the six that face the gap pollute it', () => {
    const { findings } = diagnose(under(planted.pollution));
    const { place, cells } = findings.find(({ kind }) => kind === 'pollution');
    expect(distanceM(place, origin)).toBeLessThan(100);
    expect(cells).toHaveLength(3);
    for (const { name } of cells) expect(name).toMatch(/^S(5|6|9|11|14|15)[ABC]/);
    expect(findings.map(({ kind }) => kind)).not.toContain('overshoot');
  });

  test('a hamlet beyond the last site is a hole', () => {
    const [hole, ...others] = found(under(planted.hole), 'hole');
    expect(others).toEqual([]);
    expect(distanceM(hole.place, offset(origin, 0, 2150))).toBeLessThan(100);
    expect(hole.text).toMatch(/north of S2 have no usable pilot/);
  });
});

test.each(Object.keys(planted))('the run that is offered cures the %s', async (kind) => {
  const network = planted[kind];
  const [{ fix }] = found(network, kind);
  const { tilt, coverageTarget } = fix;
  const onlyCellIds = fix.cells.map(({ id }) => id);
  const { plan } = await optimize(network, { onlyCellIds, tilt, coverageTarget, effort: 'quick' });
  expect(found(withPlan(network, plan), kind)).toEqual([]);
});

test('an untilted cell of the usual height overshoots among well tilted ones', () => {
  const network = withCells(healthy, ({ name }) => ({ tiltDeg: name === 'S10A' ? 0 : 10 }));
  expect(found(network, 'overshoot').map(({ cell }) => cell)).toEqual(['S10A']);
});

test.each([
  ['overload', 'its cells are locked', withCells(planted.overload, () => ({ locked: true })), /locked/],
  ['overload', 'its neighbours are full too', withTraffic(healthy, 15), /a carrier or a site/],
  ['overshoot', 'it is locked', patched(planted.overshoot, { S10A: { locked: true } }), /locked/],
  ['hole', 'it is far off', withCrowd(healthy, 0, 5000, 8), /add a site/],
])('no run is offered for the %s if %s', (kind, _, network, advice) => {
  const [finding] = found(network, kind);
  expect(finding.fix).toBeNull();
  expect(finding.advice).toMatch(advice);
});

test('a load that only users out of reach ask for is told apart, and ranks under their hole', () => {
  const [hole, ...overloads] = diagnose(shadowed(withCrowd(healthy, 0, 5000, 8))).findings;
  expect(hole.kind).toBe('hole');
  expect(overloads.length).toBeGreaterThan(0);
  for (const { text, fix } of overloads) expect([text, fix]).toEqual([expect.stringContaining('too weak'), null]);
});

test('a cell with too weak a pilot is idle, and a run may give it users', () => {
  const [idle, ...others] = found(patched(healthy, { S10A: { cpichDbm: 10, cpichMinDbm: 10 } }), 'idle');
  expect(others).toEqual([]);
  expect(idle).toMatchObject({ cell: 'S10A', users: 0 });
  expect(idle.fix.cells[0].name).toBe('S10A');
});

test('the cells of a district without traffic are one finding', () => {
  const traffic = healthy.traffic.map((layer) => ({ ...layer, points: layer.points.filter(({ lat }) => lat < 52) }));
  const [district, ...others] = found({ ...healthy, traffic }, 'idle').filter(({ fix }) => fix === null);
  expect(others).toEqual([]);
  expect(district.cells.map(({ name }) => name)).toEqual(expect.arrayContaining(['S1A', 'S2B', 'S3C']));
});

test('on the example’s hills, a raised cell is found, with the town’s own overload and clash', () => {
  const { sites, ...town } = exampleNetwork();
  const raised = patched({ sites }, { S14A: { heightM: 70, tiltDeg: 0 } });
  const { findings } = diagnose({ ...town, ...raised });
  const cellsWith = (wanted) => findings.filter(({ kind }) => kind === wanted).map(({ cell }) => cell);
  expect(cellsWith('overshoot')).toContain('S14A');
  expect(cellsWith('overload')).toEqual(['S22C']);
  expect(cellsWith('code-clash')).toEqual(['S5C']);
  expect(findings.length).toBeLessThan(10);
  expect(findings.map(({ users }) => users)).toEqual(findings.map(({ users }) => users).sort((a, b) => b - a));
});
