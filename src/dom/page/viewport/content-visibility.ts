// The browser does not lay out what is off the screen under `content-visibility: auto`, so a screenshot has it blank.
import { intersection } from '../../../core/box';
import { boxOf, viewportBox } from '../elements/geometry';
import { elements } from '../elements/tree';

const RENDERED = { contentVisibility: 'visible' };

/**
 * An animation applies the style without changing the DOM, and `id` names it for `skipContentAgain`. Returns whether
 * any content was skipped.
 */
export function renderSkippedContent(root: Element | undefined, id: string): boolean {
  const isSkipped = (element: Element): boolean =>
    getComputedStyle(element).contentVisibility === 'auto' && !intersection(boxOf(element), viewportBox());
  const skipped = elements(root).filter(isSkipped);
  for (const element of skipped) {
    // The clip replaces the containment that goes with `auto`.
    const style = getComputedStyle(element).overflow === 'visible' ? { ...RENDERED, overflow: 'clip' } : RENDERED;
    element.animate([style, style], { id, fill: 'both' }).persist();
  }
  return skipped.length > 0;
}

export function skipContentAgain(id: string): void {
  const roots = [document, ...elements().flatMap((element) => element.shadowRoot ?? [])];
  for (const animation of roots.flatMap((root) => root.getAnimations())) if (animation.id === id) animation.cancel();
}
