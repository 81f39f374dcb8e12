// The core specs on the route that browsers other than a local Chromium take. CORE_BROWSER names a real one to use;
// without it, Chromium stands in for them, with every use of Playwright's internals turned off.
import { defineConfig } from '@playwright/test';
import base from '../playwright.config';

const browserName = process.env.CORE_BROWSER ?? 'chromium';
const isStandIn = browserName === 'chromium';
if (isStandIn) process.env.SIGHTREAD_INTERNALS = 'off';

const CORE_SPECS = ['to-show-text', 'to-show-image', 'to-be-legible', 'elements', 'actions', 'recording'];

export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: CORE_SPECS.map((name) => `${name}.spec.ts`),
  use: { ...base.use, browserName, launchOptions: isStandIn ? base.use.launchOptions : {} },
});
