// What a question is put to: the screen as it is, or a recording of it.
import type { Target } from '../capture/target';
import { askRecording } from '../verdicts/ask-recording';
import { askScreen, type Finding, type OnPass, type Question } from '../verdicts/question';
import { type Demand, nameOfTarget, type Outcome } from '../verdicts/report';
import type { TextOptions } from '../text-search/options';
import { Recorder, type Recording } from '../recording/recorder';

export interface Subject {
  /** For a recording, its page. */
  target: Target;
  /** What a failure's first line calls it. */
  name: string;
  ask<Found extends Finding>(demand: Demand, question: Question<Found>, onPass?: OnPass<Found>): Promise<Outcome>;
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
    return { target: given as Target, name: nameOfTarget(given as Target), ask: askScreen };
  refuseForRecording(options ?? {}, caller);
  return {
    target: given.page,
    name: 'recording',
    ask: (demand, question, onPass) => askRecording(demand, given, question, onPass),
  };
}
