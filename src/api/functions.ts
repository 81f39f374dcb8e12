import type { Locator, Page } from '@playwright/test';
import type { Target } from '../capture/target';
import { type View, withView } from '../capture/view';
import { wholePage } from '../checks/names';
import { formatFailure, nameOfTarget, quote } from '../checks/report';
import { anchorWishes, checkTextShown } from '../checks/text';
import { findFaults, type IllegibleText, toIllegibleText } from '../legibility/audit';
import { look } from '../looking/look';
import {
  checkText,
  type ExpectedText,
  type FindOptions,
  type LegibilityOptions,
  type NameOptions,
  type ReadOptions,
  type Settings,
  type TextOptions,
} from '../looking/options';
import { poll } from '../looking/poll';
import { readAll, type Reading } from '../looking/read-all';
import { type PageTextMatch, type TextMatch, toTextMatch } from '../looking/text-match';
import { type BusinessNameResult, findBusinessName } from '../names/business-name';
import { asStep, attach, expectTimeout, settingsFor } from './runner';

/** Takes one look, waiting only for a locator to have an element. A hidden element gives `ifHidden`. */
function lookOnce<T>(
  target: Target,
  caller: string,
  settings: Settings,
  ifHidden: T,
  work: (view: View) => Promise<T>,
): Promise<T> {
  return asStep(caller, async () => {
    const timeout = settings.timeout ?? expectTimeout();
    const result = await poll({
      target,
      caller,
      timeout,
      attempt: () =>
        withView(target, settings, async (view) =>
          view === 'no element' ? undefined : { value: view === 'not rendered' ? ifHidden : await work(view) },
        ),
      isDone: (outcome) => outcome !== undefined,
    });
    if (!result) throw new Error(`${caller}: ${String(target)} matched no element within ${timeout} ms.`);
    return result.value;
  });
}

/** Waits until `text` can be read and returns its first match, or throws with the reason why it cannot. */
export function findText(target: Page | Locator, text: ExpectedText, options?: TextOptions): Promise<PageTextMatch>;
export function findText(target: Target, text: ExpectedText, options?: TextOptions): Promise<TextMatch>;
export async function findText(target: Target, text: ExpectedText, options?: TextOptions): Promise<TextMatch> {
  const caller = 'findText';
  const settings = settingsFor(target, options, 'text', caller);
  checkText(text, caller, 'one');
  if (settings.count === 0)
    throw new TypeError(`${caller}: "count" cannot be 0, as there would be no match to return. Use not.toShowText().`);
  const demand = { target, caller, isNot: false, timeout: settings.timeout ?? expectTimeout() };
  return asStep(`${caller} ${quote(text)}`, async () => {
    let match: TextMatch | undefined;
    const { rows, attachments } = await checkTextShown(demand, text, settings, async (view, { sightings }) => {
      match = await toTextMatch(view, sightings[0][0]);
    });
    if (match) return match;
    await attach(attachments);
    throw new Error(formatFailure(`expect(${nameOfTarget(target)}).toShowText(expected)`, demand, rows));
  });
}

/** Takes one look and returns every match, in reading order. */
export function findAllText(
  target: Page | Locator,
  text: ExpectedText,
  options?: FindOptions,
): Promise<PageTextMatch[]>;
export function findAllText(target: Target, text: ExpectedText, options?: FindOptions): Promise<TextMatch[]>;
export async function findAllText(target: Target, text: ExpectedText, options?: FindOptions): Promise<TextMatch[]> {
  const caller = 'findAllText';
  const settings = settingsFor(target, options, 'find', caller);
  checkText(text, caller, 'one');
  return lookOnce(target, caller, settings, [], async (view) => {
    const [found, ...anchors] = (
      await look(view, [{ text, limit: Infinity, enough: 1 }, ...anchorWishes(settings)], settings)
    ).sightings;
    return anchors.every((anchor) => anchor.length)
      ? Promise.all(found.map((sighting) => toTextMatch(view, sighting)))
      : [];
  });
}

/** Takes one look and returns all that it reads, from the pixels alone. */
export async function readText(target: Target, options?: ReadOptions): Promise<Reading> {
  const settings = settingsFor(target, options, 'read', 'readText');
  return lookOnce(target, 'readText', settings, { text: '', lines: [] }, (view) => readAll(view, settings));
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
  const nothing = { found: false, score: 0, foundIn: null, reading: '', extraWords: [] };
  return lookOnce<BusinessNameResult>(
    target,
    caller,
    settings,
    nothing,
    async (view) => (await findBusinessName(view, name, settings)).result,
  );
}
