// From a box on the screen to the element that drew what is there.
import { area, type Box, centre, holds, overlapX, overlapY, shareInside, union } from '../../../core/box';
import { best } from '../../../core/numbers';
import { squash } from '../../../core/text';
import { type ElementRef, refer } from '../elements/element-ref';
import { boxOf, clipped, clipsOf, textBoxes } from '../elements/geometry';
import { coverOf, hasGeneratedContent, isPicture } from '../elements/paint';
import { ancestryOf, boxParent, elements, isPainted, parentOf, stackAt, textNodes } from '../elements/tree';
import { hasOwnInk, styledText } from '../text/text-style';
import { withPointInView } from '../viewport/scrolling';

/** Low, because a node may hold only a part of the text, and the reading may have slips. */
const MIN_SIMILARITY = 0.4;
/** Nothing can be read through a layer that hides this much. */
const OPAQUE = 0.9;
/** A box of ink may reach a little beyond the element that drew it. */
const MOST_OF_BOX = 0.8;

/** The share of the pairs of letters in `a` that `b` has too: enough to tell one layer of text from another. */
function similarity(a: string, b: string): number {
  if (a.length < 2) return Number(b.includes(a));
  let shared = 0;
  for (let at = 0; at < a.length - 1; at++) shared += Number(b.includes(a.slice(at, at + 2)));
  return shared / (a.length - 1);
}

function isUnder(box: Box, part: Box): boolean {
  const sharesLine = overlapY(box, part) > 0.5 * Math.min(box.height, part.height);
  const sharesLetters = overlapX(box, part) > 0.5 * Math.min(box.width, part.width, 2 * part.height);
  return sharesLine && sharesLetters;
}

/** Text that is under a picture or another layer may say the same as what was read there. */
function isCoveredIn(stack: Element[], parent: Element): boolean {
  if (getComputedStyle(parent).pointerEvents === 'none') return false;
  const depth = stack.findIndex((element) => ancestryOf(parent).includes(element));
  return stack.slice(0, Math.max(0, depth)).some((above) => coverOf(above) > OPAQUE);
}

/** The element whose text stands in `parts`. Text takes no part in hit testing under `pointer-events: none`. */
function textOwner(parts: Box[], text: string, stack: Element[]): Element | undefined {
  const read = squash(text);
  const owners = textNodes().flatMap((node) => {
    // Comparing strings is far quicker than measuring a node.
    const own = squash(node.data);
    const isAlike = own && Math.max(similarity(read, own), similarity(own, read)) >= MIN_SIMILARITY;
    const boxes = isAlike ? textBoxes(node).filter((box) => parts.some((part) => isUnder(box, part))) : [];
    if (!boxes.length) return [];
    const parent = boxParent(node);
    const isDrawn = isPainted(parent) && hasOwnInk(styledText(parent)) && clipped(union(boxes), clipsOf(parent));
    if (!isDrawn) return [];
    const isAtStack = boxes.some((box) => holds(box, centre(parts[0])));
    const element = parentOf(node) instanceof HTMLSlotElement ? (node.parentElement ?? parent) : parent;
    return [{ element, isCovered: isAtStack && isCoveredIn(stack, parent) }];
  });
  const visible = owners.filter((owner) => !owner.isCovered);
  const chosen = (visible.length || stack.some(isPicture) ? visible : owners).map((owner) => owner.element);
  const holdsAll = (ancestor: Element): boolean => chosen.every((element) => ancestryOf(element).includes(ancestor));
  return chosen[0] && ancestryOf(chosen[0]).find(holdsAll);
}

/** For text that is not in the DOM: the topmost element that paints anything, passing through clear overlays. */
function painter(box: Box, stack: Element[]): Element {
  const draws = (element: Element): boolean =>
    isPainted(element) &&
    (isPicture(element) || hasGeneratedContent(element) || getComputedStyle(element).backgroundImage !== 'none');
  const top = stack.find((element) => draws(element) || coverOf(element) > OPAQUE);
  if (top && draws(top)) return top;
  const withoutPointerEvents = elements().filter(
    (element) =>
      shareInside(box, boxOf(element)) > MOST_OF_BOX &&
      getComputedStyle(element).pointerEvents === 'none' &&
      draws(element),
  );
  return best(withoutPointerEvents, (element) => -area(boxOf(element))) ?? stack[0] ?? document.documentElement;
}

export function elementAt(parts: Box[], text: string): ElementRef & { isFrame: boolean } {
  const { x, y } = centre(parts[0]);
  const stack = withPointInView(x, y, stackAt);
  const element = textOwner(parts, text, stack) ?? painter(parts[0], stack);
  return { ...refer(element), isFrame: /^i?frame$/.test(element.localName) };
}
