import { isPage } from '../capture/target';
import { type View, withView } from '../capture/view';
import type { Box } from '../core/box';
import { best } from '../core/numbers';
import { COLOURS, type Mark } from '../pixels/annotate';
import { encodePng } from '../pixels/sharp';
import { findCause } from '../legibility/cause';
import type { Settings } from '../text-search/options';
import { poll } from '../text-search/poll';
import { nameWords } from '../matching/names';
import { findBusinessName } from '../names/business-name';
import type { NameDoubt } from '../names/name-doubt';
import {
  doubtAboutLogos,
  doubtfulLogos,
  type PageLogo,
  readLogos,
  readViewAsLogo,
  sureTextOf,
} from '../names/page-logos';
import { markedScreenshot } from './marked-screenshot';
import {
  type Attachment,
  type Assertion,
  expectedRow,
  NOT_YET,
  type Outcome,
  outcomeOfAbsence,
  PASSED,
  quote,
  type Row,
} from './report';

interface CheckResult {
  found: boolean;
  doubt?: NameDoubt;
  /** Where the name, or what stands instead of it, is shown. */
  place?: Box;
  logos: PageLogo[];
  /** What is shown, or the closest to it. */
  reading: Row[];
  whyMissing?(): Promise<string>;
}

const MAX_LOGOS_ATTACHED = 3;

/** A name may stand anywhere on a page, so these checks cover the whole of it unless told otherwise. */
export const wholePage = (settings: Settings): Settings => ({
  ...settings,
  fullPage: settings.fullPage ?? !settings.region,
});

async function causeRows({ found, doubt, whyMissing }: CheckResult): Promise<Row[]> {
  if (doubt)
    return [
      ['Cause', `cannot tell: ${doubt.cause}`],
      ['Remedy', doubt.remedy],
    ];
  return !found && whyMissing ? [['Cause', await whyMissing()]] : [];
}

function marksOf({ found, doubt, place }: CheckResult): Mark[] {
  if (doubt) return [{ box: doubt.box, colour: COLOURS.reading, label: 'cannot tell' }];
  return place ? [{ box: place, colour: COLOURS.reading, label: found ? 'shown' : 'closest' }] : [];
}

const logoPictures = ({ logos }: CheckResult): Attachment[] =>
  logos.slice(0, MAX_LOGOS_ATTACHED).map(({ rendered }, index) => ({
    name: `sightread-logo-${index + 1}.png`,
    png: () => encodePng(rendered.pixels),
  }));

function checkName(
  assertion: Assertion,
  name: string,
  settings: Settings,
  search: (view: View) => Promise<CheckResult>,
): Promise<Outcome> {
  const heading = expectedRow(quote(name), assertion.isNot);
  return poll<Outcome>({
    ...assertion,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast) =>
      withView(assertion.target, wholePage(settings), async (view) => {
        if (typeof view === 'string') return outcomeOfAbsence(view, heading, assertion.isNot);
        const finding = await search(view);
        if (!finding.doubt && finding.found !== assertion.isNot) return PASSED;
        if (!isLast()) return NOT_YET;
        return {
          ok: false,
          rows: [heading, ...finding.reading, ...(await causeRows(finding))],
          attachments: [await markedScreenshot(view, marksOf(finding)), ...logoPictures(finding)],
        };
      }),
  });
}

/** A reading that is not sure is noise, and is never quoted as what a logo says. */
function readingOfLogo(logo: PageLogo): Row {
  const { passed, closest, doubt, tag } = logo;
  const where = tag ? ` in ${tag}` : '';
  if (passed) return ['Shown', `${quote(passed.text)}${where}`];
  const text = sureTextOf(logo);
  // The score is that of the likeliest reading, which may be the whole name while only a part of it is sure.
  const score = (closest?.score ?? 0).toFixed(2);
  if (text) return ['Closest', `${quote(text)}${score === '1.00' ? '' : ` (similarity ${score})`}${where}`];
  return ['Closest', `${doubt ? 'lettering that could not be read' : 'no text was read'}${where}`];
}

export function checkLogoShown(assertion: Assertion, name: string, settings: Settings): Promise<Outcome> {
  const words = nameWords(name);
  return checkName(assertion, name, settings, async (view) => {
    const logos = isPage(assertion.target)
      ? await readLogos(view, words, settings)
      : [await readViewAsLogo(view, words, settings)];
    const passing = logos.find((logo) => logo.passed);
    const doubt = passing ? undefined : doubtAboutLogos(doubtfulLogos(logos), settings);
    const nearest =
      passing ?? logos.find(({ place }) => place === doubt?.box) ?? best(logos, (logo) => logo.closest?.score ?? 0);
    if (!nearest)
      return {
        found: false,
        logos,
        reading: [],
        whyMissing: async () => 'no logo was found on the page; pass its locator',
      };
    return { found: passing !== undefined, doubt, place: nearest.place, logos, reading: [readingOfLogo(nearest)] };
  });
}

export function checkBusinessNameShown(assertion: Assertion, name: string, settings: Settings): Promise<Outcome> {
  return checkName(assertion, name, settings, async (view) => {
    const { result, ...finding } = await findBusinessName(view, name, settings);
    const { found, reading, foundIn, score, extraWords } = result;
    const where = `in ${foundIn === 'logo' ? 'a logo' : 'the text'}`;
    const closest = reading ? `${quote(reading)} (similarity ${score.toFixed(2)}) ${where}` : 'no name was read';
    const whyMissing = async (): Promise<string> => {
      const cause = await findCause(view, name, settings).catch(() => undefined);
      if (cause && !cause.isUnexplained) return cause.sentence;
      if (extraWords.length) return `a shorter name is shown, without ${quote(extraWords.join(' '))}`;
      return cause
        ? 'its words are shown only in an address or as keywords'
        : 'neither the text nor a logo shows the name';
    };
    return {
      ...finding,
      found,
      reading: [found ? ['Shown', `${quote(reading)} ${where}`] : ['Closest', closest]],
      whyMissing,
    };
  });
}
