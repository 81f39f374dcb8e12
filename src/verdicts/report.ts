// What a check found, in a form that matchers, functions and the command line can all show.
import { isLocator, isPage, type Target } from '../capture/target';
import type { Absence } from '../capture/view';

export type Row = [label: string, text: string];

export interface Attachment {
  name: string;
  /** Drawn only if there is a report to put it in. */
  png(): Promise<Buffer>;
}

export interface Outcome {
  /** Whether the check came out as expected, `.not` taken into account. */
  ok: boolean;
  rows: Row[];
  attachments: Attachment[];
  /** Something that the user should know although the check passed. */
  warning?: string;
}

/** One call of a matcher or a function, as every check is told of it. */
export interface Assertion {
  target: Target;
  /** Starts every error message. */
  caller: string;
  timeout: number;
  isNot: boolean;
}

const MAX_PLACES_LISTED = 5;

export const PASSED: Outcome = { ok: true, rows: [], attachments: [] };
/** Failed for now. Explaining waits for the last look. */
export const NOT_YET: Outcome = { ok: false, rows: [], attachments: [] };

export const quote = (text: string | RegExp): string =>
  typeof text === 'string' ? JSON.stringify(text) : String(text);
export const places = (count: number): string => `${count} ${count === 1 ? 'place' : 'places'}`;
export const expectedRow = (what: string, isNot: boolean): Row => ['Expected', isNot ? `not ${what}` : what];

/** A hidden element shows nothing, which can pass. A locator with no element may be a typo, so it fails `.not` too. */
export function outcomeOfAbsence(absence: Absence, expected: Row, passesIfHidden: boolean): Outcome {
  if (absence === 'not rendered' && passesIfHidden) return PASSED;
  const cause =
    absence === 'no element'
      ? 'the locator matches no element'
      : "the locator's element is not rendered, or has no visible area";
  return { ok: false, rows: [expected, ['Cause', cause]], attachments: [] };
}

/** One row for each of the first `limit` items, under one label, and a last row that counts the rest. */
export async function listRows<Item>(
  label: string,
  items: readonly Item[],
  describe: (item: Item) => string | Promise<string>,
  limit: number = MAX_PLACES_LISTED,
): Promise<Row[]> {
  const texts = await Promise.all(items.slice(0, limit).map(describe));
  if (items.length > limit) texts.push(`and ${items.length - limit} more`);
  return texts.map((text, index) => [index ? '' : label, text]);
}

export const nameOfTarget = (target: Target): string =>
  isPage(target) ? 'page' : isLocator(target) ? 'locator' : 'image';

const LABEL_WIDTH = 'Expected: '.length;

export function formatRows(rows: readonly Row[]): string {
  return rows.map(([label, text]) => `${(label && `${label}:`).padEnd(LABEL_WIDTH - 1)} ${text}`).join('\n');
}

/** Lays a failure out as Playwright does. */
export function formatFailure(call: string, { target, timeout }: Assertion, rows: readonly Row[]): string {
  const locator: Row[] = isLocator(target) ? [['Locator', String(target)]] : [];
  const waited: Row[] = nameOfTarget(target) === 'image' ? [] : [['Timeout', `${timeout}ms`]];
  return `${call} failed\n\n${formatRows([...locator, ...rows, ...waited])}\n`;
}
