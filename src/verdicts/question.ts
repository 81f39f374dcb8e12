// What a check asks of one view, apart from whether it is put to a live page or to each frame of a recording.
import { type Framing, type View, withView } from '../capture/view';
import { poll } from '../text-search/poll';
import { type Attachment, type Demand, NOT_YET, type Outcome, outcomeOfAbsence, PASSED, type Row } from './report';
import type { Answer } from './three-answers';

export interface Finding {
  answer: Answer;
  /** Whether the anchors and `alongside` are shown. Without them no answer passes. */
  hasContext: boolean;
  /** From 0 to 1: how near the view comes to showing what is sought. */
  closeness(): number;
  /** Why the check fails. The view must still be open. */
  explain(): Promise<{ rows: Row[]; attachments: Attachment[] }>;
}

/** What a strip of a frame suggests about the whole of it. */
export interface Glimpse {
  mayMatter: boolean;
  closeness: number;
}

export interface Question<Found extends Finding = Finding> {
  heading: Row;
  framing: Framing;
  /** Whether an element that is not rendered passes. */
  passesIfHidden: boolean;
  /** In CSS pixels: how far above or below a change the rest of what is sought may lie. */
  reach: number;
  /** `thorough` does more work for the sake of a failure's message. */
  examine(view: View, thorough: boolean): Promise<Found>;
  glimpse(strip: View): Promise<Glimpse>;
}

/** Runs while the passing look is still open. */
export type OnPass<Found> = (found: Found) => Promise<void>;

/** By then the screen is probably at rest, so there is time to read the lines that only improve the message. */
const LOOKS_BEFORE_THOROUGH = 2;

/** Looks until the answer is yes, or under `.not` until it is no. */
export function askScreen<Found extends Finding>(
  demand: Demand,
  question: Question<Found>,
  onPass?: OnPass<Found>,
): Promise<Outcome> {
  const { heading, framing, passesIfHidden } = question;
  return poll<Outcome>({
    ...demand,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast, looksSoFar) =>
      withView(demand.target, framing, async (view) => {
        if (typeof view === 'string') return outcomeOfAbsence(view, heading, passesIfHidden);
        const found = await question.examine(view, looksSoFar >= LOOKS_BEFORE_THOROUGH);
        if (found.hasContext && found.answer === (demand.isNot ? 'no' : 'yes')) {
          await onPass?.(found);
          return PASSED;
        }
        if (!isLast()) return NOT_YET;
        const { rows, attachments } = await found.explain();
        return { ok: false, rows: [heading, ...rows], attachments };
      }),
  });
}
