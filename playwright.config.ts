import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.e2e.ts',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // The two shells run side by side. Within one, tests share the display's focus or the processor.
  workers: 2,
  use: { actionTimeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'browser', workers: 1, testIgnore: 'desktop.e2e.ts' },
    { name: 'desktop', workers: 1, testMatch: ['journey.e2e.ts', 'transfer.e2e.ts', 'desktop.e2e.ts'] },
    { name: 'manual', testMatch: 'manual.shots.ts' },
  ],
});
