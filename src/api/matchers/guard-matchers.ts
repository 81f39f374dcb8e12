// The boundary between Playwright's `expect` and every matcher.
import type { ExpectMatcherState } from '@playwright/test';
import { printable, throwPrintable } from '../../core/printable';
import type { MatcherResult } from './run-matcher';

type Matcher = (this: ExpectMatcherState, ...args: never[]) => Promise<MatcherResult>;

/** Before this release, `expect.poll` calls a matcher without awaiting it, so the test goes on with no verdict. */
const POLL_AWAITS_SINCE = { major: 1, minor: 60 };
const PLAYWRIGHTS_EXPECT = /playwright[\\/]lib[\\/]matchers[\\/]expect\.js/;
/** Frames that only await this one, and those of Node.js itself. */
const NOT_A_CALLER = /^\s*at async |[ (]node:/;

const playwrightVersion = (): string => module.require('@playwright/test/package.json').version;

function pollAwaitsMatchers(): boolean {
  const [major, minor] = playwrightVersion().split('.').map(Number);
  return major > POLL_AWAITS_SINCE.major || minor >= POLL_AWAITS_SINCE.minor;
}

/**
 * A matcher is not told, but the stack shows it: the poll starts one afresh, and goes straight on into `expect`.
 * In any other call, even from the function that is polled, a spec's frame is among the outermost two.
 */
function isCalledByPoll(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  const frames = stack.split('\n').filter((frame) => !NOT_A_CALLER.test(frame));
  return frames.slice(-2).every((frame) => PLAYWRIGHTS_EXPECT.test(frame));
}

function guard(name: string, matcher: Matcher): Matcher {
  // Not async: a poll that does not await notices only what is thrown at once.
  return function (...args) {
    if (!pollAwaitsMatchers() && isCalledByPoll())
      throw new Error(
        `${name}: expect.poll() does not wait for this matcher in Playwright ${playwrightVersion()}. ` +
          `Write expect(page).${name}(), which retries by itself; or wrap it in expect(async () => { ... }).toPass(); ` +
          `or upgrade to Playwright ${POLL_AWAITS_SINCE.major}.${POLL_AWAITS_SINCE.minor}.`,
      );
    return matcher
      .apply(this, args)
      .then((result) => ({ ...result, message: () => printable(result.message()) }), throwPrintable);
  };
}

/** The same matchers, which now refuse a caller that would drop their verdict, and say only what is safe to print. */
export function guardMatchers<Matchers extends Record<string, Matcher>>(matchers: Matchers): Matchers {
  return Object.fromEntries(
    Object.entries(matchers).map(([name, matcher]) => [name, guard(name, matcher)]),
  ) as Matchers;
}
