// One of three answers on a business name: it is shown, nothing on the screen can be it, or there is no telling.
import type { View } from '../capture/view';
import { type Box, intersection } from '../core/box';
import type { Settings } from '../text-search/options';
import { asReadWords, matchName, type NameWord, nameWords } from '../matching/names';
import { mayHoldExtraWords } from './logo-room';
import { type Mention, requiredWords, type Standing } from './mentions';
import type { NameDoubt } from './name-doubt';
import { findNameInHeading, findOwnName, type OtherName } from './other-name';
import { doubtAboutLogos, doubtfulLogos, type PageLogo, readLogos, readViewAsLogo } from './page-logos';
import { findShorterName, isFullName, type ShorterName } from './shorter-name';
import { findSplitName, type SplitName } from './split-name';
import { NameInText, type ShownText } from './text-search';

export interface BusinessNameResult {
  /** Whether the whole name is shown. */
  found: boolean;
  /** False when the name was not found, but a logo or text that could not be settled may be it. */
  certain: boolean;
  /** The similarity of `reading` to the whole name, from 0 to 1. */
  score: number;
  /** Where `reading` stands; null if nothing was read that could be a name. */
  foundIn: 'text' | 'logo' | null;
  /** The name as read. If it was not found: the shorter name that is shown, or else what the site calls itself. */
  reading: string;
  /** The words of the name that a shorter shown name lacks. Empty unless that is certain. */
  extraWords: string[];
}

export interface NameFinding {
  result: BusinessNameResult;
  /** Where `result.reading` stands. */
  place?: Box;
  doubt?: NameDoubt;
  /** No name at all was read, and there are pictures that may hold one. */
  lacksEvidence?: boolean;
  /** The logos that had to be read. */
  logos: PageLogo[];
  /** The DOM's text, block by block. */
  texts: string[];
}

type Answer = Pick<NameFinding, 'result' | 'place' | 'doubt' | 'lacksEvidence'>;

export const NO_NAME: BusinessNameResult = {
  found: false,
  certain: true,
  score: 0,
  foundIn: null,
  reading: '',
  extraWords: [],
};

/** In pixels. A taller image or element is a page of text, and not itself a logo. */
const MAX_LOGO_HEIGHT = 600;
/** A logo often drops one word of a name, or keeps only one. A headline needs this many on both sides to look padded. */
const NAME_AND_SLOGAN_WORDS = 2;
/** Articles and legal forms that stand before a name, and that a site often leaves out. */
const OPTIONAL_FIRST_WORD = /^(the|ооо|ао|зао|ип|тов)$/i;

const IF_WORDS_SUFFICE = 'if these words are enough, assert them with toShowText';

const rounded = (score: number): number => Math.round(score * 100) / 100;

function listedWords(listed: string): NameWord[] {
  const [first, ...rest] = nameWords(listed);
  // "The Bakery" is no name without its article.
  const mayGo = OPTIONAL_FIRST_WORD.test(first.text) && requiredWords(rest).length > 1;
  return [mayGo ? { ...first, optional: true } : first, ...rest];
}

function shown({ match, box }: ShownText, foundIn: 'text' | 'logo'): Answer {
  const reading = match.text.replaceAll('\n', ' ');
  return {
    result: { found: true, certain: true, score: rounded(match.score), foundIn, reading, extraWords: [] },
    place: box,
  };
}

function notShown(name: readonly NameWord[], instead: ShorterName | OtherName | undefined, doubt?: NameDoubt): Answer {
  const { reading = '', foundIn = null, box } = instead ?? {};
  const score = rounded(matchName(name, asReadWords(reading))?.score ?? 0);
  const extraWords = instead && 'extraWords' in instead && !doubt ? instead.extraWords : [];
  return { result: { found: false, certain: !doubt, score, foundIn, reading, extraWords }, place: box, doubt };
}

/** No other name on the site could make such a mention less of a name. */
function isBeyondDispute(standing: Standing, name: readonly NameWord[]): boolean {
  const isTooShortForSlogan = requiredWords(name).length < 2 * NAME_AND_SLOGAN_WORDS;
  return standing === 'declared' || standing === 'plain' || (standing === 'headline' && isTooShortForSlogan);
}

/**
 * The name's words are shown, but only in a headline or the copy. They are a name unless the site plainly calls itself
 * something else. Nothing is returned when they are plainly keywords.
 */
function weigh(
  mention: Mention & ShownText,
  name: readonly NameWord[],
  shorter: ShorterName | undefined,
  other: OtherName | undefined,
): Answer | undefined {
  const { standing, box } = mention;
  const unsure = (cause: string): Answer => notShown(name, shorter ?? other, { cause, remedy: IF_WORDS_SUFFICE, box });
  if (standing === 'scattered') {
    const isSettled = shorter?.isOwnName || (!shorter && other);
    return isSettled ? undefined : unsure("the name's words are shown, but with punctuation that parts them");
  }
  const rival = shorter && isFullName(shorter) ? shorter : other;
  const isFullerForm = standing === 'headline' && (!shorter || shorter.extraWords.length < NAME_AND_SLOGAN_WORDS);
  if (!rival || isFullerForm) return shown(mention, 'text');
  if (standing === 'keywords' && shorter) return undefined;
  const where = standing === 'keywords' ? 'in the copy' : 'in a headline';
  return unsure(`the name's words stand only ${where}, and the site calls itself "${rival.reading}"`);
}

/** Lines of different sizes are a stacked name or a name over its slogan. Only a name elsewhere on the page tells which. */
function doubtAboutSplit({ box }: SplitName, shorter: ShorterName | undefined): NameDoubt | undefined {
  if (shorter && isFullName(shorter) && !intersection(shorter.box, box)) return undefined;
  return {
    cause: "the name's words are shown as separate lines, which may be a name and its slogan",
    remedy: IF_WORDS_SUFFICE,
    box,
  };
}

async function logosOf(view: View, name: NameWord[], settings: Settings, hasText: boolean): Promise<PageLogo[]> {
  const logos = view.dom ? await readLogos(view, name, settings) : [];
  const isPage = view.dom && !view.element;
  const mayBeLogo = !isPage && !logos.length && !hasText && view.area.height <= MAX_LOGO_HEIGHT;
  return mayBeLogo ? [await readViewAsLogo(view, name, settings)] : logos;
}

async function answerBeyondLogos(
  name: NameWord[],
  logos: PageLogo[],
  text: NameInText,
  settings: Settings,
): Promise<Answer> {
  const mentions = text.mentionsOf(name);
  const mention = await text.firstShown(mentions);
  const shorter = await findShorterName(name, logos, text, settings.threshold);
  const other = shorter ? undefined : await findOwnName(logos, text);
  const weighed = mention && weigh(mention, name, shorter, other);
  if (weighed?.result.found) return weighed;
  const split = await findSplitName(name, text, settings.threshold);
  if (split?.isUniform) return shown(split, 'text');

  const inPictures = await text.inOtherText(
    name,
    logos.map(({ place }) => place),
  );
  if (inPictures.shown) return shown(inPictures.shown, 'text');
  if (weighed) return weighed;

  const doubt =
    (await text.doubtAbout(mentions.filter(({ standing }) => standing !== 'scattered'))) ??
    doubtAboutLogos(
      doubtfulLogos(logos).filter((logo) => mayHoldExtraWords(logo, shorter)),
      settings,
    ) ??
    inPictures.doubt ??
    (split && doubtAboutSplit(split, shorter));
  const hasUnreadPicture = inPictures.hasUnreadInk || logos.some(({ isTypeset }) => !isTypeset);
  const instead = shorter ?? other ?? (hasUnreadPicture ? undefined : await findNameInHeading(text));
  return { ...notShown(name, instead, doubt), lacksEvidence: !instead && hasUnreadPicture };
}

/** Cheapest first: the DOM's text, the logos, and then everything else that is drawn. */
export async function findBusinessName(view: View, listed: string, settings: Settings): Promise<NameFinding> {
  const name = listedWords(listed);
  const text = await NameInText.open(view, settings);
  const texts = text.blocks.map((block) => block.text);
  const inText = await text.firstShown(text.mentionsOf(name).filter(({ standing }) => isBeyondDispute(standing, name)));
  if (inText) return { ...shown(inText, 'text'), logos: [], texts };

  const logos = await logosOf(view, name, settings, texts.length > 0);
  const { passed, place } = logos.at(-1) ?? {};
  if (passed && place) return { ...shown({ match: passed, box: place }, 'logo'), logos, texts };

  // A lazy logo that has now loaded may have moved the text.
  const hasPictureLogo = logos.some(({ isTypeset }) => !isTypeset);
  const current = hasPictureLogo ? await NameInText.open(view, settings) : text;
  return { ...(await answerBeyondLogos(name, logos, current, settings)), logos, texts };
}
