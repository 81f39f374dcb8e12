// Finds DOM text that cannot be read. The DOM or the contrast points to a problem, and the pixels must confirm it.
import type { Locator } from '@playwright/test';
import { duringScreenshot } from '../capture/during-screenshot';
import { tilesOf } from '../capture/tiles';
import { TargetError, type View } from '../capture/view';
import { type Box, centre, grow, holds, move, shareInside, union } from '../core/box';
import { REASONS, type Reason } from '../core/reasons';
import type { PageElement } from '../dom/page-dom';
import type { Picture } from '../pixels/pixels';
import { askView } from '../text-search/ask-view';
import type { Settings } from '../text-search/options';
import { faintnessOf, lowContrastProblem } from './contrast';
import { coverFromOutside } from './frame-covers';
import { type Candidate, checkByRedrawing } from './check-by-redrawing';
import { type Problem, type InspectedText, toInspectedText, type Word } from './inspections';
import { canRead } from './check-by-reading';

export interface IllegibleText {
  text: string;
  reason: Reason;
  /** CSS pixels in the main viewport. */
  box: Box;
  /** The element that holds the text. */
  locator: Locator;
}

export interface Fault extends Problem {
  reason: Reason;
  text: string;
  element: PageElement;
  /** As scrolled during the look. */
  box: Box;
}

/** A word is in view when this much of it is inside the area and outside each mask. */
const NEARLY_ALL = 0.9;
/** The label of a disabled control is meant to be pale, and has only to be there. */
const DISABLED_CONTRAST = 1.12;

export function toIllegibleText(view: View, { text, reason, box, element }: Fault): IllegibleText {
  return { text, reason, box: move(box, view.restoreShift.x, view.restoreShift.y), locator: element.locator };
}

async function runsIn(view: View): Promise<InspectedText[]> {
  if (!view.dom) throw new TargetError('an image has no DOM text to check. Pass a page or a locator.');
  return (await askView(view, 'inspectArea')).flatMap(({ placed, answer }) =>
    answer.map((inspection) => toInspectedText(placed, inspection)),
  );
}

/** A word that the edge of the area cuts can be scrolled to, but one that its own box cuts is still a fault. */
function isInView({ box, problems }: Word, { placed }: InspectedText, view: View): boolean {
  const isMasked = view.masks.some((mask) => shareInside(box, mask) > 1 - NEARLY_ALL);
  const isCutByOwnBox = /clipped|truncated/.test(problems[0]?.reason);
  const isInside = [view.area, placed.window ?? view.area].every((bounds) => shareInside(box, bounds) > NEARLY_ALL);
  return !isMasked && (isCutByOwnBox || isInside);
}

/** A word counts under its first problem alone: what is cut off is also blank, but that is no second fault. */
async function candidatesIn(
  run: InspectedText,
  words: Word[],
  picture: Picture,
  settings: Settings,
): Promise<Candidate[]> {
  const floor = run.isDisabled ? Math.min(settings.minContrast, DISABLED_CONTRAST) : settings.minContrast;
  const faintness = faintnessOf(run, words, picture, floor);
  const candidates: Candidate[] = [];
  for (const [index, word] of words.entries()) {
    const faint = faintness[index];
    const problem =
      word.problems[0] ?? (faint && ((await coverFromOutside(run, word)) ?? lowContrastProblem(run, faint)));
    const reason = REASONS.find((known) => known === problem?.reason);
    if (!reason || problem.deliberate || settings.allow?.includes(reason)) continue;
    const isMerelyDimmed = run.isDisabled && reason === 'transparent' && problem.effect === 'dims' && !faint;
    if (isMerelyDimmed) continue;
    const hasLostLetters = word.problems.some(({ isEvident, effect }) => isEvident && effect === 'removes');
    const isProven = !!(problem.isEvident || hasLostLetters || faint?.isMeasured);
    candidates.push({ run, word, problem: { ...problem, reason }, isProven });
  }
  return candidates;
}

/** Of a run's candidates that the redrawing did not clear, the first that is confirmed. */
async function firstConfirmed(
  candidates: Candidate[],
  picture: Picture,
  settings: Settings,
): Promise<Candidate | undefined> {
  for (const reason of REASONS) {
    const alike = candidates.filter(({ problem }) => problem.reason === reason);
    if (!alike.length) continue;
    const words = alike.map(({ word }) => word);
    if (alike.some(({ isProven }) => isProven) || !(await canRead(words, alike[0].run, picture, settings)))
      return alike[0];
  }
  return undefined;
}

const isHiddenOnPurpose = ({ problems }: Word): boolean => problems.some(({ deliberate }) => deliberate);

function toFault({ run: { text, element, words }, problem }: Candidate): Fault {
  const box = union(words.filter((word) => !isHiddenOnPurpose(word)).map((word) => word.box));
  return { ...problem, text, element, box };
}

/** `onChecked` is called whenever there are words in view to check. */
export async function findFaults(view: View, settings: Settings, onChecked?: () => void): Promise<Fault[]> {
  const tiles = tilesOf(view.area, view.scale);
  const shot = view.shoot(tiles[0].box);
  const [firstPicture, runs] = await Promise.all([shot, duringScreenshot(shot, () => runsIn(view))]);
  const faults = new Map<InspectedText, Fault>();
  for (const tile of tiles) {
    const picture = tile === tiles[0] ? firstPicture : await view.shoot(tile.box);
    const band = grow(tile.band, view.area.width, 0);
    const byRun: Candidate[][] = [];
    for (const run of runs.filter((one) => !faults.has(one))) {
      const words = run.words.filter(
        (word) => holds(band, centre(word.box)) && isInView(word, run, view) && !isHiddenOnPurpose(word),
      );
      if (!words.length) continue;
      onChecked?.();
      byRun.push(await candidatesIn(run, words, picture, settings));
    }
    for (const remaining of await checkByRedrawing(byRun, view, picture, settings.minContrast)) {
      const confirmed = await firstConfirmed(remaining, picture, settings);
      if (confirmed) faults.set(confirmed.run, toFault(confirmed));
    }
  }
  return runs.flatMap((run) => faults.get(run) ?? []);
}
