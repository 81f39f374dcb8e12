// Rendering faults to put into a page: the text stays in the DOM, but nobody can read it.
import type { Page } from '@playwright/test';
import type { Random } from './random';
import type { Truth } from './truth';

export interface Fault {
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

export const FAULTS: Record<string, Fault> = {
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

export async function putInFaults(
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
