import type { ExpectMatcherState } from '@playwright/test';
import type { Target } from '../../capture/target';
import { ImageCheck } from '../../verdicts/image';
import type { ImageOptions } from '../../text-search/options';
import type { Recording } from '../../recording/recorder';
import { subjectOf } from '../subject';
import { type MatcherResult, runMatcher } from './run-matcher';

/** Passes when the reference picture, a path or bytes, appears in the target at any position and usual scale. */
export async function toShowImage(
  this: ExpectMatcherState,
  target: Target | Recording,
  reference: string | Uint8Array,
  options?: ImageOptions,
): Promise<MatcherResult> {
  const name = 'toShowImage';
  const subject = subjectOf(target, options, name);
  return runMatcher(this, {
    name,
    target: subject.target,
    subject: subject.name,
    options,
    optionSet: 'image',
    argument: 'reference',
    check: async (assertion, settings) => subject.run(assertion, await ImageCheck.open(assertion, reference, settings)),
  });
}
