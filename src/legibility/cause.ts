// Why a text that the DOM has was not read. This runs only once an assertion has failed.
import type { View } from '../capture/view';
import { type Box, grow, intersection, shareInside, union } from '../core/box';
import { best } from '../core/numbers';
import { type PageElement, toNeedle } from '../dom/page-dom';
import { inFrame, onElement } from '../dom/run';
import { frameOfElement } from '../text-search/ask-view';
import type { ExpectedText, Settings } from '../text-search/options';
import { align } from '../matching/align';
import { glyphsOfText } from '../matching/glyphs';
import { faintnessOf, lowContrastCharge } from './contrast';
import { type Charge, type Piece, toPiece } from './inspections';
import { describeCharge } from './wording';

export interface Cause {
  sentence: string;
  /** Where the DOM lays the text out. */
  place?: Box;
  reason?: Charge['reason'];
  culprit?: PageElement;
  /** The page hides its copy on purpose or does not render it, so what is shown instead says more than this does. */
  isHiddenCopy: boolean;
  /** Nothing in the DOM or the contrast speaks against the text. It just could not be read. */
  isUnexplained: boolean;
}

/** With less of its box inside some bounds, a text counts as outside them. */
const INSIDE = 0.9;

const wordsOf = (pieces: Piece[]): Piece['words'] => pieces.flatMap((piece) => piece.words);

/** The DOM search ignores spaces, case and word boundaries, and the assertion does not. */
function spells(pieces: Piece[], expected: ExpectedText, ignoreCase: boolean): boolean {
  if (expected instanceof RegExp) return true;
  const wanted = { glyphs: glyphsOfText(expected), ignoreCase, whole: true };
  return [' ', ''].some((joint) =>
    align(wanted, glyphsOfText(pieces.map((piece) => piece.text).join(joint)), 0).some((found) => !found.cost),
  );
}

async function placesOf(view: View, expected: ExpectedText): Promise<Piece[][]> {
  const needle = toNeedle(expected);
  const own = await frameOfElement(view);
  const inElement =
    view.element &&
    own &&
    (await onElement(view.element, 'inspectNeedle', needle)).map((place) => place.map((one) => toPiece(own, one)));
  if (inElement?.length) return inElement;
  const inFrames = view.dom?.ask(undefined, async (placed) =>
    (await inFrame(placed.frame, 'inspectNeedle', undefined, needle)).map((place) =>
      place.map((one) => toPiece(placed, one)),
    ),
  );
  return (await inFrames) ?? [];
}

const chargesOf = (pieces: Piece[]): Charge[] => [
  ...pieces.flatMap((piece) => piece.hidden ?? []),
  ...wordsOf(pieces).flatMap((word) => word.charges),
];

function placeOf(pieces: Piece[]): Box | undefined {
  const words = wordsOf(pieces);
  return words.length ? union(words.map((word) => word.box)) : undefined;
}

const isOffPage = (view: View, place: Box): boolean => !!view.document && shareInside(place, view.document) < INSIDE;

/** Text under a menu or scrolled out of a box is the real thing, and only out of sight for now. */
const hidesForGood = ({ deliberate, reason }: Charge): boolean =>
  deliberate && reason !== 'covered' && reason !== 'scrolled-away';

function isHiddenCopy(view: View, pieces: Piece[]): boolean {
  const [place, charges] = [placeOf(pieces), chargesOf(pieces)];
  const isParkedOffPage = !!place && !charges.length && !!view.document && !intersection(place, view.document);
  return isParkedOffPage || charges.some(hidesForGood);
}

/** Of several places, the one nearest to being shown is the one that the user means. */
function nearestToShown(view: View, places: Piece[][]): Piece[] | undefined {
  return best(places, (pieces) => {
    const isMeantToShow = !isHiddenCopy(view, pieces);
    const isInArea = wordsOf(pieces).some(({ box }) => intersection(box, view.area));
    const isPartlyShown = !pieces.some((piece) => piece.hidden);
    return 4 * Number(isMeantToShow) + 2 * Number(isInArea) + Number(isPartlyShown);
  });
}

function whyOutside(view: View, settings: Settings, place: Box, piece: Piece): string | undefined {
  const { tag } = piece.element;
  if (piece.placed.window && shareInside(place, piece.placed.window) < INSIDE)
    return `${tag} is scrolled out of view in its frame`;
  if (view.masks.some((mask) => intersection(mask, place))) return `a mask hides ${tag}`;
  if (shareInside(place, view.area) > INSIDE) return undefined;
  if (isOffPage(view, place)) return `${tag} lies off the page, where no scrolling reaches`;
  if (settings.region) return `${tag} is outside the region`;
  return view.element
    ? `${tag} is outside the locator's box`
    : `${tag} is outside the viewport; scroll to it or pass fullPage: true`;
}

async function lowContrast(view: View, pieces: Piece[], place: Box, minContrast: number): Promise<Charge | undefined> {
  const clip = intersection(grow(place, 4), view.area);
  const picture = clip && (await view.shoot(clip));
  if (!picture) return undefined;
  for (const piece of pieces) {
    const faint = faintnessOf(piece, piece.words, picture, minContrast).find((found) => found?.isMeasured);
    if (faint) return lowContrastCharge(piece, faint);
  }
  return undefined;
}

/** Nothing if the DOM does not have the text. */
export async function findCause(view: View, expected: ExpectedText, settings: Settings): Promise<Cause | undefined> {
  const places = (await placesOf(view, expected)).filter((pieces) => spells(pieces, expected, settings.ignoreCase));
  const pieces = nearestToShown(view, places);
  if (!pieces) return undefined;

  const [words, place, charges] = [wordsOf(pieces), placeOf(pieces), chargesOf(pieces)];
  const cause = (clause: string, charge?: Charge): Cause => ({
    sentence: `the text is in the DOM, but ${clause}`,
    place,
    reason: charge?.reason,
    culprit: charge?.culprit,
    isHiddenCopy: isHiddenCopy(view, pieces),
    isUnexplained: false,
  });
  const outside = place && whyOutside(view, settings, place, pieces[0]);
  const hidesAnywhere = charges.find(({ reason }) => reason !== 'covered' && reason !== 'overlapping');
  if (outside && !hidesAnywhere) return cause(outside);
  const charge =
    (outside ? hidesAnywhere : charges[0]) ?? (place && (await lowContrast(view, pieces, place, settings.minContrast)));
  if (charge) return cause(describeCharge(charge, settings.minContrast), charge);

  const needsLanguage = settings.lang.join() === 'eng' && words.some(({ text }) => /(?![a-z])\p{L}/iu.test(text));
  const remedy = needsLanguage ? 'set lang to its language' : 'see the screenshot, or try another engine';
  return { ...cause(`it could not be read in ${pieces[0].element.tag}; ${remedy}`), isUnexplained: true };
}
