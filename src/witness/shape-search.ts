// Finds ink that has the shape of a text, for when the engine cannot read it: in another script, or in ornate lettering.
import { type Box, fromEdges, samePlace } from '../core/box';
import { debug } from '../core/debug';
import { best } from '../core/numbers';
import { isUnspaced } from '../core/text';
import { boundsOf, type Picture } from '../pixels/pixels';
import type { Levelled } from '../ocr/patch';
import { columnPeaks, inkedSpans } from '../ocr/ink';
import { correlation, cut, inkBounds } from '../typesetting/coverage';
import { faceOf } from '../typesetting/faces';
import { cellsOf, columnsOf, countPieces, type Likeness, likenessOf, type Silhouette } from '../typesetting/silhouette';
import { inkOf, type LineInk } from './ink-of';
import { opinionOf } from './type-check';
import { latestFace, type Typesetter } from './typesetter';

export interface Lookalike extends Likeness {
  /** What it was found in, unless it is turned. */
  picture?: Picture;
  box: Box;
  /** The text in the case that fits best. */
  text: string;
  /** In CSS pixels: the narrower of the blanks at its two ends. */
  clearance: number;
  /** Its letters run into one another, as in handwriting, whose shapes are little like those of print. */
  isJoinedUp: boolean;
}

/** These lend their shapes, beside the page's own. */
const COMMON_FACES = [
  ...['Arial', 'sans-serif', 'serif'].map((family) => faceOf('normal 400', family)),
  faceOf('normal 700', 'Arial'),
];
/** Of the shapes that roughly fit best, this many are compared closely. */
const SHAPES_COMPARED = 4;
/** The logarithm of how much wider or narrower the text may be in a face that is not at hand. */
const MAX_DISPROPORTION = 0.42;
/** Lettering is joined up if it has this share of the pieces of print, and is high enough in pixels to show gaps. */
const JOINED_UP = 0.5;
const LEAST_HEIGHT_OF_GAPS = 13;
/** In heights of the line: a space is wider. */
const WORD_GAP = 0.16;
/** Of 255. */
const INKED = 70;
/** Only ink this like the text may be the text with one other character, which is worth finding out. */
const NEARLY_THE_TEXT = 0.72;
/** The blank beside a whole word is at least this share of a space. */
const LEAST_SPACE = 0.8;

function casesOf(text: string, ignoreCase: boolean): string[] {
  const lower = text.toLowerCase();
  return ignoreCase ? [...new Set([text, text.toUpperCase(), lower, text[0].toUpperCase() + lower.slice(1)])] : [text];
}

/** The shapes of a text in a few faces. None if no font has its characters. */
export async function silhouettesOf(text: string, ignoreCase: boolean, typesetter: Typesetter): Promise<Silhouette[]> {
  const faces = new Set([latestFace(), ...(await typesetter.ownFaces()), ...COMMON_FACES]);
  return typesetter.silhouettes(casesOf(text.trim().replace(/\s+/g, ' '), ignoreCase), [...faces]);
}

/** Every run of whole words in a line, with the blank beside it. Where a script has no spaces, any blank may end one. */
function* runsIn(ink: LineInk, height: number, text: string): Generator<{ box: Box; clearance: number }> {
  const breaksAnywhere = [...text].some(isUnspaced);
  const words = inkedSpans(columnPeaks(ink), INKED, breaksAnywhere ? 0 : Math.floor(WORD_GAP * height));
  const boxes = words.flatMap(([from, to]) => inkBounds(ink, fromEdges(from, 0, to, ink.height), INKED) ?? []);
  for (const [first, { x }] of boxes.entries()) {
    let [top, foot] = [Infinity, 0];
    for (let last = first; last < boxes.length; last++) {
      [top, foot] = [Math.min(top, boxes[last].y), Math.max(foot, boxes[last].y + boxes[last].height)];
      const before = x - (words[first - 1]?.[1] ?? -Infinity);
      const after = (words[last + 1]?.[0] ?? Infinity) - words[last][1];
      yield { box: fromEdges(x, top, words[last][1], foot), clearance: Math.min(before, after) };
    }
  }
}

/** The stretches of the level line in `box` that have the proportions of the text. */
export function lookalikesIn(
  picture: Picture,
  box: Box,
  silhouettes: readonly Silhouette[],
  minContrast: number,
): Lookalike[] {
  const ink = inkOf(picture, box);
  if (!ink || ink.contrast < minContrast || !silhouettes.length) return [];
  const found: Lookalike[] = [];
  for (const run of runsIn(ink, box.height * picture.scale, silhouettes[0].text)) {
    const aspect = run.box.width / run.box.height;
    const fitting = silhouettes.filter((one) => Math.abs(Math.log(aspect / one.aspect)) <= MAX_DISPROPORTION);
    if (!fitting.length) continue;
    const own = cut(ink, run.box);
    const cells = cellsOf(own, columnsOf(fitting[0]));
    const roughly = new Map(fitting.map((one) => [one, correlation(cells, one.cells)]));
    const likeliest = fitting.sort((a, b) => (roughly.get(b) ?? 0) - (roughly.get(a) ?? 0)).slice(0, SHAPES_COMPARED);
    const closest = best(
      likeliest.map((one) => ({ text: one.text, ...likenessOf(cells, one.cells) })),
      ({ whole }) => whole,
    );
    const isJoinedUp =
      own.height >= LEAST_HEIGHT_OF_GAPS &&
      countPieces(own) <= JOINED_UP * Math.min(...silhouettes.map(({ pieces }) => pieces));
    if (closest)
      found.push({
        ...closest,
        picture,
        box: ink.place(run.box),
        clearance: run.clearance / picture.scale,
        isJoinedUp,
      });
  }
  return found;
}

/** The same for a turned line. Turning has blurred it too much to be set in type. */
export function turnedLookalikesIn(
  { pixels, ink, place }: Levelled,
  silhouettes: readonly Silhouette[],
  minContrast: number,
): Lookalike[] {
  const found = lookalikesIn({ pixels, box: boundsOf(pixels), scale: 1 }, ink, silhouettes, minContrast);
  return found.map((one) => ({ ...one, picture: undefined, box: place(one.box) }));
}

/** The most alike in each place, most alike first. */
export function withoutOverlaps(found: readonly Lookalike[]): Lookalike[] {
  const kept: Lookalike[] = [];
  for (const one of found.toSorted((a, b) => b.whole - a.whole))
    if (!kept.some(({ box: other }) => samePlace(other, one.box))) kept.push(one);
  return kept;
}

/** Sets the text in type on a lookalike. It is `open` unless the very face is at hand. */
export async function examine(
  { picture, ...lookalike }: Lookalike,
  typesetter: Typesetter,
): Promise<'proved' | 'refuted' | 'open'> {
  const { box, text: expected, clearance } = lookalike;
  const ink = picture && inkOf(picture, box);
  if (!ink) return 'open';
  const result = await typesetter.contest({
    ink,
    scale: picture.scale,
    expected,
    read: expected,
    seeksRivals: lookalike.whole >= NEARLY_THE_TEXT,
  });
  debug(() => `finds the shape ${JSON.stringify(lookalike)}, and sets it in type: ${JSON.stringify(result)}`);
  if (!result) return 'open';
  const opinion = opinionOf(result, { expected, read: expected, isSlip: true }, ink);
  if (opinion === 'refuted') return 'refuted';
  if (opinion !== 'proved') return 'open';
  const standsAlone = [...expected].some(isUnspaced) || clearance * picture.scale >= LEAST_SPACE * result.spaceWidth;
  return standsAlone ? 'proved' : 'open';
}
