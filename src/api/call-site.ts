// The line of the user's code that made a call. An error that is thrown after many awaits has lost it from its stack.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Location } from '@playwright/test';

export interface CallSite {
  /** Lines of a stack trace, from the user's frame outwards. */
  frames: string[];
  location?: Location;
}

const OWN_FOLDER = path.join(__dirname, '..') + path.sep;
const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/;

let givenSite: CallSite | undefined;

function userLocationOf(frame: string): Location | undefined {
  const [, place, line, column] = FRAME.exec(frame) ?? [];
  if (!place) return undefined;
  const file = place.startsWith('file://') ? fileURLToPath(place) : place;
  const isUsers = path.isAbsolute(file) && !file.startsWith(OWN_FOLDER);
  return isUsers ? { file, line: Number(line), column: Number(column) } : undefined;
}

/** Must be called before the first await, or else inside `calledFrom`. */
export function callSite(): CallSite {
  if (givenSite) return givenSite;
  const frames = new Error().stack?.split('\n') ?? [];
  const first = frames.findIndex(userLocationOf);
  return first < 0 ? { frames: [] } : { frames: frames.slice(first), location: userLocationOf(frames[first]) };
}

/** Starts `work` as if the user had called it at `site`. */
export function calledFrom<T>(site: CallSite, work: () => T): T {
  givenSite = site;
  try {
    return work();
  } finally {
    givenSite = undefined;
  }
}

/** Gives an error the user's stack, so that a reporter shows their line. */
export function pointAt({ frames }: CallSite, error: unknown): unknown {
  if (error instanceof Error && frames.length) Reflect.set(error, 'stack', [String(error), ...frames].join('\n'));
  return error;
}
