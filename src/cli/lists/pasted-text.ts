// What a list picks up when it is copied from a chat, a wiki or a terminal.
import { stripVTControlCharacters } from 'node:util';

const FENCE = /^\s*(`{3,}|~{3,})\s*[\w-]*\s*$/;
const FENCE_AT_LINE_END = /`{3,}\s*$/;
/** The line under the header of a Markdown table. */
const TABLE_RULE = /^\s*\|?(\s*:?-+:?\s*\|)+(\s*:?-+:?)?\s*$/;
const MARKDOWN_LINK = /\[[^\]]*\]\((\S+?)\)/g;

/** With an opening and a closing fence the list is the text between them, and the rest is dropped. */
function insideFences(lines: readonly string[]): string[] {
  const fences = lines.filter((line) => FENCE.test(line)).length;
  const arePaired = fences > 0 && fences % 2 === 0;
  let isInside = false;
  return lines.map((line) => {
    if (!FENCE.test(line)) return isInside || !arePaired ? line.replace(FENCE_AT_LINE_END, '') : '';
    isInside = !isInside;
    return '';
  });
}

const withoutTableMarks = (line: string): string =>
  TABLE_RULE.test(line) ? '' : line.replace(/^\s*\||\|\s*$/g, '').replace(MARKDOWN_LINK, '$1');

/** Lines are emptied and not removed, so that rows keep the numbers that an editor shows. */
export function withoutPasteMarks(text: string): string {
  const lines = insideFences(stripVTControlCharacters(text).split('\n'));
  const isMarkdownTable = lines.some((line) => TABLE_RULE.test(line));
  return (isMarkdownTable ? lines.map(withoutTableMarks) : lines).join('\n');
}
