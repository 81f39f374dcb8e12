export const VERDICTS = ['OK', 'STUFFED', 'MISMATCH', 'UNSURE', 'UNREACHABLE'] as const;

export type Verdict = (typeof VERDICTS)[number];

/** Dark enough for white text. */
export const VERDICT_COLOURS: Record<Verdict, string> = {
  OK: '#1A7F37',
  STUFFED: '#9A5B00',
  MISMATCH: '#C21F3A',
  UNSURE: '#0B5CAD',
  UNREACHABLE: '#59636E',
};

/** One row of a list. */
export interface Listing {
  /** Its number in the file, or its place in the directory. */
  row: number;
  name: string;
  /** As it was written. */
  website: string;
  listingUrl?: string;
  /** A base64 JPEG. */
  picture?: string;
  /** What is wrong with the row itself. */
  fault?: string;
}

export type PictureKind = 'logo' | 'site' | 'listing';

export interface AuditRow {
  row: number;
  name: string;
  url: string;
  listingUrl: string | null;
  verdict: Verdict;
  score: number;
  foundIn: 'text' | 'logo' | null;
  reading: string;
  extraWords: string[];
  /** Why the verdict is not `OK`. */
  reason: string | null;
  /** Base64 JPEGs. */
  pictures: Partial<Record<PictureKind, string>>;
  /** The about or contact page, if it decided the verdict. */
  otherPage?: string;
  /** For an `UNSURE` row: the engines that were used. */
  engines?: string[];
}

export const countOf = (rows: readonly AuditRow[], verdict: Verdict): number =>
  rows.filter((row) => row.verdict === verdict).length;

export const tally = (rows: readonly AuditRow[]): string =>
  VERDICTS.map((verdict) => `${countOf(rows, verdict)} ${verdict}`).join(', ');

/** The listed name in pieces, for reports that set its extra words off from the rest. */
export function splitAtExtraWords({ name, extraWords }: AuditRow): { text: string; isExtra: boolean }[] {
  const left = [...extraWords];
  const bare = (word: string): string => word.replace(/[^\p{L}\p{N}]/gu, '');
  // From the end, since padding mostly follows the name and may repeat one of its words.
  return name
    .split(/(\s+)/)
    .toReversed()
    .map((text) => {
      const isExtra = left.length > 0 && bare(text) === bare(left[left.length - 1]);
      if (isExtra) left.pop();
      return { text, isExtra };
    })
    .toReversed();
}
