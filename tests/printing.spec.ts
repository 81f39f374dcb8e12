// Strangers' text must not command the terminal or the CI runner that shows it.
import fs from 'node:fs';
import { findText, readText } from 'sightread';
import { printable } from '../dist/core/printable';
import { engineThatReads, expect, ONCE, show, sightread, test } from './support';

const COMMANDS = 'Acme ##[error]one\n  ::error::two\r::warning::three \u001b]0;title\u0007 \u009b2J';

function expectHarmless(text) {
  expect(text).toContain('error]one');
  expect(text).not.toMatch(/##\[|^\s*::|[^\P{Cc}\n\t]/mu);
}

const rejectionOf = (promise) => promise.catch((error) => error);

test('commands and control codes are spelt out, and all else stays', () => {
  expectHarmless(printable(COMMANDS));
  expect(printable('##\u001b[0m[error]a\n\u00a0:::error::b')).toBe('##\\u005berror]a\n\u00a0:\\u003a:error::b');
  const ordinary = '## Größe [1]\tstd::vector שלום\r\n';
  expect(printable(ordinary)).toBe(ordinary);
  expect(JSON.parse(printable(JSON.stringify({ text: COMMANDS }, null, 2)))).toEqual({ text: COMMANDS });
});

test("matchers' and functions' errors quote the page harmlessly", async ({ page }) => {
  await show(page, '<p>Total due</p><p style="color:#fff">##[error]one</p>');
  const engine = engineThatReads('##[error]one');
  const broken = { name: 'broken', recognize: () => Promise.reject(new Error(COMMANDS)) };
  for (const call of [
    () => expect(page).toBeLegible(ONCE),
    () => expect(page).not.toShowText(/error.*/, { ...ONCE, engine }),
    () => findText(page, '##[error]one more', ONCE),
  ])
    expectHarmless((await rejectionOf(call())).message);
  for (const call of [
    () => expect(page).toShowText('Refund', { engine: broken }),
    () => readText(page, { engine: broken }),
  ]) {
    const { message, stack, cause } = await rejectionOf(call());
    for (const text of [message, stack, cause.message, cause.stack]) expectHarmless(text);
  }
});

test('the command line prints names and arguments harmlessly, and reports keep them whole', async ({}, testInfo) => {
  const [shard, report] = ['shard.jsonl', 'report.jsonl'].map((name) => testInfo.outputPath(name));
  const row = { row: 2, name: COMMANDS, url: '', verdict: 'MISMATCH', score: 0, reading: COMMANDS, extraWords: [] };
  fs.writeFileSync(shard, JSON.stringify(row));
  expectHarmless((await sightread(['merge', shard, '--out', report])).stdout);
  expect(JSON.parse(fs.readFileSync(report, 'utf8')).name).toBe(COMMANDS);
  expectHarmless((await sightread([COMMANDS])).stderr);
});
