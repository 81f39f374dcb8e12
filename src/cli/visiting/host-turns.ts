import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const lastKnownTurn = new Map<string, number>();

/**
 * Reserves the time of the next request to a host, `delay` after the last, and returns the milliseconds until then.
 * Workers are separate processes, so each reservation is a numbered file that holds its time. The file is made as a
 * hard link, which is atomic and fails if another worker has taken that number.
 */
export function bookTurn(folder: string, host: string, delay: number): number {
  if (!delay) return 0;
  const base = path.join(folder, createHash('sha256').update(host).digest('hex').slice(0, 24));
  const draft = `${base}.${randomUUID()}`;
  let time = Date.now();
  for (let turn = lastKnownTurn.get(base) ?? 0; ; turn++) {
    if (!fs.existsSync(`${base}.${turn}`)) {
      fs.writeFileSync(draft, String(time));
      try {
        fs.linkSync(draft, `${base}.${turn}`);
        lastKnownTurn.set(base, turn);
        return Math.max(0, time - Date.now());
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      } finally {
        fs.rmSync(draft);
      }
    }
    time = Math.max(Date.now(), Number(fs.readFileSync(`${base}.${turn}`, 'utf8')) + delay);
  }
}
