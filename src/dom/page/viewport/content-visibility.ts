// The browser does not lay out what is off the screen under `content-visibility: auto`, so a screenshot has it blank.
import { intersection } from '../../../core/box';
import { boxOf, viewportBox } from '../elements/geometry';
import { elements } from '../elements/tree';

const AWAKE = { contentVisibility: 'visible' };

/**
 * An animation lends the style without touching the DOM, and `id` names it for `letSleep`. Returns whether there was
 * anything to wake.
 */
export function wakeContent(root: Element | undefined, id: string): boolean {
  const isAsleep = (element: Element): boolean =>
    getComputedStyle(element).contentVisibility === 'auto' && !intersection(boxOf(element), viewportBox());
  const sleepers = elements(root).filter(isAsleep);
  for (const element of sleepers) {
    // The clip stands in for the containment that goes with `auto`.
    const awake = getComputedStyle(element).overflow === 'visible' ? { ...AWAKE, overflow: 'clip' } : AWAKE;
    element.animate([awake, awake], { id, fill: 'both' }).persist();
  }
  return sleepers.length > 0;
}

export function letSleep(id: string): void {
  const roots = [document, ...elements().flatMap((element) => element.shadowRoot ?? [])];
  for (const animation of roots.flatMap((root) => root.getAnimations())) if (animation.id === id) animation.cancel();
}
