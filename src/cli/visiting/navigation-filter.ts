// Playwright's routes do not see HTTP redirects, so each navigation is held through Chromium's own protocol.
import type { Page } from '@playwright/test';

export interface NavigationFilter {
  /** What `check` last threw. */
  refusal?: unknown;
}

/** Shown in place of a refused page. Chromium's own error page would come late, and could interrupt the next navigation. */
const BLANK_PAGE = { responseCode: 200, responseHeaders: [{ name: 'content-type', value: 'text/html' }], body: '' };

/** Has `check` approve each address of the page before it is requested, also when a redirect or a script leads there. */
export async function filterNavigations(
  page: Page,
  check: (url: string) => Promise<unknown>,
): Promise<NavigationFilter> {
  const filter: NavigationFilter = {};
  const session = await page.context().newCDPSession(page);
  const { frameTree } = await session.send('Page.getFrameTree');

  async function isAllowed(url: string): Promise<boolean> {
    try {
      await check(url);
      return true;
    } catch (error) {
      filter.refusal = error;
      return false;
    }
  }

  session.on('Fetch.requestPaused', async ({ requestId, request, frameId }) => {
    const answer =
      frameId !== frameTree.frame.id || (await isAllowed(request.url))
        ? session.send('Fetch.continueRequest', { requestId })
        : session.send('Fetch.fulfillRequest', { requestId, ...BLANK_PAGE });
    // The page may have closed in the meantime.
    await answer.catch(() => {});
  });
  await session.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] });
  return filter;
}
