// What an assertion is about: the live screen, or a recording of it.
import type { Target } from '../capture/target';
import { checkRecording } from '../verdicts/check-recording';
import { checkScreen, type CheckResult, type OnPass, type Check } from '../verdicts/check';
import { type Assertion, nameOfTarget, type Outcome } from '../verdicts/report';
import type { TextOptions } from '../text-search/options';
import { Recorder, type Recording } from '../recording/recorder';

export interface Subject {
  /** For a recording, its page. */
  target: Target;
  /** What a failure's first line calls it. */
  name: string;
  run<Result extends CheckResult>(
    assertion: Assertion,
    check: Check<Result>,
    onPass?: OnPass<Result>,
  ): Promise<Outcome>;
}

function refuseForRecording({ fullPage, mask, count }: TextOptions, caller: string): void {
  const faults = [
    fullPage === true && '"fullPage" cannot be used with a recording, which holds only the viewport.',
    mask?.length && '"mask" takes locators, so it cannot be used with a recording. Use "region".',
    count === 0 && '"count" cannot be 0 for a recording, as one frame without the text would pass. Use .not.',
  ];
  const fault = faults.find(Boolean);
  if (fault) throw new TypeError(`${caller}: ${fault}`);
}

export function subjectOf(given: Target | Recording, options: TextOptions | undefined, caller: string): Subject {
  if (!(given instanceof Recorder))
    return { target: given as Target, name: nameOfTarget(given as Target), run: checkScreen };
  refuseForRecording(options ?? {}, caller);
  return {
    target: given.page,
    name: 'recording',
    run: (assertion, check, onPass) => checkRecording(assertion, given, check, onPass),
  };
}
