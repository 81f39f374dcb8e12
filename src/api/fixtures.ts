import { expect as baseExpect, test as baseTest } from '@playwright/test';
import { setTestDefaults, type SightreadOptions } from '../text-search/options';
import { guardMatchers } from './matchers/guard-matchers';
import { toBeLegible } from './matchers/to-be-legible';
import { toMatchTextSnapshot } from './matchers/to-match-text-snapshot';
import { toShowBusinessName } from './matchers/to-show-business-name';
import { toShowImage } from './matchers/to-show-image';
import { toShowLogo } from './matchers/to-show-logo';
import { toShowText } from './matchers/to-show-text';

export interface SightreadFixtures {
  /** Defaults for every sightread call: `use: { sightread: { lang: 'deu' } }`. */
  sightread: SightreadOptions;
}

/** For `expect.extend(matchers)` on an `expect` of your own. */
export const matchers = guardMatchers({
  toShowText,
  toShowLogo,
  toShowBusinessName,
  toShowImage,
  toBeLegible,
  toMatchTextSnapshot,
});

export const expect = baseExpect.extend(matchers);

export const test = baseTest
  .extend<SightreadFixtures>({ sightread: [{}, { option: true }] })
  .extend<{ _sightread: void }>({
    _sightread: [
      async ({ sightread }, use): Promise<void> => {
        setTestDefaults(sightread);
        await use();
        setTestDefaults(undefined);
      },
      { auto: true, box: true },
    ],
  });
