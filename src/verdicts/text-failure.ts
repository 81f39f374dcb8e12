import type { View } from '../capture/view';
import { describeBox, intersection, move } from '../core/box';
import { foldCase, shorten } from '../core/text';
import { COLOURS, type Mark } from '../pixels/annotate';
import { findCause } from '../legibility/cause';
import type { Doubt, Look, Sighting } from '../text-search/look';
import type { ExpectedText, Settings } from '../text-search/options';
import { glyphsOfText, textOf } from '../matching/glyphs';
import { rowsOf } from '../text-search/read-all';
import { layOut } from '../matching/layout';
import { isSameMatch, type Match } from '../matching/match';
import { closestReading } from '../matching/search';
import { listRows, quote, type Row } from './report';

export interface Explanation {
  rows: Row[];
  marks: Mark[];
}

/** A reading less alike than this is other text, so the message shows more of what was read instead. */
const RELATED = 0.5;
/** A reading less alike than this shares letters with the text only by chance, so it is not given as the closest. */
const MIN_CLOSEST_SIMILARITY = 0.4;
const MAX_READ_LENGTH = 300;

/** A caret under each character of `seen` that is not in its longest common subsequence with `expected`, or that follows a loss. */
function markDifferences(expected: string, seen: string, ignoreCase: boolean): string {
  const [a, b] = [expected, seen].map((text) => [...(ignoreCase ? foldCase(text) : text)]);
  const common = Array.from({ length: a.length + 1 }, () => new Uint16Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--)
      common[i][j] = a[i] === b[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
  }
  const marks = Array<string>(b.length + 1).fill(' ');
  for (let [i, j] = [0, 0]; i < a.length || j < b.length;) {
    if (a[i] === b[j]) [i, j] = [i + 1, j + 1];
    else if (j === b.length || (i < a.length && common[i + 1][j] >= common[i][j + 1])) [marks[j], i] = ['^', i + 1];
    else marks[j++] = '^';
  }
  return marks.join('').trimEnd();
}

async function whereIs(view: View, { parts, text }: Match): Promise<string> {
  // The element only improves the message, so a page that cannot name it must not turn the failure into an error.
  const element = await view.dom?.elementAt(parts, text).catch(() => undefined);
  return element ? ` in ${element.tag}` : '';
}

/** Lists the texts that were read, and says so if that is not all of them. */
export function listTexts(texts: readonly { text: string }[], unreadLines: number = 0): string {
  const list = shorten(texts.map(({ text }) => quote(text)).join(', '), MAX_READ_LENGTH);
  if (!unreadLines) return list;
  return `${list} (not all: ${unreadLines} more ${unreadLines === 1 ? 'line' : 'lines'} of ink went unread)`;
}

async function describeClosest(view: View, closest: Match): Promise<string> {
  // Rounding to 1.00 must not hide a difference in a long text.
  const similarity = closest.similarity < 1 ? Math.min(closest.similarity, 0.99) : 1;
  return `${quote(closest.text)} (similarity ${similarity.toFixed(2)})${await whereIs(view, closest)}`;
}

export async function explainMissing(
  view: View,
  expected: ExpectedText,
  seen: Look,
  settings: Settings,
): Promise<Explanation> {
  const [cause, lines] = await Promise.all([
    findCause(view, expected, settings).catch(() => undefined),
    seen.readRest(),
  ]);
  const best = closestReading(expected, layOut(lines), settings.ignoreCase);
  const closest = best && best.similarity >= MIN_CLOSEST_SIMILARITY ? best : undefined;
  const refusal = closest && seen.refusals.find((one) => isSameMatch(one.match, closest));
  const noClosest = best ? 'nothing like it was read' : 'no text was read';
  const rows: Row[] = [['Closest', closest ? await describeClosest(view, closest) : noClosest]];
  const isRelated = closest !== undefined && closest.similarity >= RELATED;
  const isElsewhere = !cause?.place || !closest || !intersection(cause.place, closest.box) || cause.isHiddenCopy;
  // The DOM's search ignores gaps, so it also finds "103" where "10³" was seen.
  const isReadOtherwise = isRelated && !isElsewhere && closest.confidence === 1 && cause.isUnexplained;
  const screenComesFirst =
    isReadOtherwise || !cause || (best && cause.isHiddenCopy) || (isRelated && isElsewhere && cause.isUnexplained);

  if (!screenComesFirst) {
    rows.push(['Cause', cause.sentence]);
  } else if (isRelated && typeof expected === 'string') {
    const carets = markDifferences(quote(textOf(glyphsOfText(expected))), quote(closest.text), settings.ignoreCase);
    if (carets) rows.push(['', carets], ['Cause', 'other text is shown; ^ marks where it differs']);
    else
      rows.push([
        'Cause',
        `it was first read as the text, but ${refusal?.rule ?? 'it is not the match that was asked for'}`,
      ]);
  } else if (best) {
    rows.push(['Read', listTexts(rowsOf(lines), lines.filter(({ words }) => !words.length).length)]);
    if (cause) rows.push(['Cause', 'other text is shown']);
  }
  if (cause && screenComesFirst && !isReadOtherwise) rows.push(['Also', cause.sentence]);

  const marks: (Mark | undefined)[] = [
    cause?.place && !screenComesFirst ? { box: cause.place, colour: COLOURS.expected, label: 'expected' } : undefined,
    closest && { box: closest.box, colour: COLOURS.reading, label: 'closest' },
    cause?.culprit && !screenComesFirst
      ? { box: cause.culprit.box, colour: COLOURS.culprit, label: cause.culprit.tag }
      : undefined,
  ];
  return { rows, marks: marks.filter((mark) => mark !== undefined) };
}

export async function explainShown(view: View, sightings: readonly Sighting[]): Promise<Explanation> {
  const describe = async (one: Sighting): Promise<string> =>
    `${quote(one.text)}${await whereIs(view, one)}, ${describeBox(move(one.box, view.restoreShift.x, view.restoreShift.y))}`;
  return {
    rows: await listRows('Shown', sightings, describe),
    marks: sightings.map(({ box }) => ({ box, colour: COLOURS.reading, label: 'shown' })),
  };
}

export async function explainDoubts(
  view: View,
  expected: ExpectedText,
  doubts: readonly Doubt[],
): Promise<Explanation> {
  const [first] = doubts;
  const reading = first.text ? quote(first.text) : `ink in the shape of ${quote(expected)}`;
  return {
    rows: [
      ['Closest', `${reading}${await whereIs(view, first)}`],
      ['Cause', `cannot tell: ${first.cause}`],
      ['Remedy', first.remedy],
    ],
    marks: doubts.map(({ box }) => ({ box, colour: COLOURS.reading, label: 'cannot tell' })),
  };
}
