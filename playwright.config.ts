import { defineConfig } from '@playwright/test';
import { findBrowser } from './dist/cli/find-browser';

export default defineConfig({
  testDir: 'tests',
  // They take minutes to install the package, so they are a run of their own: `npm run test:installed`.
  testIgnore: 'installed/**',
  fullyParallel: true,
  workers: 2,
  // Generous, because no test measures speed and a loaded machine must not fail one.
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: [[process.env.GITHUB_ACTIONS ? 'github' : 'dot'], [require.resolve('./tests/support/tally-reporter.ts')]],
  build: { external: ['**/dist/**'] },
  use: { viewport: { width: 800, height: 400 }, launchOptions: { executablePath: findBrowser() } },
});
