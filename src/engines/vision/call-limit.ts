// Enforces maxRequests. Playwright replaces a worker process after each failed test, so the count is also kept on disk.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { test } from '@playwright/test';
import type { VisionSettings } from './options';

/** By endpoint and not by engine, so that making a new engine does not reset the count. */
const callsMade = new Map<string, number>();

/**
 * The file that this worker shares with those that replace it, or nothing outside a test. It is in the output folder,
 * which Playwright empties before each run. The runner's process id keeps apart runs that share that folder.
 */
function countFile(endpoint: string): string | undefined {
  try {
    const { project, parallelIndex } = test.info();
    const id = createHash('sha256').update([endpoint, process.ppid, parallelIndex].join()).digest('hex').slice(0, 16);
    return path.join(project.outputDir, `.sightread-vision-calls-${id}`);
  } catch {
    return undefined;
  }
}

/** Counts a call that is about to be made, or throws if it would be one too many. */
export function countCall({ client, maxRequests }: VisionSettings): void {
  const endpoint = `${String(client.apiEndpoint)}:${String(client.port)}`;
  const file = maxRequests < Infinity ? countFile(endpoint) : undefined;
  const saved = file && fs.existsSync(file) ? Number(fs.readFileSync(file, 'utf8')) : 0;
  const made = Math.max(saved, callsMade.get(endpoint) ?? 0);
  if (made >= maxRequests)
    throw new Error(
      `this worker has made the ${maxRequests} calls that maxRequests allows. Raise it, or set cacheDir.`,
    );
  callsMade.set(endpoint, made + 1);
  if (!file) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, String(made + 1));
}
