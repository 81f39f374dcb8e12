// Usage: npm run bench -- [suite...] [--engine paddle] [--set other.json] [--only part-of-a-path] [--misses]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { type Reader, sightreadReader, startStockReader, takeCouldNotTell } from './lib/readers';
import { Stage } from './lib/stage';
import { type Case, type CaseSet, placeOf, type Suite } from './lib/suite';
import defaultSet from './set.json';

const SUITE_FOLDER = path.join(__dirname, 'suites');

/** Every export of a file in suites/ is a suite of that name. */
const SUITES: Record<string, Suite> = Object.assign(
  {},
  ...fs.readdirSync(SUITE_FOLDER).map((file) => module.require(path.join(SUITE_FOLDER, file))),
);

type Answered = Case & { answer: boolean; couldNotTell?: boolean };

function score(cases: Answered[]): string {
  const parts = [['found', true] as const, ['false passes', false] as const].flatMap(([label, wanted]) => {
    const group = cases.filter((one) => one.wanted === wanted);
    const passed = group.filter((one) => one.answer).length;
    return group.length ? [`${label} ${passed}/${group.length} (${((100 * passed) / group.length).toFixed(1)}%)`] : [];
  });
  return parts.join(', ');
}

/** What the same looks mean under `.not`. */
function scoreOfNot(cases: Answered[]): string {
  const [shown, absent] = [true, false].map((wanted) => cases.filter((one) => one.wanted === wanted));
  const calledAbsent = shown.filter((one) => !one.answer && !one.couldNotTell).length;
  return `passes on shown ${calledAbsent}/${shown.length}, cannot tell on absent ${absent.filter((one) => one.couldNotTell).length}/${absent.length}`;
}

function nameOfMiss({ wanted, couldNotTell }: Answered): string {
  if (couldNotTell) return `cannot tell, though ${wanted ? 'shown' : 'absent'}`;
  return wanted ? 'missed' : 'FALSE PASS';
}

function report(name: string, figures: Record<string, number>): void {
  console.log(
    `  ${name}: ${Object.entries(figures)
      .map(([label, value]) => `${label} = ${Number(value.toFixed(value < 100 ? 2 : 0))}`)
      .join(', ')}`,
  );
}

async function runSuite(
  suite: Suite,
  set: CaseSet,
  stage: Stage,
  stockReader: Reader,
  listsMisses: boolean,
): Promise<void> {
  const [own, stock]: Answered[][] = [[], []];
  const record = (one: Case, answer: boolean): void =>
    void own.push({ ...one, answer, couldNotTell: takeCouldNotTell() });
  async function compare(one: Case, ask: (reader: Reader) => Promise<boolean>): Promise<void> {
    record(one, await ask(sightreadReader));
    stock.push({ ...one, answer: await ask(stockReader) });
  }
  await suite({ set, stage, compare, record, report });
  if (own.length) console.log(`  sightread: ${score(own)}`);
  if (own.some((one) => one.couldNotTell !== undefined)) console.log(`  .not:      ${scoreOfNot(own)}`);
  if (stock.length) console.log(`  stock:     ${score(stock)}`);
  for (const one of own.filter(
    ({ answer, wanted, couldNotTell }) => listsMisses && (answer !== wanted || couldNotTell),
  )) {
    console.log(`    ${nameOfMiss(one)}: ${JSON.stringify(one.text)} (${one.kind}) on ${one.where}`);
  }
}

async function main(): Promise<void> {
  const text = { type: 'string' } as const;
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: { engine: text, set: text, only: text, misses: { type: 'boolean' } },
  });
  const unknown = positionals.find((name) => !(name in SUITES));
  if (unknown) throw new Error(`There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(', ')}.`);
  // Through the environment, the choice also reaches the probes and the command line.
  if (flags.engine) process.env.SIGHTREAD_ENGINE = flags.engine;
  const whole: CaseSet = flags.set ? JSON.parse(fs.readFileSync(flags.set, 'utf8')) : defaultSet;
  const set = { ...whole, pages: whole.pages.filter((entry) => placeOf(entry).includes(flags.only ?? '')) };

  const [stage, stockReader] = await Promise.all([Stage.start(), startStockReader()]);
  for (const name of positionals.length ? positionals : Object.keys(SUITES)) {
    console.log(name);
    await runSuite(SUITES[name], set, stage, stockReader, flags.misses === true);
  }
  await stage.stop();
}

// The stock recipe's worker would keep the process alive.
main().then(
  () => process.exit(0),
  (error: unknown) => {
    console.error(error);
    process.exit(1);
  },
);
