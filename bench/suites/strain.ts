// Many assertions on an overloaded machine, with pages that navigate and OCR threads that die.
// STRAIN_ASSERTIONS sets how many there are.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { megabytes, timed } from '../lib/measure';
import type { Verdict } from '../lib/strain-screens';
import type { Run } from '../lib/suite';

const DEFAULT_ASSERTIONS = 10_000;
const STAGES = 5;
/** Far beyond every deadline of an assertion and its repeat, even on this load. */
const HANG_MS = 120_000;

interface WorkerRun {
  verdicts: Verdict[];
  ending: 'finished' | 'hung' | 'crashed';
}

function countOfAssertions(): number {
  const typed = process.env.STRAIN_ASSERTIONS;
  const count = Number(typed ?? DEFAULT_ASSERTIONS);
  if (Number.isInteger(count) && count > 0) return count;
  throw new Error(`STRAIN_ASSERTIONS must be a whole number above 0, but it is "${typed}".`);
}

/** The watch is kept from outside, so that it also sees a worker whose event loop is stuck. */
async function runWorker(seed: string, assertions: number): Promise<WorkerRun> {
  const worker = fork(path.join(__dirname, '../probes/strained-worker.js'), [seed, String(assertions)]);
  const watch = setTimeout(() => worker.kill('SIGKILL'), HANG_MS);
  const verdicts: Verdict[] = [];
  worker.on('message', (verdict: Verdict) => {
    verdicts.push(verdict);
    watch.refresh();
  });
  const [exitCode] = await once(worker, 'close');
  clearTimeout(watch);
  if (worker.killed) return { verdicts, ending: 'hung' };
  return { verdicts, ending: exitCode === 0 ? 'finished' : 'crashed' };
}

/** The peak of each stage, since a worker shrinks whenever its thread has just been killed. */
function memoryByStage(runs: WorkerRun[], total: number): Record<string, number> {
  const peakOf = (stage: number): number =>
    runs
      .flatMap(({ verdicts }) => verdicts.filter((_, at) => Math.floor((STAGES * at) / verdicts.length) === stage))
      .reduce((peak, { residentBytes }) => Math.max(peak, residentBytes), 0);
  return Object.fromEntries(
    Array.from({ length: STAGES }, (_, stage) => [
      Math.round((total * (stage + 1)) / STAGES),
      megabytes(peakOf(stage)),
    ]),
  );
}

export async function strain({ set, record, report }: Run): Promise<void> {
  const total = countOfAssertions();
  const workers = os.availableParallelism() + 1;
  const shareOf = (index: number): number => Math.floor((total + index) / workers);
  const busyLoop = new Worker('for (;;);', { eval: true });
  const { ms, result: runs } = await timed(() =>
    Promise.all(Array.from({ length: workers }, (_, index) => runWorker(`${set.seed}:${index}`, shareOf(index)))),
  ).finally(() => busyLoop.terminate());

  const verdicts = runs.flatMap((run) => run.verdicts);
  for (const { assertion, screen, result, error } of verdicts) {
    const { kind, text, shouldPass } = assertion;
    const where = `${screen.isCanvas ? 'a canvas' : 'the DOM'} with ${screen.rows.join(', ')}: ${error ?? result}`;
    const passed = result === 'right' ? shouldPass : result !== 'error' && !shouldPass;
    record({ kind, text, wanted: shouldPass, where }, passed);
  }
  for (const error of new Set(verdicts.flatMap((verdict) => verdict.error ?? []))) console.log(`  ${error}`);

  const having = (wanted: Verdict['result']): number => verdicts.filter(({ result }) => result === wanted).length;
  const endedAs = (wanted: WorkerRun['ending']): number => runs.filter(({ ending }) => ending === wanted).length;
  report('load', {
    assertions: verdicts.length,
    workers,
    'on a canvas': verdicts.filter(({ screen }) => screen.isCanvas).length,
    navigations: verdicts.filter(({ assertion }) => assertion.kind.endsWith('navigating')).length,
    'threads killed': runs.reduce((sum, run) => sum + (run.verdicts.at(-1)?.threadsKilled ?? 0), 0),
    seconds: ms / 1000,
  });
  report('faults', {
    wrong: having('wrong'),
    flaky: having('flaky'),
    errors: having('error'),
    hangs: endedAs('hung'),
    crashes: endedAs('crashed'),
  });
  report('resident MB of the largest worker, by assertion', memoryByStage(runs, total));
}
