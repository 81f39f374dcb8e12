import type { Page } from '@playwright/test';
import { isLocator, isPage } from '../capture/target';
import { describeValue, firstLineOf } from '../core/errors';
import { checkOptions } from '../text-search/option-rules';
import type { RecordOptions } from '../text-search/options';
import { Recorder, type Recording } from '../recording/recorder';
import { asStep } from './runner';

/** Many minutes of typing, clicking and spinners, or about 2,000 frames in which the whole screen changes. */
const DEFAULT_MAX_MEGABYTES = 512;

/** Starts to keep every frame that the page paints, for text that is gone before a look could catch it. */
export async function recordScreen(page: Page, options?: RecordOptions): Promise<Recording> {
  const caller = 'recordScreen';
  if (!isPage(page)) {
    const advice = isLocator(page) ? ' Record its page, and pass a region to the assertion.' : '';
    throw new TypeError(`${caller}: the target must be a Page, but it is ${describeValue(page)}.${advice}`);
  }
  const { maxMegabytes = DEFAULT_MAX_MEGABYTES } = checkOptions(options, 'recording', caller);
  return asStep(caller, () =>
    Recorder.start(page, maxMegabytes).catch((error: unknown) => {
      const reason = page.isClosed()
        ? 'the page is closed, so there is nothing to record. Is an await missing?'
        : firstLineOf(error);
      throw new Error(`${caller}: ${reason}`, { cause: error });
    }),
  );
}
