import type { ExpectMatcherState } from '@playwright/test';
import type { Target } from '../../capture/target';
import { TextCheck } from '../../verdicts/text';
import { checkText, type ExpectedText, type TextOptions } from '../../text-search/options';
import type { Recording } from '../../recording/recorder';
import { subjectOf } from '../subject';
import { type MatcherResult, runMatcher } from './run-matcher';

/** Passes when `text` can be read in the target. Of an array, every text must show in one look. */
export async function toShowText(
  this: ExpectMatcherState,
  target: Target | Recording,
  text: ExpectedText | readonly ExpectedText[],
  options?: TextOptions,
): Promise<MatcherResult> {
  const name = 'toShowText';
  checkText(text, name, 'one or more');
  const subject = subjectOf(target, options, name);
  return runMatcher(this, {
    name,
    target: subject.target,
    subject: subject.name,
    options,
    optionSet: 'text',
    argument: 'expected',
    check: (assertion, settings) => subject.run(assertion, new TextCheck(text, settings, assertion.isNot)),
  });
}
