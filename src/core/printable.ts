// Names, addresses and page text are written by strangers, and end up in terminals and in the logs of CI.

/* eslint-disable no-control-regex -- Control codes are what these look for. */
/** Playwright colours its call logs, and spelling those codes out would only clutter them. */
const COLOUR_CODE = /\u001b\[[\d;]*m/g;
const CONTROL_CHARACTER = /(?![\t\n]|\r\n)\p{Cc}/gu;
/* eslint-enable no-control-regex */
/** GitHub's runner obeys `::command::` at the start of a line, however far it is indented. */
const COLON_OF_COMMAND = /(?<=^[^\S\n]*:):/gm;
/** It obeys the older `##[command]` anywhere in a line. */
const BRACKET_OF_COMMAND = /(?<=##)\[/g;

const spellOut = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text that commands neither a terminal nor a workflow. The escapes are JSON's, so JSON keeps its value. */
export function printable(text: string): string {
  return text
    .replace(COLOUR_CODE, '')
    .replace(CONTROL_CHARACTER, spellOut)
    .replace(COLON_OF_COMMAND, spellOut)
    .replace(BRACKET_OF_COMMAND, spellOut);
}

/** Throws the same error, with every part of it that a reporter prints made printable. */
export function throwPrintable(error: unknown): never {
  const seen = new Set<Error>();
  for (let link = error; link instanceof Error && !seen.has(link); link = link.cause) {
    seen.add(link);
    // Unlike an assignment, this does not throw where the member is read-only, as a DOMException's message is.
    for (const part of ['message', 'stack'] as const) Reflect.set(link, part, printable(link[part] ?? ''));
  }
  throw error;
}
