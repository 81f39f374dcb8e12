import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { type ResultOf, type Task, unreachableResult } from '../tasks/task';
import { UsageError } from '../usage-error';
import { JOB_FILE_VARIABLE, JOB_OPTIONS_VARIABLE, type RunnerMessage, type RunOptions } from './job';
import type { Journal } from './journal';
import { type Progress, showProgress } from './progress';

/** Settings of a test run around this one, which would add reporters to ours or make it think that it is a worker. */
const INHERITED = /^(PW_TEST_|PWTEST_|PWDEBUG|TEST_(WORKER|PARALLEL)_INDEX|PLAYWRIGHT_TEST$)/;

/** Runs tasks on Playwright Test. Returns this shard's tasks with their results, in order. `unit` labels the progress bar. */
export async function runTasks<T extends Task>(
  tasks: readonly T[],
  options: RunOptions,
  journal: Journal,
  unit?: string,
): Promise<{ task: T; result: ResultOf<T> }[]> {
  if (!tasks.length) return [];
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sightread-'));
  const jobFile = path.join(scratch, 'job.json');
  fs.writeFileSync(jobFile, JSON.stringify({ tasks, journal: journal.folder, scratch }));
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    [JOB_FILE_VARIABLE]: jobFile,
    [JOB_OPTIONS_VARIABLE]: JSON.stringify(options),
  };
  const args = [
    'test',
    '--config',
    path.join(__dirname, 'config.js'),
    '--pass-with-no-tests',
    ...(options.shard ? ['--shard', options.shard] : []),
  ];
  const runner = fork(require.resolve('@playwright/test/cli'), args, {
    env,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  // Passed on in whole lines, which `guardOutput` needs in order to escape them.
  createInterface(runner.stderr as Readable).on('line', (line) => console.error(line));

  const gaveUp = new Map<string, string>();
  const state: { ids?: Set<string>; progress?: Progress; fatal?: string; error?: string } = {};
  runner.on('message', (message: RunnerMessage) => {
    if (message.type === 'begin') {
      state.ids = new Set(message.ids);
      state.progress = unit ? showProgress(unit, message.ids.length) : undefined;
    } else if (message.type === 'finished' || message.type === 'gave up') {
      if (message.type === 'gave up') gaveUp.set(message.id, message.reason);
      state.progress?.step();
    } else {
      if (message.type === 'fatal' && !state.fatal) runner.kill('SIGINT');
      state[message.type] ??= message.message;
    }
  });
  try {
    await once(runner, 'close');
  } finally {
    state.progress?.stop();
    fs.rmSync(scratch, { recursive: true, force: true });
  }

  if (state.fatal) throw new UsageError(state.fatal);
  const stoppedEarly = (): never => {
    throw new UsageError(
      `The run stopped early${state.error ? `: ${state.error}` : ''}. Run the same command again to go on.`,
    );
  };
  const own = state.ids ?? stoppedEarly();
  const results = [];
  for (const task of tasks.filter(({ id }) => own.has(id))) {
    const reason = gaveUp.get(task.id);
    if (reason && !journal.read(task.id)) await journal.write(task.id, unreachableResult(task, reason));
    results.push({ task, result: journal.read<ResultOf<T>>(task.id) ?? stoppedEarly() });
  }
  return results;
}
