// The checks beside the plain comparison: lines through a word, ink attached to it, blanks in it, and its colours.
import { bottom, centre, type Point, right } from '../core/box';
import { type Colour, colourAt, colourDistance, contrastRatio, middleColour } from '../pixels/colour';
import type { Pixels } from '../pixels/pixels';
import { hasInkAt, inkAt, type Overlay, type Palette, type PlacedRedrawing, type Surroundings } from './overlay';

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
/** In font sizes: a word in colour is compared in parts about as wide as an emoji. */
const COLOUR_SLICE = 1.3;
/** The share of a part's pixels that may have another colour, as edges are smoothed in another way. */
const MAX_WRONG_COLOURS = 0.02;
const WRONG_COLOUR = 70;

/** Ignores the rows that a strike, a border or a grid line runs along. Says whether there were any. */
export function ignoreRules(
  { width, height, ink, screen, ignored }: Overlay,
  { em, isStruck }: PlacedRedrawing,
): boolean {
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
export function hasAttachedInk(
  pixels: Pixels,
  drawing: PlacedRedrawing,
  shift: Point,
  [leftPalette, rightPalette]: [Palette, Palette],
  { before, after, crossing }: Surroundings,
): boolean {
  const { box, place, em } = drawing;
  const baseline = drawing.baseline + shift.y;
  const isInked = (x: number, y: number): boolean => {
    const isInPicture = x >= 0 && x < pixels.width && y >= 0 && y < pixels.height;
    if (!isInPicture || crossing.some((other) => hasInkAt(other, x - shift.x, y - shift.y))) return false;
    return inkAt(pixels, y * pixels.width + x, x < centre(box).x ? leftPalette : rightPalette) > INKED;
  };
  // A border, a caret or another background is taller than any letter.
  const isTall = (x: number): boolean =>
    isInked(x, Math.max(0, Math.ceil(place.y) + 1)) &&
    isInked(x, Math.min(pixels.height, Math.floor(bottom(place))) - 2);
  const isStruck = (y: number): boolean =>
    drawing.isStruck && Math.abs(baseline - STRIKE.height * em - y) <= STRIKE.reach * em + 1;
  const hasMark = (x: number): boolean => {
    for (let y = Math.round(baseline - CAP_HEIGHT * em); y < baseline; y++)
      if (!isStruck(y) && isInked(x, y)) return !isTall(x);
    return false;
  };
  const hasInkAtSide = (start: number, edge: number, direction: number): boolean => {
    for (let x = start; direction * (x + 0.5 - edge) <= WORD_GAP * em; x += direction)
      if (hasMark(x + shift.x)) return true;
    return false;
  };
  const neighbours = [before, after].flatMap((other) => other?.place ?? []);
  const [leftEdge, rightEdge] = [Math.min(box.x + 1, place.x), Math.max(right(box) - 1, right(place))];
  const [isOpenLeft, isOpenRight] = drawing.openEnds;
  return (
    (isOpenLeft && !neighbours.some(({ x }) => x < place.x) && hasInkAtSide(Math.floor(leftEdge) - 1, leftEdge, -1)) ||
    (isOpenRight && !neighbours.some(({ x }) => x > place.x) && hasInkAtSide(Math.ceil(rightEdge), rightEdge, 1))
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

/**
 * An emoji or outlined text has several colours, so its redrawing is laid on the paper and compared as a picture.
 * If they agree, it returns the paper and the colour that stands out most from it.
 */
export function matchesInColour(
  { width, screen, ignored }: Overlay,
  colours: Uint8Array,
  em: number,
  minContrast: number,
): Palette | undefined {
  const bare = [...ignored.keys()].filter((at) => !ignored[at] && !colours[at * 4 + 3]);
  const paper = middleColour((bare.length ? bare : [0]).map((at) => colourAt(screen, at, 0)));
  const slices = Array.from({ length: Math.max(1, Math.floor(width / (COLOUR_SLICE * em))) }, () => ({
    wrong: 0,
    inked: 0,
  }));
  let strongest = paper;
  for (let at = 0; at < ignored.length; at++) {
    if (ignored[at]) continue;
    const mix = (channel: number): number =>
      Math.round(paper[channel] + ((colours[at * 4 + channel] - paper[channel]) * colours[at * 4 + 3]) / 255);
    const seen = colourAt(screen, at % width, Math.floor(at / width));
    const expected: Colour = [mix(0), mix(1), mix(2)];
    const tolerance = Math.min(WRONG_COLOUR, OTHER_COLOUR + colourDistance(expected, paper) / 2);
    const slice = slices[Math.floor(((at % width) * slices.length) / width)];
    if (colourDistance(expected, seen) > tolerance) slice.wrong++;
    if (contrastRatio(seen, paper) >= minContrast) slice.inked++;
    if (colourDistance(seen, paper) > colourDistance(strongest, paper)) strongest = seen;
  }
  const agrees = slices.every(({ wrong, inked }) => inked > 0 && wrong <= MAX_WRONG_COLOURS * inked);
  const step: Colour = [strongest[0] - paper[0], strongest[1] - paper[1], strongest[2] - paper[2]];
  return agrees ? { paper, step, mass: 0 } : undefined;
}
