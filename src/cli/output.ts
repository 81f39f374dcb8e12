// All that the command prints passes through here, whichever module or library writes it.
import { printable } from '../core/printable';

/** For the progress bar, which needs its control codes and prints no text from a site. */
export const unguardedStderr: NodeJS.WriteStream = Object.create(process.stderr, {
  write: { value: process.stderr.write.bind(process.stderr) },
});

/** Makes everything that is written to stdout and stderr printable. Each write must hold whole lines. */
export function guardOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (text: string, ...rest: unknown[]) => boolean;
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean =>
      write(printable(Buffer.from(chunk).toString()), ...rest);
  }
}
