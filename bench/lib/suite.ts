import type { Reader } from './readers';
import type { Screen, Stage } from './stage';

export interface PageEntry extends Screen {
  /** An npm package as `name@version`, and the folder in it to serve. */
  package: string;
  root?: string;
  path: string;
  scroll?: number;
  zoom?: number;
}

/** The material of a run. The seed decides which cases are drawn from it. */
export interface CaseSet {
  seed: string;
  pages: PageEntry[];
  pairs: [shown: string, otherMeaning: string][];
  labels: string[];
  logos: string[];
}

export interface Case {
  kind: string;
  /** The right answer. */
  wanted: boolean;
  text: string;
  where: string;
}

export interface Run {
  set: CaseSet;
  stage: Stage;
  /** Puts a case to sightread and to the stock recipe. */
  compare(one: Case, ask: (reader: Reader) => Promise<boolean>): Promise<void>;
  /** Records sightread's answer to a case that the stock recipe cannot take. */
  record(one: Case, answer: boolean): void;
  report(name: string, figures: Record<string, number>): void;
}

export type Suite = (run: Run) => Promise<void>;

export const placeOf = (entry: PageEntry): string => `${entry.package}/${entry.path}`;
