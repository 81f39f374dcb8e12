// The ink that runs on from a piece of text along its line. It is followed pixel by pixel, because finding no line
// there is no evidence of blank paper.
import { type Box, bottom, fromEdges, intersection, right, roundOut } from '../core/box';
import { colourAt, colourDistance } from '../pixels/colour';
import { measureInkColour } from '../pixels/ink-colour';
import { boundsOf, type Pixels } from '../pixels/pixels';

export interface InkRun {
  box: Box;
  /** The marks in it that blank columns part. Lettering has several. */
  marks: number;
}

/** Of the text's own contrast. A neighbour may be grey beside black, while the lines of a chart's grid are fainter. */
const INK_SHARE = 0.3;
/** Of 255: the faintest border. */
const RULE_STEP = 8;
// Lengths are in heights of the text's ink.
/** Left out at the top and the bottom, where underlines and the next rows reach in. */
const RIM = 0.15;
/** A border is this long and passes the line both above and below, which no letter does. */
const MIN_RULE_LENGTH = 1.35;
/** A faint rule in a gap that is narrower than this is a grid line behind a space, and parts nothing. */
const MIN_CELL_GAP = 0.55;
/** A level stroke that is this thin and longer than a dash is a connector, and what it leads to is another label. */
const CONNECTOR = { thickness: 0.3, length: 1.6 };
/** Enough of a label to quote. */
const MAX_RUN = 14;

type Column = 'blank' | 'ink' | 'faint rule' | 'border';

/** What stands before and after `text`, up to the first border or gap wider than `space`. All are in pixels. */
export function inkBeside(pixels: Pixels, text: Box, space: number): [before?: InkRun, after?: InkRun] {
  const box = intersection(roundOut(text), boundsOf(pixels));
  if (!box) return [];
  const { paper, peak } = measureInkColour(pixels, box);
  const inked = INK_SHARE * colourDistance(peak, paper);
  const reaches = (x: number, y: number, level: number): boolean =>
    y >= 0 && y < pixels.height && colourDistance(colourAt(pixels, x, y), paper) >= level;
  const isRule = (x: number, level: number): boolean => {
    let [top, end] = [box.y, box.y];
    while (reaches(x, top - 1, level) && box.y - top < box.height) top--;
    while (reaches(x, end, level) && end < bottom(box) + box.height) end++;
    return top < box.y && end > bottom(box) && end - top >= MIN_RULE_LENGTH * box.height;
  };
  const rim = Math.floor(RIM * box.height);
  const rows = Array.from({ length: box.height - 2 * rim }, (_, row) => box.y + rim + row);
  const columnAt = (x: number): Column => {
    if (isRule(x, inked)) return 'border';
    if (rows.some((y) => reaches(x, y, inked))) return 'ink';
    return isRule(x, RULE_STEP) ? 'faint rule' : 'blank';
  };

  const follow = (start: number, step: 1 | -1): InkRun | undefined => {
    const inks: number[] = [];
    let [marks, gap, isRuled, thinFor] = [0, 0, false, 0];
    const isInReach = (x: number): boolean => x >= 0 && x < pixels.width && Math.abs(x - start) < MAX_RUN * box.height;
    for (let x = start; isInReach(x) && gap <= space; x += step) {
      const column = columnAt(x);
      const isNextCell = column === 'ink' && isRuled && gap >= MIN_CELL_GAP * box.height;
      if (column === 'border' || isNextCell) break;
      const isThin =
        column === 'ink' && rows.filter((y) => reaches(x, y, inked)).length <= CONNECTOR.thickness * box.height;
      thinFor = isThin ? thinFor + 1 : 0;
      if (thinFor > CONNECTOR.length * box.height) {
        inks.splice(1 - thinFor);
        break;
      }
      if (column === 'ink' && (gap || !inks.length)) marks++;
      if (column === 'ink') inks.push(x);
      [gap, isRuled] = column === 'ink' ? [0, false] : [gap + 1, isRuled || column === 'faint rule'];
    }
    // A column or two are the match's own fringe.
    if (inks.every((x) => Math.abs(x - start) < 2)) return undefined;
    return { box: fromEdges(Math.min(...inks), box.y, Math.max(...inks) + 1, bottom(box)), marks };
  };
  return [follow(box.x - 1, -1), follow(right(box), 1)];
}
