// Reads the logos of a target, likeliest first, until one spells the name.
import { type View, withView } from '../../capture/view';
import { type Box, grow, intersection, move } from '../../core/box';
import { best } from '../../core/numbers';
import { withElements, withPageDeadline } from '../../dom/run';
import type { Settings } from '../../options/settings';
import { asReadWords, matchName, type NameWord } from '../match-name';
import { addressesIn } from '../addresses';
import { captureLogo, findLogos, type Logo, type LogoElement, logoOfView } from './capture';
import { checkLogo, type LogoAnswer, withoutSymbols } from './check-logo';
import { toLogoLine } from './engine-lines';
import { findSpans } from './locate';
import type { LogoLine } from './reading';
import { mentionsIn } from '../mentions';
import { type NameDoubt, remedyForLettering } from '../name-doubt';
import { NameInText } from '../text-search';

export interface PageLogo extends Logo, LogoAnswer {
  /** In the view that was searched. The pictures' own boxes hold for the moment when it was scrolled to. */
  place: Box;
  /** Its lettering is the DOM's text, borne out by the pixels. */
  isTypeset: boolean;
}

/** Below a logo that plainly names the site, a picture casts doubt only if its reading is this similar to the name. */
const RESEMBLES = 0.5;
/** Fewer characters are a monogram, which does not say who the site is. */
const MIN_NAME_LENGTH = 5;
/** More lines of text are a menu or a paragraph. */
const MAX_TYPESET_BLOCKS = 4;

/** The DOM text of a view as one reading, if all of it can be read. This needs no engine that knows its script or font. */
async function readTypeset(view: View, name: readonly NameWord[], settings: Settings): Promise<LogoAnswer | undefined> {
  const text = await NameInText.open(view, settings);
  if (!text.blocks.length || text.blocks.length > MAX_TYPESET_BLOCKS) return undefined;
  const lines: LogoLine[] = [];
  for (const block of text.blocks.filter((one) => /[\p{L}\p{N}]/u.test(one.text))) {
    for (const line of block.text.split('\n')) {
      const place = await text.placeOf(line, block);
      if (!place) return undefined;
      lines.push(
        toLogoLine({
          words: asReadWords(line).map((word) => ({ ...word, box: { ...place, height: block.fontSize } })),
        }),
      );
    }
  }
  const whole = text.blocks.flatMap((block) => asReadWords(block.text).map((word) => word.text)).join(' ');
  const [mention] = mentionsIn([{ text: whole, isHeading: false }], name, settings.threshold);
  const isAddress = addressesIn(whole).some(({ start, end }) => end - start === whole.length);
  return {
    lines: isAddress ? [] : lines,
    spans: isAddress ? [] : findSpans(name, lines),
    sureText: isAddress ? '' : withoutSymbols(whole),
    similarity: matchName(name, asReadWords(whole))?.score ?? 0,
    passed: mention?.standing === 'scattered' ? undefined : mention?.match,
  };
}

/** The swashes of a script face reach out of their element's box. */
function withFlourishes(view: View): View {
  const around = grow(view.area, view.area.height / 2);
  return { ...view, area: intersection(around, view.viewport ?? around) ?? view.area };
}

async function readElement(
  { restoreShift }: View,
  { locator, tag, kind, box }: LogoElement,
  name: readonly NameWord[],
  settings: Settings,
): Promise<PageLogo | undefined> {
  const logo = await captureLogo(locator, settings, tag);
  if (!logo) return undefined;
  // A lazy picture has its size only now.
  const onScreen = await withElements(locator, ([element]) => withPageDeadline(async () => element?.boundingBox()));
  const place = onScreen ? move(onScreen, -restoreShift.x, -restoreShift.y) : box;
  const typeset =
    kind !== 'picture' &&
    (await withView(locator, { mask: settings.mask }, async (view) =>
      typeof view === 'string' ? undefined : readTypeset(withFlourishes(view), name, settings),
    ));
  if (!typeset) return { ...logo, ...(await checkLogo(logo.best.pixels, name, settings)), place, isTypeset: false };
  // The name may run on from the picture into the text.
  const withPicture =
    kind === 'mixed' && !typeset.passed ? await checkLogo(logo.best.pixels, name, settings) : undefined;
  return { ...logo, ...typeset, passed: typeset.passed ?? withPicture?.passed, place, isTypeset: true };
}

export async function readLogos(view: View, name: readonly NameWord[], settings: Settings): Promise<PageLogo[]> {
  const logos: PageLogo[] = [];
  for (const element of await findLogos(view, name.find((word) => !word.optional)?.text ?? '')) {
    const logo = await readElement(view, element, name, settings);
    if (logo) logos.push(logo);
    if (logo?.passed) break;
  }
  return logos;
}

/** A locator or an image, taken as one logo. */
export async function readViewAsLogo(view: View, name: readonly NameWord[], settings: Settings): Promise<PageLogo> {
  const logo = await logoOfView(view);
  const typeset = await readTypeset(view, name, settings);
  if (typeset?.passed) return { ...logo, ...typeset, place: view.area, isTypeset: true };
  return { ...logo, ...(await checkLogo(logo.best.pixels, name, settings)), place: view.area, isTypeset: false };
}

/** The logos that could be the name. A seal or a partner's badge, below the site's own clear logo, is not one of them. */
export function doubtfulLogos(logos: readonly PageLogo[]): PageLogo[] {
  const namesTheSite = (logo: PageLogo): boolean => !logo.doubt && logo.sureText.length >= MIN_NAME_LENGTH;
  return logos.filter((logo, index) => {
    const isOutranked = logos.slice(0, index).some(namesTheSite);
    return logo.doubt && (!isOutranked || logo.similarity >= RESEMBLES);
  });
}

export function doubtAboutLogos(logos: readonly PageLogo[], settings: Settings): NameDoubt | undefined {
  const likeliest = best(logos, (logo) => Number(logo.similarity >= RESEMBLES));
  return likeliest?.doubt
    ? { cause: likeliest.doubt, remedy: remedyForLettering(settings), box: likeliest.place }
    : undefined;
}
