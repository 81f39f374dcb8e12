// Turns what a page shows into a verdict. STUFFED and MISMATCH need a confident reading and no sign of the full name.
import { nameWords } from '../../matching/names';
import type { NameFinding } from '../../names/business-name';
import { mentionsIn } from '../../names/mentions';
import { sureTextOf } from '../../names/page-logos';
import type { Verdict } from '../reports/audit-row';
import type { Declaration } from './declared-names';
import { areHarmless, findOtherSpelling } from './near-name';

export interface Judgement {
  verdict: Verdict;
  /** Null for `STUFFED` and `MISMATCH` too, whose reasons the report makes from the reading. */
  reason: string | null;
  /** It is `UNSURE` because no name at all was read. */
  lacksEvidence?: boolean;
  /** It is `UNSURE` only because a logo could not be read. */
  hasUnreadLogo?: boolean;
}

/** Whether the verdict says that the listing is wrong. */
export const isAccusation = ({ verdict }: Judgement): boolean => verdict === 'STUFFED' || verdict === 'MISMATCH';

function declarationOf(listed: string, declarations: readonly Declaration[]): Declaration | undefined {
  const passages = declarations.map((declaration) => ({ ...declaration, isHeading: true }));
  return mentionsIn(passages, nameWords(listed)).find(({ standing }) => standing !== 'scattered')?.passage;
}

function whyUnsure(listed: string, finding: NameFinding, declarations: readonly Declaration[]): string | undefined {
  const { result, doubt, logos, texts } = finding;
  const shown = result.reading && `the ${result.foundIn} shows "${result.reading}"`;
  const declared = declarationOf(listed, declarations);
  const declaration = declared && `${declared.source} has the name`;
  if (doubt)
    return [doubt.cause, !doubt.cause.includes(`"${result.reading}"`) && shown, declaration].filter(Boolean).join('; ');
  if (declaration) return `${declaration}, but ${shown || 'it was not seen on the page'}`;

  const spelling = findOtherSpelling(listed, [...logos.map(sureTextOf), ...texts]);
  if (spelling) return `the site spells the name a little differently: "${spelling}"`;
  if (areHarmless(result.extraWords)) return `${shown}, and the listing adds only "${result.extraWords.join(' ')}"`;
  return undefined;
}

export function judge(listed: string, finding: NameFinding, declarations: readonly Declaration[]): Judgement {
  if (finding.result.found) return { verdict: 'OK', reason: null };
  const reason = whyUnsure(listed, finding, declarations);
  const isLogoInDoubt = finding.logos.some(({ place }) => place === finding.doubt?.box);
  if (reason)
    return { verdict: 'UNSURE', reason, hasUnreadLogo: isLogoInDoubt && !declarationOf(listed, declarations) };
  const { lacksEvidence } = finding;
  if (lacksEvidence)
    return { verdict: 'UNSURE', reason: 'no name could be read, in a picture or in the text', lacksEvidence };
  return { verdict: finding.result.extraWords.length ? 'STUFFED' : 'MISMATCH', reason: null };
}
