import type { Locator, Page } from '@playwright/test';
import type { Target } from '../capture/target';
import { type ImageResult, ImageCheck } from '../verdicts/image';
import { type ImageMatch, type PageImageMatch, toImageMatch } from '../text-search/image-match';
import type { FindAllImagesOptions, FindImageOptions, Settings } from '../text-search/options';
import type { Recording } from '../recording/recorder';
import { calledFrom, callSite } from './call-site';
import { findAll, type Finder, findFirst } from './finder';
import { type PendingMatch, withActions } from './pending-match';
import { settingsFor } from './runner';
import { subjectOf } from './subject';

/** The path or the bytes of an image. */
type Source = string | Uint8Array;

async function imageFinder(
  caller: string,
  reference: Source,
  settings: Settings,
): Promise<Finder<ImageResult, ImageMatch> & { check: ImageCheck }> {
  const check = await ImageCheck.open({ caller, isNot: false }, reference, settings, true);
  return {
    caller,
    settings,
    check,
    matchesOf: ({ seen }) =>
      seen.sightings.map((sighting) => (origin) => toImageMatch(seen.view, sighting, check.name, origin)),
  };
}

async function waitForImage(
  target: Target | Recording,
  reference: Source,
  options?: FindImageOptions,
): Promise<ImageMatch> {
  const site = callSite();
  const caller = 'findImage';
  const subject = subjectOf(target, options, caller);
  const finder = await imageFinder(caller, reference, settingsFor(subject.target, options, caller, caller));
  return calledFrom(site, () => findFirst(subject, finder, { title: finder.check.name, argument: 'reference' }));
}

/** Waits until the reference picture is shown and returns its first match, or throws with the reason why it is not. */
export function findImage(
  target: Page | Locator,
  reference: Source,
  options?: FindImageOptions,
): PendingMatch<PageImageMatch>;
export function findImage(
  target: Target | Recording,
  reference: Source,
  options?: FindImageOptions,
): PendingMatch<ImageMatch>;
export function findImage(
  target: Target | Recording,
  reference: Source,
  options?: FindImageOptions,
): PendingMatch<ImageMatch> {
  return withActions(waitForImage(target, reference, options));
}

/** Takes one look and returns every match: in reading order, or nearest to the anchors first. */
export function findAllImages(
  target: Page | Locator,
  reference: Source,
  options?: FindAllImagesOptions,
): Promise<PageImageMatch[]>;
export function findAllImages(target: Target, reference: Source, options?: FindAllImagesOptions): Promise<ImageMatch[]>;
export async function findAllImages(
  target: Target,
  reference: Source,
  options?: FindAllImagesOptions,
): Promise<ImageMatch[]> {
  const site = callSite();
  const caller = 'findAllImages';
  const finder = await imageFinder(caller, reference, settingsFor(target, options, caller, caller));
  return calledFrom(site, () => findAll(target, finder));
}
