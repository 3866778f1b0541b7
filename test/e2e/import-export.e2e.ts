import fs from 'node:fs';
import { expect } from '@playwright/test';
import { totalUsers } from '../../src/network/queries.ts';
import { readDocument } from '../support/documents.ts';
import { msi } from '../support/importing.ts';
import { cellsOf, village, withCells } from '../support/networks.ts';
import { inEachPlan, launchOn, test } from './fixtures.ts';

const cellList = `Cell;Lat;Lon;Dir;P1;UARFCN;Remark
<b>A1</b>;52;5;0;315;10562;roof
A2;52;5;120;330;10562;
B1;52,005;5,004;240;330;10562;
B9;52,005;5,004;240;330;10587;
C1;north;5;0;330;10562;`;

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('a dropped cell list becomes a project, after a question and a correction', async ({ launch, at }) => {
  const { page, button, field, enter, tab, settled } = await launch();
  await expect(page.getByText('Try the example')).toBeVisible();
  await drop(page, { 'Mistake.csv': '' });
  await expect(page.getByRole('dialog')).toContainText('It is empty.');
  await button('Cancel').click();
  await expect(page.getByText('Try the example')).toBeVisible();
  await expect.poll(() => fs.existsSync(at('Mistake.pilotplan'))).toBe(false);

  await drop(page, { 'Harbour.csv': cellList });
  const dialog = page.getByRole('dialog', { name: 'Import Harbour.csv' });
  const confirm = dialog.getByRole('button', { name: 'Import', exact: true });
  await expect(dialog).toContainText('The rows differ in carrier');
  await expect(confirm).toBeDisabled();
  await button('10562: 3 rows').click();
  await expect(dialog).toContainText('3 new cells on 2 sites. 1 line skipped.');
  await expect(dialog.getByRole('cell', { name: '<b>A1</b>' })).toBeVisible();
  await field('Column for CPICH power').selectOption('P1');
  await expect(field('Unit of CPICH power')).toHaveValue('0.1dBm');
  await tab('Skipped');
  await expect(dialog.getByRole('row', { name: /^6 Lat must be/ })).toBeVisible();
  await confirm.click();

  await expect(button('Spread evenly')).toBeEnabled();
  await enter('Users in all', '4,000');
  await button('Spread evenly').click();
  await expect(field('Users in all')).toBeFocused();
  await field('Users in all').fill('70');
  await button('Spread evenly').click();
  await settled();
  const saved = readDocument(at('Harbour.pilotplan'));
  expect(cellsOf(saved)).toMatchObject([{ cpichDbm: 31.5, extras: { Remark: 'roof' } }, {}, { azimuthDeg: 240 }]);
  expect(totalUsers(saved.traffic[0].points)).toBeCloseTo(70);
});

test('dropped tables are joined, and the join can be changed', async ({ launch }) => {
  const { page, button, field, tab } = await launch();
  await expect(page.getByText('Try the example')).toBeVisible();
  await drop(page, {
    'masts.csv': 'K,Lat,Lon\n1,52,5\n2,52.01,5.01',
    'antennas.csv': 'Transmitter,P,Azimuth\nA_1,1,0\nA_2,1,120\nB_1,2,240',
    'cells.csv': 'Name,Transmitter,Pilot (dBm)\nA1,A_1,31\nA2,A_2,32\nB1,B_1,33\nC1,C_1,33',
  });
  const [dialog, tables] = [page.getByRole('dialog'), page.getByRole('region', { name: 'Tables', exact: true })];
  await expect(dialog).toContainText('No key was found between masts.csv and cells.csv');
  await field('Key column').selectOption('K');
  await field('Its partner').selectOption('P');
  await expect(dialog).toContainText('3 new cells on 2 sites. 1 line skipped.');
  await expect(tables).toContainText('joined to cells.csv on Transmitter; 1 of 4 rows found no partner');
  await tab('Skipped');
  await expect(dialog.getByRole('row', { name: /^5 of cells.csv Its Transmitter/ })).toBeVisible();
  await tables.getByRole('checkbox', { name: 'cells.csv' }).click();
  await expect(dialog.getByRole('status')).toHaveText(/^3 new cells on 2 sites.\s*$/);
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(button('Spread evenly')).toBeEnabled();
});

test('a list with two carriers can be taken whole', async ({ launch, at }) => {
  const { page, button, field } = await launch();
  await expect(page.getByText('Try the example')).toBeVisible();
  await drop(page, { 'Harbour.csv': cellList });
  await button('Each of the 2 UMTS carriers as its own').click();
  const dialog = page.getByRole('dialog', { name: 'Import Harbour.csv' });
  await expect(dialog).toContainText('4 new cells on 2 sites and 2 carriers.');
  await expect(field('Take each carrier as its own')).toBeChecked();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(button('Spread evenly')).toBeEnabled();
  expect(readDocument(at('Harbour.pilotplan')).carriers.map(({ name }) => name)).toEqual(['10562', '10587']);
});

test('live settings show what they change, and are one step of undo', async ({ launch, at }) => {
  const { page, menu, answerFileDialog, saved } = await launchOn(launch, at, village());
  fs.writeFileSync(at('live.csv'), 'UtranCell,primaryCpichPower\nS1A,300\nS2B,310');
  await menu('import');
  await answerFileDialog('Import', at('live.csv'));
  await expect(page.getByRole('row', { name: 'S2B CPICH power 33 → 31 dBm' })).toBeVisible();
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await page.getByRole('button', { name: 'At the antenna, after the feeder' }).click();
  await expect(page.getByRole('row', { name: /^S2B .*Powers stated at the antenna/ })).toBeVisible();
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByText('Imported: 2 cells matched by name.')).toBeVisible();
  expect(cellsOf(saved())[0]).toMatchObject({ cpichDbm: 30, powersAtAntenna: true });
  await menu('undo');
  await expect.poll(saved).toEqual(village());
});

test('assumed values show in the table, the inspector and a result, until they are stated', async ({ launch, at }) => {
  const network = withCells(village(), (_, index) =>
    index < 2 ? { assumed: ['cpichDbm', 'heightM', 'tiltDeg'] } : {},
  );
  const { page, tab, field, enter, button, menu, file } = await launchOn(launch, at, network);
  await tab('Cells');
  await expect(field('CPICH of S1A')).toHaveAttribute('title', 'Assumed at import.');
  await expect(button('2 assumed')).toBeVisible();
  await field('Height of S1A').click();
  await expect(page.getByText('Assumed at import')).toHaveCount(3);
  await enter('Height', '25');
  await button('Confirm the assumed Tilt').click();
  await inEachPlan(file, (each) => cellsOf(each)[0].assumed).toEqual([['cpichDbm', 'heightM'], ['cpichDbm']]);
  await menu('undo');
  await expect(page.getByText('Assumed at import')).toHaveCount(2);
  await button('Optimize').first().click();
  await expect(
    page.getByText(/Values were assumed at import in 2 of .*: 2 pilots, 1 height and 2 tilts/),
  ).toBeVisible();
});

test('patterns are plotted, and given to a cell', async ({ launch, at }) => {
  const { page, field, tab, saved } = await launchOn(launch, at, village());
  await drop(page, { 'Narrow.msi': msi({ gain: '19 dBi' }), 'Wide.msi': msi() });
  await expect(page.getByRole('img', { name: 'The pattern from above' })).toHaveCount(2);
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await tab('Cells');
  await page.getByRole('row').nth(1).getByRole('cell').nth(1).click();
  await field('Pattern').selectOption('Narrow');
  await expect(page.getByRole('img', { name: 'The pattern from the side' })).toHaveCount(1);
  expect(cellsOf(saved())[0]).toMatchObject({ antenna: 'Narrow', gainDbi: 19 });
});

test('a change file comes with its warning and its rollback, and a report is written', async ({ launch, at }) => {
  const app = await launchOn(
    launch,
    at,
    withCells(village(), (_, index) => ({ extras: { CellId: String(index) } })),
  );
  const { page, button, exportAs } = app;
  await button('Optimize').click();
  await button('Apply').click();
  await button('Export…').click();
  await page.getByRole('radio', { name: 'Nokia' }).check();
  await expect(page.getByRole('dialog')).toContainText('not been tried on a live system');
  await expect(page.getByRole('alert')).toContainText('no valid identity');
  await expect(button('Save as…')).toBeDisabled();
  await page.getByRole('radio', { name: 'Huawei' }).check();
  await expect(page.getByRole('dialog')).toContainText('The controller is unknown');
  await app.enter('Stages', '2');
  await app.answerFileDialog('Export', at('staged.txt'));
  await expect(page.getByText('staged.stage-2.txt is for')).toBeVisible();
  expect(fs.readFileSync(at('staged.stage-2.rollback.txt'), 'utf8')).toContain(',PCPICHPOWER=330;');

  await exportAs('Huawei', at('plan.txt'));
  await expect(page.getByText(`Its rollback is ${at('plan.rollback.txt')}`)).toBeVisible();
  expect(fs.readFileSync(at('plan.rollback.txt'), 'utf8')).toContain(',PCPICHPOWER=330;');

  const [format, name, content] = app.electron
    ? ['PDF report', 'report.pdf', /^%PDF-.*\/Subtype \/Image/s]
    : ['HTML report', 'report.html', /<h1>Village<.*seed 1\b/s];
  await exportAs(format, at(name));
  await expect(page.getByText(`Exported to ${at(name)}`)).toBeVisible();
  expect(fs.readFileSync(at(name), 'latin1')).toMatch(content);
});

test('corrected columns come back for the next file with those headers, until they are forgotten', async ({
  launch,
  at,
}) => {
  const { page, button, field } = await launchOn(launch, at, village());
  const dialog = page.getByRole('dialog');
  const { name } = cellsOf(village())[0];
  await drop(page, { 'Monday.csv': `Cell,P1\n${name},31` });
  await field('Column for CPICH power').selectOption('P1');
  await expect(dialog).not.toContainText('as you chose');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect.poll(() => fs.existsSync(at('columns.json'))).toBe(true);

  const tuesday = { 'Tuesday.csv': `p1,cell\n32,${name}` };
  await drop(page, tuesday);
  await expect(dialog).toContainText('The columns are read as you chose for an earlier file');
  await expect(field('Column for CPICH power')).toHaveValue('p1');
  await expect(field('Unit of CPICH power')).toHaveValue('dBm');
  await button('Forget those choices').click();
  await expect(field('Column for CPICH power')).toHaveValue('');
  await button('Cancel').click();

  await drop(page, tuesday);
  await expect(dialog.locator('.verdict[aria-busy=false]')).toContainText('1 cell matched by name');
  await expect(field('Column for CPICH power')).toHaveValue('');
});

test('several files are chosen and imported together', async ({ launch, at }, { project }) => {
  test.skip(project.name === 'desktop', 'the native dialog is the system’s own');
  const { page, button, field, saved } = await launchOn(launch, at, village());
  fs.writeFileSync(at('masts.csv'), 'site,lat,lon\nMill,52.01,5.01\nPort,52.02,5.02\n');
  fs.writeFileSync(at('sectors.csv'), 'cell,site,azimuth\nM1,Mill,10\nM2,Mill,130\nP1,Port,20\n');
  await button('Import').click();
  await field('Take masts.csv').check();
  await button('sectors.csv').click();
  await button('Open 2 files').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expect
    .poll(() => saved().sites.find(({ name }) => name === 'Mill'))
    .toMatchObject({ lat: 52.01, cells: [{ name: 'M1' }, { name: 'M2' }] });
});
