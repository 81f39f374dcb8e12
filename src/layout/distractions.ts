// Where a page has ink that reads as characters and is no whole word: icons, and text that the end of a field cuts off.
import type { View } from '../capture/view';
import type { Box } from '../core/box';
import { withPageDeadline } from '../dom/run';

export interface Distractions {
  icons: Box[];
  /** Where a field may cut its text: the end of a long value, and anywhere in a placeholder, which buttons may overlap. */
  fieldCuts: Box[];
}

/** An icon font draws in an element without text. */
const CANDIDATES = 'svg, img, i:empty, span:empty, input';

/** Runs in the page, so it must stand alone. */
function measure(elements: Element[]): Distractions {
  // In CSS pixels, and as the longer side over the shorter.
  const [maxIconSize, maxIconAspect] = [48, 1.4];
  const found: Distractions = { icons: [], fieldCuts: [] };
  for (const element of elements) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const [short, long] = [Math.min(width, height), Math.max(width, height)];
    if (element instanceof HTMLInputElement && !/^(checkbox|radio)$/.test(element.type)) {
      const { paddingRight, fontSize } = getComputedStyle(element);
      const [end, em] = [x + width - parseFloat(paddingRight), parseFloat(fontSize)];
      if (!element.value) found.fieldCuts.push({ x, y, width, height });
      else if (element.scrollWidth > element.clientWidth) found.fieldCuts.push({ x: end - em, y, width: em, height });
    } else if (short > 0 && long <= maxIconSize && long <= maxIconAspect * short) {
      found.icons.push({ x, y, width, height });
    }
  }
  return found;
}

export async function distractionsIn({ dom, area }: View): Promise<Distractions> {
  const byFrame = await dom?.ask(area, async ({ frame, toMain }) => {
    const { icons, fieldCuts } = await withPageDeadline(() => frame.locator(CANDIDATES).evaluateAll(measure));
    return [{ icons: icons.map(toMain), fieldCuts: fieldCuts.map(toMain) }];
  });
  return {
    icons: byFrame?.flatMap(({ icons }) => icons) ?? [],
    fieldCuts: byFrame?.flatMap(({ fieldCuts }) => fieldCuts) ?? [],
  };
}
