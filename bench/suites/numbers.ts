// Random numbers on a canvas at 9 to 20 px. Each is asserted as it is, as the engine first reads it, and with one other digit.
import type { Page } from '@playwright/test';
import { expect, readText } from 'sightread';
import { Random } from '../lib/random';
import { sightreadReader } from '../lib/readers';
import type { Case, Run } from '../lib/suite';
import { addWebFont, withdrawWebFonts } from '../lib/web-fonts';

const NUMBERS = Number(process.env.SIGHTREAD_BENCH_NUMBERS ?? 5000);
const [COLUMNS, ROWS] = [2, 10];
const [CELL_WIDTH, CELL_HEIGHT] = [200, 44];
const SIZES = Array.from({ length: 12 }, (_, n) => 9 + n);

const INSTALLED_FONTS = [
  '% Arial',
  'bold % Arial',
  '% "Times New Roman"',
  '% "Courier New"',
  '% "DejaVu Sans"',
  '% "DejaVu Sans Mono"',
];
const STRANGE_FONTS = ['inter', 'lato', 'merriweather', 'roboto-mono', 'pt-sans', 'roboto'];
const COLOURS = [
  ['#222', '#fff'],
  ['#666', '#f4f4f4'],
  ['#e8e8e8', '#1b1e24'],
];

interface Sheet {
  numbers: string[];
  font: string;
  colours: string[];
}

function randomNumber(random: Random): string {
  const digits = (count: number): string =>
    Array.from({ length: count }, (_, at) => (at ? random.below(10) : 1 + random.below(9))).join('');
  const forms = [
    digits(3 + random.below(4)),
    `${digits(1 + random.below(3))}.${digits(2)}`,
    `$${digits(2)},${digits(3)}`,
  ];
  return random.pick([forms[0], ...forms]);
}

function withOtherDigit(text: string, random: Random): string {
  const { 0: digit, index } = random.pick([...text.matchAll(/\d/g)]);
  return `${text.slice(0, index)}${(Number(digit) + 1 + random.below(9)) % 10}${text.slice(index + 1)}`;
}

function draw({
  numbers,
  font,
  colours: [ink, paper],
  grid: [columns, width, height],
}: Sheet & { grid: number[] }): void {
  document.body.innerHTML = `<canvas width="${innerWidth}" height="${innerHeight}" style="position:fixed;inset:0"></canvas>`;
  const pen = document.querySelector('canvas')?.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = paper;
  pen.fillRect(0, 0, innerWidth, innerHeight);
  [pen.font, pen.fillStyle] = [font, ink];
  // Charts start their labels anywhere within a pixel.
  for (const [at, text] of numbers.entries())
    pen.fillText(text, 20 + (at % columns) * width + at * 0.13, 30 + Math.floor(at / columns) * height);
}

/** One look settles a whole sheet when every answer is right. Only otherwise is each case asked by itself. */
async function scoreAll({ record }: Run, page: Page, cases: Case[]): Promise<void> {
  const texts = cases.map(({ text }) => text);
  const allAreRight = await expect(page)
    .toShowText(texts, { timeout: 1, count: cases[0].wanted ? undefined : 0 })
    .then(
      () => true,
      () => false,
    );
  for (const one of cases) record(one, allAreRight ? one.wanted : await sightreadReader.showsText(page, one.text));
}

async function scoreNumbers(
  run: Run,
  total: number,
  fonts: string[],
  prepare?: (page: Page, font: string) => Promise<void>,
): Promise<void> {
  const page = await run.stage.blank({ viewport: [COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT + 10] });
  for (let sheet = 0; sheet * COLUMNS * ROWS < total; sheet++) {
    const random = new Random(run.set.seed, 'numbers', sheet);
    const face = fonts[sheet % fonts.length];
    const size = SIZES[Math.floor(sheet / fonts.length) % SIZES.length];
    const font = face.replace('%', `${size}px`);
    if (!run.hasPlace(font)) continue;
    const numbers = Array.from({ length: COLUMNS * ROWS }, () => randomNumber(random));
    await prepare?.(page, face);
    await page.evaluate(draw, {
      numbers,
      font,
      colours: random.pick(COLOURS),
      grid: [COLUMNS, CELL_WIDTH, CELL_HEIGHT],
    });
    await withdrawWebFonts(page);

    const isOnSheet = (text: string): boolean =>
      numbers.some((number) => number.replace('$', '') === text.replace('$', ''));
    const misread = (await readText(page)).lines.map(({ text }) => text).filter((text) => /^\$?[\d.,]*\d$/.test(text));
    const casesOf = (kind: string, wanted: boolean, texts: string[]): Case[] =>
      texts.filter((text) => wanted || !isOnSheet(text)).map((text) => ({ kind, wanted, text, where: font }));
    await scoreAll(run, page, casesOf('as drawn', true, numbers));
    await scoreAll(run, page, [
      ...casesOf('as misread', false, misread),
      ...casesOf(
        'other digit',
        false,
        numbers.map((text) => withOtherDigit(text, random)),
      ),
    ]);
  }
  await page.close();
}

export const numbers = (run: Run): Promise<void> => scoreNumbers(run, NUMBERS, INSTALLED_FONTS);

/** The same in faces that neither the page nor the machine has, as in a picture or a remote desktop. */
export function strangeNumbers(run: Run): Promise<void> {
  const faces = STRANGE_FONTS.map((family) => `% ${family}`);
  const oneOfEach = STRANGE_FONTS.length * SIZES.length * COLUMNS * ROWS;
  return scoreNumbers(run, Math.min(NUMBERS, oneOfEach), faces, (page, face) =>
    addWebFont(page, `${face.slice(2)}/latin`),
  );
}
