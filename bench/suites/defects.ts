// The same pages with rendering faults put in: the text stays in the DOM, but nobody can read it.
import type { Page } from '@playwright/test';
import { findIllegibleText } from 'sightread';
import { Random } from '../lib/random';
import { placeOf, type Run } from '../lib/suite';
import { type Truth, truthOf } from '../lib/truth';

interface Fault {
  /** The style of an element put around the text, and of one laid over it. */
  around: string;
  over?: string;
  /** Pages also hide text this way on purpose, so an audit is not expected to report it. */
  mayBeMeant?: boolean;
}

const coveredFrom = (left: string): Fault => ({
  around: 'position:relative',
  over: `position:absolute;inset:-2px;left:${left};background:#789;pointer-events:none`,
});
const NARROWED =
  'display:inline-block;vertical-align:bottom;white-space:nowrap;overflow:hidden;width:calc(0.7 * var(--text-width))';

const FAULTS: Record<string, Fault> = {
  covered: coveredFrom('-2px'),
  'end covered': coveredFrom('70%'),
  clipped: { around: NARROWED },
  ellipsis: { around: `${NARROWED};text-overflow:ellipsis` },
  'opacity 0': { around: 'opacity:0', mayBeMeant: true },
  'opacity 0.03': { around: 'opacity:0.03' },
  'no ink': { around: 'text-shadow:none;-webkit-text-fill-color:transparent' },
  blurred: { around: 'filter:blur(0.5em)' },
  'off screen': { around: 'position:relative;left:-5000px', mayBeMeant: true },
  'too small': { around: 'font-size:2px' },
};

async function putInFaults(
  page: Page,
  { unique }: Truth,
  random: Random,
): Promise<(Fault & { kind: string; text: string })[]> {
  const kinds = random.sample(Object.keys(FAULTS));
  // SVG text cannot be wrapped in an HTML element.
  const isHtml = await page.evaluate(() =>
    listedNodes.map(({ parentElement }) => parentElement instanceof HTMLElement),
  );
  const victims = random.sample(
    unique.filter(({ text, index }) => isHtml[index] && text.length >= 7),
    20,
  );
  const faults = victims.map((victim, n) => ({
    ...victim,
    kind: kinds[n % kinds.length],
    ...FAULTS[kinds[n % kinds.length]],
  }));
  await page.evaluate((all) => {
    const styled = (style: string): HTMLElement => Object.assign(document.createElement('bench-fault'), { style });
    for (const { index, box, around, over } of all) {
      const wrapper = styled(`--text-width:${box.width}px;${around}`);
      listedNodes[index].before(wrapper);
      wrapper.append(listedNodes[index], ...(over ? [styled(over)] : []));
    }
  }, faults);
  return faults;
}

export async function defects({ set, stage, compare }: Run): Promise<void> {
  for (const entry of set.pages) {
    const page = await stage.open(entry);
    for (const { kind, text } of await putInFaults(page, await truthOf(page), new Random(set.seed, entry.path))) {
      await compare({ kind, text, wanted: false, where: placeOf(entry) }, (reader) => reader.showsText(page, text));
    }
    await page.close();
  }
}

/** To "find" is here to report a fault, so a "false pass" is a false alarm. */
export async function legibility({ set, stage, record }: Run): Promise<void> {
  const reportedOn = async (page: Page): Promise<string[]> =>
    (await findIllegibleText(page)).map(({ text }) => text.toLowerCase());
  for (const entry of set.pages) {
    const [page, where] = [await stage.open(entry), placeOf(entry)];
    const truth = await truthOf(page);
    const alarms = await reportedOn(page);
    for (const { text } of truth.unique)
      record({ kind: 'sound text', wanted: false, text, where }, alarms.includes(text.toLowerCase()));

    const faults = await putInFaults(page, truth, new Random(set.seed, entry.path));
    const reported = await reportedOn(page);
    for (const { kind, text } of faults.filter((fault) => !fault.mayBeMeant)) {
      record(
        { kind, wanted: true, text, where },
        reported.some((one) => one.includes(text.toLowerCase())),
      );
    }
    await page.close();
  }
}
