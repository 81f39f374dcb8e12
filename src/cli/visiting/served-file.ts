// Chromium shows a file or downloads it, by its type and headers, and Playwright has no body for a download.
// Taking the bytes as they arrive reads both kinds, with one request that the guard and the proxy still see.
import type { Page } from '@playwright/test';
import { Unreachable } from './unreachable';

export interface ServedFile {
  status: number;
  /** Missing if it is over `MAX_FILE_BYTES`, or the transfer broke off. */
  body?: Buffer;
}

/** The limit of the sitemap protocol, which is far above that for robots.txt. */
export const MAX_FILE_BYTES = 50 * 1024 * 1024;

export const MISSING_FILE: ServedFile = { status: 404 };

const REDIRECTS = [301, 302, 303, 307, 308];

export function wholeBody(body: Buffer | undefined, name: string): Buffer {
  if (!body) throw new Unreachable(`${name} broke off, or is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`, true);
  return body;
}

/** The file at which `navigate` arrives after any redirects, or nothing if no server answered. */
export async function catchFile(page: Page, navigate: () => Promise<unknown>): Promise<ServedFile | undefined> {
  const session = await page.context().newCDPSession(page);
  let file: ServedFile | undefined;

  async function bodyOf(requestId: string): Promise<Buffer | undefined> {
    const { body, base64Encoded } = await session.send('Fetch.getResponseBody', { requestId });
    const bytes = Buffer.from(body, base64Encoded ? 'base64' : 'utf8');
    return bytes.length > MAX_FILE_BYTES ? undefined : bytes;
  }

  session.on('Fetch.requestPaused', async ({ requestId, responseStatusCode: status, responseHeaders = [] }) => {
    const header = (wanted: string): string | undefined =>
      responseHeaders.find(({ name }) => name.toLowerCase() === wanted)?.value;
    const isFinal = status !== undefined && !(REDIRECTS.includes(status) && header('location'));
    // Later documents are the frames of an HTML page that was served in the file's place.
    if (isFinal && !file) {
      file = { status };
      const isTooLarge = Number(header('content-length')) > MAX_FILE_BYTES;
      if (!isTooLarge) file.body = await bodyOf(requestId).catch(() => undefined);
    }
    // The page may have gone in the meantime.
    await session.send('Fetch.continueRequest', { requestId }).catch(() => {});
  });
  try {
    await session.send('Fetch.enable', { patterns: [{ resourceType: 'Document', requestStage: 'Response' }] });
    await navigate();
    return file;
  } finally {
    await session.detach().catch(() => {});
  }
}
