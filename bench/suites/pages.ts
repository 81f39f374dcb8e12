// Strings of third-party pages: found with the DOM's help, found without it, and traced back to their elements.
import { findAllText } from 'sightread';
import { nearMissesOf } from '../lib/near-misses';
import { Random } from '../lib/random';
import type { PageEntry } from '../lib/stage';
import { placeOf, type Run } from '../lib/suite';
import { truthOf } from '../lib/truth';

async function findStrings({ set, stage, compare }: Run, entries: PageEntry[], isFlat: boolean): Promise<void> {
  for (const entry of entries) {
    const random = new Random(set.seed, entry.path);
    const original = await stage.open(entry);
    const truth = await truthOf(original);
    const page = isFlat ? await stage.flatten(original, entry) : original;
    const cases = [
      ...random.sample(truth.shown, 40).map(({ text }) => ({ kind: 'shown', text, wanted: true })),
      ...nearMissesOf(truth, random, 5).map((miss) => ({ ...miss, wanted: false })),
    ];
    for (const one of cases)
      await compare({ ...one, where: placeOf(entry) }, (reader) => reader.showsText(page, one.text));
    await page.close();
  }
}

export const pages = (run: Run): Promise<void> => findStrings(run, run.set.pages, false);
export const flat = (run: Run): Promise<void> => findStrings(run, run.set.pages, true);
export const photos = (run: Run): Promise<void> => findStrings(run, run.set.photoPages ?? [], true);

export async function elements({ set, stage, record }: Run): Promise<void> {
  for (const entry of set.pages) {
    const page = await stage.open(entry);
    for (const { text, index } of new Random(set.seed, entry.path).sample((await truthOf(page)).unique, 10)) {
      const match = (await findAllText(page, text)).at(0);
      const isOwn = await match?.locator.evaluate((element, at) => element === listedNodes[at].parentElement, index);
      record({ kind: 'own element', wanted: true, text, where: placeOf(entry) }, isOwn === true);
    }
    await page.close();
  }
}
