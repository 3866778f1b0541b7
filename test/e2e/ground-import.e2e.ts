import { expect } from '@playwright/test';
import { heightsOf } from '../../src/network/ground/rasters.ts';
import { allPoints } from '../../src/network/queries.ts';
import { fileOf } from '../support/importing.ts';
import { cellsOf, village } from '../support/networks.ts';
import { asciiGrid, geoTiff } from '../support/rasters.ts';
import { launchOn, test } from './fixtures.ts';

async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    files.map(({ name, bytes }) => [name, [...bytes]]),
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('dropped terrain, land cover, path loss and a drive test each go in after their own questions', async ({
  launch,
  at,
}) => {
  const { page, button, field, saved } = await launchOn(launch, at, village());
  const dialog = page.getByRole('dialog');
  const confirm = dialog.getByRole('button', { name: 'Import', exact: true });
  const finish = async () => {
    await confirm.click();
    await expect(dialog).toBeHidden();
  };

  await drop(
    page,
    geoTiff('tile.tif', () => 42, { west: 25 }),
  );
  await button('Terrain').click();
  await expect(dialog).toContainText('It lies elsewhere');
  await expect(confirm).toBeDisabled();
  await drop(
    page,
    geoTiff('dem.tif', () => 100),
  );
  await expect(dialog.getByAltText('The imported raster')).toBeVisible();
  await expect(field('Encoding')).toHaveCount(0);
  await field('Heights in').selectOption('ft');
  await expect(dialog).toContainText('from 30 to 30 m high');
  await finish();
  expect(heightsOf(saved()).at(52, 5)).toBeCloseTo(30.48);

  await drop(
    page,
    asciiGrid('landcover.asc', (lon) => (lon > 5.004 ? 80 : 50)),
  );
  await expect(dialog.getByRole('row', { name: 'Water 46 % −18.0 dB 0' })).toBeVisible();
  await field('Weigh the project’s traffic by class').check();
  await finish();
  expect(allPoints(saved()).every(({ lon }) => lon <= 5.004)).toBe(true);

  await drop(
    page,
    asciiGrid('S1.asc', () => 100),
    asciiGrid('S2.asc', () => 110),
  );
  await button('No: path loss alone').click();
  await expect(dialog.getByRole('row', { name: /S2.asc.*least loss 110.0 dB/ })).toBeVisible();
  await finish();

  const [{ name }] = cellsOf(village());
  await drop(page, fileOf(`lat,lon,cell,rscp\n52.002,5,${name},-80\n52.003,5,Other,-90`, 'drive.csv'));
  await expect(dialog.getByRole('row', { name: 'Other no match 1 reading' })).toBeVisible();
  await field('Measured indoors').check();
  await finish();
  expect(saved().ground).toMatchObject({
    pathLossMaps: [{ name: 'S1.asc' }, { name: 'S2.asc' }],
    driveTests: [{ readings: 2, isIndoor: true }],
  });
});
