// Applications on real canvas libraries. The right answers are the strings that each library was told to draw.
import { APP_SCREENS, openApp } from '../apps/screens';
import { nearMissesOf } from '../lib/near-misses';
import { Random } from '../lib/random';
import type { Case, Run } from '../lib/suite';

const NEAR_MISSES_OF_A_KIND = 2;
/** Near misses are made from the text alone. */
const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };

async function scoreScreens({ set, stage, compare }: Run, isHeldBack: boolean): Promise<void> {
  for (const screen of APP_SCREENS.filter((one) => one.isHeldBack === isHeldBack)) {
    const { page, shown, table = [] } = await openApp(stage, screen, set.seed);
    // The libraries add text of their own, such as the numbers on an axis.
    const drawn = [...shown, ...table.flat(), ...(await page.evaluate(() => Array.from(drawnStrings)))];
    const truth = {
      shown: shown.map((text, index) => ({ text, index, box: NOWHERE })),
      unique: [],
      mentions: (text: string): boolean => drawn.some((other) => other.toLowerCase().includes(text.toLowerCase())),
    };
    const nearMisses = nearMissesOf(truth, new Random(set.seed, screen.name), NEAR_MISSES_OF_A_KIND);
    const cases: Omit<Case, 'where'>[] = [
      ...shown.map((text) => ({ kind: 'shown', text, wanted: true })),
      ...nearMisses.map((miss) => ({ ...miss, wanted: false })),
    ];
    for (const one of cases)
      await compare({ ...one, where: screen.name }, (reader) => reader.showsText(page, one.text));
    await page.close();
  }
}

/** The screens that the reader was tuned on. */
export const apps = (run: Run): Promise<void> => scoreScreens(run, false);
export const appsHeldBack = (run: Run): Promise<void> => scoreScreens(run, true);
