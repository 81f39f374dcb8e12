// What finding text and finding pictures share: waiting for the first match, listing all, and finding one again.
import type { Target } from '../capture/target';
import { type View, withView } from '../capture/view';
import type { CheckResult, Check } from '../verdicts/check';
import { formatFailure } from '../verdicts/report';
import type { Actions, Origin } from '../text-search/acting/actions';
import type { Settings } from '../text-search/options';
import { poll } from '../text-search/poll';
import type { Place } from '../queries/place';
import { lookOnce, requireAnchors } from './look-once';
import { asStep, attach, expectTimeout } from './runner';
import type { Subject } from './subject';

interface Located extends CheckResult {
  seen: { view: View; place?: Place };
}

export interface Finder<Result extends Located, Match extends Actions> {
  caller: string;
  settings: Settings;
  check: Check<Result>;
  /** For each place that was found, best first, a function that makes the match. The view must still be open. */
  matchesOf(found: Result): ((origin: Origin) => Promise<Match>)[];
}

/** `choose` says which match of a later look replaces this one, when an action finds that it has gone. */
function originOf<Result extends Located, Match extends Actions>(
  target: Target,
  finder: Finder<Result, Match>,
  choose: (found: Result, count: number) => number | undefined,
): Origin {
  const { caller, check } = finder;
  const attempt = (): Promise<Match | undefined> =>
    withView(target, check.viewOptions, async (view) => {
      if (typeof view === 'string') return undefined;
      const found = await check.examine(view, false);
      const matches = finder.matchesOf(found);
      const index = found.hasContext ? choose(found, matches.length) : undefined;
      return index === undefined ? undefined : matches[index]?.(origin);
    });
  const origin: Origin = {
    timeout: expectTimeout(),
    asStep,
    findAgain: () => poll({ target, caller, timeout: 1, attempt, isDone: () => true }),
  };
  return origin;
}

/** `title` says what is searched for in the step's name, and `argument` in the first line of a failure. */
export function findFirst<Result extends Located, Match extends Actions>(
  { target, name, run }: Subject,
  finder: Finder<Result, Match>,
  { title, argument }: { title: string; argument: string },
): Promise<Match> {
  const { caller, settings, check } = finder;
  const assertion = { target, caller, isNot: false, timeout: settings.timeout ?? expectTimeout() };
  const origin = originOf(target, finder, ({ answer }) => (answer === 'yes' ? 0 : undefined));
  return asStep(`${caller} ${title}`, async () => {
    let match: Match | undefined;
    const { rows, attachments } = await run(assertion, check, async (found) => {
      match = await finder.matchesOf(found)[0](origin);
    });
    if (match) return match;
    await attach(attachments);
    throw new Error(formatFailure(`${caller}(${name}, ${argument})`, assertion, rows));
  });
}

export function findAll<Result extends Located, Match extends Actions>(
  target: Target,
  finder: Finder<Result, Match>,
): Promise<Match[]> {
  return lookOnce<Match[]>(target, finder.caller, finder.settings, [], async (view) => {
    const found = await finder.check.examine(view, false);
    requireAnchors(found.seen.view, found.seen.place);
    const matches = found.hasContext ? finder.matchesOf(found) : [];
    // A match is recognised by its index, which is safe only if there are as many matches as before.
    const originAt = (index: number): Origin =>
      originOf(target, finder, (_, count) => (count === matches.length ? index : undefined));
    return Promise.all(matches.map((toMatch, index) => toMatch(originAt(index))));
  });
}
