import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.e2e.ts',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // A test spends much of its time waiting. The desktop's tests share the display's focus, so they take turns.
  workers: 2,
  use: { actionTimeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'desktop', workers: 1, testMatch: ['journey.e2e.ts', 'import-export.e2e.ts', 'desktop.e2e.ts'] },
    { name: 'browser', testIgnore: 'desktop.e2e.ts' },
    { name: 'manual', testMatch: 'manual.shots.ts' },
  ],
});
