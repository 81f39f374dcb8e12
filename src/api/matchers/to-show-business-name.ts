import type { ExpectMatcherState } from '@playwright/test';
import type { Target } from '../../capture/target';
import { checkBusinessNameShown } from '../../verdicts/names';
import { checkText, type NameOptions } from '../../text-search/options';
import { type MatcherResult, runMatcher } from './run-matcher';

/** Passes when `name` can be read anywhere in the text of the whole page, or in one of its logos. */
export async function toShowBusinessName(
  this: ExpectMatcherState,
  target: Target,
  name: string,
  options?: NameOptions,
): Promise<MatcherResult> {
  checkText(name, 'toShowBusinessName', 'name');
  return runMatcher(this, {
    name: 'toShowBusinessName',
    target,
    options,
    optionSet: 'name',
    argument: 'name',
    check: (assertion, settings) => checkBusinessNameShown(assertion, name, settings),
  });
}
