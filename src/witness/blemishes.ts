// What may stand between a word and its redrawing: rules through it, ink beside it, blanks in it, and colours.
import { bottom, type Point, right } from '../core/box';
import { type Colour, colourAt, colourDistance, contrastRatio, middleColour } from '../pixels/colour';
import type { Pixels } from '../pixels/pixels';
import type { Circumstances, Sketch } from './compare-word';
import { inkAt, type Overlay, type Palette } from './overlay';

// In font sizes.
/** A line through a word leaves it readable up to this thickness. Beyond it, it is a redaction. */
const THICKEST_RULE = 0.13;
/** Without a style to say so, a bar through a shorter word could be part of another letter, as in "E" over "F". */
const MIN_RULED_WIDTH = 2;
/** Ink closer than this belongs to the same word. A space is wider. */
const WORD_GAP = 0.2;
/** The height of capitals and digits, which hinting rounds up. A "7" begins with its top alone. */
const CAP_HEIGHT = 0.78;
/** Where fonts put a strike above the baseline, and how far from there it may reach. */
const STRIKE = { height: 0.32, reach: 0.12 };
/** About half a letter. A letter that the page draws a little to one side leaves less blank than this. */
const MIN_BLANK = 0.28;

/** Of 255: colours further apart than this are not the same paper. */
const OTHER_COLOUR = 24;
/** Shares of full ink. */
const BARE = 0.1;
const INKED = 0.4;
/** The share of an emoji's pixels that may have another colour, as its edges are scaled in another way. */
const MAX_WRONG_COLOURS = 0.02;
const WRONG_COLOUR = 70;

/** Ignores the rows that a strike, a border or a grid line runs along. Says whether there were any. */
export function ignoreRules({ width, height, ink, screen, ignored }: Overlay, { em, isStruck }: Sketch): boolean {
  if (!isStruck && width < MIN_RULED_WIDTH * em) return false;
  const rows = Array.from({ length: height }, (_, y) => {
    const bare: Colour[] = [];
    for (let x = 0; x < width; x++)
      if (ink[y * width + x] < BARE && !ignored[y * width + x]) bare.push(colourAt(screen, x, y));
    return bare.length ? middleColour(bare) : undefined;
  });
  const known = rows.filter((colour) => colour !== undefined);
  const paper = known.length ? middleColour(known) : undefined;
  const ruled = [...rows.keys()].filter((y) => paper && rows[y] && colourDistance(rows[y], paper) > OTHER_COLOUR);
  // Smoothing adds a row.
  if (!ruled.length || ruled.length > Math.ceil(THICKEST_RULE * em) + 1) return false;
  for (const y of ruled) ignored.fill(1, y * width, (y + 1) * width);
  return true;
}

/** Whether ink that the DOM does not have, such as a sign from CSS `content`, is attached to either end. */
export function isCrowded(
  pixels: Pixels,
  sketch: Sketch,
  shift: Point,
  palette: Palette,
  { before, after }: Circumstances,
): boolean {
  const { box, place, em } = sketch;
  const baseline = sketch.baseline + shift.y;
  const isInked = (x: number, y: number): boolean =>
    x >= 0 && x < pixels.width && y >= 0 && y < pixels.height && inkAt(pixels, y * pixels.width + x, palette) > INKED;
  // A border, a caret or another background is taller than any letter.
  const isTall = (x: number): boolean =>
    isInked(x, Math.max(0, Math.ceil(place.y) + 1)) &&
    isInked(x, Math.min(pixels.height, Math.floor(bottom(place))) - 2);
  const isStruck = (y: number): boolean =>
    sketch.isStruck && Math.abs(baseline - STRIKE.height * em - y) <= STRIKE.reach * em + 1;
  const hasMark = (x: number): boolean => {
    for (let y = Math.round(baseline - CAP_HEIGHT * em); y < baseline; y++)
      if (!isStruck(y) && isInked(x, y)) return !isTall(x);
    return false;
  };
  const isSideCrowded = (start: number, edge: number, direction: number): boolean => {
    for (let x = start; direction * (x + 0.5 - edge) <= WORD_GAP * em; x += direction)
      if (hasMark(x + shift.x)) return true;
    return false;
  };
  const neighbours = [before, after].flatMap((other) => other?.place ?? []);
  const [leftEdge, rightEdge] = [Math.min(box.x + 1, place.x), Math.max(right(box) - 1, right(place))];
  const [isOpenLeft, isOpenRight] = sketch.openEnds;
  return (
    (isOpenLeft && !neighbours.some(({ x }) => x < place.x) && isSideCrowded(Math.floor(leftEdge) - 1, leftEdge, -1)) ||
    (isOpenRight && !neighbours.some(({ x }) => x > place.x) && isSideCrowded(Math.ceil(rightEdge), rightEdge, 1))
  );
}

/** How much of the screen is blank where the redrawing has letters. */
export function blankIn(overlay: Overlay, em: number, minContrast: number): 'all' | 'part' | 'none' {
  const { width, height, ink, screen, ignored } = overlay;
  let [inked, blank, stretch, longest] = [0, 0, 0, 0];
  for (let x = 0; x < width; x++) {
    const rows = Array.from({ length: height }, (_, y) => y).filter((y) => !ignored[y * width + x]);
    if (!rows.some((y) => ink[y * width + x] > INKED)) continue;
    const top = colourAt(screen, x, rows[0]);
    const isBlank = rows.every((y) => contrastRatio(colourAt(screen, x, y), top) < Math.sqrt(minContrast));
    inked++;
    blank += Number(isBlank);
    stretch = isBlank ? stretch + 1 : 0;
    longest = Math.max(longest, stretch);
  }
  if (inked > 0 && blank === inked) return 'all';
  return longest >= MIN_BLANK * em ? 'part' : 'none';
}

/** An emoji has colours of its own, so its redrawing is laid on the paper and compared as a picture. */
export function matchesInColour(
  { width, screen, ignored }: Overlay,
  colours: Uint8Array,
  minContrast: number,
): boolean {
  const paper = colourAt(screen, 0, 0);
  let [wrong, telling] = [0, 0];
  for (let at = 0; at < ignored.length; at++) {
    if (ignored[at]) continue;
    const mix = (channel: number): number =>
      Math.round(paper[channel] + ((colours[at * 4 + channel] - paper[channel]) * colours[at * 4 + 3]) / 255);
    const seen = colourAt(screen, at % width, Math.floor(at / width));
    const expected: Colour = [mix(0), mix(1), mix(2)];
    const tolerance = Math.min(WRONG_COLOUR, OTHER_COLOUR + colourDistance(expected, paper) / 2);
    if (colourDistance(expected, seen) > tolerance) wrong++;
    if (contrastRatio(seen, paper) >= minContrast) telling++;
  }
  return telling > 0 && wrong <= MAX_WRONG_COLOURS * telling;
}
