import type { ExpectMatcherState, Locator, Page } from '@playwright/test';
import { checkLegible } from '../../verdicts/legible';
import type { LegibilityOptions } from '../../text-search/options';
import { type MatcherResult, runMatcher } from './run-matcher';

/** Passes when all DOM text that is laid out for reading in the target can be read. */
export function toBeLegible(
  this: ExpectMatcherState,
  target: Page | Locator,
  options?: LegibilityOptions,
): Promise<MatcherResult> {
  return runMatcher(this, {
    name: 'toBeLegible',
    target,
    options,
    optionSet: 'legibility',
    argument: '',
    check: checkLegible,
  });
}
