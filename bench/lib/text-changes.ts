// Changes to a screen that a text snapshot must notice, and changes of style that it must not.
import type { Page } from '@playwright/test';
import type { Random } from './random';
import type { Stage } from './stage';

export interface TextChange {
  kind: string;
  /** Each shown text, and what takes its place. */
  replacements: [shown: string, changed: string][];
}

declare global {
  /** The texts that `replacingTexts` has replaced so far. */
  var replacedTexts: Set<string>;
}

/** One change of each kind that `shown` has the material for. */
export function changesOf(shown: string[], random: Random): TextChange[] {
  const one = (kind: string, among: RegExp, change: (text: string) => string): TextChange[] =>
    random
      .sample(
        shown.filter((text) => among.test(text)),
        1,
      )
      .map((text) => ({ kind, replacements: [[text, change(text)]] }));
  const numbers = shown.filter((text) => /\d/.test(text));
  const swaps = [numbers, shown].map((texts) => random.sample([...new Set(texts)], 2));
  return [
    ...one('changed digit', /\d/, (text) =>
      text.replace(/\d(?=\D*$)/, (digit) => String((Number(digit) + 1 + random.below(9)) % 10)),
    ),
    ...one('lost sign', /(^| )[-+$€]\d|\d%/, (text) => text.replace(/(?<=^| )[-+$€](?=\d)|(?<=\d)%/, '')),
    ...one('missing', /\w/, () => ''),
    ...swaps
      .filter(([a, b]) => b && a.toLowerCase() !== b.toLowerCase())
      .map(([a, b]): TextChange => ({
        kind: 'swap',
        replacements: [
          [a, b],
          [b, a],
        ],
      })),
  ];
}

function replaceOnCanvas(replacements: TextChange['replacements']): void {
  globalThis.replacedTexts = new Set();
  const changed = new Map(replacements);
  for (const method of ['fillText', 'strokeText'] as const) {
    const original = CanvasRenderingContext2D.prototype[method];
    CanvasRenderingContext2D.prototype[method] = function (text, ...place): void {
      if (changed.has(text)) replacedTexts.add(text);
      original.call(this, changed.get(text) ?? text, ...place);
    };
  }
}

/** A stage whose canvases draw other texts than they are told to. */
export function replacingTexts(stage: Stage, { replacements }: TextChange): Stage {
  const blank: Stage['blank'] = async (screen) => {
    const page = await stage.blank(screen);
    await page.addInitScript(replaceOnCanvas, replacements);
    return page;
  };
  return Object.assign(Object.create(stage), { blank });
}

/** Lays a canvas over the page while `work` runs: a plain patch, or one with `text` on it. */
export async function withPatch<T>(
  page: Page,
  box: { x: number; y: number; width: number; height: number },
  text: string,
  work: () => Promise<T>,
): Promise<T> {
  const patch = await page.evaluateHandle(
    ({ box: { x, y, width, height }, text }) => {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      canvas.style.cssText = `position:fixed;left:${x}px;top:${y}px;z-index:99999;background:#dde`;
      Object.assign(canvas.getContext('2d') as CanvasRenderingContext2D, { font: '15px sans-serif' }).fillText(
        text,
        8,
        19,
      );
      return document.documentElement.appendChild(canvas);
    },
    { box, text },
  );
  return work().finally(() => patch.evaluate((canvas) => canvas.remove()));
}

/** Runs in the page. Icon fonts stay, since their characters are pictures. */
export function setFont(family: string): void {
  const isText = (element: HTMLElement): boolean => !/icon|awesome/i.test(getComputedStyle(element).fontFamily);
  for (const element of Array.from(document.querySelectorAll<HTMLElement>('body, body *')).filter(isText))
    element.style.setProperty('font-family', family, 'important');
}

/** Runs in the page. The DOM's words that are wholly in view, and where a word is cut off, how much of it is. */
export function wordsInView(): string {
  const words: string[] = [];
  for (const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    const node = walker.currentNode as Text;
    if (!node.parentElement?.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
    const { scrollWidth, scrollHeight } = document.documentElement;
    const clips = [new DOMRect(-scrollX, -scrollY, scrollWidth, scrollHeight)];
    for (
      let element: HTMLElement | null = node.parentElement;
      element && element !== document.body;
      element = element.parentElement
    )
      if (getComputedStyle(element).overflow !== 'visible') clips.push(element.getBoundingClientRect());
    for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const { left, right, top, bottom, width, height } = range.getBoundingClientRect();
      const shares = clips.flatMap((clip) => [
        (Math.min(right, clip.right) - Math.max(left, clip.left)) / width,
        (Math.min(bottom, clip.bottom) - Math.max(top, clip.top)) / (0.8 * height),
      ]);
      const share = Math.min(...shares);
      if (share > 0) words.push(share > 0.99 ? word : `${word} cut to ${share.toFixed(2)}`);
    }
  }
  return words.join(' ');
}
