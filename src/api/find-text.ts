import type { Locator, Page } from '@playwright/test';
import type { Target } from '../capture/target';
import { quote } from '../verdicts/report';
import { type TextResult, TextCheck } from '../verdicts/text';
import {
  checkText,
  type ExpectedText,
  type FindOptions,
  type FindTextOptions,
  type Settings,
} from '../text-search/options';
import { type PageTextMatch, type TextMatch, toTextMatch } from '../text-search/text-match';
import type { Recording } from '../recording/recorder';
import { findAll, type Finder, findFirst } from './finder';
import { type PendingMatch, withActions } from './pending-match';
import { settingsFor } from './runner';
import { subjectOf } from './subject';

function textFinder(
  caller: string,
  text: ExpectedText,
  settings: Settings,
  wanted: 'first' | 'all',
): Finder<TextResult, TextMatch> {
  checkText(text, caller, 'one');
  return {
    caller,
    settings,
    check: new TextCheck(text, settings, false, wanted),
    matchesOf: ({ seen }) => seen.sightings[0].map((sighting) => (origin) => toTextMatch(seen.view, sighting, origin)),
  };
}

async function waitForText(
  target: Target | Recording,
  text: ExpectedText,
  options?: FindTextOptions,
): Promise<TextMatch> {
  const caller = 'findText';
  const subject = subjectOf(target, options, caller);
  const settings = settingsFor(subject.target, options, caller, caller);
  const finder = textFinder(caller, text, settings, 'first');
  const { count = 1, strict } = settings;
  if (count === 0)
    throw new TypeError(`${caller}: "count" cannot be 0, as there would be no match to return. Use not.toShowText().`);
  if (strict && count > 1)
    throw new TypeError(`${caller}: "strict" allows one match, but "count" asks for ${count}. Leave one out.`);
  return findFirst(subject, finder, { title: quote(text), argument: 'expected' });
}

/** Waits until `text` can be read and returns its first match, or throws with the reason why it cannot. */
export function findText(
  target: Page | Locator,
  text: ExpectedText,
  options?: FindTextOptions,
): PendingMatch<PageTextMatch>;
export function findText(
  target: Target | Recording,
  text: ExpectedText,
  options?: FindTextOptions,
): PendingMatch<TextMatch>;
export function findText(
  target: Target | Recording,
  text: ExpectedText,
  options?: FindTextOptions,
): PendingMatch<TextMatch> {
  return withActions(waitForText(target, text, options));
}

/** Takes one look and returns every match: in reading order, or nearest to the anchors first. */
export function findAllText(
  target: Page | Locator,
  text: ExpectedText,
  options?: FindOptions,
): Promise<PageTextMatch[]>;
export function findAllText(target: Target, text: ExpectedText, options?: FindOptions): Promise<TextMatch[]>;
export async function findAllText(target: Target, text: ExpectedText, options?: FindOptions): Promise<TextMatch[]> {
  const caller = 'findAllText';
  return findAll(target, textFinder(caller, text, settingsFor(target, options, caller, caller), 'all'));
}
