import type { Page } from '@playwright/test';

const recordings = new WeakMap<Page, number>();

/** A clipped screenshot shrinks the browser's surface for a moment, which would blind a recording. */
export const isBeingRecorded = (page: Page): boolean => (recordings.get(page) ?? 0) > 0;

/** Returns the function that takes the mark away again. */
export function markAsRecorded(page: Page): () => void {
  const add = (change: number): void => void recordings.set(page, (recordings.get(page) ?? 0) + change);
  add(1);
  return () => add(-1);
}
