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
import { faintnessOf, lowContrastProblem } from './contrast';
import { type Problem, type InspectedText, toInspectedText } from './inspections';
import { describeCharge } from './wording';

export interface Cause {
  sentence: string;
  /** Where the DOM lays the text out. */
  place?: Box;
  reason?: Problem['reason'];
  culprit?: PageElement;
  /** The page hides this text on purpose or does not render it, so a message should rather quote what is shown. */
  isHiddenCopy: boolean;
  /** Neither the DOM nor the contrast explains why the text could not be read. */
  isUnexplained: boolean;
}

/** With less of its box inside some bounds, a text counts as outside them. */
const INSIDE = 0.9;

const wordsOf = (runs: InspectedText[]): InspectedText['words'] => runs.flatMap((run) => run.words);

/** The DOM search ignores spaces, case and word boundaries, and the assertion does not. */
function spells(runs: InspectedText[], expected: ExpectedText, ignoreCase: boolean): boolean {
  if (expected instanceof RegExp) return true;
  const wanted = { glyphs: glyphsOfText(expected), ignoreCase, whole: true };
  return [' ', ''].some((joint) =>
    align(wanted, glyphsOfText(runs.map((run) => run.text).join(joint)), 0).some((found) => !found.cost),
  );
}

async function placesOf(view: View, expected: ExpectedText): Promise<InspectedText[][]> {
  const query = toNeedle(expected);
  const own = await frameOfElement(view);
  const inElement =
    view.element &&
    own &&
    (await onElement(view.element, 'inspectNeedle', query)).map((place) =>
      place.map((one) => toInspectedText(own, one)),
    );
  if (inElement?.length) return inElement;
  const inFrames = view.dom?.ask(undefined, async (placed) =>
    (await inFrame(placed.frame, 'inspectNeedle', undefined, query)).map((place) =>
      place.map((one) => toInspectedText(placed, one)),
    ),
  );
  return (await inFrames) ?? [];
}

const problemsOf = (runs: InspectedText[]): Problem[] => [
  ...runs.flatMap((run) => run.hidden ?? []),
  ...wordsOf(runs).flatMap((word) => word.problems),
];

function placeOf(runs: InspectedText[]): Box | undefined {
  const words = wordsOf(runs);
  return words.length ? union(words.map((word) => word.box)) : undefined;
}

const isOffPage = (view: View, place: Box): boolean => !!view.document && shareInside(place, view.document) < INSIDE;

/** Text under a menu or scrolled out of a box is meant to be read, and is only out of sight for now. */
const hidesForGood = ({ deliberate, reason }: Problem): boolean =>
  deliberate && reason !== 'covered' && reason !== 'scrolled-away';

function isHiddenCopy(view: View, runs: InspectedText[]): boolean {
  const [place, problems] = [placeOf(runs), problemsOf(runs)];
  const isParkedOffPage = !!place && !problems.length && !!view.document && !intersection(place, view.document);
  return isParkedOffPage || problems.some(hidesForGood);
}

/** Of several places, the one nearest to being shown is the one that the user means. */
function nearestToShown(view: View, places: InspectedText[][]): InspectedText[] | undefined {
  return best(places, (runs) => {
    const isMeantToShow = !isHiddenCopy(view, runs);
    const isInArea = wordsOf(runs).some(({ box }) => intersection(box, view.area));
    const isPartlyShown = !runs.some((run) => run.hidden);
    return 4 * Number(isMeantToShow) + 2 * Number(isInArea) + Number(isPartlyShown);
  });
}

function whyOutside(view: View, settings: Settings, place: Box, run: InspectedText): string | undefined {
  const { tag } = run.element;
  if (run.placed.window && shareInside(place, run.placed.window) < INSIDE)
    return `${tag} is scrolled out of view in its frame`;
  if (view.masks.some((mask) => intersection(mask, place))) return `a mask hides ${tag}`;
  if (shareInside(place, view.area) > INSIDE) return undefined;
  if (isOffPage(view, place)) return `${tag} lies off the page, where no scrolling reaches`;
  if (settings.region) return `${tag} is outside the region`;
  return view.element
    ? `${tag} is outside the locator's box`
    : `${tag} is outside the viewport; scroll to it or pass fullPage: true`;
}

async function lowContrast(
  view: View,
  runs: InspectedText[],
  place: Box,
  minContrast: number,
): Promise<Problem | undefined> {
  const clip = intersection(grow(place, 4), view.area);
  const picture = clip && (await view.shoot(clip));
  if (!picture) return undefined;
  for (const run of runs) {
    const faint = faintnessOf(run, run.words, picture, minContrast).find((found) => found?.isMeasured);
    if (faint) return lowContrastProblem(run, faint);
  }
  return undefined;
}

/** Nothing if the DOM does not have the text. */
export async function findCause(view: View, expected: ExpectedText, settings: Settings): Promise<Cause | undefined> {
  const places = (await placesOf(view, expected)).filter((runs) => spells(runs, expected, settings.ignoreCase));
  const runs = nearestToShown(view, places);
  if (!runs) return undefined;

  const [words, place, problems] = [wordsOf(runs), placeOf(runs), problemsOf(runs)];
  const cause = (clause: string, problem?: Problem): Cause => ({
    sentence: `the text is in the DOM, but ${clause}`,
    place,
    reason: problem?.reason,
    culprit: problem?.culprit,
    isHiddenCopy: isHiddenCopy(view, runs),
    isUnexplained: false,
  });
  const outside = place && whyOutside(view, settings, place, runs[0]);
  const hidesAnywhere = problems.find(({ reason }) => reason !== 'covered' && reason !== 'overlapping');
  if (outside && !hidesAnywhere) return cause(outside);
  const problem =
    (outside ? hidesAnywhere : problems[0]) ?? (place && (await lowContrast(view, runs, place, settings.minContrast)));
  if (problem) return cause(describeCharge(problem, settings.minContrast), problem);

  const needsLanguage = settings.lang.join() === 'eng' && words.some(({ text }) => /(?![a-z])\p{L}/iu.test(text));
  const remedy = needsLanguage ? 'set lang to its language' : 'see the screenshot, or try another engine';
  return { ...cause(`it could not be read in ${runs[0].element.tag}; ${remedy}`), isUnexplained: true };
}
