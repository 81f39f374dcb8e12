import fs from 'node:fs';
import path from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, devices, type LaunchOptions } from '@playwright/test';
import { firstLineOf } from '../../core/errors';
import { findBrowser, HOW_TO_GET_A_BROWSER } from '../find-browser';
import { UsageError } from '../usage-error';

export interface BrowserOptions {
  connect?: string;
  proxy?: string;
  device?: string;
}

interface LaunchHints {
  /** A folder for a profile that turns preconnecting off. Without it, the browser uses its default. */
  scratch?: string;
  /** Turns off features that make each window slow to open. That costs one more launch. */
  manyWindows?: boolean;
}

/** A whole Chromium starts processes for these with every window, even headless, which doubles the cost of a site. */
const COSTLY_WINDOW_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];
const CONNECT_TIMEOUT_MS = 20_000;
/** Chromium's value for "do not preload pages". */
const NEVER_PREDICT = 2;

/** An endpoint's path and query often hold a token, so messages name only its host. */
async function connect(endpoint: string): Promise<Browser> {
  const options = { timeout: CONNECT_TIMEOUT_MS };
  const overCdp = (): Promise<Browser> => chromium.connectOverCDP(endpoint, options);
  try {
    return await (/^http|\/devtools\//.test(endpoint) ? overCdp() : chromium.connect(endpoint, options).catch(overCdp));
  } catch (error) {
    throw new UsageError(
      `Cannot connect to the browser at ${URL.parse(endpoint)?.host}: ${firstLineOf(error).replaceAll(endpoint, '')}. Check --connect.`,
    );
  }
}

/** Chromium connects to a frame's host before the guard is asked about it, and only a profile's preference stops that. */
async function launchWithoutPreconnecting(options: LaunchOptions, scratch: string): Promise<Browser> {
  const profile = fs.mkdtempSync(path.join(scratch, 'profile-'));
  fs.mkdirSync(path.join(profile, 'Default'));
  fs.writeFileSync(
    path.join(profile, 'Default', 'Preferences'),
    JSON.stringify({ net: { network_prediction_options: NEVER_PREDICT } }),
  );
  return (await chromium.launchPersistentContext(profile, options)).browser() as Browser;
}

/** Chromium heeds only the last list of disabled features, so a first launch finds out what Playwright has in its own. */
export async function argsForManyWindows(executablePath: string): Promise<string[]> {
  const browser = await chromium.launch({ executablePath });
  try {
    const { commandLine } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getInfo');
    const playwrights = commandLine.match(/--disable-features=[^\s"]+/g)?.at(-1);
    return playwrights ? [[playwrights, ...COSTLY_WINDOW_FEATURES].join()] : [];
  } finally {
    await browser.close();
  }
}

export async function openBrowser(
  options: BrowserOptions,
  { scratch, manyWindows }: LaunchHints = {},
): Promise<Browser> {
  if (options.connect) return connect(options.connect);
  const launch = (how: LaunchOptions): Promise<Browser> =>
    scratch ? launchWithoutPreconnecting(how, scratch) : chromium.launch(how);
  // Playwright's headless shell opens pages faster than a whole Chromium, and only launching it tells whether it is installed.
  const shell = process.env.CHROMIUM_PATH ? undefined : await launch({}).catch(() => undefined);
  if (shell) return shell;
  const executablePath = findBrowser();
  if (!executablePath) throw new UsageError(`No browser was found. ${HOW_TO_GET_A_BROWSER}`);
  try {
    return await launch({ executablePath, args: manyWindows ? await argsForManyWindows(executablePath) : [] });
  } catch (error) {
    throw new UsageError(`The browser ${executablePath} did not start: ${firstLineOf(error)}. ${HOW_TO_GET_A_BROWSER}`);
  }
}

export function contextOptionsFor({ proxy, device }: BrowserOptions): BrowserContextOptions {
  const url = proxy ? new URL(proxy) : undefined;
  return {
    ...(device && devices[device]),
    proxy: url && {
      server: `${url.protocol}//${url.host}`,
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || undefined,
    },
    acceptDownloads: false,
    serviceWorkers: 'block',
  };
}
