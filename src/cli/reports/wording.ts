// What the reports say, for a reader who has never seen a status code.
import type { AuditRow, Verdict } from './audit-row';

export const LEGEND: Record<Verdict, { meaning: string; action: string }> = {
  OK: { meaning: 'The site shows the listed name.', action: 'Nothing to do.' },
  STUFFED: { meaning: 'The site shows a shorter name.', action: 'Compare the pictures, then report the extra words.' },
  MISMATCH: { meaning: 'The site does not show the name.', action: 'Check that the listing has the right website.' },
  UNSURE: { meaning: 'The site may show the name.', action: 'Judge by the pictures. This is no accusation.' },
  UNREACHABLE: { meaning: 'The site could not be seen.', action: 'Correct the address, or try again later.' },
};

const NETWORK_FAULTS: [code: RegExp, meaning: string][] = [
  [/NAME_NOT_RESOLVED|NAME_RESOLUTION/, 'the domain does not exist, or has lapsed'],
  [/CERT|SSL/, "the site's security certificate or encryption is faulty"],
  [/TOO_MANY_REDIRECTS/, 'the site redirects in a circle'],
  [/PROXY|TUNNEL|SOCKS/, 'the proxy could not reach the site'],
  [/INTERNET_DISCONNECTED|NETWORK_CHANGED/, 'this machine lost its network'],
  [/CONNECTION_REFUSED/, 'no server answers at this address'],
  [/RESET|CLOSED|EMPTY_RESPONSE|ABORTED/, 'the server broke off without an answer'],
  [/./, 'the site could not be reached'],
];

/** Reasons that scripts compare, and that therefore keep their short form in the `reason` field. */
const SHORT_REASONS: [reason: RegExp, meaning: string][] = [
  [/^HTTP (404|410)$/, 'the page does not exist'],
  [/^HTTP 40[13]$/, 'the site refuses the visit'],
  [/^HTTP 429$/, 'the site limits visits; try a longer --delay'],
  [/^HTTP 5\d\d/, "the site's server has a fault"],
  [/^HTTP \d+/, 'the site answers with an error'],
  [/^a bot wall/, 'the site keeps automated visitors out'],
  [/^robots\.txt/, 'the site asks not to be visited by programs'],
];

function explained(reason: string, meanings: [RegExp, string][]): string {
  const meaning = meanings.find(([pattern]) => pattern.test(reason))?.[1];
  return meaning ? `${meaning} (${reason.replace(/ \((.*)\)$/, ', $1')})` : reason;
}

function whatIsShown({ reading, foundIn, otherPage }: AuditRow): string {
  const page = otherPage ? ` on ${URL.parse(otherPage)?.pathname}` : '';
  return `the ${foundIn === 'logo' ? 'logo' : 'text'}${page} shows "${reading}"`;
}

/** Null for `OK`. The reason for `STUFFED` and `MISMATCH` is made from the row, so older journals get one too. */
export function reasonOf(row: AuditRow): string | null {
  const { verdict, reason, reading, extraWords } = row;
  if (verdict === 'OK') return null;
  if (reason) return /^ERR_\w+$/.test(reason) ? explained(reason, NETWORK_FAULTS) : reason;
  if (verdict === 'STUFFED') return `${whatIsShown(row)}; extra words: ${extraWords.join(' ')}`;
  return `the listed name is not shown${reading && `; ${whatIsShown(row)}`}`;
}

/** One sentence on a row of any verdict. */
export function findingOf(row: AuditRow): string {
  const finding = explained(reasonOf(row) ?? whatIsShown(row), SHORT_REASONS);
  // A reason that starts with a host name must keep its case.
  return finding.replace(/^[a-z](?=[a-z-]*:? )/, (first) => first.toUpperCase());
}

/** Each reads more ornate lettering than the one before it. */
const STRONGER_ENGINES = [
  { name: 'paddle', cost: 'PP-OCR runs on this machine, and reads more ornate lettering' },
  { name: 'vision', cost: 'Google Vision needs credentials, and is paid for by the picture' },
];

/** What to do about the `UNSURE` rows; nothing if there are none. */
export function adviceOn(rows: readonly AuditRow[]): string | undefined {
  const unsure = rows.filter((row) => row.verdict === 'UNSURE');
  if (!unsure.length) return undefined;
  const tried = [...new Set(unsure.flatMap((row) => row.engines ?? ['tesseract']))];
  const next = STRONGER_ENGINES[STRONGER_ENGINES.findLastIndex(({ name }) => tried.includes(name)) + 1];
  const count = `${unsure.length} ${unsure.length === 1 ? 'row is' : 'rows are'} UNSURE.`;
  return next
    ? `${count} Look at the pictures, or try --engine ${[...tried, next.name].join()} next: ${next.cost}. "sightread doctor" says how to get it.`
    : `${count} No stronger engine is left to try, so judge by the pictures.`;
}
