// The package's own models, and the rule that turns their probabilities into the three answers.
import fs from 'node:fs';
import path from 'node:path';
import { search } from '../dist/matching/search';
import { expect, ROOT, run, svg, test, toPng } from './support';

/** Runs a script on a copy of the package, in which `spoil` has changed a file. */
async function runInCopy(script, spoil = () => {}) {
  const copy = test.info().outputPath('package');
  for (const part of ['dist', 'models', 'package.json'])
    fs.cpSync(path.join(ROOT, part), path.join(copy, part), { recursive: true });
  fs.writeFileSync(
    path.join(copy, 'sign.png'),
    await toPng(svg(200, 50, '<text x="9" y="30" font-size="20">Open daily</text>')),
  );
  spoil(copy);
  const start = "const { expect } = require('./dist'), sign = require('fs').readFileSync('sign.png');";
  return run(
    process.execPath,
    ['-e', `${start}(async () => { ${script} })().catch((error) => console.log(error.message))`],
    { cwd: copy },
  );
}

const SPOILT = {
  'models/screen-detector.bin: it is missing': (file) => fs.rmSync(file),
  'models/screen-recogniser.bin: it is corrupt': (file) => fs.truncateSync(file, 5000),
  'dist/models/runtime.wasm: it is missing': (file) => fs.rmSync(file),
};

for (const [message, spoil] of Object.entries(SPOILT)) {
  test(`${message}, which is an error and never "no text"`, async () => {
    const { stdout } = await runInCopy("await expect(sign).not.toShowText('Closed')", (copy) =>
      spoil(path.join(copy, message.split(':')[0])),
    );
    expect(stdout).toContain(`${message}. Install the package again.`);
  });
}

test('plain text needs no OCR engine, and the runtime leaves the process as it was', async () => {
  const { stdout } = await runInCopy(`
    const state = () => [Object.keys(globalThis), ...['uncaughtException', 'unhandledRejection'].map((event) => process.listenerCount(event))].join();
    const isLoaded = (name) => Object.keys(require.cache).some((file) => file.includes(name));
    const before = [state(), isLoaded('models/runtime')];
    process.on('worker', () => console.log('a thread was started'));
    await expect(sign).toShowText('Open daily');
    console.log(before[1], isLoaded('models/runtime'), before[0] === state());`);
  expect(stdout.trim()).toBe('false true true');
});

test('the models are within their size', () => {
  const megabytes = (set) =>
    ['detector', 'recogniser'].reduce(
      (total, kind) => total + fs.statSync(path.join(ROOT, `models/${set}-${kind}.bin`)).size / 1e6,
      0,
    );
  expect(megabytes('screen')).toBeLessThan(5);
});

test.describe('the three answers', () => {
  /** A line that the recogniser has read as `text`, with one alternative at the character `at`. */
  function lineOf(text, at, alternative, secondReading) {
    const wordsOf = (reading, alternatives) => [
      { text: reading, confidence: 0.9, box: { x: 0, y: 0, width: 60, height: 12 }, alternatives },
    ];
    const words = wordsOf(
      text,
      [...text].map((_, index) => (index === at ? [alternative] : [])),
    );
    return {
      words,
      box: words[0].box,
      angle: 0,
      secondReadings: secondReading ? [async () => wordsOf(secondReading)] : [],
    };
  }

  async function answersTo(text, line) {
    const answers = [];
    for (const expected of [text, new RegExp(`^${text}$`)]) {
      const verdicts = [];
      for await (const { verdict } of search(expected, [line], { ignoreCase: true })) verdicts.push(verdict);
      answers.push(['shown', 'cannot tell'].find((verdict) => verdicts.includes(verdict)) ?? 'not shown');
    }
    expect(answers[1], 'a pattern gets the same answer as a string').toBe(answers[0]);
    return answers[0];
  }

  test('follow the margin between the text and the best other reading', async () => {
    const answers = (margin) =>
      Promise.all(
        ['4180', '4130'].map((text) => answersTo(text, lineOf('4180', 2, { place: 'instead', char: '3', margin }))),
      );
    expect(await answers(8.5)).toEqual(['shown', 'not shown']);
    expect(await answers(5.5)).toEqual(['shown', 'cannot tell']);
    expect(await answers(1)).toEqual(['cannot tell', 'cannot tell']);
  });

  test("take in a word's edges", async () => {
    expect(await answersTo('250', lineOf('250', 0, { place: 'before', char: '-', margin: 1 }))).toBe('cannot tell');
    expect(await answersTo('250', lineOf('250', 2, { place: 'after', char: '7', margin: 1 }))).toBe('cannot tell');
    expect(await answersTo('-250', lineOf('250', 0, { place: 'before', char: '-', margin: 1 }))).toBe('cannot tell');
  });

  test('ask the engine about a close call', async () => {
    const line = (margin, second) => lineOf('Card', 2, { place: 'instead', char: 'n', margin }, second);
    expect(await answersTo('Card', line(1, 'Card'))).toBe('shown');
    expect(await answersTo('Card', line(1, 'Cand'))).toBe('cannot tell');
    expect(await answersTo('Cand', line(6.5, 'Card'))).toBe('not shown');
  });
});
