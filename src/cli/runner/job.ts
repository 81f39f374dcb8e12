// What the command hands to Playwright Test's processes, and what they send back.
import fs from 'node:fs';
import type { EngineName } from '../../engines/choose';
import type { Task } from '../tasks/task';
import type { GuardOptions } from '../visiting/address-guard';
import type { BrowserOptions } from '../visiting/browser';
import type { VisitOptions } from '../visiting/visitor';

export interface RunOptions extends BrowserOptions, GuardOptions, Omit<VisitOptions, 'turnsFolder'> {
  workers: number;
  retries: number;
  /** As Playwright takes it: `2/4`. */
  shard?: string;
  engine?: EngineName[];
  lang?: string[];
}

export interface Job {
  tasks: Task[];
  options: RunOptions;
  /** Where results are kept. */
  journal: string;
  /** For files that end with the run. */
  scratch: string;
}

export type RunnerMessage =
  | { type: 'begin'; ids: string[] }
  | { type: 'finished'; id: string }
  | { type: 'gave up'; id: string; reason: string }
  | { type: 'fatal' | 'error'; message: string };

/** Marks an error that would recur on every retry and every site. */
export const FATAL = 'sightread cannot go on: ';

export const JOB_FILE_VARIABLE = 'SIGHTREAD_JOB';
/** Options travel apart from the file, because a proxy or a browser endpoint may hold a password. */
export const JOB_OPTIONS_VARIABLE = 'SIGHTREAD_JOB_OPTIONS';

export function currentJob(): Job {
  return {
    ...JSON.parse(fs.readFileSync(process.env[JOB_FILE_VARIABLE] ?? '', 'utf8')),
    options: JSON.parse(process.env[JOB_OPTIONS_VARIABLE] ?? ''),
  };
}
