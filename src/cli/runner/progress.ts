import { SingleBar } from 'cli-progress';
import { unguardedStderr } from '../output';

export interface Progress {
  step(): void;
  stop(): void;
}

/** A log has no cursor to move, so it gets a line this often. */
const LOG_INTERVAL_MS = 15_000;

export function showProgress(unit: string, total: number): Progress {
  const bar = new SingleBar({
    format: `{bar} {value}/{total} ${unit}, {eta_formatted} left`,
    barsize: 30,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
    stream: unguardedStderr,
  });
  bar.start(total, 0);
  return { step: () => bar.increment(), stop: () => bar.stop() };
}
