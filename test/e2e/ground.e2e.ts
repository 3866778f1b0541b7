import { expect } from '@playwright/test';
import { simulatedReadings, streetRoute } from '../../src/example/drive-test.ts';
import { addBlob, blobSource } from '../../src/network/ground/blobs.ts';
import { readingsToBytes } from '../../src/network/ground/readings.ts';
import { noGround } from '../../src/network/ground/schema.ts';
import { allPoints, totalUsers } from '../../src/network/queries.ts';
import { withClutter, withReadings } from '../support/ground.ts';
import { cellsOf, origin, village } from '../support/networks.ts';
import { expectAccessible, inEachPlan, launchOn, paintedPixels, test } from './fixtures.ts';

/** Holds back every request of one kind, until the function that it returns is called. */
async function holdBack(page, request) {
  await page.evaluate((name) => {
    const { send } = WebSocket.prototype;
    const held = [];
    WebSocket.prototype.send = function (text) {
      if (text.includes(`"${name}"`)) held.push(() => send.call(this, text));
      else send.call(this, text);
    };
    window.release = () => {
      WebSocket.prototype.send = send;
      for (const sendNow of held) sendNow();
    };
  }, request);
  return () => page.evaluate(() => window.release());
}

/** The village on a slope with a lake in its west, a path-loss map for its first cell, and three readings. */
function villageByALake() {
  const [network, blobs] = [village(), new Map()];
  const grid = { west: 4.99, north: 52.015, lonStep: 0.001, latStep: 0.001, columns: 30, rows: 25 };
  const raster = (name, Samples, valueAt) => {
    const samples = Samples.from({ length: 750 }, (_, index) => valueAt(index % 30));
    return { ...grid, name, blob: addBlob(blobs, samples) };
  };
  const classes = [
    { code: 80, name: 'Water', colour: '#0064c8', lossDb: -10, trafficWeight: 0 },
    { code: 50, name: 'Town', colour: '#fa0000', lossDb: 0, trafficWeight: 1 },
  ];
  const readings = {
    lat: [52.002, 52.003, 52.004],
    lon: [5, 5, 5],
    levelDbm: [-70, -75, -80],
    source: [0, 0, 0],
    sources: [{ name: 'S2A' }],
  };
  const map = { cellIds: [cellsOf(network)[0].id], site: origin, antenna: null };
  const ground = {
    ...noGround,
    terrain: { ...raster('slope.tif', Float32Array, (column) => column), lowestM: 0, highestM: 29 },
    clutter: { ...raster('lake.tif', Uint8Array, (column) => Number(column >= 10)), classes },
    pathLossMaps: [{ ...raster('S1A.asc', Uint16Array, () => 12_000), ...map }],
    driveTests: [{ name: 'walk.csv', blob: addBlob(blobs, readingsToBytes(readings)), readings: 3, isIndoor: false }],
  };
  return { ...network, ground, blobOf: blobSource(blobs) };
}

test('the layers and the probe wait for the ground, and then follow it', async ({ launch }) => {
  const { page, button, field, clickMap } = await launch(undefined, { colorScheme: 'dark' });
  const release = await holdBack(page, 'blob-get');
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.sentBlobs = [];
    Worker.prototype.postMessage = function (request) {
      window.sentBlobs.push(...request.added.keys());
      postMessage.call(this, request);
    };
  });
  await page.getByRole('button', { name: 'Try the example' }).click();
  await field('Map layer').selectOption('holes');
  await button('Probe').click();
  await clickMap([200, -215]);
  await expect(page.getByText('Loading the ground…')).toHaveCount(2);
  await expect(page.locator('canvas.raster')).toHaveAttribute('aria-busy', 'true');
  expect(await paintedPixels(page)).toBe(0);

  await release();
  const budget = page.getByRole('table', { name: 'Link budget' });
  await expect(page.getByText('The ground blocks the line of sight.')).toBeVisible();
  await expect(budget).toContainText(/Diffraction−\d+\.\d dBClutter: Fields\+8\.0 dB/);
  const other = await field('From cell').locator('option').nth(4).textContent();
  await field('From cell').selectOption({ label: other });
  await expect(budget).toContainText(`RSCP${other.match(/\((.*)\)/)[1]}`);
  await expectAccessible(page, 'probe');

  const covered = new Map();
  for (const overlay of ['holes', 'terrain', 'land-cover', 'measured', 'prediction-error']) {
    await field('Map layer').selectOption(overlay);
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await expect(page.locator('canvas.raster')).toHaveAttribute('aria-busy', 'false');
    covered.set(overlay, await paintedPixels(page));
    expect(covered.get(overlay), overlay).toBeGreaterThan(5000);
    if (overlay === 'land-cover') await expect(page.locator('.swatches')).toContainText('Town centre');
  }
  expect(covered.get('measured')).toBeLessThan(covered.get('terrain') / 4);
  expect(await page.evaluate(() => window.sentBlobs)).toHaveLength(3);

  expect(await paintedPixels(page, 'hills')).toBeGreaterThan(50_000);
  await field('Hill shading').uncheck();
  await expect(page.locator('canvas.hills')).toHaveCount(0);
});

test('the ground is edited and removed as an assumption, and warns of a move', async ({ launch, at }) => {
  const { page, button, field, enter, menu, file } = await launchOn(launch, at, villageByALake());
  await page.getByText('Loss and traffic by class').click();
  await enter('Loss of Town', '99');
  await expect(page.getByRole('alert')).toContainText('Loss must be');
  await expectAccessible(page, 'ground');
  await enter('Loss of Town', '4');
  await field('Measured indoors').click();
  await inEachPlan(file, ({ ground }) => [ground.clutter.classes[1].lossDb, ground.driveTests[0].isIndoor]).toEqual(
    Array(2).fill([4, true]),
  );

  const usersOf = (network) =>
    [allPoints(network), allPoints(network).filter(({ lon }) => lon < 4.9995)].map((points) =>
      Math.round(totalUsers(points)),
    );
  expect(usersOf(village())[1]).toBeGreaterThan(5);
  await button('Spread traffic by land cover').click();
  await inEachPlan(file, usersOf).toEqual(Array(2).fill([130, 0]));

  await button('Calibrate…').click();
  await expect(page.getByRole('dialog')).toContainText('There is too little to calibrate on: 3 usable readings');
  await button('Close').click();

  await field('Map layer').selectOption('terrain');
  await button('Remove the terrain').click();
  await inEachPlan(file, ({ ground }) => ground.terrain).toEqual([null, null]);
  await expect(page.getByText('This plan has no terrain. Import SRTM tiles')).toBeVisible();
  await menu('undo');
  await expect.poll(() => page.locator('canvas.raster[aria-busy=false]').count()).toBe(1);
  await field('What-if: change this plan only').click();
  await button('Remove the land cover').click();
  await inEachPlan(file, ({ ground }) => ground.clutter?.name).toEqual(['lake.tif', undefined]);

  // The warning comes while the button is still down.
  await button('Dismiss').click();
  const { x, y, width, height } = await page.locator('.map').boundingBox();
  await page.mouse.move(x + width / 2 - 119, y + height / 2 + 102);
  await page.mouse.down();
  await page.mouse.move(x + 70, y + height / 2, { steps: 3 });
  await expect(page.locator('.map-notes')).toContainText('S1 has moved since the path loss was imported');
  await page.mouse.up();
  await button('S1A').click();
  await expect(page.getByText('Its path loss comes from the imported map S1A.asc')).toBeVisible();
  await enter('Latitude', '52.1');
  await expect(page.locator('.map-notes')).toContainText(/Outside the terrain.*1 site \(S1\)/);
});

test('a refused fit is shown with no way to apply it, and traffic all on water is not said to be spread', async ({
  launch,
  at,
}) => {
  const network = withClutter(village(), [0], () => 0);
  const flattened = { ...network, radio: { ...network.radio, slopeDb: -19, shadowingDb: 6 } };
  const readings = simulatedReadings(flattened, streetRoute(origin, 1200, 1200, 200));
  const { page, button } = await launchOn(launch, at, withReadings(network, readings));
  const dialog = page.getByRole('dialog');
  await button('Calibrate…').click();
  await expect(dialog.getByRole('alert')).toContainText('This fit can’t be applied. The readings lack the weak');
  await expect(button('Apply to every plan')).toHaveCount(0);
  await dialog.getByText('Mean error by cell').click();
  await expect(dialog.getByRole('row', { name: /^S\d[ABC]/ })).toHaveCount(9);
  await expectAccessible(page, 'refused calibration');
  await button('Close').click();
  await page.getByText('Loss and traffic by class').click();
  await button('Spread traffic by land cover').click();
  await expect(page.getByText(/stay where they are\.\s+Nothing has changed\./)).toBeVisible();
  await expect(page.getByRole('button', { name: /^Undo/ })).toBeDisabled();
});

test('a calibration follows its ticks, and is one step of undo for every plan', async ({ launch, at }) => {
  const { page, button, field, enter, menu, settled } = await launch();
  const [dialog, file] = [page.getByRole('dialog'), at('Example town.pilotplan')];
  await page.getByRole('button', { name: 'Try the example' }).click();
  const release = await holdBack(page, 'calibration-run');
  await button('Calibrate…').click();
  await expect(dialog.getByRole('progressbar')).toBeVisible();
  await release();
  await expect(dialog.getByRole('row', { name: /^Loss offset/ })).toContainText(/0\.0 dB[34]\.\d dB/);
  await expectAccessible(page, 'calibration');

  const errorDb = async () =>
    Number.parseFloat(
      await dialog
        .getByRole('row', { name: /^Error/ })
        .locator('td')
        .last()
        .textContent(),
    );
  const [swap, turn] = [/^Swap the azimuths of S12A and S12B/, /^Set the azimuth of S22C/].map((name) =>
    dialog.getByRole('checkbox', { name }),
  );
  const withAll = await errorDb();
  await turn.uncheck();
  const withSwap = await errorDb();
  await swap.uncheck();
  expect(withSwap).toBeGreaterThan(withAll);
  expect(withSwap).toBeLessThan(await errorDb());
  await swap.check();

  await button('Show S22C on the map').click();
  await expect(page.getByText('Only the readings of S22C.')).toBeVisible();
  await expect.poll(() => paintedPixels(page)).toBeGreaterThan(1000);
  await button('Back to the calibration').click();
  await expect(turn).not.toBeChecked();
  await button('Apply to every plan').click();
  const state = (network) => [
    Math.round(network.radio.offsetDb),
    ...cellsOf(network)
      .filter(({ name }) => ['S12A', 'S12B', 'S22C'].includes(name))
      .map(({ azimuthDeg }) => azimuthDeg),
  ];
  await inEachPlan(file, state).toEqual(Array(2).fill([4, 165, 45, 285]));
  await expect(dialog).toHaveCount(0);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('region', { name: 'Ground' })).toContainText(
    new RegExp(`error is ${withSwap.toFixed(1)} dB RMS.*left uncorrected: S22C`),
  );
  await settled();
  await expect(page.locator('.better')).toHaveCount(0);
  await menu('undo');
  await inEachPlan(file, state).toEqual(Array(2).fill([0, 45, 165, 285]));

  // An edit voids a fit, so the dialog starts anew, and can be cancelled.
  await button('Calibrate…').first().click();
  await expect(swap).toBeVisible();
  await button('Cancel').click();
  await expect(field('Loss offset')).toHaveValue('0');
  await enter('Loss offset', '2');
  await inEachPlan(file, ({ radio }) => radio.offsetDb).toEqual([2, 2]);
  await holdBack(page, 'calibration-run');
  await button('Calibrate…').first().click();
  await expect(dialog.getByRole('progressbar')).toBeVisible();
  await button('Cancel').click();
  await expect(dialog).toHaveCount(0);
});
