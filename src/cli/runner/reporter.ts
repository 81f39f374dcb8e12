import { stripVTControlCharacters } from 'node:util';
import type { FullConfig, Reporter, Suite, TestCase, TestError, TestResult } from '@playwright/test/reporter';
import { FATAL, type RunnerMessage } from './job';

const textOf = (error: TestError | undefined): string =>
  stripVTControlCharacters(error?.message ?? error?.value ?? 'the worker stopped').replace(/^Error: /, '');

/** Tells the command what the runner is doing. */
export default class ForwardingReporter implements Reporter {
  constructor() {
    // A command that was killed must not leave its runner at work behind it.
    process.on('disconnect', () => process.exit(1));
  }

  printsToStdio(): boolean {
    return true;
  }

  onBegin(_: FullConfig, suite: Suite): void {
    this.send({ type: 'begin', ids: suite.allTests().map((test) => test.title) });
  }

  onTestEnd({ title: id, retries }: TestCase, { status, retry, error }: TestResult): void {
    const reason = textOf(error);
    const isLastFailure = status !== 'interrupted' && status !== 'skipped' && retry >= retries;
    if (status === 'passed') this.send({ type: 'finished', id });
    else if (reason.startsWith(FATAL)) this.send({ type: 'fatal', message: reason.slice(FATAL.length) });
    else if (isLastFailure) {
      this.send({
        type: 'gave up',
        id,
        reason: status === 'timedOut' ? 'time-out: the page took too long to read' : reason.split('\n')[0],
      });
    }
  }

  onStdErr(chunk: string | Buffer): void {
    process.stderr.write(chunk);
  }

  onError(error: TestError): void {
    this.send({ type: 'error', message: textOf(error) });
  }

  private send(message: RunnerMessage): void {
    if (process.connected) process.send?.(message);
  }
}
