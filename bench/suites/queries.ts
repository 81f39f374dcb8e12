// Places, whole labels, colours and pictures on the canvas libraries of `apps`. A case is made only of text that a plain
// toShowText finds, so that the figures are those of the queries and not of the reader.
import type { Page } from '@playwright/test';
import { expect, findAllImages, findText, type TextOptions } from 'sightread';
import { onEachScreen } from '../apps/screens';
import { Random } from '../lib/random';
import type { Stage } from '../lib/stage';
import type { Run } from '../lib/suite';

declare global {
  /** The opaque colours that each string was filled with. */
  var drawnColours: Record<string, string[]>;
}

interface Query {
  kind: string;
  wanted: boolean;
  text: string;
  options: TextOptions;
}

const ONCE = { timeout: 1 };
const CASES_OF_A_KIND = 3;

const passes = (assertion: Promise<unknown>): Promise<boolean> =>
  assertion.then(
    () => true,
    () => false,
  );

function noteColours(): void {
  globalThis.drawnColours = {};
  const original = CanvasRenderingContext2D.prototype.fillText;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place): void {
    const isOpaque = this.globalAlpha === 1 && String(this.fillStyle).startsWith('#');
    if (isOpaque) (drawnColours[text] ??= []).push(String(this.fillStyle));
    original.call(this, text, ...place);
  };
}

function notingColours(stage: Stage): Stage {
  const blank: Stage['blank'] = async (screen) => {
    const page = await stage.blank(screen);
    await page.addInitScript(noteColours);
    return page;
  };
  return Object.assign(Object.create(stage), { blank });
}

/** A cell by its row and column, and the cells next to it, which must not pass for it. */
function cellQueries([header = [], ...rows]: string[][], random: Random): Query[] {
  const cells = rows.flatMap((_, y) => header.slice(1).map((__, x) => ({ y, x: x + 1 })));
  return random.sample(cells, 2 * CASES_OF_A_KIND).flatMap(({ y, x }) => {
    const options = { rightOf: rows[y][0], below: header[x] };
    const neighbours = [rows[y - 1]?.[x], rows[y + 1]?.[x], rows[y][x - 1], rows[y][x + 1]];
    return [
      { kind: 'cell', wanted: true, text: rows[y][x], options },
      ...neighbours
        .filter((text) => text && text !== rows[y][x])
        .map((text) => ({ kind: 'cell', wanted: false, text, options })),
    ];
  });
}

/** The end of a label stands right of its start, and the start is not the whole of it. */
function labelQueries(shown: string[], random: Random): Query[] {
  const occursOnce = (word: string): boolean =>
    shown.filter((text) => text.toLowerCase().includes(word.toLowerCase())).length === 1;
  const labels = shown.map((text) => /^(\p{L}{3,}):? ([\p{L}\d]{2,}.*)$/u.exec(text)).filter((parts) => parts !== null);
  return random
    .sample(
      labels.filter(([, first]) => occursOnce(first)),
      CASES_OF_A_KIND,
    )
    .flatMap(([whole, first, rest]) => [
      { kind: 'beside', wanted: true, text: rest, options: { rightOf: first } },
      { kind: 'beside', wanted: false, text: rest, options: { leftOf: first } },
      { kind: 'exact', wanted: true, text: whole, options: { exact: true } },
      { kind: 'exact', wanted: false, text: first, options: { exact: true } },
    ]);
}

/** The same colour with a quarter of the range added to its red or taken from it, and the reverse for its green. */
function tinted(hex: string): string {
  const [red, green, blue] = Buffer.from(hex.slice(1), 'hex');
  const shift = (level: number, by: number): number => (level + by < 0 || level + by > 255 ? level - by : level + by);
  return `rgb(${shift(red, 64)}, ${shift(green, -64)}, ${blue})`;
}

async function colourQueries(page: Page, shown: string[], random: Random): Promise<Query[]> {
  const colours = await page.evaluate(() => drawnColours);
  const plain = shown.filter((text) => new Set(colours[text]).size === 1);
  return random.sample(plain, CASES_OF_A_KIND).flatMap((text) => [
    { kind: 'colour', wanted: true, text, options: { color: colours[text][0] } },
    { kind: 'colour', wanted: false, text, options: { color: tinted(colours[text][0]) } },
  ]);
}

/** Whether a picture of a label is found where it was cut from. */
async function findsCutOut(page: Page, text: string): Promise<boolean> {
  const { box } = await findText(page, text, ONCE);
  const clip = { x: Math.floor(box.x) - 2, y: Math.floor(box.y) - 2, width: box.width + 4, height: box.height + 4 };
  const matches = await findAllImages(page, await page.screenshot({ clip }));
  return matches.some((match) => Math.hypot(match.box.x - box.x, match.box.y - box.y) < box.height);
}

async function scoreQueries(run: Run, isHeldBack: boolean): Promise<void> {
  const { set, stage, record, report } = run;
  const tally: Record<string, Record<string, number>> = {};
  await onEachScreen({ ...run, stage: notingColours(stage) }, isHeldBack, async ({ name, page, shown, table = [] }) => {
    const random = new Random(set.seed, name, 'queries');
    const isRead = (texts: unknown[]): Promise<boolean> =>
      passes(
        expect(page).toShowText(
          texts.filter((text) => typeof text === 'string'),
          ONCE,
        ),
      );
    const note = ({ kind, wanted, text, options }: Query, answer: boolean): void => {
      record({ kind: `${kind} ${JSON.stringify(options)}`, wanted, text, where: name }, answer);
      const counts = (tally[kind] ??= { true: 0, found: 0, false: 0, 'false passes': 0 });
      counts[String(wanted)]++;
      counts[wanted ? 'found' : 'false passes'] += Number(answer);
    };

    const queries = [
      ...cellQueries(table, random),
      ...labelQueries(shown, random),
      ...(await colourQueries(page, shown, random)),
    ];
    for (const query of queries) {
      const { text, options } = query;
      if (await isRead([text, options.rightOf, options.leftOf, options.below]))
        note(query, await passes(expect(page).toShowText(text, { ...options, ...ONCE })));
    }
    const text = random.pick(shown);
    if (await isRead([text])) note({ kind: 'picture', wanted: true, text, options: {} }, await findsCutOut(page, text));
  });
  for (const [kind, counts] of Object.entries(tally)) report(kind, counts);
}

export const queries = (run: Run): Promise<void> => scoreQueries(run, false);
export const queriesHeldBack = (run: Run): Promise<void> => scoreQueries(run, true);
