import { type View, withView } from '../capture/view';
import { look, type Look, type Wish } from '../looking/look';
import type { ExpectedText, Settings } from '../looking/options';
import { poll } from '../looking/poll';
import { markedScreenshot } from './marked-screenshot';
import {
  type Demand,
  expectedRow,
  NOT_YET,
  type Outcome,
  outcomeOfAbsence,
  PASSED,
  places,
  quote,
  type Row,
} from './report';
import { type Explanation, explainMissing, explainShown } from './text-failure';

/** By then the screen is probably at rest, so there is time to read the lines that only improve the message. */
const LOOKS_BEFORE_THOROUGH = 2;

export const anchorWishes = ({ alongside = [] }: Settings): Wish[] =>
  [alongside].flat().map((text) => ({ text, limit: 1, enough: 1 }));

/** Waits until `expected` is shown, or under `.not` until it is not. `onPass` runs while the passing look is still open. */
export function checkTextShown(
  demand: Demand,
  expected: ExpectedText | readonly ExpectedText[],
  settings: Settings,
  onPass?: (view: View, seen: Look) => Promise<void>,
): Promise<Outcome> {
  const { target, isNot } = demand;
  const { count } = settings;
  const texts = [expected].flat();
  const anchors = anchorWishes(settings);
  const wishes = [
    ...texts.map((text) => ({ text, limit: count === undefined ? 1 : Infinity, enough: count || 1 })),
    ...anchors,
  ];
  const shownAs = `${Array.isArray(expected) ? `[${texts.map(quote).join(', ')}]` : quote(texts[0])}${count === undefined ? '' : ` in ${places(count)}`}`;
  const heading = expectedRow(shownAs, isNot);
  const isMet = (found: number): boolean => (count === undefined ? found > 0 : found === count);

  async function explain(view: View, seen: Look): Promise<Explanation> {
    const { sightings } = seen;
    const lostAnchor = sightings.findIndex((found, index) => index >= texts.length && !found.length);
    const faulty = texts.findIndex((_, index) => !isMet(sightings[index].length));
    const withRows = (rows: Row[], { rows: more, marks }: Explanation): Explanation => ({
      rows: [...rows, ...more],
      marks,
    });
    if (lostAnchor >= 0 && (isNot || faulty < 0)) {
      const { text } = wishes[lostAnchor];
      return withRows(
        [['Missing', `${quote(text)}, which must show alongside`]],
        await explainMissing(view, text, seen, settings),
      );
    }
    if (isNot) return explainShown(view, sightings.slice(0, texts.length).flat());
    const found = sightings[faulty];
    if (found.length)
      return withRows(
        [['Count', `${quote(texts[faulty])} is in ${places(found.length)}`]],
        await explainShown(view, found),
      );
    const missing = texts.filter((_, index) => !sightings[index].length);
    return withRows(
      texts.length > 1 ? [['Missing', missing.map(quote).join(', ')]] : [],
      await explainMissing(view, texts[faulty], seen, settings),
    );
  }

  return poll<Outcome>({
    ...demand,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast, looksSoFar) =>
      withView(target, { ...settings, sought: wishes.map((wish) => wish.text) }, async (view) => {
        if (typeof view === 'string') return outcomeOfAbsence(view, heading, isMet(0) !== isNot && !anchors.length);
        const seen = await look(view, wishes, settings, looksSoFar >= LOOKS_BEFORE_THOROUGH);
        const counts = seen.sightings.map((found) => found.length);
        if (counts.slice(0, texts.length).every(isMet) !== isNot && counts.slice(texts.length).every(Boolean)) {
          await onPass?.(view, seen);
          return PASSED;
        }
        if (!isLast()) return NOT_YET;
        const { rows, marks } = await explain(view, seen);
        return {
          ok: false,
          rows: [heading, ...rows],
          attachments: [await markedScreenshot(view, marks, seen.picture)],
        };
      }),
  });
}
