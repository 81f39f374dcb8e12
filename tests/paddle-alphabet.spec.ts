import fs from 'node:fs';
import { paddleEngine } from 'sightread';
import { unspellableIn } from '../dist/engines/alphabet';
import { expect, test } from './support';

test("PP-OCR's alphabet is its dictionary", () => {
  expect(unspellableIn('錯誤 Café, 5 €', paddleEngine(), ['chi_tra'])).toEqual(['誤', '€']);
  const dictionary = test.info().outputPath('dictionary.txt');
  fs.writeFileSync(dictionary, '\uFEFFд\r\nа\r\n');
  expect(unspellableIn('да 1', paddleEngine({ dictionary }), ['rus'])).toEqual(['1']);
});
