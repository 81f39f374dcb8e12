import type { Reason } from '../../../core/reasons';

/** A reason, found in the DOM, why a word may not be readable. Most must be confirmed in the pixels. */
export interface Problem<Culprit = Element> {
  reason: Reason | 'not-rendered' | 'scrolled-away';
  culprit: Culprit;
  /** The property or figure behind it, for messages. */
  detail?: string;
  /** Pages hide text this way on purpose. */
  deliberate: boolean;
  /** What it does to the ink, where that is certain. A picture on top may do either, or nothing. */
  effect?: 'removes' | 'dims';
  /** The DOM alone proves it, so the pixels are not checked. */
  isEvident?: boolean;
}

export function problem(
  reason: Problem['reason'],
  culprit: Element,
  detail?: string,
  deliberate: boolean = false,
): Problem {
  return { reason, culprit, detail, deliberate };
}
