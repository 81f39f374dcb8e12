import type { View } from '../capture/view';
import { look, type Look } from '../text-search/look';
import type { ExpectedText, Settings } from '../text-search/options';
import { layOut } from '../matching/layout';
import { closestReading } from '../matching/search';
import { anchorsOf, isTextAnchor } from '../queries/anchors';
import { describePlace } from '../queries/place';
import { alongsideOf, searchText, type TextSearchResult } from '../queries/search-text';
import { markedScreenshot } from './marked-screenshot';
import { anchorMarks, explainLostAnchor, explainMismatch, explainPlace, strictViolation } from './query-failure';
import { checkScreen, type CheckResult, type StripResult, type Check } from './check';
import { type Assertion, expectedRow, type Outcome, places, quote, type Row } from './report';
import { type Explanation, explainDoubts, explainMissing, explainShown } from './text-failure';
import { allOf, type Answer, answerToCount } from './three-answers';

export interface TextResult extends CheckResult {
  seen: TextSearchResult;
}

type Expected = ExpectedText | readonly ExpectedText[];

/** In CSS pixels for each character: a long text may wrap over a line for every 25 of them. */
const REACH_PER_CHARACTER = 1;

const MAX_TEXTS_EXPLAINED = 10;

const withRows = (rows: Row[], { rows: more, marks }: Explanation): Explanation => ({
  rows: [...rows, ...more],
  marks,
});

/** The list of what was read is the same for each text, so it is given only once. */
function joined(explanations: readonly Explanation[]): Explanation {
  const rows = explanations.flatMap((one) => one.rows);
  const isList = ([label]: Row): boolean => label === 'Read' || label === 'There';
  return {
    rows: rows.filter((row) => !isList(row) || row === rows.find(isList)),
    marks: explanations.flatMap(({ marks }) => marks),
  };
}

function describeExpected(expected: Expected, settings: Settings): string {
  const { exact, color, background, count } = settings;
  const texts = [expected].flat().map(quote).join(', ');
  return [
    Array.isArray(expected) ? `[${texts}]` : texts,
    exact && 'as a whole label',
    color && `in ${color}`,
    background && `on ${background}`,
    describePlace(settings),
    count !== undefined && `in ${places(count)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Whether some texts are shown as the settings ask. */
export class TextCheck implements Check<TextResult> {
  readonly heading: Row;
  readonly viewOptions: Check['viewOptions'];
  readonly passesIfHidden: boolean;
  readonly reach: number;
  private readonly texts: ExpectedText[];
  /** The texts and then those of `alongside`, in the order of a look's results. */
  private readonly allTexts: ExpectedText[];
  private readonly count: number | undefined;

  /** `wanted` says which of the matches the caller will take. */
  constructor(
    expected: Expected,
    private readonly settings: Settings,
    private readonly isNot: boolean,
    private readonly wanted: 'any' | 'first' | 'all' = 'any',
  ) {
    const hasAnchors = anchorsOf(settings).length > 0;
    this.texts = [expected].flat();
    this.allTexts = [...this.texts, ...alongsideOf(settings)];
    this.count = settings.strict ? 1 : settings.count;
    this.heading = expectedRow(describeExpected(expected, settings), isNot);
    this.viewOptions = { ...settings, expectedTexts: hasAnchors ? undefined : this.allTexts };
    const needsContext = hasAnchors || this.allTexts.length > this.texts.length;
    this.passesIfHidden = !needsContext && answerToCount(0, 0, this.count) === (isNot ? 'no' : 'yes');
    this.reach = REACH_PER_CHARACTER * Math.max(...this.allTexts.map((text) => String(text).length));
  }

  async examine(view: View, thorough: boolean): Promise<TextResult> {
    const { texts, count, settings } = this;
    const needsNearest = this.wanted === 'first' && anchorsOf(settings).length > 0;
    const needsAll = count !== undefined || this.wanted === 'all' || needsNearest;
    const wishes = texts.map((text) => ({ text, limit: needsAll ? Infinity : 1, enough: count || 1 }));
    const seen = await searchText(view, wishes, settings, thorough);
    const [first] = seen.sightings;
    if (settings.strict && first.length > 1) {
      const { rows } = await explainShown(view, first);
      throw strictViolation(this.heading[1], first.length, rows, 'exact, a place such as rightOf, or a locator');
    }
    return {
      seen,
      answer: allOf(this.answersOf(seen)),
      hasContext: !seen.place?.lostAnchor && this.lostAlongside(seen) < 0,
      closeness: () => (seen.mismatches.some((mismatches) => mismatches.length) ? 1 : this.closenessOf(seen)),
      explain: async (): ReturnType<CheckResult['explain']> => {
        const { rows, marks } = await this.explain(seen);
        const screenshot = await markedScreenshot(seen.view, [...marks, ...anchorMarks(seen.place)], seen.picture);
        return { rows, attachments: [screenshot] };
      },
    };
  }

  async examineStrip(strip: View): Promise<StripResult> {
    // A count also changes when a match goes away, which leaves nothing to see in the strip.
    if (this.count !== undefined) return { mayMatter: true, closeness: 0 };
    const anchors = anchorsOf(this.settings)
      .map(({ anchor }) => anchor)
      .filter(isTextAnchor);
    const wishes = [...this.allTexts, ...anchors].map((text) => ({ text, limit: 1, enough: 1 }));
    const seen = await look(strip, wishes, { ...this.settings, ignoreCase: this.settings.contextIgnoresCase });
    return {
      mayMatter: [...seen.sightings, ...seen.doubts].some((found) => found.length),
      closeness: this.closenessOf(seen),
    };
  }

  private closenessOf({ lines }: Look): number {
    return closestReading(this.texts[0], layOut(lines), this.settings.ignoreCase)?.similarity ?? 0;
  }

  /** Unread ink that is nearer to the anchor may be the text too, and then the first match would be the wrong one. */
  private hasNearerDoubt({ place, sightings: [[first]], doubts: [doubts] }: TextSearchResult): boolean {
    if (this.wanted !== 'first' || !place || !first) return false;
    return doubts.some(({ parts }) => place.distanceTo(parts) < place.distanceTo(first.parts));
  }

  private answersOf(seen: TextSearchResult): Answer[] {
    const { sightings, doubts } = seen;
    if (this.hasNearerDoubt(seen)) return ['cannot tell'];
    return this.texts.map((_, index) => answerToCount(sightings[index].length, doubts[index].length, this.count));
  }

  private lostAlongside({ sightings }: Look): number {
    return sightings.findIndex((found, index) => index >= this.texts.length && !found.length);
  }

  private whyNotShown(seen: TextSearchResult, index: number): Promise<Explanation> {
    const { view, place, doubts, mismatches } = seen;
    if (doubts[index].length) return explainDoubts(view, this.allTexts[index], doubts[index]);
    const mismatch = mismatches[index]?.find(({ cause }) => cause);
    if (mismatch) return explainMismatch(view, mismatch);
    if (place && index < this.texts.length) return explainPlace(view, place, this.settings);
    return explainMissing(view, this.allTexts[index], seen, this.settings);
  }

  private async explain(seen: TextSearchResult): Promise<Explanation> {
    const { texts } = this;
    const { view, place, sightings } = seen;
    if (place?.lostAnchor) return explainLostAnchor(view, place.lostAnchor, this.settings);
    const answers = this.answersOf(seen);
    const answer = allOf(answers);
    const lost = this.lostAlongside(seen);
    if (lost >= 0 && (this.isNot || answer === 'yes')) {
      const missing: Row = ['Missing', `${quote(this.allTexts[lost])}, which must show alongside`];
      return withRows([missing], await this.whyNotShown(seen, lost));
    }
    if (answer === 'yes') return explainShown(view, sightings.slice(0, texts.length).flat());
    const wrong = [...answers.keys()].filter((index) => answers[index] !== 'yes');
    const explanations: Explanation[] = [];
    for (const index of wrong.slice(0, MAX_TEXTS_EXPLAINED))
      explanations.push(await this.explainOne(seen, index, answers[index]));
    const others = wrong.slice(MAX_TEXTS_EXPLAINED).map((index) => quote(texts[index]));
    if (others.length) explanations.push({ rows: [['', `and likewise ${others.join(', ')}`]], marks: [] });
    return joined(explanations);
  }

  private async explainOne(seen: TextSearchResult, index: number, answer: Answer): Promise<Explanation> {
    const [text, found] = [quote(this.texts[index]), seen.sightings[index]];
    if (!found.length || this.count === undefined)
      return withRows(this.texts.length > 1 ? [['Missing', text]] : [], await this.whyNotShown(seen, index));
    const counted: Row = ['Count', `${text} is in ${places(found.length)}`];
    return withRows(
      [counted],
      await (answer === 'no' ? explainShown(seen.view, found) : this.whyNotShown(seen, index)),
    );
  }
}

/** Waits until `expected` is shown, or under `.not` until it is not. */
export function checkTextShown(assertion: Assertion, expected: Expected, settings: Settings): Promise<Outcome> {
  return checkScreen(assertion, new TextCheck(expected, settings, assertion.isNot));
}
