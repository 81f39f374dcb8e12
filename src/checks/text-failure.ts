import { setImmediate } from 'node:timers/promises';
import type { View } from '../capture/view';
import { describeBox, move } from '../core/box';
import { foldCase, joinWords, shorten } from '../core/text';
import { COLOURS, type Mark } from '../images/annotate';
import { findCause } from '../legibility/cause';
import type { Doubt, Look, Sighting } from '../looking/look';
import type { ExpectedText, Settings } from '../looking/options';
import { glyphsOfText, textOf } from '../matching/glyphs';
import { layOut, rowsInReadingOrder } from '../matching/layout';
import { closestReading, type Match } from '../matching/search';
import { quote, type Row } from './report';

export interface Explanation {
  rows: Row[];
  marks: Mark[];
}

/** A reading less alike than this is other text, so the message shows more of what was read instead. */
const RELATED = 0.5;
const MAX_PLACES_LISTED = 5;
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
  // The explanation is a courtesy, so a page that cannot give it must not turn the failure into an error.
  const element = await view.dom?.elementAt(parts, text).catch(() => undefined);
  return element ? ` in ${element.tag}` : '';
}

export async function explainMissing(
  view: View,
  expected: ExpectedText,
  { lines }: Look,
  settings: Settings,
): Promise<Explanation> {
  const seekingCause = findCause(view, expected, settings).catch(() => undefined);
  // The question leaves for the page first, so that the page works on it meanwhile.
  await setImmediate();
  const closest = closestReading(expected, layOut(lines), settings.ignoreCase);
  const [cause, where] = await Promise.all([seekingCause, closest && whereIs(view, closest)]);
  const isRelated = closest !== undefined && closest.similarity >= RELATED;
  const rows: Row[] = [
    [
      'Closest',
      closest ? `${quote(closest.text)} (similarity ${closest.similarity.toFixed(2)})${where}` : 'no text was read',
    ],
  ];

  if (cause) {
    rows.push(['Cause', cause.sentence]);
  } else if (isRelated && typeof expected === 'string') {
    const carets = markDifferences(quote(textOf(glyphsOfText(expected))), quote(closest.text), settings.ignoreCase);
    if (carets) rows.push(['', carets]);
    rows.push([
      'Cause',
      carets
        ? 'other text is shown; ^ marks where it differs'
        : 'a second reading or the DOM text there says something else',
    ]);
  } else if (closest) {
    const read = rowsInReadingOrder(lines).map((row) => joinWords(row.words.map((word) => word.text)));
    rows.push(['Read', shorten(read.map(quote).join(', '), MAX_READ_LENGTH)]);
  }
  const marks: (Mark | undefined)[] = [
    cause?.place && { box: cause.place, colour: COLOURS.expected, label: 'expected' },
    closest && { box: closest.box, colour: COLOURS.reading, label: 'closest' },
    cause?.culprit && { box: cause.culprit.box, colour: COLOURS.culprit, label: cause.culprit.tag },
  ];
  return { rows, marks: marks.filter((mark) => mark !== undefined) };
}

export async function explainShown(view: View, sightings: readonly Sighting[]): Promise<Explanation> {
  const listed = sightings.slice(0, MAX_PLACES_LISTED).map(async (sighting, index): Promise<Row> => {
    const box = describeBox(move(sighting.box, view.restoreShift.x, view.restoreShift.y));
    return [index ? '' : 'Shown', `${quote(sighting.text)}${await whereIs(view, sighting)}, ${box}`];
  });
  const more: Row[] =
    sightings.length > MAX_PLACES_LISTED ? [['', `and ${sightings.length - MAX_PLACES_LISTED} more`]] : [];
  return {
    rows: [...(await Promise.all(listed)), ...more],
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
