// Runs the suites that are named, or all of them. `npm run bench -- --help` lists the flags.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { compareWith, runAt } from './lib/other-commit';
import { type Answered, printMisses, printScores, report, saveAnswer } from './lib/results';
import { QUICK_SET } from './lib/quick-set';
import { type Reader, sightreadReader, startStockReader, takeCouldNotTell } from './lib/readers';
import { Stage } from './lib/stage';
import { type Case, type CaseSet, keyOf, type NamedCase, placeOf, type Suite } from './lib/suite';
import defaultSet from './set.json';

const USAGE = `Usage: npm run bench -- [suite...] [flags]

  --quick             a part of the main suites, for about ten minutes
  --only <name>       only the pages and screens with this in their name, such as konva/2; can be repeated
  --misses            list each wrong answer
  --against <commit>  list each case that had a better answer at that commit, and fail if there is one
  --at <commit>       run today's suites on that commit instead
  --no-stock          skip the stock recipe, as --quick and --against do unless --stock is given
  --engine <name>     use another engine, such as paddle
  --set <file>        take the material from a file in the form of bench/set.json
  --save <file>       add each answer to a file, as a line of JSON
  --cases <file>      ask only the cases in such a file, as far as a suite can skip the others`;

const [TEXT, SWITCH] = [{ type: 'string' }, { type: 'boolean' }] as const;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    help: SWITCH,
    quick: SWITCH,
    only: { ...TEXT, multiple: true },
    misses: SWITCH,
    against: TEXT,
    at: TEXT,
    stock: SWITCH,
    'no-stock': SWITCH,
    engine: TEXT,
    set: TEXT,
    save: TEXT,
    cases: TEXT,
  },
});

const SUITE_FOLDER = path.join(__dirname, 'suites');

/** Every export of a file in suites/ is a suite of that name. */
const SUITES: Record<string, Suite> = Object.assign(
  {},
  ...fs.readdirSync(SUITE_FOLDER).map((file) => module.require(path.join(SUITE_FOLDER, file))),
);

interface Selection {
  hasPlace(place: string): boolean;
  hasCase(one: Case): boolean;
}

function selectionFor(suite: string): Selection {
  if (flags.cases) {
    const lines = fs.readFileSync(flags.cases, 'utf8').trim().split('\n');
    const cases = lines.map((line): NamedCase => JSON.parse(line)).filter((one) => one.suite === suite);
    const keys = new Set(cases.map(keyOf));
    return {
      hasPlace: (place) => cases.some(({ where }) => where === place),
      hasCase: (one) => keys.has(keyOf({ ...one, suite })),
    };
  }
  const parts = flags.only ?? (flags.quick ? QUICK_SET[suite] : undefined);
  return { hasPlace: (place) => parts?.some((part) => place.includes(part)) ?? true, hasCase: () => true };
}

async function runSuite(suite: string, whole: CaseSet, stage: Stage, stockReader?: Reader): Promise<Answered[]> {
  const { hasPlace, hasCase } = selectionFor(suite);
  const [pages, photoPages] = [whole.pages, whole.photoPages ?? []].map((entries) =>
    entries.filter((entry) => hasPlace(placeOf(entry))),
  );
  const [own, stock]: Answered[][] = [[], []];

  function record(one: Case, answer: boolean): void {
    const answered = { ...one, suite, answer, couldNotTell: takeCouldNotTell() };
    own.push(answered);
    if (flags.save) saveAnswer(flags.save, answered);
  }
  async function ask(one: Case, question: () => Promise<boolean>): Promise<void> {
    if (hasCase(one)) record(one, await question());
  }
  async function compare(one: Case, question: (reader: Reader) => Promise<boolean>): Promise<void> {
    await ask(one, () => question(sightreadReader));
    if (stockReader && hasCase(one)) stock.push({ ...one, suite, answer: await question(stockReader) });
  }

  console.log(suite);
  await SUITES[suite]({ set: { ...whole, pages, photoPages }, stage, hasPlace, compare, ask, record, report });
  printScores(own, stock);
  if (flags.misses) printMisses(own);
  return own;
}

/** Resolves to whether the run succeeded. */
async function main(): Promise<boolean> {
  if (flags.help) {
    console.log(`${USAGE}\n\nSuites: ${Object.keys(SUITES).join(', ')}`);
    return true;
  }
  const unknown = positionals.find((name) => !(name in SUITES));
  if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(', ')}.`);
  if (flags.at) {
    const others = process.argv.slice(2).filter((arg, at, all) => !/^--at(=|$)/.test(arg) && all[at - 1] !== '--at');
    return runAt(flags.at, others);
  }
  // Through the environment, the choice also reaches the probes, the command line and another commit.
  if (flags.engine) process.env.SIGHTREAD_ENGINE = flags.engine;
  const set: CaseSet = flags.set ? JSON.parse(fs.readFileSync(flags.set, 'utf8')) : defaultSet;
  const compare = flags.against ? compareWith(flags.against, set) : undefined;
  const usesStock = flags.stock || !(flags['no-stock'] || flags.quick || flags.against);

  const [stage, stockReader] = await Promise.all([Stage.start(), usesStock ? startStockReader() : undefined]);
  const answers: Answered[] = [];
  for (const suite of positionals.length ? positionals : Object.keys(flags.quick ? QUICK_SET : SUITES))
    answers.push(...(await runSuite(suite, set, stage, stockReader)));
  await stage.stop();
  return compare?.(answers) ?? true;
}

// The stock recipe's worker would keep the process alive.
main().then(
  (succeeded) => process.exit(succeeded ? 0 : 1),
  (error: unknown) => {
    console.error(error);
    process.exit(1);
  },
);
