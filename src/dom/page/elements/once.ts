// A cache for one call from Node.js. Each call starts the script anew, so no answer outlives a change to the page.

const answers = new Map<unknown, Map<unknown, unknown>>();

/** `question` must be the same function each time. A wrapper made at load would be bundled into every script. */
export function once<Subject, Answer>(question: (subject: Subject) => Answer, subject: Subject): Answer {
  let known = answers.get(question);
  if (!known) answers.set(question, (known = new Map()));
  if (!known.has(subject)) known.set(subject, question(subject));
  return known.get(subject) as Answer;
}
