import type { ExpectMatcherState } from '@playwright/test';
import type { Target } from '../../capture/target';
import { type Assertion, formatFailure, nameOfTarget, type Outcome } from '../../verdicts/report';
import type { OptionSet, Settings } from '../../text-search/options';
import { attach, settingsFor, warn } from '../runner';

export interface MatcherResult {
  pass: boolean;
  name: string;
  message(): string;
}

export interface MatcherCall {
  name: string;
  target: Target;
  /** What the failure's first line calls the target, if not by its kind. */
  subject?: string;
  options: unknown;
  optionSet: OptionSet;
  /** How the failure's first line shows the arguments. */
  argument: string;
  check(assertion: Assertion, settings: Settings): Promise<Outcome>;
}

/** What every matcher does around its check. An error is thrown and not returned, so that it fails `.not` too. */
export async function runMatcher(
  { isNot, timeout }: ExpectMatcherState,
  { name, target, subject, options, optionSet, argument, check }: MatcherCall,
): Promise<MatcherResult> {
  const settings = settingsFor(target, options, optionSet, name);
  const assertion = { target, caller: name, isNot, timeout: settings.timeout ?? timeout };
  const { ok, rows, attachments, warning } = await check(assertion, settings);
  if (warning) warn(warning);
  await attach(attachments);
  const call = `expect(${subject ?? nameOfTarget(target)}).${isNot ? 'not.' : ''}${name}(${argument})`;
  return { name, pass: ok !== isNot, message: () => formatFailure(call, assertion, rows) };
}
