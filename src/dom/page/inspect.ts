import { type Box, grow, intersection, union } from '../../core/box';
import { type Cover, findCovers, isBehindModal } from './covers';
import { clipped, clipsOf, textBoxes } from './geometry';
import { type ElementRef, refer } from './identity';
import {
  clipSuspicion,
  coreOf,
  coverSuspicion,
  glyphSuspicion,
  hiddenForScreenReaders,
  overlaps,
  styleSuspicions,
  suspect,
  type Suspicion,
  whyNotRendered,
} from './suspicions';
import { boxParent, isPainted, lineage, textNodes } from './tree';
import { isTurned, runsThrough } from './turning';
import { type Needle, occurrences, piecesOf, type Token, tokensOf, transformCase } from './words';

export interface InspectedWord {
  text: string;
  box: Box;
  /** Most telling first. */
  suspicions: Suspicion[];
}

/** The words of one text node. */
export interface Inspection {
  text: string;
  element: ElementRef;
  words: InspectedWord[];
  turned?: boolean;
  /** Why none of it shows, when the page plainly means that. */
  hidden?: Suspicion;
}

interface Surroundings {
  covers: Cover[];
  texts: { node: Text; owner: Element; boxes: Box[] }[];
}

const MAX_PLACES_TO_EXPLAIN = 10;
const ICON_FONT = /icon|awesome|symbols|glyph/i;

/** The text that could be in the way of other text. */
function surroundings(within: Box | undefined): Surroundings {
  const texts = textNodes().flatMap((node) => {
    const boxes = node.data.trim() ? textBoxes(node).filter((box) => !within || intersection(box, within)) : [];
    const owner = boxes.length ? boxParent(node) : undefined;
    if (!owner || !isPainted(owner) || styleSuspicions(owner).some(({ reason }) => reason === 'transparent')) return [];
    const clips = clipsOf(owner);
    return hiddenForScreenReaders(owner, clips)
      ? []
      : [{ node, owner, boxes: boxes.flatMap((box) => clipped(box, clips) ?? []) }];
  });
  return { covers: findCovers(within), texts };
}

function inspect(tokens: Token[], { covers, texts }: Surroundings): Inspection {
  const { node } = tokens[0];
  const owner = boxParent(node);
  const text = transformCase(node.data.replace(/\s+/g, ' ').trim(), getComputedStyle(owner));
  const pieces = tokens.flatMap(piecesOf);
  const clips = clipsOf(owner);
  const hidden =
    whyNotRendered(owner) ??
    hiddenForScreenReaders(owner, clips) ??
    (pieces.length ? undefined : suspect('not-rendered', owner, 'no size', true));
  if (hidden)
    return { text, element: refer(owner), words: pieces.map((piece) => ({ ...piece, suspicions: [] })), hidden };

  const whole = union(pieces.map((piece) => piece.box));
  const nearCovers = covers.filter((cover) => intersection(cover.box, whole));
  const nearTexts = texts.filter((other) => other.node !== node && other.boxes.some((box) => intersection(box, whole)));
  const ofStyle = styleSuspicions(owner);
  const turned = isTurned(owner);
  const words = pieces.map(({ text: word, box }): InspectedWord => {
    const shown = clipped(box, clips);
    const rival = nearTexts.find((other) => {
      const boxesMeet = other.boxes.some(
        (place) => overlaps(place, box) && !coverSuspicion(intersection(place, box) ?? place, other.owner, nearCovers),
      );
      return (
        boxesMeet &&
        (!(turned || isTurned(other.owner)) ||
          textBoxes(other.node).some((place) => runsThrough(box, owner, place, other.owner)))
      );
    });
    const suspicions = [
      clipSuspicion(box, owner, clips),
      shown && coverSuspicion(shown, owner, nearCovers),
      ...ofStyle,
      glyphSuspicion(word, owner),
      rival && suspect('overlapping', rival.owner),
    ];
    return { text: word, box, suspicions: suspicions.filter((suspicion) => !!suspicion) };
  });
  const isAllCutOff = words.every(({ box }) => !clipped(coreOf(box), clips));
  return { text, element: refer(owner), words, turned, hidden: isAllCutOff ? words[0].suspicions[0] : undefined };
}

/** Each place where the DOM has the needle, shown or not, as the nodes that it runs through. */
export function inspectNeedle(root: Element | undefined, needle: Needle): Inspection[][] {
  const places = occurrences(textNodes(root), needle).filter((tokens) => tokens.length);
  const isOnShow = (tokens: Token[]): number => Number(isPainted(boxParent(tokens[0].node)));
  return places
    .sort((a, b) => isOnShow(b) - isOnShow(a))
    .slice(0, MAX_PLACES_TO_EXPLAIN)
    .map((tokens) => {
      const boxes = tokens.flatMap(piecesOf).map((piece) => piece.box);
      const around = boxes.length ? surroundings(grow(union(boxes), 1)) : { covers: [], texts: [] };
      return [...new Set(tokens.map((token) => token.node))].map((node) =>
        inspect(
          tokens.filter((token) => token.node === node),
          around,
        ),
      );
    });
}

function isIcon(node: Text, owner: Element): boolean {
  const isWordless = !/[\p{L}\p{N}\p{Extended_Pictographic}\p{Cn}\ufffd]/u.test(node.data);
  return (
    isWordless ||
    ICON_FONT.test(getComputedStyle(owner).fontFamily.split(',')[0]) ||
    /(^|\s)material-(icons|symbols)/.test(owner.getAttribute('class') ?? '')
  );
}

/** The text in `area` that is laid out for reading, under `root` if one is given. */
export function inspectArea(root: Element | undefined, area: Box | undefined): Inspection[] {
  const around = surroundings(area);
  const backdrops = around.covers.filter(({ box }) => box.width >= 0.9 * innerWidth && box.height >= 0.9 * innerHeight);
  return textNodes(root).flatMap((node) => {
    if (!node.data.trim() || !textBoxes(node).some((box) => !area || intersection(box, area))) return [];
    const owner = boxParent(node);
    if (
      !isPainted(owner) ||
      isIcon(node, owner) ||
      lineage(owner).some((element) => element.hasAttribute('inert')) ||
      isBehindModal(owner, backdrops)
    )
      return [];
    const inspection = inspect(tokensOf([node]), around);
    return inspection.hidden ? [] : [inspection];
  });
}
