// Text in other scripts and with symbols, with no `lang`: in the DOM, with rendering faults, and on a canvas.
import type { Page } from '@playwright/test';
import { sightreadReader } from '../lib/readers';
import type { Case, Run } from '../lib/suite';
import { addWebFont, withdrawWebFonts } from '../lib/web-fonts';
import { type Pair, SCRIPT_FONTS, WORLD_TEXTS } from '../lib/world-texts';

const FALLBACKS = SCRIPT_FONTS.map((font) => font.split('/')[0]).join(',');
/** A screenful. */
const ROWS_TO_A_PAGE = 11;

const DOM_STYLES = [
  { name: 'plain', scale: 1, css: `font:16px Arial,${FALLBACKS}` },
  { name: 'small on blue', scale: 1, css: `font:bold 12px sans-serif,${FALLBACKS};color:#fff;background:#1f6feb` },
  { name: 'underlined serif', scale: 1.5, css: `font:italic 18px serif,${FALLBACKS};text-decoration:underline` },
  { name: 'struck out', scale: 2, css: `font:15px Arial,${FALLBACKS};color:#777;text-decoration:line-through` },
  {
    name: 'web font, wrapped',
    scale: 3,
    css: `font:17px/1.3 roboto,${FALLBACKS};width:110px;background:linear-gradient(90deg,#fde,#def)`,
  },
];

/** Each hides the last character, which is in an `<i>`, or the whole text. */
const FAULTS: Record<string, string> = {
  covered: 'i{position:relative} i::after{content:"";position:absolute;inset:-3px 0;background:#fff}',
  'under another character': 'i{position:relative} i::after{content:"Z";position:absolute;inset:0;background:#fff}',
  clipped: 'i{display:inline-block;vertical-align:bottom;clip-path:inset(0 70% 0 0)}',
  faded: 'i{opacity:.05}',
  bullets: 'p{-webkit-text-security:disc}',
  blurred: 'p{filter:blur(4px)}',
};

const CANVAS_STYLES = [
  { font: '16px Arial', ink: '#222', paper: '#fff' },
  { font: 'bold 13px sans-serif', ink: '#fff', paper: '#1f6feb' },
  { font: '22px serif', ink: '#ddd', paper: '#16181d' },
  { font: '18px roboto', ink: '#333', paper: '#fdf6e3', isWithdrawn: true },
];

function* screenfuls(): Generator<Pair[]> {
  for (let at = 0; at < WORLD_TEXTS.length; at += ROWS_TO_A_PAGE) yield WORLD_TEXTS.slice(at, at + ROWS_TO_A_PAGE);
}

async function show(page: Page, markup: string): Promise<void> {
  await page.evaluate((html) => void (document.body.innerHTML = html), markup);
}

async function addFonts(page: Page): Promise<void> {
  for (const font of [...SCRIPT_FONTS, 'roboto/latin', 'roboto/latin-ext', 'roboto/cyrillic'])
    await addWebFont(page, font);
}

function scoreText({ ask }: Run, page: Page, one: Case): Promise<void> {
  return ask(one, () => sightreadReader.showsText(page, one.text));
}

async function scorePairs(run: Run, page: Page, pairs: Pair[], where: string): Promise<void> {
  for (const [shown, nearMiss] of pairs) {
    await scoreText(run, page, { kind: 'shown', wanted: true, text: shown, where });
    await scoreText(run, page, { kind: 'near miss', wanted: false, text: nearMiss, where });
  }
}

function withLastApart(text: string): string {
  const graphemes = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  return `${graphemes.slice(0, -1).join('')}<i style="font-style:inherit">${graphemes.at(-1)}</i>`;
}

export async function scripts(run: Run): Promise<void> {
  for (const { name, scale, css } of DOM_STYLES.filter((style) => run.hasPlace(style.name))) {
    const page = await run.stage.blank({ viewport: [420, 900], scale });
    await addFonts(page);
    for (const pairs of screenfuls()) {
      await show(
        page,
        pairs.map(([shown]) => `<p dir="auto" style="margin:10px;${css}">${withLastApart(shown)}</p>`).join(''),
      );
      await scorePairs(run, page, pairs, name);
    }
    await page.close();
  }
  const page = await run.stage.blank({ viewport: [420, 500] });
  await addFonts(page);
  for (const [kind, css] of Object.entries(FAULTS).filter(([fault]) => run.hasPlace(fault))) {
    for (const pairs of screenfuls()) {
      const rows = pairs.map(([shown]) => `<p dir="auto" style="${DOM_STYLES[0].css}">${withLastApart(shown)}</p>`);
      await show(page, `<style>${css}</style>${rows.join('')}`);
      for (const [text] of pairs) await scoreText(run, page, { kind, wanted: false, text, where: kind });
    }
  }
  await page.close();
}

function draw({ rows, font, ink, paper }: (typeof CANVAS_STYLES)[number] & { rows: string[] }): void {
  document.body.innerHTML = '<canvas width="400" height="480"></canvas>';
  const pen = document.querySelector('canvas')?.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = paper;
  pen.fillRect(0, 0, 400, 480);
  [pen.font, pen.fillStyle] = [font, ink];
  for (const [index, row] of rows.entries()) pen.fillText(row, 12, 30 + 42 * index);
}

async function eachCanvas(run: Run, score: (page: Page, pairs: Pair[], where: string) => Promise<void>): Promise<void> {
  const page = await run.stage.blank({ viewport: [420, 500] });
  for (const style of CANVAS_STYLES.filter(({ font }) => run.hasPlace(font))) {
    for (const pairs of screenfuls()) {
      await withdrawWebFonts(page);
      await addFonts(page);
      await page.evaluate(draw, { ...style, font: `${style.font},${FALLBACKS}`, rows: pairs.map(([shown]) => shown) });
      if (style.isWithdrawn) await withdrawWebFonts(page);
      await score(page, pairs, style.font);
    }
  }
  await page.close();
}

/** Here a text or its near miss may be "cannot tell". What must not happen is a pass, with or without `.not`. */
export function drawnScripts(run: Run): Promise<void> {
  return eachCanvas(run, (page, pairs, where) => scorePairs(run, page, pairs, where));
}

/** The same canvases, asked for texts of another screenful. `.not` should pass, though the engine can read neither. */
export function absentScripts(run: Run): Promise<void> {
  return eachCanvas(run, async (page, pairs, where) => {
    for (const pair of pairs) {
      const [text] = WORLD_TEXTS[(WORLD_TEXTS.indexOf(pair) + ROWS_TO_A_PAGE) % WORLD_TEXTS.length];
      await scoreText(run, page, { kind: 'absent', wanted: false, text, where });
    }
  });
}
