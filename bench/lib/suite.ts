import type { Reader } from './readers';
import type { PageEntry, Stage } from './stage';

/** The material of a run. The seed decides which cases are drawn from it. */
export interface CaseSet {
  seed: string;
  pages: PageEntry[];
  /** Pages with large photographs or charts. */
  photoPages?: PageEntry[];
  pairs: [shown: string, otherMeaning: string][];
  labels: string[];
  logos: string[];
}

export interface Case {
  kind: string;
  /** The right answer. */
  wanted: boolean;
  text: string;
  /** The page or screen. With the fields above it identifies the case, so it must not depend on the answer. */
  where: string;
  /** More about the answer, for the list of misses. */
  detail?: string;
}

export type NamedCase = Case & { suite: string };

export const keyOf = ({ suite, where, kind, text, wanted }: NamedCase): string =>
  JSON.stringify([suite, where, kind, text, wanted]);

export interface Run {
  set: CaseSet;
  stage: Stage;
  /** Whether the run has cases with this `where`. The pages of `set` are already narrowed down. */
  hasPlace(where: string): boolean;
  /** Puts a case to sightread and to the stock recipe. */
  compare(one: Case, ask: (reader: Reader) => Promise<boolean>): Promise<void>;
  /** Puts a case to sightread alone. */
  ask(one: Case, question: () => Promise<boolean>): Promise<void>;
  /** Records an answer that sightread has already given. */
  record(one: Case, answer: boolean): void;
  report(name: string, figures: Record<string, number>): void;
}

export type Suite = (run: Run) => Promise<void>;

export const placeOf = (entry: PageEntry): string =>
  `${entry.package}/${entry.path}${entry.scroll ? ` at ${entry.scroll} px` : ''}`;
