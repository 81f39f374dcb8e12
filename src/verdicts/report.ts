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

/** What every check is told. */
export interface Demand {
  target: Target;
  /** Starts every error message. */
  caller: string;
  timeout: number;
  isNot: boolean;
}

export const PASSED: Outcome = { ok: true, rows: [], attachments: [] };
/** Failed for now. Explaining waits for the last look. */
export const NOT_YET: Outcome = { ok: false, rows: [], attachments: [] };

export const quote = (text: string | RegExp): string =>
  typeof text === 'string' ? JSON.stringify(text) : String(text);
export const places = (count: number): string => `${count} ${count === 1 ? 'place' : 'places'}`;
export const expectedRow = (what: string, isNot: boolean): Row => ['Expected', isNot ? `not ${what}` : what];

/** A hidden element shows nothing, which is a verdict. A locator without an element gives no look, and so fails `.not` too. */
export function outcomeOfAbsence(absence: Absence, expected: Row, wishesNothing: boolean): Outcome {
  if (absence === 'not rendered' && wishesNothing) return PASSED;
  const cause =
    absence === 'no element'
      ? 'the locator matches no element'
      : "the locator's element is not rendered, or has no visible area";
  return { ok: false, rows: [expected, ['Cause', cause]], attachments: [] };
}

export const nameOfTarget = (target: Target): string =>
  isPage(target) ? 'page' : isLocator(target) ? 'locator' : 'image';

const LABEL_WIDTH = 'Expected: '.length;

export function formatRows(rows: readonly Row[]): string {
  return rows.map(([label, text]) => `${(label && `${label}:`).padEnd(LABEL_WIDTH - 1)} ${text}`).join('\n');
}

/** Lays a failure out as Playwright does. */
export function formatFailure(call: string, { target, timeout }: Demand, rows: readonly Row[]): string {
  const locator: Row[] = isLocator(target) ? [['Locator', String(target)]] : [];
  const waited: Row[] = nameOfTarget(target) === 'image' ? [] : [['Timeout', `${timeout}ms`]];
  return `${call} failed\n\n${formatRows([...locator, ...rows, ...waited])}\n`;
}
