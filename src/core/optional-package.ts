import path from 'node:path';

/** Finds a file of a package that the user installed: beside sightread, or else in the working directory's project. */
export function resolveOptional(request: string): string | undefined {
  for (const from of [__dirname, process.cwd()]) {
    try {
      return require.resolve(request, { paths: [path.resolve(from)] });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  return undefined;
}

export function requireResolved(request: string, purpose: string, installCommand: string): string {
  const file = resolveOptional(request);
  if (!file) throw new Error(`${purpose} needs a package that is not installed. Run: ${installCommand}`);
  return file;
}
