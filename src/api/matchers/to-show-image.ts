import type { ExpectMatcherState } from '@playwright/test';
import type { Target } from '../../capture/target';
import { checkImageShown } from '../../checks/image';
import type { ImageOptions } from '../../looking/options';
import { type MatcherResult, runMatcher } from './run-matcher';

/** Passes when the reference picture, a path or bytes, appears in the target at any position and usual scale. */
export function toShowImage(
  this: ExpectMatcherState,
  target: Target,
  reference: string | Uint8Array,
  options?: ImageOptions,
): Promise<MatcherResult> {
  return runMatcher(this, {
    name: 'toShowImage',
    target,
    options,
    optionSet: 'image',
    argument: 'reference',
    check: (demand, settings) => checkImageShown(demand, reference, settings),
  });
}
