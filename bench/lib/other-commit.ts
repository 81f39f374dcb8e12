// Runs today's suites on another commit of sightread, and compares its answers with today's.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE } from './packages';
import { type Answered, describe, outcomeOf, saveAnswer, severityOf } from './results';
import { type CaseSet, keyOf, type NamedCase } from './suite';

const BENCH = path.join(__dirname, '../..');
const ROOT = path.dirname(BENCH);

/** The case alone is stored when the commit's run did not have it, so that it is not run for it again. */
type Stored = Answered | NamedCase;

function hashOf(commit: string): string {
  const args = ['rev-parse', '--verify', '--quiet', `${commit}^{commit}`];
  const { status, stdout } = spawnSync('git', args, { cwd: ROOT, encoding: 'utf8' });
  if (status !== 0) throw new Error(`"${commit}" is not a commit of this repository.`);
  return stdout.trim();
}

/** Unpacks, installs and builds a commit on first use, and returns its folder. */
function build(hash: string): string {
  const folder = path.join(CACHE, `commit-${hash}`);
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(CACHE, { recursive: true });
    const partial = fs.mkdtempSync(`${folder}.`);
    execFileSync('tar', ['-x', '-C', partial], {
      input: execFileSync('git', ['archive', hash], { cwd: ROOT, maxBuffer: Infinity }),
    });
    fs.renameSync(partial, folder);
  }
  execFileSync(process.execPath, ['scripts/setup.mjs'], { cwd: folder, stdio: 'inherit' });
  return folder;
}

/** Runs the benchmark with `args` on a commit, and returns whether it succeeded. */
export function runAt(commit: string, args: string[]): boolean {
  // Inside the commit's folder, an import of "sightread" finds that commit's build.
  const copy = fs.mkdtempSync(path.join(build(hashOf(commit)), 'bench-'));
  try {
    fs.cpSync(BENCH, copy, { recursive: true });
    // For packages that the benchmark has come to need since then.
    const env = { ...process.env, NODE_PATH: path.join(ROOT, 'node_modules') };
    return (
      spawnSync(process.execPath, [path.join(copy, 'out/main.js'), ...args], { env, stdio: 'inherit' }).status === 0
    );
  } finally {
    fs.rmSync(copy, { recursive: true });
  }
}

function load(file: string): Map<string, Stored> {
  const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
  return new Map(lines.map((line): Stored => JSON.parse(line)).map((one) => [keyOf(one), one]));
}

/** Has the commit answer `cases`, and adds its answers to `file`. */
function askAt(hash: string, cases: Answered[], set: CaseSet, file: string): void {
  console.log(`\nAsking ${hash.slice(0, 7)} about ${cases.length} cases that are not right now`);
  const folder = fs.mkdtempSync(path.join(CACHE, 'cases-'));
  const [casesFile, setFile] = ['cases.jsonl', 'set.json'].map((name) => path.join(folder, name));
  for (const one of cases) saveAnswer(casesFile, one);
  fs.writeFileSync(setFile, JSON.stringify(set));
  const suites = new Set(cases.map(({ suite }) => suite));
  const succeeded = runAt(hash, [...suites, '--no-stock', '--set', setFile, '--cases', casesFile, '--save', file]);
  fs.rmSync(folder, { recursive: true });
  if (!succeeded) throw new Error(`The benchmark failed at ${hash}.`);

  const stored = load(file);
  for (const { suite, kind, wanted, text, where } of cases.filter((one) => !stored.has(keyOf(one))))
    saveAnswer(file, { suite, kind, wanted, text, where });
}

/**
 * Checks that `commit` exists, and returns a function that lists the answers that were better there and says whether
 * there were none. Only a case that is not right today can have got worse, so the commit is asked for no other.
 */
export function compareWith(commit: string, set: CaseSet): (answers: Answered[]) => boolean {
  const hash = hashOf(commit);
  const engine = process.env.SIGHTREAD_ENGINE ?? 'default';
  const file = path.join(CACHE, encodeURIComponent(`answers-${hash}-${engine}-${set.seed}.jsonl`));
  fs.mkdirSync(CACHE, { recursive: true });

  return (answers) => {
    const notRight = answers.filter(severityOf);
    const known = load(file);
    const unasked = notRight.filter((one) => !known.has(keyOf(one)));
    if (unasked.length) askAt(hash, unasked, set, file);

    const stored = load(file);
    const worse = notRight.flatMap((now) => {
      const then = stored.get(keyOf(now));
      // Some cases come from the answers themselves, such as a false alarm or a number as it was misread.
      if (!then || !('answer' in then)) return `${now.suite}: ${describe(now)}; the case did not arise then`;
      return severityOf(then) < severityOf(now) ? `${now.suite}: ${describe(now)}; was ${outcomeOf(then)}` : [];
    });
    console.log(`\nWorse than at ${commit}: ${worse.length} of ${answers.length} cases`);
    for (const line of worse) console.log(`  ${line}`);
    console.log(`Its answers are kept in ${file}. Delete that file after changing what a screen draws.`);
    return !worse.length;
  };
}
