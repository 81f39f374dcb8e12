import { LRUCache } from 'lru-cache';
import robotsParser from 'robots-parser';
import { MISSING_FILE, type ServedFile, wholeBody } from './served-file';
import { Unreachable } from './unreachable';

export type Robots = ReturnType<typeof robotsParser>;

/** The user agent by which robots.txt can address us. */
export const ROBOT_NAME = 'sightread';

const robotsByOrigin = new LRUCache<string, Robots>({ max: 200 });

/** The robots.txt that applies to `url`. It is fetched once for each origin. */
export async function robotsFor(url: string, fetch: (file: string) => Promise<ServedFile>): Promise<Robots> {
  const file = new URL('/robots.txt', url).href;
  const known = robotsByOrigin.get(file);
  if (known) return known;

  const { status, body } = await fetch(file).catch((error: unknown) => {
    // A robots.txt that redirects in a loop has no rules to obey.
    if (error instanceof Unreachable && error.message === 'ERR_TOO_MANY_REDIRECTS') return MISSING_FILE;
    throw error;
  });
  // By RFC 9309, a missing file allows everything, and a server error allows nothing.
  if (status >= 500) throw new Unreachable(`HTTP ${status} for robots.txt`, true);
  const robots = robotsParser(file, status < 400 ? wholeBody(body, 'robots.txt').toString() : '');
  robotsByOrigin.set(file, robots);
  return robots;
}
