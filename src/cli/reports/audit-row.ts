export const VERDICTS = ['OK', 'STUFFED', 'MISMATCH', 'UNREACHABLE'] as const;

export type Verdict = (typeof VERDICTS)[number];

/** Dark enough for white text. */
export const VERDICT_COLOURS: Record<Verdict, string> = {
  OK: '#1A7F37',
  STUFFED: '#9A5B00',
  MISMATCH: '#C21F3A',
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

export const PICTURES = ['listing', 'site', 'logo'] as const;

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
  /** Why the site is `UNREACHABLE`. */
  reason: string | null;
  /** Base64 JPEGs. */
  pictures: Partial<Record<(typeof PICTURES)[number], string>>;
}

export const countOf = (rows: readonly AuditRow[], verdict: Verdict): number =>
  rows.filter((row) => row.verdict === verdict).length;

export const tally = (rows: readonly AuditRow[]): string =>
  VERDICTS.map((verdict) => `${countOf(rows, verdict)} ${verdict}`).join(', ');

/** What a person needs to know about a verdict, in a few words. */
export function detailOf({ verdict, reason, extraWords, reading, foundIn }: AuditRow): string {
  if (verdict === 'UNREACHABLE') return reason ?? '';
  const shown = reading && `${foundIn === 'logo' ? 'The logo' : 'The text'} shows "${reading}"`;
  if (verdict === 'STUFFED') return `${shown}; extra words: ${extraWords.join(' ')}`;
  return shown || 'The site shows no such name';
}
