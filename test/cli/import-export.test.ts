import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { Project } from '../../src/store/project.ts';
import { pilotplan } from '../support/command.ts';
import { readDocument } from '../support/documents.ts';
import { scratch } from '../support/folders.ts';
import { msi } from '../support/importing.ts';
import { cellsOf, village, withCells } from '../support/networks.ts';

const cellList = `Cell,lat,lon,Dir,P1,UARFCN,CellId,Antenna
A1,52,5,0,330,10562,1,panel
A2,52,5,120,330,10562,2,panel
B1,52.005,5.004,240,330,10562,3,
B9,52.005,5.004,240,330,10587,4,
C1,north,5,0,330,10562,5,`;

function withFiles() {
  const at = scratch();
  fs.writeFileSync(at('cells.csv'), cellList);
  fs.writeFileSync(at('panel.msi'), msi());
  return at;
}

test('a question lists the flags that answer it, and nothing is written', async () => {
  const at = withFiles();
  const { code, stderr } = await pilotplan('import', '--cells', at('cells.csv'), '--out', at('out.json'));
  expect([code, stderr, fs.existsSync(at('out.json'))]).toEqual([
    2,
    expect.stringContaining('--where UARFCN=10562'),
    false,
  ]);
});

test('from a cell list to a change file, and next week’s settings over it', async () => {
  const at = withFiles();
  const project = at('city.pilotplan');
  const files = ['--antenna', at('panel.msi'), '--cells', at('cells.csv')];
  const first = await pilotplan(
    'import',
    ...files,
    '--where',
    'uarfcn=10562',
    '--column',
    'cpichDbm=P1',
    '--users',
    '60',
    '--shadowing',
    '0',
    '--out',
    project,
  );
  expect([first.code, first.stderr]).toEqual([0, expect.stringMatching(/line 6: lat must be/)]);
  expect(cellsOf(readDocument(project))).toMatchObject([{ antenna: 'panel', cpichDbm: 33 }, {}, { antenna: null }]);

  await pilotplan('optimize', project, '--seed', '12', '--out', project);
  const { stderr } = await pilotplan('export', project, '--format', 'huawei', '--out', at('plan.txt'));
  expect(stderr).toMatch(/plan\.rollback\.txt[\s\S]*live system/);
  const changed = cellsOf(readDocument(project)).filter(({ cpichDbm }) => cpichDbm !== 33);
  const [plan, rollback] = ['plan.txt', 'plan.rollback.txt'].map((name) => fs.readFileSync(at(name), 'utf8'));
  expect(changed).not.toEqual([]);
  for (const { extras, cpichDbm } of changed) {
    expect(plan).toContain(`CELLID=${extras.CellId},PCPICHPOWER=${10 * cpichDbm};`);
    expect(rollback).toContain(`CELLID=${extras.CellId},PCPICHPOWER=330;`);
  }
  await pilotplan('export', project, '--format', 'html', '--out', at('report.html'));
  expect(fs.readFileSync(at('report.html'), 'utf8')).toContain('seed 12');

  fs.writeFileSync(at('live.csv'), 'Cell,Pilot (dBm)\nA2,27.7');
  expect((await pilotplan('import', project, '--cells', at('live.csv'), '--out', project)).stderr).toMatch(
    /changed: A2: .* → 27.7 dBm/,
  );
  const opened = Project.open(project);
  expect([cellsOf(opened.baseline)[1].cpichDbm, opened.runs.list().length, opened.history.nextLabel('undo')]).toEqual([
    27.7,
    1,
    'import',
  ]);
  opened.close();
});

test('a failed export leaves the files that were there', async () => {
  const at = scratch();
  const baseline = village();
  fs.writeFileSync(
    at('town.json'),
    writeScenario(
      withCells(baseline, () => ({ cpichDbm: 30 })),
      baseline,
    ),
  );
  fs.writeFileSync(at('plan.xml'), 'old');
  const { code, stderr } = await pilotplan('export', at('town.json'), '--format', '3gpp', '--out', at('plan.xml'));
  expect([code, stderr]).toEqual([2, expect.stringMatching(/no valid identity[\s\S]*SubNetwork/)]);
  expect([fs.readdirSync(at()), fs.readFileSync(at('plan.xml'), 'utf8')]).toEqual([['plan.xml', 'town.json'], 'old']);
});

test('a condition that fits neither file is an error', async () => {
  const at = withFiles();
  fs.writeFileSync(at('users.csv'), 'lat,lon,users\n52,5,9');
  const files = ['--cells', at('cells.csv'), '--traffic', at('users.csv')];
  const { code, stderr } = await pilotplan(
    'import',
    ...files,
    '--where',
    'colour=red',
    '--merge',
    '--out',
    at('out.json'),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('no column "colour"')]);
});

test('a .prj file is found beside its table, or named by --crs', async () => {
  const at = withFiles();
  for (const name of ['grid.csv', 'other.csv']) fs.writeFileSync(at(name), 'Cell,X,Y\nA,500000,5300000');
  fs.writeFileSync(at('grid.prj'), '+proj=utm +zone=33 +datum=WGS84\r\n');
  for (const flags of [[at('grid.csv')], [at('other.csv'), '--crs', at('grid.prj')]]) {
    const { code } = await pilotplan('import', '--cells', ...flags, '--out', at('out.json'));
    expect([code, readDocument(at('out.json')).sites[0].lon]).toEqual([0, 15]);
  }
});
