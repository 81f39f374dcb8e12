// A check examines one view for a text or a picture. The view may be of a live page or of a frame of a recording.
import { type ViewOptions, type View, withView } from '../capture/view';
import { poll } from '../text-search/poll';
import { type Attachment, type Assertion, NOT_YET, type Outcome, outcomeOfAbsence, PASSED, type Row } from './report';
import type { Answer } from './three-answers';

export interface CheckResult {
  answer: Answer;
  /** Whether the anchors and `alongside` are shown. Without them no answer passes. */
  hasContext: boolean;
  /** From 0 to 1: how near the view comes to showing what is expected. */
  closeness(): number;
  /** Why the check fails. The view must still be open. */
  explain(): Promise<{ rows: Row[]; attachments: Attachment[] }>;
}

/** `mayMatter` says whether a changed strip makes its whole frame worth examining. */
export interface StripResult {
  mayMatter: boolean;
  closeness: number;
}

export interface Check<Result extends CheckResult = CheckResult> {
  heading: Row;
  viewOptions: ViewOptions;
  /** Whether an element that is not rendered passes. */
  passesIfHidden: boolean;
  /** In CSS pixels: how far above or below a change the rest of what is expected may lie. */
  reach: number;
  /** `thorough` does more work for the sake of a failure's message. */
  examine(view: View, thorough: boolean): Promise<Result>;
  examineStrip(strip: View): Promise<StripResult>;
}

/** Runs while the passing look is still open. */
export type OnPass<Result> = (found: Result) => Promise<void>;

/** By then the screen is probably at rest, so there is time to read the lines that only improve the message. */
const LOOKS_BEFORE_THOROUGH = 2;

/** Looks until the answer is yes, or under `.not` until it is no. */
export function checkScreen<Result extends CheckResult>(
  assertion: Assertion,
  check: Check<Result>,
  onPass?: OnPass<Result>,
): Promise<Outcome> {
  const { heading, viewOptions, passesIfHidden } = check;
  return poll<Outcome>({
    ...assertion,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast, looksSoFar) =>
      withView(assertion.target, viewOptions, async (view) => {
        if (typeof view === 'string') return outcomeOfAbsence(view, heading, passesIfHidden);
        const found = await check.examine(view, looksSoFar >= LOOKS_BEFORE_THOROUGH);
        if (found.hasContext && found.answer === (assertion.isNot ? 'no' : 'yes')) {
          await onPass?.(found);
          return PASSED;
        }
        if (!isLast()) return NOT_YET;
        const { rows, attachments } = await found.explain();
        return { ok: false, rows: [heading, ...rows], attachments };
      }),
  });
}
