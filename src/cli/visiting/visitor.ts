// Opens other people's pages: only at public addresses, only as robots.txt allows, and with a delay between requests.
import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserContext, Page, Response } from '@playwright/test';
import { firstLineOf } from '../../core/errors';
import { type AddressGuard, isPublicAddress } from './address-guard';
import { bookTurn } from './host-turns';
import { filterNavigations, type NavigationFilter } from './navigation-filter';
import { ROBOT_NAME, type Robots, robotsFor } from './robots';
import { catchFile, MISSING_FILE, type ServedFile, wholeBody } from './served-file';
import { Unreachable } from './unreachable';
import { isBotWall } from './walls';
import { type WebAddress, withHttp } from './web-address';

export interface VisitOptions {
  /** Milliseconds for a page to load. */
  timeout: number;
  /** Milliseconds between two pages of one host. */
  delay: number;
  ignoreRobots: boolean;
  proxy?: string;
  connect?: string;
  /** Where workers record the times of their requests to each host. */
  turnsFolder: string;
}

/** The server answered, but with nothing that the browser shows: a download, or no content. */
class NotAPage extends Unreachable {}

/** Some sites ask for hours, which would stall the whole run. */
const MAX_CRAWL_DELAY_MS = 30_000;
/** A page whose images or trackers never finish is read anyway after this time. */
const LOAD_GRACE_MS = 5000;
/** Time for Chromium to show its own error page, which would otherwise interrupt the next navigation. */
const ERROR_PAGE_MS = 2000;

const TEMPORARY_STATUSES = [408, 502, 503, 504];
const TEMPORARY_NETWORK_ERROR = /RESET|TIMED_OUT|NETWORK_CHANGED|EMPTY_RESPONSE/;
const NO_HTTPS = /ERR_(SSL|CERT|CONNECTION|EMPTY|TUNNEL)|no answer/;

/** The pages whose navigations are checked against robots.txt. */
const filters = new WeakMap<Page, NavigationFilter>();

const privateAddressError = (host: string): Unreachable =>
  new Unreachable(`${host} is a private or loopback address; pass --allow-private to open it`);

export class Visitor {
  constructor(
    private readonly context: BrowserContext,
    private readonly guard: AddressGuard,
    private readonly options: VisitOptions,
    /** Adds to the task's time limit, so that waiting for a host does not use it up. */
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
      return this.open({ url: withHttp(url), guessedScheme: false });
    }
    return page;
  }

  async go(page: Page, url: string): Promise<void> {
    // A page with a filter cannot fetch robots.txt, since the filter would wait for that very file.
    await this.takeTurn(url, filters.has(page) ? undefined : page);
    await this.obeyRobotsIn(page);
    const response = await this.navigate(page, url);
    const status = response?.status() ?? 200;
    if (status < 400)
      await page.waitForLoadState('load', { timeout: Math.min(LOAD_GRACE_MS, this.options.timeout) }).catch(() => {});
    this.throwIfRefused(page);
    if (await isBotWall(page).catch(() => false))
      throw new Unreachable(`a bot wall${status >= 400 ? ` (HTTP ${status})` : ''}`);
    if (status >= 400) throw new Unreachable(`HTTP ${status}`, TEMPORARY_STATUSES.includes(status));
  }

  /** The body of a file such as a sitemap, fetched by the browser so that the guard and the proxy apply. */
  async read(url: string): Promise<Buffer> {
    await this.takeTurn(url);
    const { status, body } = await this.inNewPage(async (page) => {
      await this.obeyRobotsIn(page);
      return this.fetch(url, page);
    });
    if (status >= 400) throw new Unreachable(`HTTP ${status}`);
    return wholeBody(body, 'it');
  }

  /** The sitemaps that the site's robots.txt names. They are wanted even when its rules are ignored. */
  async sitemapsOf(url: string): Promise<string[]> {
    const robots = await this.robotsOf(url).catch((error: unknown) => {
      // If the rules matter, the next request fails in the same way.
      if (!(error instanceof Unreachable)) throw error;
    });
    return (robots?.getSitemaps() ?? []).flatMap((sitemap) => URL.parse(sitemap, new URL('/', url))?.href ?? []);
  }

  /**
   * Checks that `url` may be opened, and waits until the delay since the last request to its host is over.
   * `spare` is a page that is about to be navigated anyway. Fetching robots.txt in it saves opening another.
   */
  async takeTurn(url: string, spare?: Page): Promise<void> {
    const { host } = new URL(url);
    await this.requirePublic(url);
    const asked = 1000 * ((await this.robotsAllowing(url, spare))?.getCrawlDelay(ROBOT_NAME) ?? 0);
    const wait = bookTurn(
      this.options.turnsFolder,
      host,
      Math.max(this.options.delay, Math.min(MAX_CRAWL_DELAY_MS, asked)),
    );
    this.extendTime(wait + this.options.timeout);
    await sleep(wait);
  }

  /** Throws if robots.txt has stopped a navigation of the page since the last `go`. */
  throwIfRefused(page: Page): void {
    const refusal = filters.get(page)?.refusal;
    if (refusal) throw refusal;
  }

  private async requirePublic(url: string): Promise<void> {
    if (!(await this.guard.allows(url))) throw privateAddressError(new URL(url).host);
  }

  private robotsOf(url: string, spare?: Page): Promise<Robots> {
    return robotsFor(url, async (file) => {
      await this.requirePublic(file);
      this.extendTime(this.options.timeout);
      return spare ? this.fetch(file, spare) : this.inNewPage((page) => this.fetch(file, page));
    });
  }

  /** Throws if robots.txt disallows `url`. */
  private async robotsAllowing(url: string, spare?: Page): Promise<Robots | undefined> {
    if (this.options.ignoreRobots) return undefined;
    const robots = await this.robotsOf(url, spare);
    if (robots.isDisallowed(url, ROBOT_NAME)) throw new Unreachable('robots.txt disallows it');
    return robots;
  }

  private async obeyRobotsIn(page: Page): Promise<void> {
    if (this.options.ignoreRobots) return;
    const filter = filters.get(page) ?? (await filterNavigations(page, (url) => this.robotsAllowing(url)));
    filter.refusal = undefined;
    filters.set(page, filter);
  }

  private async inNewPage<T>(use: (page: Page) => Promise<T>): Promise<T> {
    const page = await this.context.newPage();
    return use(page).finally(() => page.close());
  }

  private async fetch(url: string, page: Page): Promise<ServedFile> {
    const navigate = (): Promise<unknown> =>
      this.navigate(page, url).catch((error: unknown) => {
        if (!(error instanceof NotAPage)) throw error;
      });
    return (await catchFile(page, navigate)) ?? MISSING_FILE;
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
      this.throwIfRefused(page);
      if (response) await this.checkServer(response);
      return response;
    } catch (error) {
      if (error instanceof Unreachable) throw error;
      this.throwIfRefused(page);
      if (last && last.status() >= 400) {
        await page.waitForURL(/^chrome-error:/, { timeout: ERROR_PAGE_MS }).catch(() => {});
        return last;
      }
      const message = firstLineOf(error);
      const code = /net::(ERR_\w+)/.exec(message)?.[1];
      if (code?.startsWith('ERR_BLOCKED_BY_CLIENT'))
        throw privateAddressError(this.guard.refusedDocuments.at(-1) ?? 'its redirect');
      if ((error as Error).name === 'TimeoutError')
        throw new Unreachable(`time-out: no answer within ${timeout} ms`, true);
      const isDownload = /Download is starting/.test(message);
      if (isDownload || code === 'ERR_ABORTED') {
        if (last) await this.checkServer(last);
        throw isDownload ? new NotAPage('it is a download, not a page') : new NotAPage('ERR_ABORTED', true);
      }
      // Anything else is the browser's own failure, which the runner answers with a new browser.
      if (!code || page.isClosed() || !this.context.browser()?.isConnected()) throw error;
      throw new Unreachable(code, TEMPORARY_NETWORK_ERROR.test(code));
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
    if (server && !isPublicAddress(server.ipAddress)) throw privateAddressError(url.host);
  }
}
