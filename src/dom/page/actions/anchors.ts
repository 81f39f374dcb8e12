// A pin holds a point to what is drawn there, so that it is found again after scrolling, zooming or a new layout.
import { invert, lengthOf, mapStep, minus, plus } from '../../../core/affine';
import { type Box, centre, holds, intersection, type Point } from '../../../core/box';
import { best } from '../../../core/numbers';
import { extentOf, textBoxes } from '../elements/geometry';
import { stepMapOf } from '../elements/transforms';
import { textNodes } from '../elements/tree';

/** The characters under a pin, by their place in all the text of the element. */
interface Wording {
  text: string;
  start: number;
  /** A letter or a digit follows it, so "Item 1" is told from the start of "Item 12". */
  runsOn: boolean;
  /** Which character of `text` the pin is measured from. */
  middle: number;
}

export interface Pin {
  /** None where the DOM has no text, as on a canvas. */
  wording?: Wording;
  /** From the middle of that character, or else of the element, in the element's own pixels. */
  step: Point;
}

interface Character {
  index: number;
  at: Point;
}

/** The characters whose middles lie in `box`. It halves the range, so a long text costs few measurements. */
function charactersIn(box: Box, node: Text, start: number, end: number): Character[] {
  const touching = textBoxes(node, start, end).find((own) => intersection(own, box));
  if (!touching) return [];
  if (end - start === 1) return holds(box, centre(touching)) ? [{ index: start, at: centre(touching) }] : [];
  const half = (start + end) >> 1;
  return [...charactersIn(box, node, start, half), ...charactersIn(box, node, half, end)];
}

const textOf = (nodes: Text[]): string => nodes.map((node) => node.data).join('');

/** Pins the middle of `box`, or the nearest letter if the middle falls between two elements. */
export function pinTo(element: Element, box: Box): Pin {
  const nodes = textNodes(element);
  const text = textOf(nodes);
  let before = 0;
  const characters = nodes
    .flatMap((node) => {
      const start = before;
      before += node.length;
      return charactersIn(box, node, 0, node.length).map(({ index, at }) => ({ index: start + index, at }));
    })
    .filter(({ index }) => text[index].trim());
  const nearest = best(characters, ({ at }) => -lengthOf(minus(at, centre(box))));
  const step = mapStep(invert(stepMapOf(element)), minus(centre(box), nearest?.at ?? centre(extentOf(element))));
  if (!nearest) return { step };
  const [start, last] = [characters[0].index, characters[characters.length - 1].index];
  const runsOn = isWordCharacter(text[last + 1]);
  const wording = { text: text.slice(start, last + 1), start, runsOn, middle: nearest.index - start };
  const isOnText = nodes.some((node) => node.data.trim() && textBoxes(node).some((own) => holds(own, centre(box))));
  return { step: isOnText ? step : { x: 0, y: 0 }, wording };
}

const isWordCharacter = (character: string | undefined): boolean => /[\p{L}\p{N}]/u.test(character ?? '');

/** Where the wording starts now: at its old place, or at the only place where it stands as whole words. */
function startOf({ text, start, runsOn }: Wording, all: string): number | undefined {
  const isInPlace = all.startsWith(text, start) && isWordCharacter(all[start + text.length]) === runsOn;
  if (isInPlace) return start;
  const first = all.indexOf(text);
  const isOnly = first >= 0 && first === all.lastIndexOf(text);
  return isOnly && !isWordCharacter(all[first - 1]) && !isWordCharacter(all[first + text.length]) ? first : undefined;
}

function characterBox(nodes: Text[], index: number): Box | undefined {
  for (const node of nodes) {
    if (index < node.length) return textBoxes(node, index, index + 1)[0];
    index -= node.length;
  }
  return undefined;
}

export interface PinPlace {
  point: Point;
  /** From the corner of the element's box. */
  fromCorner: Point;
  /** The element now says something else, so `point` is only the middle of the element. */
  isReworded: boolean;
}

export function placeOfPin(element: Element, { wording, step }: Pin): PinPlace | 'gone' | 'hidden' {
  if (!element.isConnected) return 'gone';
  const nodes = wording ? textNodes(element) : [];
  const start = wording && startOf(wording, textOf(nodes));
  const isReworded = Boolean(wording) && start === undefined;
  const own = extentOf(element);
  const hasBox = own.width > 0 || own.height > 0;
  const from = wording && start !== undefined ? characterBox(nodes, start + wording.middle) : hasBox && own;
  if (!from || getComputedStyle(element).visibility !== 'visible') return 'hidden';
  const point = isReworded ? centre(own) : plus(centre(from), mapStep(stepMapOf(element), step));
  return { point, fromCorner: minus(point, own), isReworded };
}
