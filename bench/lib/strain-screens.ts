// The screens of the suite `strain`, and assertions on them whose right verdicts are known.
import type { Random } from './random';

export interface Screen {
  rows: string[];
  isCanvas: boolean;
}

export interface Assertion {
  kind: string;
  text: string;
  isNot?: boolean;
  count?: number;
  shouldPass: boolean;
}

/** What a worker sends for each assertion. */
export interface Verdict {
  assertion: Assertion;
  screen: Screen;
  /** A `flaky` verdict was wrong, and right when asked again. An `error` is a throw in place of a verdict. */
  result: 'right' | 'wrong' | 'flaky' | 'error';
  error?: string;
  residentBytes: number;
  threadsKilled: number;
}

/** Small, because the strain is in the number of looks. */
export const VIEWPORT: [width: number, height: number] = [240, 80];

const WORDS = ['Invoice', 'Order', 'Refund', 'Ticket', 'Parcel', 'Account'];
const NEVER_SHOWN = ['Payment failed', 'Try again', 'Sold out'];
/** One screen in this many has no DOM text. */
const CANVAS_EVERY = 4;

/** Two rows with one word and different numbers, which no earlier screen is likely to have shown. */
export function nextScreen(random: Random): Screen {
  const word = random.pick(WORDS);
  const number = (lowest: number): number => lowest + random.below(40_000);
  return { rows: [`${word} ${number(10_000)}`, `${word} ${number(50_000)}`], isCanvas: !random.below(CANVAS_EVERY) };
}

/** Runs in the page. */
export function draw({ rows, isCanvas }: Screen): void {
  document.body.style.cssText = 'margin:8px;font:16px/28px sans-serif';
  document.body.innerHTML = isCanvas ? '<canvas width="220" height="56"></canvas>' : rows.join('<br>');
  const pen = document.querySelector('canvas')?.getContext('2d');
  if (!pen) return;
  pen.font = '16px sans-serif';
  for (const [index, row] of rows.entries()) pen.fillText(row, 4, 20 + 28 * index);
}

export function assertionsOn({ rows }: Screen, random: Random): Assertion[] {
  const shown = random.pick(rows);
  const [word] = shown.split(' ');
  const absent = random.pick(NEVER_SHOWN);
  const nearMiss = shown.replace(/\d$/, (digit) => String((Number(digit) + 1) % 10));
  return [
    ...rows.map((text) => ({ kind: 'present', text, shouldPass: true })),
    { kind: 'absent', text: random.pick([absent, nearMiss]), shouldPass: false },
    { kind: '.not, absent', text: random.pick([absent, nearMiss]), isNot: true, shouldPass: true },
    { kind: '.not, present', text: shown, isNot: true, shouldPass: false },
    { kind: 'right count', text: word, count: rows.length, shouldPass: true },
    { kind: 'wrong count', text: word, count: rows.length + random.pick([-1, 1]), shouldPass: false },
  ];
}

/** Between two pages there may be a blank one, so only these verdicts are certain on the way to `screen`. */
export function assertionOnTheWayTo({ rows }: Screen, random: Random): Assertion {
  return random.pick([
    { kind: 'present, navigating', text: rows[0], shouldPass: true },
    { kind: 'absent, navigating', text: random.pick(NEVER_SHOWN), shouldPass: false },
  ]);
}
