// Finds DOM text that cannot be read. It takes a cause and a failed reading: neither alone is a fault.
import type { Locator } from '@playwright/test';
import { tilesOf } from '../capture/tiles';
import { TargetError, type View } from '../capture/view';
import { type Box, centre, grow, holds, intersection, move, overlapY, shareInside, union } from '../core/box';
import type { DomWord, Line } from '../core/lines';
import { REASONS, type Reason } from '../core/reasons';
import { joinWords } from '../core/text';
import type { PageElement } from '../dom/page-dom';
import type { Picture } from '../images/pixels';
import { askView } from '../looking/ask-view';
import { askEngines, readPatches, readSettingsFor } from '../looking/look';
import type { Settings } from '../looking/options';
import { layOut } from '../matching/layout';
import { TextSearch } from '../matching/search';
import { readHinted } from '../reading/hints';
import type { ReadSettings } from '../reading/read-words';
import { scan } from '../reading/scan';
import { type Charge, contrastOfWord, type Piece, toPiece, type Word } from './inspections';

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

/** Reading this many of the affected words settles it; more would only add chances of a slip. */
const WORDS_TO_READ = 3;
/** Below this a word's box is blank, whatever the rest of its text looks like. */
const BLANK = 1.05;

export function toIllegibleText(view: View, { text, reason, box, element }: Fault): IllegibleText {
  return { text, reason, box: move(box, view.restoreShift.x, view.restoreShift.y), locator: element.locator };
}

async function piecesIn(view: View): Promise<Piece[]> {
  if (!view.dom) throw new TargetError('an image has no DOM text to check. Pass a page or a locator.');
  return (await askView(view, 'inspectArea')).flatMap(({ placed, answer }) =>
    answer.map((inspection) => toPiece(placed, inspection)),
  );
}

/** Adds what only the pixels can tell. */
function chargeFaintWords(piece: Piece, words: Word[], picture: Picture, minContrast: number): Word[] {
  const contrasts = words.map(({ text, box }) =>
    /[\p{L}\p{N}]/u.test(text) ? contrastOfWord(picture, box) : undefined,
  );
  // Thin letters reach less than their colour's contrast, so the strongest word speaks for the piece.
  const strongest = Math.max(...contrasts.map((contrast) => contrast ?? 0));
  return words.map((word, index) => {
    const contrast = contrasts[index];
    if (contrast === undefined || (strongest >= minContrast && contrast >= BLANK)) return word;
    const ratio = strongest < minContrast ? strongest : contrast;
    return {
      ...word,
      charges: [
        ...word.charges,
        { reason: 'low-contrast', culprit: piece.element, detail: ratio.toFixed(2), deliberate: false },
      ],
    };
  });
}

/** A picture on top may be see-through, so under one the DOM still settles the reader's slips. */
function surelyHidesInk({ reason, culprit }: Charge): boolean {
  return (
    reason === 'clipped' ||
    reason === 'truncated' ||
    (reason === 'covered' && !/^<(img|svg|canvas|iframe)\b/.test(culprit.tag))
  );
}

async function readAround(place: Box, picture: Picture, reading: ReadSettings): Promise<Line[]> {
  const patches = (await scan(picture, reading)).filter(({ line }) => intersection(line.box, place));
  await readPatches(patches);
  return patches.map((patch) => patch.line);
}

async function canRead(words: Word[], { turned }: Piece, picture: Picture, settings: Settings): Promise<boolean> {
  const sample = turned ? words : words.filter((word) => overlapY(word.box, words[0].box) > 0).slice(0, WORDS_TO_READ);
  const damaged = sample.some(({ charges }) => charges.some(surelyHidesInk));
  const domWords = sample.map(({ text, box }): DomWord => ({ text, box, gap: 'break', block: 0, damaged }));
  const place = union(sample.map((word) => word.box));
  let isRead = false;
  await askEngines(settings.engines, async (engine) => {
    const reading = readSettingsFor(engine, settings);
    const lines =
      engine.unit === 'line' && !turned
        ? await readHinted(picture, domWords, reading)
        : await readAround(place, picture, reading);
    const search = new TextSearch(joinWords(sample.map((word) => word.text)), { ignoreCase: true });
    return (isRead = (await search.find(layOut(lines), async () => domWords, 1, true)).length > 0);
  });
  return isRead;
}

/** For these the DOM's measure is the fault itself. An engine may well read print that a person cannot. */
const isSelfEvident = (reason: Reason): boolean =>
  reason === 'too-small' || reason === 'missing-glyphs' || reason === 'truncated';

async function faultOf(piece: Piece, words: Word[], picture: Picture, settings: Settings): Promise<Fault | undefined> {
  const inUse = words.filter(({ charges }) => !charges.some((charge) => charge.deliberate));
  // A word counts under its first charge alone: what is cut off is also blank, but that is no second fault.
  const charged = chargeFaintWords(piece, inUse, picture, settings.minContrast).filter(({ charges }) => charges.length);
  for (const reason of REASONS.filter((candidate) => !settings.allow?.includes(candidate))) {
    const affected = charged.filter(({ charges }) => charges[0].reason === reason);
    if (
      !affected.length ||
      (!isSelfEvident(reason) &&
        (await canRead(piece.turned ? piece.words : consecutive(affected, piece), piece, picture, settings)))
    )
      continue;
    return {
      ...affected[0].charges[0],
      reason,
      text: piece.text,
      element: piece.element,
      box: union(piece.words.map((word) => word.box)),
    };
  }
  return undefined;
}

/** The first of the words and those that follow it directly in the piece. */
function consecutive(words: Word[], piece: Piece): Word[] {
  const first = piece.words.findIndex((word) => word.box === words[0].box);
  return words.filter((word, index) => piece.words[first + index]?.box === word.box);
}

export async function findFaults(view: View, settings: Settings): Promise<Fault[]> {
  const pieces = await piecesIn(view);
  const faults = new Map<Piece, Fault>();
  // A word that the edge of the area cuts can be scrolled to, but one that its own box cuts is still a fault.
  const isInView = ({ box, charges }: Word, piece: Piece): boolean =>
    !view.masks.some((mask) => shareInside(box, mask) > 0.1) &&
    (/clipped|truncated/.test(charges[0]?.reason) ||
      [view.area, piece.window ?? view.area].every((bounds) => shareInside(box, bounds) > 0.9));
  for (const tile of tilesOf(view.area, view.scale)) {
    const picture = await view.shoot(tile.box);
    const band = grow(tile.band, view.area.width, 0);
    for (const piece of pieces.filter((candidate) => !faults.has(candidate))) {
      const words = piece.words.filter((word) => holds(band, centre(word.box)) && isInView(word, piece));
      const fault = words.length ? await faultOf(piece, words, picture, settings) : undefined;
      if (fault) faults.set(piece, fault);
    }
  }
  return pieces.flatMap((piece) => faults.get(piece) ?? []);
}
