import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const megabytes = (bytes: number): number => bytes / 2 ** 20;

export async function timed<T>(work: () => Promise<T>): Promise<{ ms: number; result: T }> {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}

/** Runs a file of probes/ in a process of its own, so that the memory measured is its alone, and returns what it prints. */
export async function probe(name: string, ...args: string[]): Promise<Record<string, number>> {
  const { stdout } = await promisify(execFile)(process.execPath, [path.join(__dirname, '../probes', name), ...args]);
  return JSON.parse(stdout);
}
