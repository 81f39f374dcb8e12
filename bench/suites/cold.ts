import { median, probe } from '../lib/measure';
import type { Run } from '../lib/suite';

/** Fresh processes for each figure. The first also pays for reading the files from disk. */
const PROCESSES = 5;

export async function cold({ report }: Run): Promise<void> {
  for (const surface of ['DOM', 'canvas']) {
    const runs: Record<string, number>[] = [];
    while (runs.length < PROCESSES) runs.push(await probe('first-assertion.js', surface));
    const medians = Object.keys(runs[0]).map((figure) => [figure, median(runs.map((run) => run[figure]))]);
    report(`${surface}, median of ${PROCESSES} processes`, Object.fromEntries(medians));
  }
}
