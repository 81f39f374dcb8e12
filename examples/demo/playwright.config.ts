import { defineConfig } from '@playwright/test';
import { findBrowser } from '../../dist/cli/find-browser';

export default defineConfig({
  outputDir: '../../test-results',
  reporter: [['list'], ['html', { outputFolder: '../../playwright-report', open: 'never' }]],
  workers: 1,
  build: { external: ['**/dist/**'] },
  use: { viewport: { width: 900, height: 380 }, trace: 'on', launchOptions: { executablePath: findBrowser() } },
});
