// Finds DOM text that cannot be read. The DOM or the contrast brings a charge, and the pixels must bear it out.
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
import { faintnessOf, lowContrastCharge } from './contrast';
import { chargeFromOutside } from './frame-covers';
import { type Accusation, hearWitness } from './check-by-redrawing';
import { type Charge, type Piece, toPiece, type Word } from './inspections';
import { canRead } from './check-by-reading';

export interface IllegibleText {
  text: string;
  reason: Reason;
  /** CSS pixels in the main viewport. */
  box: Box;
  /** The element that holds the text. */
  locator: Locator;
}

export interface Fault extends Charge {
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

async function piecesIn(view: View): Promise<Piece[]> {
  if (!view.dom) throw new TargetError('an image has no DOM text to check. Pass a page or a locator.');
  return (await askView(view, 'inspectArea')).flatMap(({ placed, answer }) =>
    answer.map((inspection) => toPiece(placed, inspection)),
  );
}

/** A word that the edge of the area cuts can be scrolled to, but one that its own box cuts is still a fault. */
function isInView({ box, charges }: Word, { placed }: Piece, view: View): boolean {
  const isMasked = view.masks.some((mask) => shareInside(box, mask) > 1 - NEARLY_ALL);
  const isCutByOwnBox = /clipped|truncated/.test(charges[0]?.reason);
  const isInside = [view.area, placed.window ?? view.area].every((bounds) => shareInside(box, bounds) > NEARLY_ALL);
  return !isMasked && (isCutByOwnBox || isInside);
}

/** A word counts under its first charge alone: what is cut off is also blank, but that is no second fault. */
async function accuse(piece: Piece, words: Word[], picture: Picture, settings: Settings): Promise<Accusation[]> {
  const floor = piece.isDisabled ? Math.min(settings.minContrast, DISABLED_CONTRAST) : settings.minContrast;
  const faintness = faintnessOf(piece, words, picture, floor);
  const accusations: Accusation[] = [];
  for (const [index, word] of words.entries()) {
    const faint = faintness[index];
    const charge =
      word.charges[0] ?? (faint && ((await chargeFromOutside(piece, word)) ?? lowContrastCharge(piece, faint)));
    const reason = REASONS.find((candidate) => candidate === charge?.reason);
    if (!reason || charge.deliberate || settings.allow?.includes(reason)) continue;
    const isMerelyDimmed = piece.isDisabled && reason === 'transparent' && charge.effect === 'dims' && !faint;
    if (isMerelyDimmed) continue;
    const hasLostLetters = word.charges.some(({ isEvident, effect }) => isEvident && effect === 'removes');
    const isProven = !!(charge.isEvident || hasLostLetters || faint?.isMeasured);
    accusations.push({ piece, word, charge: { ...charge, reason }, isProven });
  }
  return accusations;
}

/** Of the accusations against one piece that the witness has left standing, the first that holds. */
async function firstUpheld(
  accusations: Accusation[],
  picture: Picture,
  settings: Settings,
): Promise<Accusation | undefined> {
  for (const reason of REASONS) {
    const alike = accusations.filter(({ charge }) => charge.reason === reason);
    if (!alike.length) continue;
    const words = alike.map(({ word }) => word);
    if (alike.some(({ isProven }) => isProven) || !(await canRead(words, alike[0].piece, picture, settings)))
      return alike[0];
  }
  return undefined;
}

const isHiddenOnPurpose = ({ charges }: Word): boolean => charges.some(({ deliberate }) => deliberate);

function toFault({ piece: { text, element, words }, charge }: Accusation): Fault {
  const box = union(words.filter((word) => !isHiddenOnPurpose(word)).map((word) => word.box));
  return { ...charge, text, element, box };
}

/** `onChecked` is called whenever there are words in view to check. */
export async function findFaults(view: View, settings: Settings, onChecked?: () => void): Promise<Fault[]> {
  const tiles = tilesOf(view.area, view.scale);
  const shot = view.shoot(tiles[0].box);
  const [firstPicture, pieces] = await Promise.all([shot, duringScreenshot(shot, () => piecesIn(view))]);
  const faults = new Map<Piece, Fault>();
  for (const tile of tiles) {
    const picture = tile === tiles[0] ? firstPicture : await view.shoot(tile.box);
    const band = grow(tile.band, view.area.width, 0);
    const byPiece: Accusation[][] = [];
    for (const piece of pieces.filter((candidate) => !faults.has(candidate))) {
      const words = piece.words.filter(
        (word) => holds(band, centre(word.box)) && isInView(word, piece, view) && !isHiddenOnPurpose(word),
      );
      if (!words.length) continue;
      onChecked?.();
      byPiece.push(await accuse(piece, words, picture, settings));
    }
    for (const standing of await hearWitness(byPiece, view, picture, settings.minContrast)) {
      const upheld = await firstUpheld(standing, picture, settings);
      if (upheld) faults.set(upheld.piece, toFault(upheld));
    }
  }
  return pieces.flatMap((piece) => faults.get(piece) ?? []);
}
