import type { View } from '../capture/view';
import { best, mean } from '../core/numbers';
import type { Settings } from '../looking/options';
import { asReadWords, matchName, type NameMatch, nameWords } from '../matching/names';
import { LOGO_SIMILARITY, type ReadLogo, searchLogos, textOfReading, wordsOfReading } from './logo-search';
import { findShorterName } from './shorter-name';
import { NameInText } from './text-search';

export interface BusinessNameResult {
  /** Whether the whole name is shown. */
  found: boolean;
  /** The similarity of `reading` to the whole name, from 0 to 1. */
  score: number;
  /** Where `reading` stands; null if nothing was read that could be a name. */
  foundIn: 'text' | 'logo' | null;
  /** The name as read. If it was not found: the shorter name that is shown, or else what the logo says. */
  reading: string;
  /** The words of the name that a shorter shown name lacks. Empty if the name is found, or nothing like it is. */
  extraWords: string[];
}

export interface NameFinding {
  result: BusinessNameResult;
  /** The logos that had to be read. */
  logos: ReadLogo[];
  hasText: boolean;
}

/** In pixels. A taller image or element is a page of text, and not itself a logo. */
const MAX_LOGO_HEIGHT = 600;

const rounded = (score: number): number => Math.round(score * 100) / 100;

/** What a logo most likely says, whatever it was expected to. */
export function likeliestText({ readings }: ReadLogo): string {
  const sureLetters = (reading: ReadLogo['readings'][number]): number => {
    const words = wordsOfReading(reading);
    return (
      words.reduce((total, word) => total + word.text.length * (word.confidence - 0.5), 0) *
      mean(words.map((word) => word.confidence))
    );
  };
  return textOfReading(best(readings, sureLetters) ?? []);
}

/** Cheapest first: the DOM's text, the logos, and then everything else that is drawn. */
export async function findBusinessName(view: View, listed: string, settings: Settings): Promise<NameFinding> {
  const name = nameWords(listed);
  const found = ({ score, text }: NameMatch, foundIn: 'text' | 'logo'): BusinessNameResult => ({
    found: true,
    score: rounded(score),
    foundIn,
    reading: text,
    extraWords: [],
  });
  const text = await NameInText.open(view, settings);
  const hasText = text.blocks.length > 0;
  const inDom = await text.inDomText(name);
  if (inDom) return { result: found(inDom, 'text'), logos: [], hasText };

  const logos = view.dom ? await searchLogos(view, name, settings, false) : [];
  const mayBeLogo = (view.element || !view.dom) && !logos.length && !hasText && view.area.height <= MAX_LOGO_HEIGHT;
  if (mayBeLogo) logos.push(...(await searchLogos(view, name, settings, true)));
  const inLogo = logos.at(-1)?.passed;
  if (inLogo) return { result: found(inLogo, 'logo'), logos, hasText };

  const elsewhere = await text.inOtherText(name);
  if (elsewhere) return { result: found(elsewhere, 'text'), logos, hasText };

  const shorter = await findShorterName(name, logos, text, settings.threshold ?? LOGO_SIMILARITY);
  const reading = shorter?.match.text ?? logos.map(likeliestText).find(Boolean) ?? '';
  const score = rounded(matchName(name, asReadWords(reading))?.score ?? 0);
  return {
    result: {
      found: false,
      score,
      foundIn: shorter?.foundIn ?? (reading ? 'logo' : null),
      reading,
      extraWords: shorter?.extraWords ?? [],
    },
    logos,
    hasText,
  };
}
