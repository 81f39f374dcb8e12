import type { ExpectMatcherState } from '@playwright/test';
import type { Target } from '../../capture/target';
import { checkLogoShown } from '../../verdicts/names';
import { checkText, type NameOptions } from '../../text-search/options';
import { type MatcherResult, runMatcher } from './run-matcher';

/** Passes when a logo spells `name`. On a page the logo is searched for; a locator or an image is taken as the logo. */
export async function toShowLogo(
  this: ExpectMatcherState,
  target: Target,
  name: string,
  options?: NameOptions,
): Promise<MatcherResult> {
  checkText(name, 'toShowLogo', 'name');
  return runMatcher(this, {
    name: 'toShowLogo',
    target,
    options,
    optionSet: 'name',
    argument: 'name',
    check: (assertion, settings) => checkLogoShown(assertion, name, settings),
  });
}
