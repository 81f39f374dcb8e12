// Opens other people's pages politely: guarded, as robots.txt allows, and not too often.
import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserContext, Page, Response } from '@playwright/test';
import { LRUCache } from 'lru-cache';
import robotsParser from 'robots-parser';
import { firstLineOf } from '../../core/errors';
import { type AddressGuard, isPublicAddress } from './address-guard';
import { bookTurn } from './host-turns';
import { catchFile, MAX_FILE_BYTES, type ServedFile } from './served-file';
import { isBotWall } from './walls';
import type { WebAddress } from './web-address';

export interface VisitOptions {
  /** Milliseconds for a page to load. */
  timeout: number;
  /** Milliseconds between two pages of one host. */
  delay: number;
  ignoreRobots: boolean;
  proxy?: string;
  connect?: string;
  /** Where workers book their turns. */
  turnsFolder: string;
}

/** The site could not be looked at, which says nothing against it. */
export class Unreachable extends Error {
  constructor(
    reason: string,
    /** Another try may go better. */
    readonly isPassing: boolean = false,
  ) {
    super(reason);
  }
}

/** The server answered, but with nothing that the browser shows: a download, or no content. */
class NotAPage extends Unreachable {}

export const ROBOT_NAME = 'sightread';

/** Some sites ask for hours, which would stall the whole run. */
const MAX_CRAWL_DELAY_MS = 30_000;
/** A page whose images or trackers never finish is looked at all the same. */
const LOAD_GRACE_MS = 5000;
/** For Chromium to show its own error page, which would otherwise cut the next navigation short. */
const ERROR_PAGE_MS = 2000;

const PASSING_STATUSES = [408, 502, 503, 504];
const PASSING_NETWORK_ERROR = /RESET|TIMED_OUT|NETWORK_CHANGED|EMPTY_RESPONSE/;
const NO_HTTPS = /ERR_(SSL|CERT|CONNECTION|EMPTY|TUNNEL)|no answer/;
const MISSING_FILE: ServedFile = { status: 404 };

type Robots = ReturnType<typeof robotsParser>;

const robotsByOrigin = new LRUCache<string, Robots>({ max: 200 });

const refusal = (host: string): Unreachable =>
  new Unreachable(`${host} is a private or loopback address; pass --allow-private to open it`);

function wholeBody(body: Buffer | undefined, name: string): Buffer {
  if (!body) throw new Unreachable(`${name} broke off, or is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`, true);
  return body;
}

export class Visitor {
  constructor(
    private readonly context: BrowserContext,
    private readonly guard: AddressGuard,
    private readonly options: VisitOptions,
    /** Waiting is not work, so the task's time limit is moved on by it. */
    readonly extendTime: (ms: number) => void,
  ) {}

  /** Opens an address in a new page, or throws `Unreachable`. */
  async open({ url, guessedScheme }: WebAddress): Promise<Page> {
    const page = await this.context.newPage();
    try {
      await this.go(page, url);
    } catch (error) {
      const mayHaveOnlyHttp = guessedScheme && error instanceof Unreachable && NO_HTTPS.test(error.message);
      if (!mayHaveOnlyHttp) throw error;
      await page.close();
      return this.open({ url: url.replace(/^https:/, 'http:'), guessedScheme: false });
    }
    return page;
  }

  async go(page: Page, url: string): Promise<void> {
    await this.takeTurn(url, page);
    const response = await this.navigate(page, url);
    const status = response?.status() ?? 200;
    if (status < 400)
      await page.waitForLoadState('load', { timeout: Math.min(LOAD_GRACE_MS, this.options.timeout) }).catch(() => {});
    if (await isBotWall(page).catch(() => false))
      throw new Unreachable(`a bot wall${status >= 400 ? ` (HTTP ${status})` : ''}`);
    if (status >= 400) throw new Unreachable(`HTTP ${status}`, PASSING_STATUSES.includes(status));
    if (/^http/.test(page.url()) && page.url() !== url) await this.robotsAllowing(page.url());
  }

  /** The body of a file such as a sitemap, fetched by the browser so that the guard and the proxy apply. */
  async read(url: string): Promise<Buffer> {
    await this.takeTurn(url);
    const { status, body } = await this.fetch(url);
    if (status >= 400) throw new Unreachable(`HTTP ${status}`);
    return wholeBody(body, 'it');
  }

  /** `spare` is a page that is about to be navigated anyway. Fetching robots.txt in it saves opening another. */
  async takeTurn(url: string, spare?: Page): Promise<void> {
    const { host } = new URL(url);
    if (!(await this.guard.allows(url))) throw refusal(host);
    const asked = 1000 * ((await this.robotsAllowing(url, spare))?.getCrawlDelay(ROBOT_NAME) ?? 0);
    const wait = bookTurn(
      this.options.turnsFolder,
      host,
      Math.max(this.options.delay, Math.min(MAX_CRAWL_DELAY_MS, asked)),
    );
    this.extendTime(wait + this.options.timeout);
    await sleep(wait);
  }

  private async robotsAllowing(url: string, spare?: Page): Promise<Robots | undefined> {
    if (this.options.ignoreRobots) return undefined;
    const file = new URL('/robots.txt', url).href;
    let robots = robotsByOrigin.get(file);
    if (!robots) {
      this.extendTime(this.options.timeout);
      const { status, body } = await this.fetch(file, spare).catch((error: unknown) => {
        // A robots.txt that redirects in circles has no rules to obey.
        if (error instanceof Unreachable && error.message === 'ERR_TOO_MANY_REDIRECTS') return MISSING_FILE;
        throw error;
      });
      // RFC 9309: a missing file allows everything, and a failing server nothing.
      if (status >= 500) throw new Unreachable(`HTTP ${status} for robots.txt`, true);
      const rules = status < 400 ? wholeBody(body, 'robots.txt').toString() : '';
      robotsByOrigin.set(file, (robots = robotsParser(file, rules)));
    }
    if (robots.isDisallowed(url, ROBOT_NAME)) throw new Unreachable('robots.txt disallows it');
    return robots;
  }

  private async fetch(url: string, spare?: Page): Promise<ServedFile> {
    const page = spare ?? (await this.context.newPage());
    const navigate = (): Promise<unknown> =>
      this.navigate(page, url).catch((error: unknown) => {
        if (!(error instanceof NotAPage)) throw error;
      });
    try {
      return (await catchFile(page, navigate)) ?? MISSING_FILE;
    } finally {
      if (!spare) await page.close();
    }
  }

  private async navigate(page: Page, url: string): Promise<Response | null> {
    const { timeout } = this.options;
    // Chromium reports an error status without a body as a failed navigation, after the response.
    let last: Response | undefined;
    const remember = (response: Response): void =>
      void (response.request().isNavigationRequest() && response.frame() === page.mainFrame() && (last = response));
    page.on('response', remember);
    try {
      const response = await page.goto(url, { timeout, waitUntil: 'domcontentloaded' });
      if (response) await this.checkServer(response);
      return response;
    } catch (error) {
      if (error instanceof Unreachable) throw error;
      if (last && last.status() >= 400) {
        await page.waitForURL(/^chrome-error:/, { timeout: ERROR_PAGE_MS }).catch(() => {});
        return last;
      }
      const message = firstLineOf(error);
      const code = /net::(ERR_\w+)/.exec(message)?.[1];
      if (code?.startsWith('ERR_BLOCKED_BY_CLIENT'))
        throw refusal(this.guard.refusedDocuments.at(-1) ?? 'its redirect');
      if ((error as Error).name === 'TimeoutError')
        throw new Unreachable(`time-out: no answer within ${timeout} ms`, true);
      const isDownload = /Download is starting/.test(message);
      if (isDownload || code === 'ERR_ABORTED') {
        if (last) await this.checkServer(last);
        throw isDownload ? new NotAPage('it is a download, not a page') : new NotAPage('ERR_ABORTED', true);
      }
      // Anything else is the browser's own failure, which the runner answers with a new browser.
      if (!code || page.isClosed() || !this.context.browser()?.isConnected()) throw error;
      throw new Unreachable(code, PASSING_NETWORK_ERROR.test(code));
    } finally {
      page.off('response', remember);
    }
  }

  /** A name may have resolved to a public address for the guard and to a private one for the browser. */
  private async checkServer(response: Response): Promise<void> {
    const url = new URL(response.url());
    const { proxy, connect } = this.options;
    const hasProxyVariable = Object.keys(process.env).some((name) => /^(https?|all)_proxy$/i.test(name));
    const isReachedIndirectly = proxy || connect || hasProxyVariable;
    if (isReachedIndirectly || this.guard.isExempt(url)) return;
    const server = await response.serverAddr();
    if (server && !isPublicAddress(server.ipAddress)) throw refusal(url.host);
  }
}
