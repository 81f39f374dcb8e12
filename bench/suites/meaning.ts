// Model-written pairs of strings that look alike and mean different things, as a paragraph and on a canvas.
import type { Run } from '../lib/suite';

const STYLES = [
  { font: '16px sans-serif', color: '#222', background: '#fff' },
  { font: 'bold 13px sans-serif', color: '#fff', background: '#1f6feb' },
  { font: '20px serif', color: '#ddd', background: '#16181d' },
];

function write({ tag, text, style }: { tag: string; text: string; style: (typeof STYLES)[number] }): void {
  const element = document.createElement(tag);
  Object.assign(element.style, style, { padding: '10px', width: 'fit-content' });
  document.body.append(element);
  if (!(element instanceof HTMLCanvasElement)) return element.append(text);
  [element.width, element.height] = [600, 40];
  const pen = element.getContext('2d') as CanvasRenderingContext2D;
  [pen.font, pen.fillStyle] = [style.font, style.color];
  pen.fillText(text, 8, 26);
}

export async function meaning({ set, stage, hasPlace, compare }: Run): Promise<void> {
  for (const [index, [shown, other]] of set.pairs.entries()) {
    const where = `"${shown}"`;
    if (!hasPlace(where)) continue;
    for (const tag of ['p', 'canvas']) {
      const page = await stage.blank({ viewport: [640, 120] });
      await page.evaluate(write, { tag, text: shown, style: STYLES[index % STYLES.length] });
      for (const text of [shown, other])
        await compare({ kind: tag, text, wanted: text === shown, where }, (reader) => reader.showsText(page, text));
      await page.close();
    }
  }
}
