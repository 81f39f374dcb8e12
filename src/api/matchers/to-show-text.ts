import type { ExpectMatcherState } from '@playwright/test';
import type { Target } from '../../capture/target';
import { checkTextShown } from '../../checks/text';
import { checkText, type ExpectedText, type TextOptions } from '../../looking/options';
import { type MatcherResult, runMatcher } from './run-matcher';

/** Passes when `text` can be read in the target. Of an array, every text must show in one look. */
export async function toShowText(
  this: ExpectMatcherState,
  target: Target,
  text: ExpectedText | readonly ExpectedText[],
  options?: TextOptions,
): Promise<MatcherResult> {
  const name = 'toShowText';
  checkText(text, name, 'one or more');
  return runMatcher(this, {
    name,
    target,
    options,
    optionSet: 'text',
    argument: 'expected',
    check: (demand, settings) => checkTextShown(demand, text, settings),
  });
}
