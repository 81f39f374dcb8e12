import type { Locator, Page } from '@playwright/test';
import type { Target } from '../capture/target';
import { wholePage } from '../verdicts/names';
import { findFaults, type IllegibleText, toIllegibleText } from '../legibility/audit';
import { checkText, type LegibilityOptions, type NameOptions, type ReadTextOptions } from '../text-search/options';
import { readAll, type Reading } from '../text-search/read-all';
import { type BusinessNameResult, findBusinessName } from '../names/business-name';
import { Place } from '../queries/place';
import { readPlace } from '../queries/read-place';
import { stillView } from '../layout/still-view';
import { lookOnce, requireAnchors } from './look-once';
import { settingsFor } from './runner';

/** Takes one look and returns all that it reads, or all that stands in the place that the options name. */
export async function readText(target: Target, options?: ReadTextOptions): Promise<Reading> {
  const settings = settingsFor(target, options, 'readText', 'readText');
  return lookOnce<Reading>(target, 'readText', settings, { text: '', lines: [] }, async (live) => {
    const view = stillView(live);
    const place = await Place.in(view, settings);
    requireAnchors(view, place);
    const { text, lines } = await (place ? readPlace(view, place, settings) : readAll(live, settings));
    return { text, lines };
  });
}

/** Takes one look and returns the DOM text that is laid out for reading but cannot be read. */
export async function findIllegibleText(target: Page | Locator, options?: LegibilityOptions): Promise<IllegibleText[]> {
  const settings = settingsFor(target, options, 'legibility', 'findIllegibleText');
  return lookOnce(target, 'findIllegibleText', settings, [], async (view) =>
    (await findFaults(view, settings)).map((fault) => toIllegibleText(view, fault)),
  );
}

/** Takes one look at the whole page and says whether its text or a logo shows `name`, or a shorter name. */
export async function checkBusinessName(
  target: Target,
  name: string,
  options?: NameOptions,
): Promise<BusinessNameResult> {
  const caller = 'checkBusinessName';
  const settings = wholePage(settingsFor(target, options, 'name', caller));
  checkText(name, caller, 'name');
  const nothing = { found: false, certain: true, score: 0, foundIn: null, reading: '', extraWords: [] };
  return lookOnce<BusinessNameResult>(
    target,
    caller,
    settings,
    nothing,
    async (view) => (await findBusinessName(view, name, settings)).result,
  );
}
