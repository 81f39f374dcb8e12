import fs from 'node:fs';
import { expect as baseExpect, test as baseTest } from '@playwright/test';
import { loadSharp } from '../images/sharp';
import { setTestDefaults, type SightreadOptions } from '../looking/options';
import { toBeLegible } from './matchers/to-be-legible';
import { toShowBusinessName } from './matchers/to-show-business-name';
import { toShowImage } from './matchers/to-show-image';
import { toShowLogo } from './matchers/to-show-logo';
import { toShowText } from './matchers/to-show-text';
import { settingsFor } from './runner';

export interface SightreadFixtures {
  /** Defaults for every sightread call: `use: { sightread: { lang: 'deu' } }`. */
  sightread: SightreadOptions;
}

/** For `expect.extend(matchers)` on an `expect` of your own. */
export const matchers = { toShowText, toShowLogo, toShowBusinessName, toShowImage, toBeLegible };

export const expect = baseExpect.extend(matchers);

const READING_CALL =
  /\b(toShow(Text|Logo|BusinessName)|toBeLegible|find(All|Illegible)?Text|readText|checkBusinessName)\s*\(/;
const specsThatRead = new Map<string, boolean>();

/** A spec that reads only through a helper in another file is missed, and starts the engine at its first look. */
function reads(file: string): boolean {
  if (!specsThatRead.has(file))
    specsThatRead.set(file, fs.existsSync(file) && READING_CALL.test(fs.readFileSync(file, 'utf8')));
  return specsThatRead.get(file) === true;
}

function warmUp(): void {
  try {
    const { engines, lang } = settingsFor(new Uint8Array(), undefined, 'read', 'use.sightread');
    engines[0].warmUp?.(lang);
    loadSharp().catch(() => {});
  } catch {
    // The first look reports what is wrong.
  }
}

export const test = baseTest
  .extend<SightreadFixtures>({ sightread: [{}, { option: true }] })
  .extend<{ _sightread: void }>({
    _sightread: [
      async ({ sightread }, use, { file }): Promise<void> => {
        setTestDefaults(sightread);
        if (reads(file)) warmUp();
        await use();
        setTestDefaults(undefined);
      },
      { auto: true, box: true },
    ],
  });
