import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../core/errors';
import { writeAtomically } from '../../core/files';

/** Names the folder as well, so that releases with different formats can share a `cacheDir`. */
const VERSION = 1;

const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

let warned = false;

async function read<T>(file: string): Promise<T[] | undefined> {
  try {
    const { version, checksum, answer } = JSON.parse(await fs.readFile(file, 'utf8'));
    return version === VERSION && checksum === digest(answer) ? answer : undefined;
  } catch {
    // A missing or corrupt entry is asked for again and overwritten.
    return undefined;
  }
}

export async function throughDiskCache<T>(
  folder: string | undefined,
  key: unknown,
  ask: () => Promise<T[]>,
): Promise<T[]> {
  if (!folder) return ask();
  const file = path.join(folder, `v${VERSION}`, `${digest(key)}.json`);
  const cached = await read<T>(file);
  if (cached) return cached;
  const answer = await ask();
  await writeAtomically(file, JSON.stringify({ version: VERSION, checksum: digest(answer), answer })).catch(
    (error: unknown) => {
      // The answer is paid for, so it is used even though it cannot be kept.
      if (!warned)
        process.emitWarning(
          `sightread cannot write to cacheDir, so Vision's replies are not kept: ${messageOf(error)}`,
        );
      warned = true;
    },
  );
  return answer;
}
