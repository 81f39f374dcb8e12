// The verdict on one open page.
import type { Page } from '@playwright/test';
import { type View, withView } from '../../capture/view';
import { area } from '../../core/box';
import { type Cause, findCause } from '../../legibility/cause';
import type { Settings } from '../../text-search/options';
import { poll } from '../../text-search/poll';
import { type BusinessNameResult, findBusinessName, type NameFinding, NO_NAME } from '../../names/business-name';
import type { AuditRow } from '../reports/audit-row';
import { thumbnailOf } from '../tasks/thumbnail';
import { hideEmbeds, hideOverlays } from '../visiting/overlays';
import { isUnderConstruction, whyPlaceholder } from '../visiting/placeholders';
import { isBotWall, isConsentPage } from '../visiting/walls';
import { declarationsOf } from './declared-names';
import { picturesOf } from './pictures';
import { settle, signatureOf } from './settling';
import { isAccusation, judge, type Judgement } from './verdict';

export interface PageVerdict extends Judgement {
  result: BusinessNameResult;
  pictures: AuditRow['pictures'];
  /** The DOM has the name, but out of view in an element with its own scrollbar. */
  isScrolledAway?: boolean;
}

/** In square CSS pixels. A cover this large is a banner that could not be hidden, and not a way of hiding keywords. */
const OVERLAY_AREA = 100_000;
const SCROLL_TIMEOUT_MS = 2000;
const COOKIE_WALL = 'a cookie wall withholds the site';

/** Why the site's content could not be seen, in which case a missing name proves nothing. */
async function whyUnseen(
  page: Page,
  { result, logos, texts }: NameFinding,
  cause: Cause | undefined,
  hadCookieWall: boolean,
): Promise<string | undefined> {
  const cover = cause?.reason === 'covered' ? cause.culprit : undefined;
  if (cover && area(cover.box) > OVERLAY_AREA) return `${cover.tag} covers the name`;
  if (!texts.length && !logos.length) return hadCookieWall ? COOKIE_WALL : 'the page is blank';
  if (await isBotWall(page)) return 'a bot wall';
  if (result.extraWords.length) return undefined;
  if (await isConsentPage(page)) return COOKIE_WALL;
  return (await isUnderConstruction(page)) ? 'the site is under construction' : undefined;
}

async function judgeView(
  page: Page,
  view: View,
  name: string,
  settings: Settings,
  hadCookieWall: boolean,
): Promise<PageVerdict> {
  const finding = await findBusinessName(view, name, settings);
  const { result } = finding;
  const withPictures = async (judgement: Judgement): Promise<PageVerdict> => ({
    ...judgement,
    result: judgement.verdict === 'UNREACHABLE' ? NO_NAME : result,
    pictures: await picturesOf(view, name, finding, judgement.verdict, settings),
  });
  if (result.found) return withPictures({ verdict: 'OK', reason: null });

  const cause = await findCause(view, name, { ...settings, ignoreCase: true });
  const obstacle = await whyUnseen(page, finding, cause, hadCookieWall);
  if (obstacle) return withPictures({ verdict: 'UNREACHABLE', reason: obstacle });
  const judgement = judge(name, finding, await declarationsOf(page));
  const isScrolledAway = cause?.reason === 'scrolled-away';
  const outOfSight: Judgement = {
    verdict: 'UNSURE',
    reason: 'the name is in a part of the page that is scrolled out of sight',
  };
  return {
    ...(await withPictures(isScrolledAway && isAccusation(judgement) ? outOfSight : judgement)),
    isScrolledAway,
  };
}

function lookOnce(page: Page, name: string, settings: Settings): Promise<PageVerdict> {
  const attempt = async (): Promise<PageVerdict> => {
    const reason = await whyPlaceholder(page);
    if (reason) return { verdict: 'UNREACHABLE', reason, result: NO_NAME, pictures: { site: await thumbnailOf(page) } };
    const hadCookieWall = await hideOverlays(page);
    await hideEmbeds(page);
    return withView(page, settings, (view) => {
      if (typeof view === 'string') throw new Error('The page has no area.');
      return judgeView(page, view, name, settings, hadCookieWall);
    });
  };
  return poll({ target: page, caller: 'names', timeout: 1, attempt, isDone: () => true });
}

/** Looks at a page that has just been opened, and again if it was still loading. */
export async function judgePage(page: Page, name: string, settings: Settings): Promise<PageVerdict> {
  const openedAt = performance.now();
  const signature = await signatureOf(page);
  const first = await lookOnce(page, name, settings);
  if (first.verdict === 'OK') return first;
  const hasChanged = await settle(page, openedAt, signature);
  if (first.isScrolledAway) {
    // If it cannot be scrolled to, the second look says so.
    await page
      .getByText(name)
      .last()
      .scrollIntoViewIfNeeded({ timeout: SCROLL_TIMEOUT_MS })
      .catch(() => {});
  }
  const mayDiffer = hasChanged || first.isScrolledAway || first.verdict === 'UNREACHABLE';
  return mayDiffer ? lookOnce(page, name, settings) : first;
}
