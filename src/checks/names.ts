import { isPage } from '../capture/target';
import { type View, withView } from '../capture/view';
import { best } from '../core/numbers';
import { encodePng } from '../images/sharp';
import { findCause } from '../legibility/cause';
import type { Settings } from '../looking/options';
import { poll } from '../looking/poll';
import { nameWords } from '../matching/names';
import { findBusinessName, likeliestText } from '../names/business-name';
import { type ReadLogo, searchLogos } from '../names/logo-search';
import { markedScreenshot } from './marked-screenshot';
import {
  type Attachment,
  type Demand,
  expectedRow,
  NOT_YET,
  type Outcome,
  outcomeOfAbsence,
  PASSED,
  quote,
  type Row,
} from './report';

interface Finding {
  found: boolean;
  logos: ReadLogo[];
  explain(): Promise<Row[]>;
}

/** A name may stand anywhere on a page, so these checks cover the whole of it unless told otherwise. */
export const wholePage = (settings: Settings): Settings => ({
  ...settings,
  fullPage: settings.fullPage ?? !settings.region,
});

const inTag = ({ tag }: ReadLogo): string => (tag ? ` in ${tag}` : '');

function checkName(
  demand: Demand,
  name: string,
  settings: Settings,
  search: (view: View) => Promise<Finding>,
): Promise<Outcome> {
  const heading = expectedRow(quote(name), demand.isNot);
  return poll<Outcome>({
    ...demand,
    isDone: (outcome) => outcome.ok,
    attempt: (isLast) =>
      withView(demand.target, wholePage(settings), async (view) => {
        if (typeof view === 'string') return outcomeOfAbsence(view, heading, demand.isNot);
        const { found, logos, explain } = await search(view);
        if (found !== demand.isNot) return PASSED;
        if (!isLast()) return NOT_YET;
        const pictures = logos.slice(0, 3).map(({ rendered }, index): Attachment => ({
          name: `sightread-logo-${index + 1}.png`,
          png: () => encodePng(rendered.pixels),
        }));
        return {
          ok: false,
          rows: [heading, ...(await explain())],
          attachments: [await markedScreenshot(view, []), ...pictures],
        };
      }),
  });
}

export function checkLogoShown(demand: Demand, name: string, settings: Settings): Promise<Outcome> {
  return checkName(demand, name, settings, async (view) => {
    const logos = await searchLogos(view, nameWords(name), settings, !isPage(demand.target));
    const nearest = logos.find((logo) => logo.passed) ?? best(logos, (logo) => logo.closest?.score ?? 0);
    const explain = async (): Promise<Row[]> => {
      if (!nearest) return [['Cause', 'no logo was found on the page; pass its locator']];
      const { passed, closest } = nearest;
      if (passed) return [['Shown', `${quote(passed.text)}${inTag(nearest)}`]];
      if (!closest) return [['Closest', `no text was read${inTag(nearest)}`]];
      const text = closest.score >= 0.5 ? closest.text : likeliestText(nearest);
      return [['Closest', `${quote(text)} (similarity ${closest.score.toFixed(2)})${inTag(nearest)}`]];
    };
    return { found: nearest?.passed !== undefined, logos, explain };
  });
}

export function checkBusinessNameShown(demand: Demand, name: string, settings: Settings): Promise<Outcome> {
  return checkName(demand, name, settings, async (view) => {
    const {
      result: { found, reading, foundIn, score, extraWords },
      logos,
    } = await findBusinessName(view, name, settings);
    const explain = async (): Promise<Row[]> => {
      const where = `in ${foundIn === 'logo' ? 'a logo' : 'the text'}`;
      if (found) return [['Shown', `${quote(reading)} ${where}`]];
      const shorter = extraWords.length ? `a shorter name is shown, without ${quote(extraWords.join(' '))}` : undefined;
      const cause =
        (await findCause(view, name, settings).catch(() => undefined))?.sentence ??
        shorter ??
        'neither the text nor a logo shows the name';
      return [
        ['Closest', reading ? `${quote(reading)} (similarity ${score.toFixed(2)}) ${where}` : 'no name was read'],
        ['Cause', cause],
      ];
    };
    return { found, logos, explain };
  });
}
