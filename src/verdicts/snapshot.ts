// Checking a screen against its text snapshot, and taking a new one.
import { setTimeout as sleep } from 'node:timers/promises';
import { pageOf } from '../capture/target';
import { type View, withView } from '../capture/view';
import { readLayout } from '../layout/labels';
import { stillView } from '../layout/still-view';
import { compare, type Comparison } from '../snapshots/compare';
import { formatRow, type ParsedSnapshot, type Snapshot } from '../snapshots/format';
import { type Screen, toScreen } from '../snapshots/screen';
import { shownRows, snapshotOf } from '../snapshots/update';
import type { Settings } from '../text-search/options';
import { poll } from '../text-search/poll';
import { markedScreenshot } from './marked-screenshot';
import { type Assertion, NOT_YET, type Outcome, outcomeOfAbsence, PASSED, type Row } from './report';
import { describeUnread, explainDifference } from './snapshot-failure';
import type { Answer } from './three-answers';

export interface SnapshotOutcome extends Outcome {
  /** What the screen says. A check gives it when it fails, and `takeSnapshot` when it succeeds. */
  shown?: Snapshot;
}

/** A screen stands still when its text stays the same for this long. That is enough for a clock to show itself. */
const STILL_MS = 1100;
const PAUSE_MS = 200;

/** What is left of a word that is cut off reads otherwise each time. If a stored word gets cut, it counts as missing. */
const readScreen = async (view: View, settings: Settings): Promise<Screen> =>
  toScreen(await readLayout(view, settings, { skipsCutWords: true }));

function answerOf({ missing, moved, extra, unread, doubts }: Comparison, stored: Snapshot): Answer {
  if (moved.length || missing.some((entry) => !doubts.has(entry))) return 'no';
  // Where a text is in doubt, the extra words may be its misreading.
  if (missing.length) return 'cannot tell';
  if (extra.length) return 'no';
  return unread.length > stored.unreadable ? 'cannot tell' : 'yes';
}

const warningAbout = (view: View, unread: Screen['unread'], { caller }: Assertion): string | undefined =>
  unread.length ? `${caller} does not check all of this screen. ${describeUnread(view, unread)}.` : undefined;

/** Looks until the screen says what is stored, or under `.not` until it says something else. */
export function checkSnapshot(
  assertion: Assertion,
  stored: ParsedSnapshot,
  heading: Row,
  settings: Settings,
): Promise<SnapshotOutcome> {
  return poll<SnapshotOutcome>({
    ...assertion,
    isDone: ({ ok }) => ok,
    attempt: (isLast) =>
      withView(assertion.target, settings, async (live) => {
        if (typeof live === 'string')
          return outcomeOfAbsence(live, heading, assertion.isNot === stored.rows.length > 0);
        const view = stillView(live);
        const screen = await readScreen(view, settings);
        const comparison = await compare(view, screen, stored, settings);
        const answer = answerOf(comparison, stored);
        if (answer === (assertion.isNot ? 'no' : 'yes'))
          return assertion.isNot ? PASSED : { ...PASSED, warning: warningAbout(view, comparison.unread, assertion) };
        if (!isLast()) return NOT_YET;
        const { rows, marks } =
          answer === 'yes'
            ? { rows: [['Cause', 'the screen says what the snapshot does'] satisfies Row], marks: [] }
            : await explainDifference(view, stored, shownRows(screen, comparison), comparison, settings);
        const attachments = [await markedScreenshot(view, marks)];
        return { ok: false, rows: [heading, ...rows], attachments, shown: snapshotOf(screen, comparison) };
      }),
  });
}

/** Reads the screen until it stands still and shows some text. The result keeps the patterns of `stored` that still match. */
export function takeSnapshot(
  assertion: Assertion,
  stored: Snapshot | undefined,
  heading: Row,
  settings: Settings,
): Promise<SnapshotOutcome> {
  const notStored = (...rows: Row[]): Outcome => ({ ok: false, rows: [heading, ...rows], attachments: [] });
  const read = (): Promise<SnapshotOutcome> =>
    withView(assertion.target, settings, async (live) => {
      if (typeof live === 'string') return outcomeOfAbsence(live, heading, false);
      const view = stillView(live);
      const screen = await readScreen(view, settings);
      const comparison = stored && (await compare(view, screen, stored, settings));
      const [shown, { unread }] = [snapshotOf(screen, comparison), comparison ?? screen];
      if (shown.rows.length) return { ...PASSED, shown, warning: warningAbout(view, unread, assertion) };
      const cause = unread.length ? describeUnread(view, unread) : 'the target shows no text';
      return {
        ...notStored(['Cause', `nothing was stored, because ${cause}`]),
        attachments: [await markedScreenshot(view, [])],
      };
    });

  async function readWhileStill(): Promise<SnapshotOutcome> {
    const first = await read();
    if (!first.shown || !pageOf(assertion.target)) return first;
    const before = first.shown.rows.map(formatRow);
    for (const end = performance.now() + STILL_MS; ;) {
      await sleep(PAUSE_MS);
      const isLastReading = performance.now() >= end;
      const next = await read();
      if (!next.shown) return next;
      const after = next.shown.rows.map(formatRow);
      const at = [...before, ''].findIndex((line, row) => line !== (after[row] ?? ''));
      if (at >= 0)
        return notStored(
          ['Cause', 'nothing was stored, because the text kept changing'],
          ['From', before[at] ?? '(nothing)'],
          ['To', after[at] ?? '(nothing)'],
          ['Remedy', 'wait until it has settled, or leave that part out with mask'],
        );
      if (isLastReading) return next;
    }
  }
  return poll({ ...assertion, attempt: readWhileStill, isDone: ({ ok }) => ok });
}
