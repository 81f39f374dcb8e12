// The one look of a function that reports what is there, and does not wait for anything in particular.
import type { Target } from '../capture/target';
import { type View, withView } from '../capture/view';
import { markedScreenshot } from '../verdicts/marked-screenshot';
import { anchorMarks, explainLostAnchor } from '../verdicts/query-failure';
import { formatRows } from '../verdicts/report';
import type { Settings } from '../text-search/options';
import { poll } from '../text-search/poll';
import { anchorsOf, type FoundAnchor } from '../queries/anchors';
import type { Place } from '../queries/place';
import { asStep, attach, expectTimeout } from './runner';

class LostAnchor extends Error {
  constructor(
    readonly view: View,
    readonly place: Place,
    readonly anchor: FoundAnchor,
  ) {
    super();
  }
}

/** Has `lookOnce` look again if an anchor is not shown yet. */
export function requireAnchors(view: View, place: Place | undefined): void {
  if (place?.lostAnchor) throw new LostAnchor(view, place, place.lostAnchor);
}

async function reportLostAnchor({ view, place, anchor }: LostAnchor, settings: Settings): Promise<string> {
  const { rows, marks } = await explainLostAnchor(view, anchor, settings);
  await attach([await markedScreenshot(view, [...marks, ...anchorMarks(place)])]);
  return `an anchor is not shown\n\n${formatRows(rows)}\n`;
}

/** Waits only for a locator to have an element and for anchors to be shown. A hidden element gives `ifHidden`. */
export function lookOnce<T>(
  target: Target,
  caller: string,
  settings: Settings,
  ifHidden: T,
  work: (view: View) => Promise<T>,
): Promise<T> {
  type Attempt = { value: T } | { problem: string };
  const timeout = settings.timeout ?? expectTimeout();
  const attempt = (isLast: () => boolean): Promise<Attempt> =>
    withView(target, settings, async (view) => {
      if (view === 'no element') return { problem: `${String(target)} matched no element within ${timeout} ms.` };
      if (view === 'not rendered')
        return anchorsOf(settings).length
          ? { problem: `${String(target)} is not rendered, so it shows no anchor.` }
          : { value: ifHidden };
      try {
        return { value: await work(view) };
      } catch (error) {
        if (!(error instanceof LostAnchor)) throw error;
        return { problem: isLast() ? await reportLostAnchor(error, settings) : '' };
      }
    });
  return asStep(caller, async () => {
    const result = await poll({ target, caller, timeout, attempt, isDone: (outcome) => 'value' in outcome });
    if ('problem' in result) throw new Error(`${caller}: ${result.problem}`);
    return result.value;
  });
}
