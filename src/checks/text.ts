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
import { type Explanation, explainDoubts, explainMissing, explainShown } from './text-failure';
import { allOf, type Answer, answerToCount } from './three-answers';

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
  const wishedAnswer: Answer = isNot ? 'no' : 'yes';
  const answersOf = ({ sightings, doubts }: Look): Answer[] =>
    texts.map((_, index) => answerToCount(sightings[index].length, doubts[index].length, count));
  const lostAnchorOf = ({ sightings }: Look): number =>
    sightings.findIndex((found, index) => index >= texts.length && !found.length);

  async function explain(view: View, seen: Look): Promise<Explanation> {
    const { sightings, doubts } = seen;
    const answers = answersOf(seen);
    const answer = allOf(answers);
    const lostAnchor = lostAnchorOf(seen);
    const withRows = (rows: Row[], { rows: more, marks }: Explanation): Explanation => ({
      rows: [...rows, ...more],
      marks,
    });
    const whyUnseen = (index: number): Promise<Explanation> =>
      doubts[index].length
        ? explainDoubts(view, wishes[index].text, doubts[index])
        : explainMissing(view, wishes[index].text, seen, settings);

    if (lostAnchor >= 0 && (isNot || answer === 'yes')) {
      const missing: Row = ['Missing', `${quote(wishes[lostAnchor].text)}, which must show alongside`];
      return withRows([missing], await whyUnseen(lostAnchor));
    }
    if (answer === 'yes') return explainShown(view, sightings.slice(0, texts.length).flat());
    const faulty = answers.indexOf(answer);
    const found = sightings[faulty];
    if (found.length) {
      const counted: Row = ['Count', `${quote(texts[faulty])} is in ${places(found.length)}`];
      return withRows([counted], await (answer === 'no' ? explainShown(view, found) : whyUnseen(faulty)));
    }
    const missing = texts.filter((_, index) => !sightings[index].length);
    return withRows(texts.length > 1 ? [['Missing', missing.map(quote).join(', ')]] : [], await whyUnseen(faulty));
  }

  return poll<Outcome>({
    ...demand,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast, looksSoFar) =>
      withView(target, { ...settings, sought: wishes.map((wish) => wish.text) }, async (view) => {
        if (typeof view === 'string')
          return outcomeOfAbsence(view, heading, answerToCount(0, 0, count) === wishedAnswer && !anchors.length);
        const seen = await look(view, wishes, settings, looksSoFar >= LOOKS_BEFORE_THOROUGH);
        if (allOf(answersOf(seen)) === wishedAnswer && lostAnchorOf(seen) < 0) {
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
