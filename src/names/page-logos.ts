// Reads the logos of a target, likeliest first, until one spells the name.
import { createHash } from 'node:crypto';
import { type View, withView } from '../capture/view';
import { type Box, grow, intersection, move } from '../core/box';
import { best } from '../core/numbers';
import { withElements, withPageDeadline } from '../dom/run';
import type { Settings } from '../text-search/options';
import { asReadWords, matchName, type NameWord } from '../matching/names';
import { addressesIn } from './addresses';
import { captureLogo, findLogos, type Logo, type LogoElement, logoOfView } from './logo-pictures';
import { readAgainst, type ReadLogo, textOfReading } from './logo-search';
import { mentionsIn } from './mentions';
import { type NameDoubt, remedyForLettering } from './name-doubt';
import type { LogoReading } from './read-logo';
import { NameInText } from './text-search';

export interface PageLogo extends ReadLogo {
  /** In the view that was searched. The pictures' own boxes hold for the moment when it was scrolled to. */
  place: Box;
  /** Its lettering is the DOM's text, borne out by the pixels. */
  isTypeset: boolean;
}

type Lettering = Omit<ReadLogo, keyof Logo>;

/** Below a logo that plainly names the site, a picture casts doubt only if its reading is this similar to the name. */
const RESEMBLES = 0.5;
/** Fewer characters are a monogram, which does not say who the site is. */
const MIN_NAME_LENGTH = 5;
/** More lines of text are a menu or a paragraph. */
const MAX_TYPESET_BLOCKS = 4;

/** What a logo says for certain, without the signs that its symbol reads as. */
export function sureTextOf({ sureReadings: [surest = []] }: ReadLogo): string {
  return textOfReading(surest).replace(/^([^\p{L}\p{N}\s]+ )+|( [^\p{L}\p{N}\s]+)+$/gu, '');
}

/** The looks of one assertion, and the pages of one site, share their settings and meet the same logo again. */
const readBefore = new WeakMap<Settings, Map<string, Lettering>>();

async function readOnce(logo: Logo, name: readonly NameWord[], settings: Settings): Promise<ReadLogo> {
  const { width, data } = logo.best.pixels;
  const key = createHash('sha1')
    .update(JSON.stringify([name, width]))
    .update(data)
    .digest('hex');
  const known = readBefore.get(settings) ?? new Map<string, Lettering>();
  readBefore.set(settings, known);
  const { readings, sureReadings, closest, passed, doubt } =
    known.get(key) ?? (await readAgainst(logo, name, settings));
  const lettering = { readings, sureReadings, closest, passed, doubt };
  known.set(key, lettering);
  return { ...logo, ...lettering };
}

/** The DOM text of a view as one reading, if all of it can be read. This needs no engine that knows its script or font. */
async function readTypeset(view: View, name: readonly NameWord[], settings: Settings): Promise<Lettering | undefined> {
  const text = await NameInText.open(view, settings);
  if (!text.blocks.length || text.blocks.length > MAX_TYPESET_BLOCKS) return undefined;
  const reading: LogoReading = [];
  for (const block of text.blocks.filter((one) => /[\p{L}\p{N}]/u.test(one.text))) {
    for (const line of block.text.split('\n')) {
      if (!(await text.placeOf(line, block))) return undefined;
      reading.push({ words: asReadWords(line), height: block.fontSize });
    }
  }
  const whole = textOfReading(reading);
  const [mention] = mentionsIn([{ text: whole, isHeading: false }], name, settings.threshold);
  const isAddress = addressesIn(whole).some(({ start, end }) => end - start === whole.length);
  const readings = isAddress || !whole ? [] : [reading];
  return {
    readings,
    sureReadings: readings,
    closest: matchName(name, asReadWords(whole)),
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
  if (!typeset) return { ...(await readOnce(logo, name, settings)), place, isTypeset: false };
  // The name may run on from the picture into the text.
  const withPicture = kind === 'mixed' && !typeset.passed ? await readOnce(logo, name, settings) : undefined;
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
  return { ...(await readOnce(logo, name, settings)), place: view.area, isTypeset: false };
}

/** The logos that could be the name. A seal or a partner's badge, below the site's own clear logo, is not one of them. */
export function doubtfulLogos(logos: readonly PageLogo[]): PageLogo[] {
  const namesTheSite = (logo: PageLogo): boolean => !logo.doubt && sureTextOf(logo).length >= MIN_NAME_LENGTH;
  return logos.filter((logo, index) => {
    const isOutranked = logos.slice(0, index).some(namesTheSite);
    return logo.doubt && (!isOutranked || (logo.closest?.score ?? 0) >= RESEMBLES);
  });
}

export function doubtAboutLogos(logos: readonly PageLogo[], settings: Settings): NameDoubt | undefined {
  const likeliest = best(logos, (logo) => Number((logo.closest?.score ?? 0) >= RESEMBLES));
  return likeliest?.doubt
    ? { cause: likeliest.doubt, remedy: remedyForLettering(settings), box: likeliest.place }
    : undefined;
}
