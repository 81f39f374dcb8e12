// How a screen differs from its text snapshot: a diff of the lines, and a cause for each difference.
import type { View } from '../capture/view';
import { describeBox, move } from '../core/box';
import { shorten } from '../core/text';
import { textOf } from '../layout/labels';
import { boxOf } from '../layout/rows';
import { findCause } from '../legibility/cause';
import { COLOURS, type Mark } from '../pixels/annotate';
import { type Comparison, toExpectedText } from '../snapshots/compare';
import {
  formatRow,
  formatText,
  isPattern,
  type ParsedSnapshot,
  type Snapshot,
  type StoredText,
} from '../snapshots/format';
import type { Entry } from '../snapshots/order';
import type { ScreenWord } from '../snapshots/screen';
import { extraRuns, replacementsOf } from '../snapshots/update';
import type { Settings } from '../text-search/options';
import { quote, type Row } from './report';
import type { Explanation } from './text-failure';

const MAX_DIFF_LINES = 60;
const MAX_EXPLAINED = 10;
/** In characters. The diff has the whole of a long text. */
const MAX_QUOTED = 80;

const quoteStored = (text: StoredText): string =>
  text.some(isPattern) ? formatText(text) : quote(shorten(text.join(''), MAX_QUOTED));
const quoteWords = (words: readonly ScreenWord[]): string => quote(shorten(textOf(words), MAX_QUOTED));

/**
 * Only the rows with a difference are shown, each with a line around it. A plain diff of the two files would also
 * list every line that another font has wrapped otherwise.
 */
function diffOf(
  stored: Snapshot,
  shownRows: readonly StoredText[][],
  { entries, missing, moved, extra }: Comparison,
): string[] {
  const rowsOf = ({ place }: Entry): number[] => place?.words.map(({ row }) => row) ?? [];
  const lost = new Set([...missing, ...moved].map(({ row }) => row));
  const gained = new Set([...extra.map(({ row }) => row), ...moved.flatMap(rowsOf)]);
  for (const entry of entries) if (lost.has(entry.row)) for (const row of rowsOf(entry)) gained.add(row);
  for (const entry of entries) if (rowsOf(entry).some((row) => gained.has(row))) lost.add(entry.row);

  // A new line goes after the stored lines that it shares texts with, or else after those that the screen has before it.
  const inPlace = entries.filter((entry) => rowsOf(entry).length && !moved.includes(entry));
  const storedRowBefore = (row: number): number => {
    const own = inPlace.findLast((entry) => rowsOf(entry).includes(row));
    if (own) return own.row;
    const nearest = Math.max(...inPlace.flatMap(rowsOf).filter((other) => other < row));
    let before = inPlace.findLast((entry) => rowsOf(entry).includes(nearest))?.row ?? -1;
    while (lost.has(before + 1) && !inPlace.some((entry) => entry.row === before + 1)) before++;
    return before;
  };
  const lines = [
    ...stored.rows.map((texts, row) => ({ order: row, text: `${lost.has(row) ? '-' : ' '} ${formatRow(texts)}` })),
    ...[...gained]
      .sort((a, b) => a - b)
      .map((row) => ({ order: storedRowBefore(row) + 0.5, text: `+ ${formatRow(shownRows[row])}` })),
  ]
    .sort((a, b) => a.order - b.order)
    .map(({ text }) => text);
  const isShown = (at: number): boolean => lines.slice(Math.max(0, at - 1), at + 2).some((line) => line[0] !== ' ');
  const listed = lines.flatMap((line, at) => (isShown(at) ? [line] : at && isShown(at - 1) ? ['  …'] : []));
  if (listed.at(-1) === '  …') listed.pop();
  return listed.length > MAX_DIFF_LINES
    ? [...listed.slice(0, MAX_DIFF_LINES), `  and ${listed.length - MAX_DIFF_LINES} more lines`]
    : listed;
}

async function whyMissing(
  view: View,
  entry: Entry,
  { doubts, entries }: Comparison,
  replacement: ScreenWord[] | undefined,
  settings: Settings,
): Promise<Explanation> {
  const [doubt] = doubts.get(entry) ?? [];
  // The explanation is a courtesy, so a page that cannot give it must not turn the failure into an error.
  const cause = await findCause(view, toExpectedText(entry.text), settings).catch(() => undefined);
  const hasShownCopy = entries.some((other) => other.place && formatText(other.text) === formatText(entry.text));
  const isLoose = entry.text.some(isPattern) || hasShownCopy;
  if (cause && !cause.isUnexplained && !(replacement && (cause.isHiddenCopy || !cause.reason || isLoose))) {
    const marks: (Mark | undefined)[] = [
      cause.place && { box: cause.place, colour: COLOURS.expected, label: 'missing' },
      cause.culprit && { box: cause.culprit.box, colour: COLOURS.culprit, label: cause.culprit.tag },
    ];
    return { rows: [['Cause', cause.sentence]], marks: marks.filter((mark) => mark !== undefined) };
  }
  if (doubt)
    return {
      rows: [
        ['Cause', `cannot tell: ${doubt.cause}`],
        ['Remedy', doubt.remedy],
      ],
      marks: [{ box: doubt.box, colour: COLOURS.reading, label: 'cannot tell' }],
    };
  if (replacement)
    return {
      rows: [['Cause', `${quoteWords(replacement)} is shown in its place`]],
      marks: [{ box: boxOf(replacement), colour: COLOURS.reading, label: 'changed' }],
    };
  const absence = hasShownCopy ? 'it is shown in fewer places than the snapshot has it' : 'it is not on the screen';
  return { rows: [['Cause', absence]], marks: [] };
}

/** The first few, each with its rows, and a count of the others. */
function firstOf(explanations: readonly Explanation[], total: number = explanations.length): Explanation {
  const more: Row[] = total > MAX_EXPLAINED ? [['', `and ${total - MAX_EXPLAINED} more`]] : [];
  return {
    rows: [...explanations.slice(0, MAX_EXPLAINED).flatMap(({ rows }) => rows), ...more],
    marks: explanations.flatMap(({ marks }) => marks),
  };
}

export function describeUnread(view: View, unread: Comparison['unread']): string {
  const places = unread
    .slice(0, MAX_EXPLAINED)
    .map((box) => describeBox(move(box, view.restoreShift.x, view.restoreShift.y)));
  return `${unread.length} ${unread.length === 1 ? 'piece' : 'pieces'} of writing could not be read: ${places.join('; ')}`;
}

/** `shownRows` are the screen's rows, in the form of the file. */
export async function explainDifference(
  view: View,
  stored: ParsedSnapshot,
  shownRows: readonly StoredText[][],
  comparison: Comparison,
  settings: Settings,
): Promise<Explanation> {
  const { missing, moved, unread } = comparison;
  const named = ({ text, row }: Entry): string => `${quoteStored(text)}, line ${stored.lineNumbers[row]}`;
  const replacements = replacementsOf(comparison);
  const ofMissing: Explanation[] = [];
  for (const entry of missing.slice(0, MAX_EXPLAINED)) {
    const { rows, marks } = await whyMissing(view, entry, comparison, replacements.get(entry), settings);
    ofMissing.push({ rows: [['Missing', named(entry)], ...rows], marks });
  }
  const ofMoved = moved.map((entry): Explanation => ({
    rows: [['Moved', `${named(entry)}, is shown out of order`]],
    marks: entry.place ? [{ box: entry.place.box, colour: COLOURS.reading, label: 'moved' }] : [],
  }));
  const replacing = new Set([...replacements.values()].flat());
  const ofExtra = extraRuns(comparison)
    .filter(([first]) => !replacing.has(first))
    .map((words): Explanation => ({
      rows: [['Extra', quoteWords(words)]],
      marks: [{ box: boxOf(words), colour: COLOURS.reading, label: 'extra' }],
    }));
  const ofUnread: Explanation = {
    rows: [
      ['Unread', `${describeUnread(view, unread)}. The snapshot has ${stored.unreadable || 'none'}`],
      ['Remedy', 'pass its language as lang, or leave it out with mask or region'],
    ],
    marks: unread.map((box) => ({ box, colour: COLOURS.reading, label: 'unread' })),
  };
  const parts = [firstOf(ofMissing, missing.length), firstOf(ofMoved), firstOf(ofExtra)];
  if (unread.length > stored.unreadable) parts.push(ofUnread);
  const diff = diffOf(stored, shownRows, comparison).map((line, at): Row => [at ? '' : 'Diff', line]);
  return { rows: [...diff, ...parts.flatMap(({ rows }) => rows)], marks: parts.flatMap(({ marks }) => marks) };
}
