import { isUtf8 } from 'node:buffer';
import fs from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../core/errors';
import { writeAtomically } from '../core/files';
import { FormatError, formatSnapshot, type ParsedSnapshot, parseSnapshot, type Snapshot } from './format';

/** As messages name it. */
export const shortPath = (file: string): string => path.relative(process.cwd(), file);

/** Windows editors and shells may save UTF-16, which they mark at the start. */
function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  const content = new TextDecoder(encoding).decode(bytes);
  if (encoding || isUtf8(bytes)) return content;
  const line = content.slice(0, content.indexOf('\ufffd')).split('\n').length;
  throw new FormatError(line, 'this line is not in UTF-8. Save the file as UTF-8.');
}

/** Nothing if the file does not exist or is empty. */
export async function readSnapshot(file: string, caller: string): Promise<ParsedSnapshot | undefined> {
  try {
    const content = decode(await fs.readFile(file));
    return content.trim() ? parseSnapshot(content) : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    const fault = error instanceof FormatError ? `:${error.line}:` : ' cannot be read:';
    throw new Error(`${caller}: ${shortPath(file)}${fault} ${messageOf(error)}`, { cause: error });
  }
}

export async function writeSnapshot(file: string, snapshot: Snapshot, caller: string): Promise<void> {
  try {
    // Snapshots that several specs share may be links, which must stay links.
    await writeAtomically(await fs.realpath(file).catch(() => file), formatSnapshot(snapshot));
  } catch (error) {
    throw new Error(`${caller}: ${shortPath(file)} cannot be written, and is left as it was: ${messageOf(error)}`, {
      cause: error,
    });
  }
}
