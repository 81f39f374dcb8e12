import type { Page } from '@playwright/test';
import type { Random } from '../lib/random';

/** A library's global in the page. Its types are in its package, which is fetched only when the benchmark runs. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Library = any;

/** What a library was told to draw. */
export interface Scene {
  shown: string[];
  /** The cells of a grid, its header first. */
  table?: string[][];
}

/** An application on a canvas library. It fills the page's `<main>`, 1000 by 600 CSS pixels. */
export interface App {
  name: string;
  /** How many screens it has, each in another style, if not eight. */
  styles?: number;
  /** Nothing may be tuned or trained on any screen of this library. */
  isHeldBack?: boolean;
  /** Scripts and style sheets, as `package@version/file`. */
  files: string[];
  /** Font files by family, named in the same way. */
  fonts?: Record<string, string>;
  /** The device scale of each style, if it is not 1. */
  scales?: number[];
  draw(page: Page, style: number, random: Random): Promise<Scene>;
}
