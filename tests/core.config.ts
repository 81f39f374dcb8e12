// The core specs in a browser other than a local Chromium. CORE_BROWSER names Playwright's own Firefox or WebKit, and
// FIREFOX_PATH a stock Firefox in place of the first. Without them it is Chromium, with Playwright's internals unused.
import { defineConfig } from '@playwright/test';
import base from '../playwright.config';

const { CORE_BROWSER: browserName = 'chromium', FIREFOX_PATH } = process.env;
if (browserName === 'chromium') process.env.SIGHTREAD_INTERNALS = 'off';

const CORE_SPECS = [
  'actions',
  'captures',
  'concurrent-calls',
  'dom-text',
  'elements',
  'field-cases',
  'legibility',
  'locator-handlers',
  'messages',
  'paused-clock',
  'recording',
  'recording-gaps',
  'to-be-legible',
  'to-show-image',
  'to-show-text',
];

const STOCK_FIREFOX = {
  channel: 'moz-firefox',
  launchOptions: {
    executablePath: FIREFOX_PATH,
    // Without names to look up or a proxy to ask, Firefox cannot call its maker. The specs use only loopback.
    firefoxUserPrefs: { 'network.dns.disabled': true, 'network.proxy.type': 0 },
  },
};

function launchSettings() {
  if (browserName === 'chromium') return {};
  return browserName === 'firefox' && FIREFOX_PATH ? STOCK_FIREFOX : { launchOptions: {} };
}

export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: CORE_SPECS.map((name) => `${name}.spec.ts`),
  use: { ...base.use, browserName, ...launchSettings() },
});
