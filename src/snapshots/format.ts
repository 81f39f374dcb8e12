// The text of a snapshot file: a header, and then a line for each row of the screen, with " | " between its labels.
import { messageOf } from '../core/errors';
import { splitWhere } from '../core/lists';

export const VERSION = 1;

/** A part of a stored text that a person has replaced by a regular expression. */
export interface Pattern {
  /** As it is written, with its slashes and flags. */
  source: string;
  regExp: RegExp;
}

/** One label, paragraph or cell. */
export type StoredText = (string | Pattern)[];

export interface Snapshot {
  rows: StoredText[][];
  /** How many pieces of writing could not be read when it was stored. */
  unreadable: number;
}

export interface ParsedSnapshot extends Snapshot {
  /** For each row, its line in the file. */
  lineNumbers: number[];
}

export class FormatError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

const HEADER = `# sightread text snapshot v${VERSION}`;
const ANY_HEADER = /^#\s*sightread\s+text\s+snapshot\s+v(\d+)$/i;
const UNREADABLE = /^#\s*unreadable:\s*(\d+)$/i;
const CONFLICT_MARKER = /^(<{7}|>{7})( |$)/;

/** A slash opens a pattern unless it follows a letter, digit or slash, or stands before a space or a slash. */
const OPENING_SLASH = String.raw`(?<![\p{L}\p{N}/])/(?![\s/]|$)`;
const PATTERN_BODY = String.raw`(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\])+`;
/** An escaped character, the end of a cell, a pattern with its flags, a pattern that is not closed, or other text. */
const TOKEN = new RegExp(
  String.raw`\\(?<escaped>[\\/|#<>])|(?<bar>\|)|${OPENING_SLASH}(?:(?<body>${PATTERN_BODY})/(?<flags>\p{L}*)|(?<open>))|.`,
  'gsu',
);
/** A backslash needs no escape unless one of the special characters follows, so that Windows paths stay as they are. */
const SPECIAL = new RegExp(String.raw`\\(?=[\\/|#<>]|$)|\||${OPENING_SLASH}`, 'gu');

export const isPattern = (part: string | Pattern): part is Pattern => typeof part !== 'string';

function toPattern(body: string, flags: string, line: number): Pattern {
  const source = `/${body}/${flags}`;
  if (!/^[iu]*$/.test(flags))
    throw new FormatError(
      line,
      `the pattern ${source} has flags other than i and u. Move text that follows a pattern inside it, or write \\/ for a plain slash.`,
    );
  try {
    return { source, regExp: new RegExp(body, flags) };
  } catch (error) {
    const reason = messageOf(error).split(': ').at(-1);
    throw new FormatError(line, `the pattern ${source} is broken: ${reason}. Mend it, or write \\/ for a plain slash.`);
  }
}

/** Joins strings that follow one another, and leaves single spaces and none at the ends. */
export function tidy(parts: StoredText): StoredText {
  const groups = splitWhere(parts, (a, b) => isPattern(a) || isPattern(b));
  const tidied = groups.map((group, at) => {
    if (isPattern(group[0])) return group[0];
    const spaced = group.join('').replace(/\s+/g, ' ');
    const started = at === 0 ? spaced.trimStart() : spaced;
    return at === groups.length - 1 ? started.trimEnd() : started;
  });
  return tidied.filter(Boolean);
}

function parseRow(source: string, line: number): StoredText[] {
  const row: StoredText[] = [[]];
  for (const { 0: token, index, groups = {} } of source.matchAll(TOKEN)) {
    const { escaped, bar, body, flags, open } = groups;
    const text = row[row.length - 1];
    if (open !== undefined)
      throw new FormatError(
        line,
        `the pattern ${source.slice(index)} has no closing slash. Add one, or write \\/ for a plain slash.`,
      );
    if (bar) row.push([]);
    else text.push(body ? toPattern(body, flags, line) : (escaped ?? token));
  }
  return row.map(tidy).filter((text) => text.length);
}

function checkHeader(header: string, line: number): void {
  const version = Number(ANY_HEADER.exec(header)?.[1]);
  if (!version)
    throw new FormatError(
      line,
      `a text snapshot starts with "${HEADER}". Add that line, or use another name if this file is something else.`,
    );
  if (version > VERSION)
    throw new FormatError(
      line,
      `this snapshot has format version ${version}, and this sightread reads up to ${VERSION}. Upgrade sightread.`,
    );
}

export function parseSnapshot(content: string): ParsedSnapshot {
  const lines = content
    .split(/\r\n?|\n/)
    .map((text, at) => ({ text: text.trim(), line: at + 1 }))
    .filter(({ text }) => text);
  const conflict = lines.find(({ text }) => CONFLICT_MARKER.test(text));
  if (conflict) throw new FormatError(conflict.line, 'a merge conflict is unresolved. Resolve it, or delete the file.');
  const [header = { text: '', line: 1 }, ...body] = lines;
  checkHeader(header.text, header.line);

  const snapshot: ParsedSnapshot = { rows: [], lineNumbers: [], unreadable: 0 };
  for (const { text, line } of body) {
    const unreadable = UNREADABLE.exec(text);
    if (unreadable) snapshot.unreadable = Number(unreadable[1]);
    const row = unreadable ? [] : parseRow(text, line);
    if (!row.length) continue;
    snapshot.rows.push(row);
    snapshot.lineNumbers.push(line);
  }
  return snapshot;
}

export const formatText = (text: StoredText): string =>
  text.map((part) => (isPattern(part) ? part.source : part.replace(SPECIAL, '\\$&'))).join('');

export function formatRow(row: readonly StoredText[]): string {
  const line = row.map(formatText).join(' | ');
  return UNREADABLE.test(line) || CONFLICT_MARKER.test(line) ? `\\${line}` : line;
}

export function formatSnapshot({ rows, unreadable }: Snapshot): string {
  return [HEADER, ...(unreadable ? [`# unreadable: ${unreadable}`] : []), ...rows.map(formatRow), ''].join('\n');
}
