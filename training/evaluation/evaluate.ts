// Usage: node evaluate.js <shard of lines>...
// Measures the built package's screen recogniser and its margins on generated lines, as docs/models.md reports them.
import fs from 'node:fs';
import { type Line, UNREADABLE } from '../../dist/core/lines';
import type { Verdict } from '../../dist/matching/decide';
import { search } from '../../dist/matching/search';
import { ALPHABET, ICON } from '../../dist/recognition/alphabet';
import { CROP_HEIGHT, type LineCrop } from '../../dist/recognition/crop-line';
import { readCrop } from '../../dist/recognition/recognise';

/** In the format that generator/page.ts writes. */
function* linesIn(shard: string): Generator<{ crop: LineCrop; text: string }> {
  const { buffer } = new Uint8Array(fs.readFileSync(shard));
  const numbers = new Int16Array(buffer);
  for (let at = 0; at < numbers.length;) {
    const [width, count] = numbers.subarray(at, at + 2);
    const text = Array.from(numbers.subarray(at + 3, at + 3 + count), (index) => ALPHABET[index]).join('');
    const start = at + 3 + 2 * count;
    at = start + CROP_HEIGHT * width;
    yield {
      text,
      crop: { width, height: CROP_HEIGHT, step: 1, start: 0, data: new Int8Array(buffer, 2 * start, 2 * (at - start)) },
    };
  }
}

/** By the recogniser alone, so "cannot tell" stands for a close call. */
async function verdictOn(text: string, line: Line): Promise<Verdict> {
  const verdicts: Verdict[] = [];
  for await (const { verdict } of search(text, [line], { ignoreCase: true })) verdicts.push(verdict);
  return (['shown', 'cannot tell'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'not shown';
}

async function main(): Promise<void> {
  const counts = new Map<string, number>();
  const count = (...name: string[]): unknown => counts.set(name.join(', '), (counts.get(name.join(', ')) ?? 0) + 1);
  for (const { crop, text } of process.argv.slice(2).flatMap((shard) => [...linesIn(shard)])) {
    if (!text || text.includes(ICON) || text.includes(UNREADABLE)) continue;
    const kind = /^[^\p{L}]*\d[^\p{L}]*$/u.test(text) ? 'numbers' : 'other lines';
    const words = await readCrop(crop, 'screen');
    const line = { words, box: { x: 0, y: 0, width: crop.width, height: CROP_HEIGHT }, angle: 0, fromDom: true };
    const reading = words.map((word) => word.text).join(' ');
    count(kind);
    count(kind, 'the true text', await verdictOn(text, line));
    if (reading === text) count(kind, 'read exactly');
    // A reading that passes on a line that says just what the true text does is a forgiven one, such as "l" for "I".
    const truth = { ...line, words: [{ text, box: line.box, confidence: 1 }] };
    if (reading && (await verdictOn(reading, truth)) !== 'shown')
      count(kind, 'a misreading', await verdictOn(reading, line));
  }
  for (const [name, total] of [...counts].sort())
    console.log(`${name}: ${total} (${((100 * total) / (counts.get(name.split(',')[0]) ?? total)).toFixed(2)}%)`);
}

void main();
