// The ways in which a page hides text on purpose.
import { area } from '../../../core/box';
import { alphaOf, ownOpacityOf } from '../elements/paint';
import { ancestryOf, inherited, styleOf } from '../elements/tree';
import type { TextRun } from '../text/text-run';
import { type Problem, problem } from './problem';

/** Less than this changes no pixel by one level in 255. */
const NO_PAINT = 0.002;
/** In square CSS pixels. Text for screen readers is usually shut in a box of one. */
const HIDING_AREA = 4;
/** Skeletons, spinners and spoilers. */
export const WAITING =
  '[aria-busy=true],[class*=skeleton i],[class*=loading i],[class*=placeholder i],[class*=spoiler i]';

function whyNotRendered(owner: Element): Problem | undefined {
  const isCollapsed = owner.matches('details:not([open])') || styleOf(owner).contentVisibility === 'hidden';
  if (!isCollapsed && owner.checkVisibility({ visibilityProperty: true })) return undefined;
  const around = ancestryOf(owner);
  const undisplayed = around.findLast((element) => styleOf(element).display === 'none');
  if (undisplayed) return problem('not-rendered', undisplayed, 'display: none', true);
  const { visibility } = styleOf(owner);
  if (visibility !== 'visible') {
    const hider = around.findLast((element) => styleOf(element).visibility === visibility);
    return problem('not-rendered', hider ?? owner, `visibility: ${visibility}`, true);
  }
  const folded = around.find((element) => element.matches('details:not([open]),[hidden]'));
  return problem('not-rendered', folded ?? owner, 'its content collapsed', true);
}

/** The element, if it is the far side of a card that flips. */
function turnedAway(element: Element): Element | undefined {
  if (styleOf(element).backfaceVisibility !== 'hidden') return undefined;
  let turn = new DOMMatrix();
  for (const around of ancestryOf(element)) {
    const { transform, transformStyle, rotate } = styleOf(around);
    if (around !== element && transformStyle !== 'preserve-3d') break;
    const [, axis, angle] = /^([xy]) (.*)$/.exec(rotate) ?? [];
    turn = new DOMMatrix(axis ? `rotate${axis}(${angle})` : 'none').multiply(new DOMMatrix(transform)).multiply(turn);
  }
  return turn.m33 < 0 ? element : undefined;
}

/** Why none of the text shows, when the page plainly means that. */
export function whyHidden({ owner, style, words, clips }: TextRun): Problem | undefined {
  const unrendered = whyNotRendered(owner);
  if (unrendered) return unrendered;
  const clear = ancestryOf(owner).findLast((element) => ownOpacityOf(element) < NO_PAINT);
  if (clear) return problem('transparent', clear, 'opacity 0', true);
  const shut = clips.find(({ box }) => box.width <= 0 || area(box) <= HIDING_AREA);
  if (shut) return problem('clipped', shut.element, undefined, true);
  const isBlankedOut = style.backgroundColor === style.color && alphaOf(style.color) > 0 && owner.matches(WAITING);
  if (isBlankedOut) return problem('transparent', owner, 'a bar of its own colour', true);
  const [back] = inherited(turnedAway, owner);
  if (back) return problem('not-rendered', back, 'its back turned', true);
  return words.length ? undefined : problem('not-rendered', owner, 'no size', true);
}
