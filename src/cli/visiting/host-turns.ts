import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const lastKnownTurn = new Map<string, number>();

/**
 * Books the next turn at a host and returns the milliseconds until it. Workers are separate processes, so each
 * turn is a file that holds its time, and making a hard link is the one step that only one of them can win.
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
