// Why text that may well be on the screen is not where or how it was asked for.
import { TargetError, type View } from '../capture/view';
import { COLOURS, type Mark } from '../pixels/annotate';
import type { Settings } from '../text-search/options';
import { describeAnchor, type FoundAnchor, isTextAnchor, settingsForAnchors } from '../queries/anchors';
import type { Place } from '../queries/place';
import { readPlace } from '../queries/read-place';
import type { Mismatch } from '../queries/search-text';
import { formatRows, places, type Row } from './report';
import { type Explanation, explainDoubts, explainMissing, explainShown, listTexts } from './text-failure';

export function anchorMarks(place: Place | undefined): Mark[] {
  const marksOf = ({ side, boxes }: FoundAnchor): Mark[] =>
    boxes.map((box) => ({ box, colour: COLOURS.expected, label: side }));
  return place?.anchors.flatMap(marksOf) ?? [];
}

export async function explainLostAnchor(view: View, lost: FoundAnchor, settings: Settings): Promise<Explanation> {
  const { side, anchor, doubts, seen } = lost;
  const missing: Row = ['Missing', `${describeAnchor(anchor)}, the anchor of ${side}`];
  if (!isTextAnchor(anchor) || !seen)
    return { rows: [missing, ['Cause', 'the anchor is not on the screen']], marks: [] };
  const { rows, marks } = await (doubts.length
    ? explainDoubts(view, anchor, doubts)
    : explainMissing(view, anchor, seen, settingsForAnchors(settings)));
  return { rows: [missing, ...rows], marks };
}

export async function explainMismatch(view: View, { match, cause = '' }: Mismatch): Promise<Explanation> {
  const { rows, marks } = await explainShown(view, [match]);
  return { rows: [...rows, ['Cause', cause]], marks };
}

export async function explainPlace(view: View, place: Place, settings: Settings): Promise<Explanation> {
  const { lines } = await readPlace({ ...view, restoreShift: { x: 0, y: 0 } }, place, settings);
  const nearestFirst = lines.toSorted((a, b) => place.distanceTo([a.box]) - place.distanceTo([b.box]));
  const read = listTexts(nearestFirst);
  return {
    rows: [['There', read || 'no text was read']],
    marks: nearestFirst.map(({ box }, index) => ({ box, colour: COLOURS.reading, label: index ? undefined : 'there' })),
  };
}

/** It is thrown at once, as Playwright does, since waiting would only let the choice depend on timing. */
export function strictViolation(expected: string, count: number, listed: Row[], narrowers: string): TargetError {
  const remedy: Row = ['Remedy', `narrow it with ${narrowers}`];
  return new TargetError(
    `strict mode violation: ${expected} is in ${places(count)}\n\n${formatRows([...listed, remedy])}\n`,
  );
}
