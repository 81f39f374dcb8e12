import fs from 'node:fs';
import path from 'node:path';

const realPath = (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file));

export const isSameFile = (a: string, b: string): boolean => realPath(a) === realPath(b);
