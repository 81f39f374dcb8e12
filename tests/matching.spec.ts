// The matching rules alone, on made-up readings.
import fc from 'fast-check';
import { editDistance } from '../dist/matching/distance';
import { layOut } from '../dist/matching/layout';
import { asReadWords, matchName, nameWords, passingMatch } from '../dist/matching/names';
import { TextSearch } from '../dist/matching/search';
import { expect, test } from './support';

const RUNS = { seed: 20_261_220, numRuns: 200 };

function wordsOf(text, x = 0, y = 0) {
  return [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: word,
    confidence: 0.99,
    box: { x: x + 8 * index, y, width: 8 * word.length, height: 14 },
  }));
}

const line = (text, x = 0, y = 0, again = undefined) => ({
  words: wordsOf(text, x, y),
  box: { x, y, width: 8 * text.length, height: 14 },
  angle: 0,
  reread: again && (async (attempt) => wordsOf(again[attempt - 1], x, y)),
});

async function countOf(expected, lines, tolerance = {}) {
  return (
    await new TextSearch(expected, { ignoreCase: true, ...tolerance }).find(layOut(lines), undefined, Infinity, true)
  ).length;
}

const shows = async (read, expected, tolerance) => (await countOf(expected, [line(read)], tolerance)) > 0;

// No look-alikes among these letters, and none in common with the filler words.
const word = fc.stringMatching(/^[acdefghk]{3,8}$/);
const phrase = fc.array(word, { minLength: 2, maxLength: 5 });
const amount = fc.stringMatching(/^[1-9]\d{0,3}\.\d\d$/);
const holds = (...args) => fc.assert(fc.asyncProperty(...args), RUNS);

test('a phrase is found among other words, in any case, wherever it wraps', async () => {
  await holds(phrase, fc.nat(), async (words, cut) => {
    const at = 1 + (cut % (words.length - 1));
    expect(await shows(`xyz ${words.join(' ').toUpperCase()} zyx`, words.join(' '))).toBe(true);
    expect(
      await countOf(words.join(' '), [
        line(`xyz ${words.slice(0, at).join(' ')}`),
        line(`${words.slice(at).join(' ')} zyx`, 0, 20),
      ]),
    ).toBe(1);
  });
});

test('words from two columns never make a phrase', async () => {
  await holds(word, word, fc.integer({ min: 20, max: 400 }), async (left, right, gap) => {
    expect(await countOf(`${left} x${right}`, [line(left), line(`x${right}`, 8 * left.length + gap)])).toBe(0);
  });
});

test('one digit for another never passes', async () => {
  await holds(amount, fc.nat(), fc.integer({ min: 1, max: 9 }), async (value, place, by) => {
    const { index } = [...value.matchAll(/\d/g)][place % (value.length - 1)];
    const other = value.slice(0, index) + ((Number(value[index]) + by) % 10) + value.slice(index + 1);
    expect(await shows(`Total amount due ${other}`, `Total amount due ${value}`)).toBe(false);
  });
});

test('a sign, a currency, a decimal point or a further digit is never forgiven', async () => {
  await holds(amount, async (value) => {
    for (const read of [
      `-${value}`,
      `1${value}`,
      `${value}1`,
      `1,${value}`,
      value.replace('.', ''),
      value.replace('.', ' '),
      value.replace('.', ','),
    ]) {
      expect(await shows(`Due ${read}`, value), read).toBe(false);
    }
    expect(await shows(`Due €${value}`, `Due $${value}`)).toBe(false);
    expect(await shows(`Due -$${value}`, `$${value}`)).toBe(false);
    expect(await shows(`Due ($${value}).`, value)).toBe(true);
  });
});

test('a missing or extra word, a lost start or end, or a part of a longer word never passes', async () => {
  await holds(phrase, async (words) => {
    const text = words.join(' ');
    for (const read of [
      words.toSpliced(1, 0, 'not').join(' '),
      words.toSpliced(1, 1).join(' '),
      text.slice(1),
      text.slice(0, -1),
      `un${text}`,
      `${text}s`,
    ]) {
      expect(await shows(read, text), read).toBe(false);
    }
  });
});

test('look-alikes and stray spaces between letters always pass', async () => {
  const SLIPS = { l: ['1', 'I', '|'], O: ['0'], m: ['rn'], t: ['+'], b: ['6'], a: [' a'] };
  await holds(fc.stringMatching(/^e[lOmtba]e[lOmtba]e[lOmtba]e$/), fc.nat(), async (text, pick) => {
    expect(
      await shows(
        text.replace(/[^e]/g, (char) => SLIPS[char][pick % SLIPS[char].length]),
        text,
      ),
    ).toBe(true);
  });
});

test('maxDistance is plain Levenshtein', async () => {
  await holds(word, word, fc.integer({ min: 0, max: 2 }), async (a, b, maxDistance) => {
    expect(await shows(`xyz${a}`, `xyz${b}`, { maxDistance })).toBe(editDistance(`xyz${a}`, `xyz${b}`) <= maxDistance);
  });
  expect(editDistance('a😀b', 'a😁b')).toBe(1);
  expect(await shows('Cafe\u0301', 'Café', { maxDistance: 0 })).toBe(true);
});

test('second readings outvote a slip, but a bare majority does not settle a digit', async () => {
  const verdict = async (first, ...again) => (await countOf('Order 981', [line(first, 0, 0, again)])) > 0;
  expect(await verdict('Order 081', 'Order 981', 'Order 981', 'Order 981', 'Order 981')).toBe(true);
  expect(await verdict('Order 981', 'Order 081', 'Order 081', 'Order 081', 'Order 981')).toBe(false);
  expect(await verdict('Order 081', 'Order 981', 'Order 081', 'Order 981', 'Order 981')).toBe(false);
  expect(await verdict('Ordcr 981', 'Order 981', 'Ordcr 981', 'Order 981', 'Order 981')).toBe(true);
});

test('a word may be hyphenated over two lines', async () => {
  expect(await countOf('international shipping', [line('free interna-'), line('tional shipping', 0, 20)])).toBe(1);
});

test.describe('names', () => {
  const spells = (read, name) =>
    passingMatch([matchName(nameWords(name), asReadWords(read)) ?? []].flat(), 0.8) !== undefined;

  test('case, spacing, punctuation, accents, "and" and legal suffixes do not count', () => {
    const SAME = [
      ['SMITH AND LEE', 'Smith & Lee, LLC'],
      ['SmithLee', 'Smith and Lee'],
      ['Smith & Lee Ltd', 'Smith Lee'],
      ['C A F E Muller', 'Café Müller GmbH'],
      ['Joes Diner', "Joe's Diner, Inc."],
    ];
    for (const [read, name] of SAME) expect(spells(read, name), read).toBe(true);
  });

  test('every other word must be there, whole', () => {
    const OTHER = [
      ['Smith & Lee Divorce Lawyers', 'Smith & Lee Divorce Lawyers NYC'],
      ['Metabase', 'Meta'],
      ['Studio 55', 'Studio 54'],
      ['Lotus Day', 'Lotus Day Spa'],
      ['Colt', 'Bolt'],
      ['Smithson Plumbing', 'Smith Plumbing'],
    ];
    for (const [read, name] of OTHER) expect(spells(read, name), read).toBe(false);
  });
});
