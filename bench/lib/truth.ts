// The right answers for a page, from its DOM and its paint. It uses no OCR and none of sightread's code.
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { everyString, listPlainText, type PlainText } from './plain-text';

export interface Truth {
  shown: PlainText[];
  /** Those that stand nowhere else on the page. */
  unique: PlainText[];
  /** Whether the page has `text` anywhere as whole words, whatever the spaces. */
  mentions(text: string): boolean;
}

/** Well above sightread's floor, so that no case is a matter of opinion. */
const PLAIN_CONTRAST = 2;
const WITHOUT_TEXT = '* { -webkit-text-fill-color: transparent !important; transition: none !important }';

function luminanceAt({ data, width }: PNG, x: number, y: number): number {
  const linear = (channel: number): number => {
    const value = data[4 * (y * width + x) + channel] / 255;
    return value > 0.04045 ? ((value + 0.055) / 1.055) ** 2.4 : value / 12.92;
  };
  return 0.2126 * linear(0) + 0.7152 * linear(1) + 0.0722 * linear(2);
}

function standsOut({ box }: PlainText, withText: PNG, withoutText: PNG, scale: number): boolean {
  for (let y = Math.ceil(box.y * scale); y < (box.y + box.height) * scale; y++) {
    for (let x = Math.ceil(box.x * scale); x < (box.x + box.width) * scale; x++) {
      const ratio = (luminanceAt(withText, x, y) + 0.05) / (luminanceAt(withoutText, x, y) + 0.05);
      if (Math.max(ratio, 1 / ratio) >= PLAIN_CONTRAST) return true;
    }
  }
  return false;
}

export async function truthOf(page: Page): Promise<Truth> {
  const listed = await page.evaluate(listPlainText);
  const withText = PNG.sync.read(await page.screenshot());
  const withoutText = PNG.sync.read(await page.screenshot({ style: WITHOUT_TEXT }));
  // Text fades back in on some pages, and this finishes that.
  await page.screenshot({ animations: 'disabled' });
  const scale = withText.width / (await page.evaluate(() => innerWidth));
  const all = await page.evaluate(everyString);

  const painted = listed.filter((one) => standsOut(one, withText, withoutText, scale));
  const shown = [...new Map(painted.map((one) => [one.text, one])).values()];
  function mentions(text: string): boolean {
    const characters = Array.from(text.toLowerCase().replace(/\s/g, ''), (char) =>
      /[a-z\d]/.test(char) ? char : `\\${char}`,
    );
    return new RegExp(`(?<![a-z\\d])${characters.join(' ?')}(?![a-z\\d])`).test(all);
  }
  return { shown, unique: shown.filter(({ text }) => all.split(text.toLowerCase()).length === 2), mentions };
}
