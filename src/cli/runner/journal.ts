// Finished results on disk, one file each, so that a killed run loses none. The format is in docs/command-line.md.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../../core/files';
import { UsageError } from '../usage-error';

/** Format 2 added the verdict UNSURE, which an older release would drop from a merge. Rows of format 1 are valid in it. */
const VERSION = 2;

export interface Manifest {
  version: number;
  /** The run ended and its reports were written. */
  complete: boolean;
  /** For a complete shard: how many rows all shards have together. */
  total?: number;
}

/** A hash of a task's inputs, so that a saved result is not reused after its row or an option has changed. */
export const idOf = (...inputs: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 24);

function readJson<T>(file: string): T | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch {
    // What cannot be read is done again.
    return undefined;
  }
}

export class Journal {
  constructor(readonly folder: string) {}

  static beside(output: string): Journal {
    return new Journal(`${path.resolve(output)}.journal`);
  }

  manifest(): Manifest | undefined {
    const manifest = readJson<Manifest>(path.join(this.folder, 'journal.json'));
    if (manifest && manifest.version > VERSION) {
      throw new UsageError(
        `${this.folder} was written by a newer sightread (format ${manifest.version}). Upgrade sightread, or delete the folder to start again.`,
      );
    }
    return manifest;
  }

  /** Keeps what an unfinished run left. A finished one is started afresh, since sites change. */
  async open(): Promise<void> {
    if (this.manifest()?.complete) this.remove();
    await this.writeManifest({ complete: false });
  }

  writeManifest(state: Omit<Manifest, 'version'>): Promise<void> {
    return writeAtomically(path.join(this.folder, 'journal.json'), JSON.stringify({ version: VERSION, ...state }));
  }

  read<T>(id: string): T | undefined {
    return readJson<T>(this.fileOf(id));
  }

  write(id: string, result: unknown): Promise<void> {
    return writeAtomically(this.fileOf(id), JSON.stringify(result));
  }

  ids(): string[] {
    const folder = path.join(this.folder, 'results');
    return fs.existsSync(folder)
      ? fs
          .readdirSync(folder)
          .filter((name) => name.endsWith('.json'))
          .map((name) => path.basename(name, '.json'))
      : [];
  }

  keepOnly(ids: readonly string[]): void {
    const kept = new Set(ids);
    for (const id of this.ids()) if (!kept.has(id)) this.forget(id);
  }

  forget(id: string): void {
    fs.rmSync(this.fileOf(id), { force: true });
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private fileOf(id: string): string {
    return path.join(this.folder, 'results', `${id}.json`);
  }
}
