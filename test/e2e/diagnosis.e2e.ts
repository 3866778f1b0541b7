import fs from 'node:fs';
import { expect } from '@playwright/test';
import { cellsOf } from '../support/networks.ts';
import { honeycomb, patched, withCrowd } from '../support/planted.ts';
import { expectAccessible, launchOn, paintedPixels, test } from './fixtures.ts';

const clash = { extras: { PSC: '77' } };
const troubled = patched(withCrowd(honeycomb(), 0, 280, 70), { S15A: clash, S15B: clash });

test('a finding leads to its cell’s story, and its fix cures it', async ({ launch, at }) => {
  const { page, tab, button, saved } = await launchOn(launch, at, troubled);
  const findings = page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  await tab('Diagnosis');
  await findings.first().getByText('S10A has 80 users').click();
  await expect(page.getByRole('row', { name: /^Downlink load/ })).toContainText('112 %');
  await expect.poll(() => paintedPixels(page, 'footprint')).toBeGreaterThan(1000);
  await expectAccessible(page, 'findings and story');
  await button('Settings').click();
  await expect(page.locator('.facts').first()).toContainText('112 %');

  await findings.first().getByRole('button', { name: 'Fix this' }).click();
  await expect(button('Apply')).toBeVisible({ timeout: 60_000 });
  await tab('Diagnosis');
  await expect(findings).toHaveText([/^Code clash/]);
  await button('Apply').click();
  const changed = () => cellsOf(saved()).filter(({ cpichDbm, tiltDeg }) => cpichDbm !== 33 || tiltDeg !== 6);
  await expect.poll(() => changed().map(({ name }) => name)).toContain('S10A');
  expect(changed().length).toBeLessThan(9);
});

test('a clash leads to the neighbours, which are drawn and exported', async ({ launch, at }) => {
  const { page, tab, button, answerFileDialog } = await launchOn(launch, at, troubled);
  await tab('Diagnosis');
  await page.getByText('both have scrambling code 77').click();
  await expect(page.getByText('Scrambling code 77 is used by S15A and S15B.')).toBeVisible();
  await expect(page.locator('.map .neighbour.clash')).toHaveCount(2);
  await expectAccessible(page, 'neighbours');
  await button('Export every cell’s neighbours…').click();
  await button('Save as…').click();
  await answerFileDialog('Export', at('neighbours.csv'));
  await expect(page.getByText('Exported to')).toBeVisible();
  expect(fs.readFileSync(at('neighbours.csv'), 'utf8')).toMatch(/^S15A,S15B,.*,77,77,S15A\r$/m);
});
