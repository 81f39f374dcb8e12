import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../core/errors';
import type { Pixels } from '../../pixels/pixels';
import { coresForReading } from '../cores';
import type { WeighedWord } from '../engine';
import type { LineRequest, ThreadSetup } from './thread';

interface Job {
  request: LineRequest;
  /** A thread has already died under it. */
  retried: boolean;
  resolve(words: WeighedWord[]): void;
  reject(error: Error): void;
}

interface Thread {
  worker: Worker;
  ready: boolean;
  job?: Job;
}

/** Lines read before a second thread is worth its start-up time and memory. */
const LINES_BEFORE_SECOND_THREAD = 12;

/** The Tesseract threads for one set of languages. They never keep the process alive. */
export class ThreadPool {
  private readonly threads = new Set<Thread>();
  private queue: Job[] = [];
  private linesRead = 0;

  constructor(private readonly setup: ThreadSetup) {}

  start(): void {
    if (!this.threads.size) this.addThread();
  }

  read({ width, height, data }: Pixels, withChoices: boolean, signal: AbortSignal): Promise<WeighedWord[]> {
    return new Promise((resolve, reject) => {
      const job: Job = { request: { line: { width, height, data }, withChoices }, retried: false, resolve, reject };
      signal.addEventListener('abort', () => this.abandon(job), { once: true });
      this.queue.push(job);
      this.dispatch();
    });
  }

  /** Ends the threads, unless they still have work. */
  closeIfIdle(): boolean {
    if (this.queue.length || [...this.threads].some((thread) => thread.job)) return false;
    for (const thread of this.threads) this.remove(thread);
    return true;
  }

  private dispatch(): void {
    for (const thread of this.threads) {
      if (!thread.ready || thread.job) continue;
      thread.job = this.queue.shift();
      if (thread.job) thread.worker.postMessage(thread.job.request);
    }
    const wanted = this.linesRead < LINES_BEFORE_SECOND_THREAD ? 1 : coresForReading();
    if (this.queue.length && this.threads.size < wanted) this.addThread();
  }

  private addThread(): void {
    // Without `execArgv` the thread would inherit the test runner's loaders and any `--input-type`.
    const worker = new Worker(path.join(__dirname, 'thread.js'), {
      workerData: this.setup,
      execArgv: [],
      env: { ...process.env, NODE_OPTIONS: '' },
    });
    const thread: Thread = { worker, ready: false };
    worker.on('message', (words: WeighedWord[]) => {
      thread.job?.resolve(words);
      Object.assign(thread, { ready: true, job: undefined });
      this.linesRead++;
      this.dispatch();
    });
    worker.on('error', (error) => this.lose(thread, messageOf(error)));
    worker.on('exit', (code) => this.lose(thread, `exit code ${code}`));
    worker.unref();
    this.threads.add(thread);
  }

  /** Gives each job that the thread's end leaves stranded one more try. */
  private lose(thread: Thread, cause: string): void {
    if (!this.remove(thread)) return;
    const stranded = thread.ready || this.threads.size ? [thread.job ?? []].flat() : this.queue.splice(0);
    const remedy = thread.ready
      ? ''
      : ` Reinstall ${Object.keys(this.setup.languages)
          .map((code) => `@tesseract.js-data/${code}`)
          .join(' and ')}.`;
    for (const job of stranded) {
      if (job.retried)
        job.reject(new Error(`its thread ${thread.ready ? 'stopped' : 'did not start'} (${cause}).${remedy}`));
      else this.queue.unshift(Object.assign(job, { retried: true }));
    }
    this.dispatch();
  }

  /** The job's time is up, so the thread that holds it, or that it waits for, is hung. */
  private abandon(job: Job): void {
    this.queue = this.queue.filter((waiting) => waiting !== job);
    for (const thread of this.threads) if (thread.job === job || !thread.ready) this.remove(thread);
    this.dispatch();
  }

  private remove(thread: Thread): boolean {
    void thread.worker.terminate();
    return this.threads.delete(thread);
  }
}
