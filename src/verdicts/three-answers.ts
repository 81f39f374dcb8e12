// Ink that could not be read may be the text. The answer is then "cannot tell", which fails an assertion and its `.not`.
export type Answer = 'yes' | 'no' | 'cannot tell';

/** Whether a text stands in `count` places, or else in any, when each doubtful place may or may not hold it. */
export function answerToCount(found: number, doubtful: number, count: number | undefined): Answer {
  if (count === undefined) return found ? 'yes' : doubtful ? 'cannot tell' : 'no';
  if (found > count || found + doubtful < count) return 'no';
  return doubtful ? 'cannot tell' : 'yes';
}

export function allOf(answers: readonly Answer[]): Answer {
  if (answers.includes('no')) return 'no';
  return answers.includes('cannot tell') ? 'cannot tell' : 'yes';
}
