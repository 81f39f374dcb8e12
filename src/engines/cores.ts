import os from 'node:os';

/** A third thread gains little on a screenful of lines and costs as much memory as the second. */
const MAX_CORES = 2;

let siblingProcesses = 1;

/** Tells the engines how many test workers share this machine. */
export function shareCoresAmong(processes: number): void {
  siblingProcesses = Math.max(1, processes);
}

export function coresForReading(): number {
  return Math.max(1, Math.min(MAX_CORES, Math.floor(os.availableParallelism() / siblingProcesses)));
}
