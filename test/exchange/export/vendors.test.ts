import { DOMParser } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { withPlan } from '../../../src/network/plan.ts';
import { vendorFormats } from '../../../src/schemas/export-options.ts';
import { village, withCells } from '../../support/networks.ts';

const identity = (index) => ({
  ...{ SubNetwork: 'North', ManagedElement: 'RNC01', RncFunction: '1', UtranCell: `U${index}` },
  ...{ RncId: '7', WBTS: '2', WCEL: String(index), CellId: String(10_000 + index) },
});
const plan = [
  { id: 2, cpichDbm: 31.5, tiltDeg: 6 },
  { id: 4, cpichDbm: 37, tiltDeg: 6 },
];

function exported(format, extrasOf = identity, options = {}, tunings = plan) {
  const baseline = withCells(village(), (_, index) => ({ extras: extrasOf(index) }));
  return composeExport({
    scenario: { baseline, network: withPlan(baseline, tunings) },
    format,
    order: [4, 2],
    ...options,
  });
}

const parsed = (xml) => new DOMParser().parseFromString(xml, 'text/xml');
const elements = (xml, tag) => [...parsed(xml).getElementsByTagName(tag)];
const lineage = (node) =>
  node.tagName ? [...lineage(node.parentNode), [node.tagName, node.getAttribute('id')].filter(Boolean).join('=')] : [];

describe.each([
  [
    '3gpp',
    'un:UtranCellFDD',
    ['37.0', '31.5'],
    '33.0',
    'http://www.3gpp.org/ftp/specs/archive/28_series/28.653#utranNrm',
  ],
  ['ericsson', 'un:UtranCell', ['370', '315'], '330', 'utranNrm.xsd'],
])('%s', (format, tag, values, old, namespace) => {
  test('nests the changed cells, and rolls them back last first', async () => {
    const { content, rollback } = await exported(format);
    const powers = elements(content, 'un:primaryCpichPower');
    expect(powers.map((power) => [power.textContent, power.namespaceURI])).toEqual(
      values.map((value) => [value, namespace]),
    );
    expect(lineage(powers[0]).join(' ')).toBe(
      `bulkCmConfigDataFile configData xn:SubNetwork=North xn:ManagedElement=RNC01 un:RncFunction=1 ${tag}=U3 un:attributes un:primaryCpichPower`,
    );
    expect([...parsed(content).documentElement.childNodes].flatMap((node) => node.tagName ?? [])).toEqual([
      'fileHeader',
      'configData',
      'fileFooter',
    ]);
    expect(
      elements(rollback, tag).map((cell) => [cell.getAttribute('id'), cell.getAttribute('modifier'), cell.textContent]),
    ).toEqual([
      ['U1', 'update', old],
      ['U3', 'update', old],
    ]);
  });

  test('takes a whole distinguished name, which stays text', async () => {
    const dn = (index) =>
      `SubNetwork=A,SubNetwork=B,MeContext="/><x y=",ManagedElement=1,RncFunction=1,UtranCell=${index}&`;
    const [cell] = elements((await exported(format, (index) => ({ DN: dn(index) }))).content, tag);
    expect(lineage(cell).slice(2)).toEqual([
      'xn:SubNetwork=A',
      'xn:SubNetwork=B',
      'xn:MeContext="/><x y="',
      'xn:ManagedElement=1',
      'un:RncFunction=1',
      `${tag}=3&`,
    ]);
  });
});

test('nokia', async () => {
  const { content, rollback } = await exported('nokia');
  const objects = (xml) =>
    elements(xml, 'managedObject').map((object) => [object.getAttribute('distName'), object.textContent.trim()]);
  expect(objects(content)).toEqual([
    ['PLMN-PLMN/RNC-7/WBTS-2/WCEL-3', '370'],
    ['PLMN-PLMN/RNC-7/WBTS-2/WCEL-1', '315'],
  ]);
  expect(objects(rollback).map(([, value]) => value)).toEqual(['330', '330']);
  expect(elements(content, 'log')[0].textContent).toBe('InternalValues are used');
});

test('huawei first sets limits that hold both values', async () => {
  const { content, rollback } = await exported('huawei');
  expect(content.trim().split('\r\n')).toEqual([
    'MOD UPCPICHPWR:CELLID=10003,MAXPCPICHPOWER=370,MINPCPICHPOWER=260;',
    'MOD UCELL:CELLID=10003,PCPICHPOWER=370;',
    'MOD UPCPICHPWR:CELLID=10001,MAXPCPICHPOWER=360,MINPCPICHPOWER=260;',
    'MOD UCELL:CELLID=10001,PCPICHPOWER=315;',
  ]);
  expect(rollback).toMatch(/MAXPCPICHPOWER=370,.*\r\nMOD UCELL:CELLID=10003,PCPICHPOWER=330;\r\n$/);
});

test('huawei takes no identity but a number, and can be kept to one RNC', async () => {
  await expect(exported('huawei', (index) => ({ CellId: `${index};RMV UCELL:CELLID=1` }))).rejects.toThrow(
    /no valid identity/,
  );
  const spread = (index) => ({ CellId: '5', RncId: String(index), 'RNC Name': `R${index}` });
  expect((await exported('huawei', spread, { rnc: 'R1' })).content.match(/,PCPICHPOWER=\d+/g)).toEqual([
    ',PCPICHPOWER=315',
  ]);
});

test.each(vendorFormats)('%s names the changed cells whose identity is missing or shared', async (format) => {
  await expect(exported(format, (index) => (index === 3 ? identity(3) : { RncId: '7' }))).rejects.toThrow(
    /1 changed cell has no valid identity.*: S1B\./,
  );
  await expect(exported(format, (index) => identity(index || 3))).rejects.toThrow(/same identity as another: S2A/);
  await expect(exported(format, () => identity(1))).rejects.toThrow(/same identity as another: S1B, S2A/);
});

test('what a change file can’t carry is said', async () => {
  const { notes } = await exported('nokia', identity, {}, [{ id: 1, cpichDbm: 30.25, tiltDeg: 9 }]);
  expect(notes).toEqual(
    [
      ...[/live system/, /rounded .* S1A/, /rollback will be wrong/, /work order has 1 tilt.* S1A/],
      ...[/internal values/, /no version for S1A/, /AdjsCPICHTxPwr/],
    ].map((words) => expect.stringMatching(words)),
  );
  await expect(exported('nokia', identity, {}, [{ id: 1, cpichDbm: -15, tiltDeg: 6 }])).rejects.toThrow(
    /outside −10 to 50 dBm: S1A/,
  );
});

describe.each(['3gpp', 'ericsson'])('a %s file has one root in each configData', (format) => {
  const rootsIn = (xml) =>
    elements(xml, 'configData').map((data) =>
      [...data.childNodes].flatMap((node) => (node.tagName ? lineage(node).at(-1) : [])),
    );

  test('with two roots, of which one is a MeContext', async () => {
    const extrasOf = (index) => ({ ...identity(index), ...(index === 3 && { SubNetwork: '', MeContext: 'R2' }) });
    expect(rootsIn((await exported(format, extrasOf)).content)).toEqual([['xn:MeContext=R2'], ['xn:SubNetwork=North']]);
  });

  test('with no change, even where no cell has a path', async () => {
    const [known, unknown] = [await exported(format, identity, {}, []), await exported(format, () => ({}), {}, [])];
    expect([known.content, known.rollback, unknown.content].map(rootsIn)).toEqual([
      [['xn:SubNetwork=North']],
      [['xn:SubNetwork=North']],
      [['xn:SubNetwork=Undefined']],
    ]);
    expect(known.content).not.toContain('modifier');
  });
});

test('a path that lacks a level is refused if that shows, and otherwise flagged', async () => {
  const second = (index) => ({ ...identity(index), SubNetwork_2_id: 'RNC01' });
  await expect(exported('3gpp', (index) => ({ ...second(index), SubNetwork: '' }))).rejects.toThrow(
    /no valid identity/,
  );
  const { notes } = await exported('3gpp', (index) => (index === 1 ? identity(1) : second(index)));
  expect(notes.join()).toMatch(/fewer levels .* S1B\./);
});

test('huawei keeps to imported limits, and the rollback restores them', async () => {
  const limited = (index) => ({ ...identity(index), MAXPCPICHPOWER: '346', MINPCPICHPOWER: '313' });
  const { content, rollback, notes } = await exported('huawei', limited);
  expect(content.match(/MAX.*;/g)).toEqual([
    'MAXPCPICHPOWER=370,MINPCPICHPOWER=313;',
    'MAXPCPICHPOWER=346,MINPCPICHPOWER=313;',
  ]);
  expect(rollback.trim().split('\r\n').slice(-2)).toEqual([
    'MOD UCELL:CELLID=10003,PCPICHPOWER=330;',
    'MOD UPCPICHPWR:CELLID=10003,MAXPCPICHPOWER=346,MINPCPICHPOWER=313;',
  ]);
  expect(notes.join()).toMatch(/widens .* in S2A\./);
  expect(notes.join()).not.toMatch(/overwrites/);
  expect((await exported('huawei')).notes.join()).toMatch(/overwrites the RNC’s pilot limits .* S1B, S2A/);
});

test('nokia repeats the dump’s version', async () => {
  const { content, notes } = await exported('nokia', (index) => ({ ...identity(index), version: 'WCDMA18' }));
  expect(elements(content, 'managedObject').map((each) => each.getAttribute('version'))).toEqual([
    'WCDMA18',
    'WCDMA18',
  ]);
  expect(notes.join()).not.toMatch(/no version/);
});

test('moshell anchors every name, and takes none that is a pattern or a command', async () => {
  const named = (names) => (index) => ({ RNC: 'R', UtranCell: names[index] ?? `U${index}` });
  const { content, rollback } = await exported('moshell', named({ 0: 'u10', 3: 'U.3' }));
  expect(content).toBe('set ^UtranCell=U\\.3$ primaryCpichPower 370\nset ^UtranCell=U1$ primaryCpichPower 315\n');
  expect(rollback).toBe('set ^UtranCell=U1$ primaryCpichPower 330\nset ^UtranCell=U\\.3$ primaryCpichPower 330\n');
  for (const name of ['.*', 'U1;del all'])
    await expect(exported('moshell', named({ 1: name }))).rejects.toThrow(/no valid/);
  await expect(exported('moshell', named({ 0: 'u1' }))).rejects.toThrow(/same identity as another: S1B\.\n.* S1A/);
});
