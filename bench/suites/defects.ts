// The same pages with rendering faults put in.
import { putInFaults } from '../lib/faults';
import { Random } from '../lib/random';
import { placeOf, type Run } from '../lib/suite';
import { truthOf } from '../lib/truth';

export async function defects({ set, stage, compare }: Run): Promise<void> {
  for (const entry of set.pages) {
    const page = await stage.open(entry);
    for (const { kind, text } of await putInFaults(page, await truthOf(page), new Random(set.seed, entry.path))) {
      await compare({ kind, text, wanted: false, where: placeOf(entry) }, (reader) => reader.showsText(page, text));
    }
    await page.close();
  }
}
