import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';

/** A reader sees the old file or the new one, never a part, even if the process is killed. */
export async function writeAtomically(file: string, content: string | Uint8Array): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  await fs.mkdir(path.dirname(file), { recursive: true });
  try {
    await fs.writeFile(draft, content);
    await fs.rename(draft, file);
  } finally {
    await fs.rm(draft, { force: true });
  }
}
