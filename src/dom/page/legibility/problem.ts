import type { Reason } from '../../../core/reasons';

/** Something that the DOM knows against a word being readable. The pixels have the last word. */
export interface Suspicion<Culprit = Element> {
  reason: Reason | 'not-rendered' | 'scrolled-away';
  culprit: Culprit;
  /** The property or figure behind it, for messages. */
  detail?: string;
  /** Pages hide text this way on purpose. */
  deliberate: boolean;
  /** What it does to the ink, where that is certain. A picture on top may do either, or nothing. */
  effect?: 'removes' | 'dims';
  /** The DOM's measure leaves the pixels nothing to say. */
  isEvident?: boolean;
}

export function suspect(
  reason: Suspicion['reason'],
  culprit: Element,
  detail?: string,
  deliberate: boolean = false,
): Suspicion {
  return { reason, culprit, detail, deliberate };
}
