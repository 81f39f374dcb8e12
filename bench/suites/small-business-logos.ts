// Logos as small businesses draw them. Each is asked for its own name, a look-alike, and its name with added words.
import type { Page } from '@playwright/test';
import { expect } from 'sightread';
import { FONTS } from '../lib/logos/fonts';
import { drawSample, type Sample, samplesIn } from '../lib/logos/samples';
import { sightreadReader } from '../lib/readers';
import type { Run } from '../lib/suite';

const LOGOS_FOR_A_FONT = 3;
const FOLDER_VARIABLE = 'SIGHTREAD_BENCH_LOGOS';

/** `.not` passes only if sightread is sure that the logo says something else. */
function isDenied(page: Page, name: string): Promise<boolean> {
  return expect(page)
    .not.toShowLogo(name, { timeout: 1 })
    .then(
      () => true,
      (error: unknown) => (error instanceof Error && 'matcherResult' in error ? false : Promise.reject(error)),
    );
}

async function score(all: Sample[], { stage, hasPlace, compare, report }: Run): Promise<void> {
  const samples = all.filter(({ description }) => hasPlace(description));
  const counts = { 'own name denied': 0, 'padded name denied': 0, 'one letter off passes': 0 };
  for (const { image, background, description, name, lookAlike, oneLetterOff, padded = `${name} NYC` } of samples) {
    const page = await stage.blank({ viewport: [700, 520] });
    const logo = `<img class="logo" src="data:image/png;base64,${image.toString('base64')}">`;
    await page.setContent(`<body style="background:${background}"><header><a href="/">${logo}</a></header>`);
    let isFound = false;
    for (const [kind, text] of Object.entries({ 'own name': name, 'look-alike': lookAlike, padded })) {
      if (!text) continue;
      await compare({ kind, text, wanted: text === name, where: description }, async (reader) => {
        const answer = await reader.showsLogo(page, text);
        isFound ||= answer && text === name && reader === sightreadReader;
        return answer;
      });
    }
    counts['own name denied'] += Number(!isFound && (await isDenied(page, name)));
    counts['padded name denied'] += Number(await isDenied(page, padded));
    if (oneLetterOff) counts['one letter off passes'] += Number(await sightreadReader.showsLogo(page, oneLetterOff));
    await page.close();
  }
  report(`of ${samples.length} logos`, counts);
}

async function scoreFonts(run: Run, areHeldBack: boolean): Promise<void> {
  const page = await run.stage.blank({ viewport: [500, 460] });
  const samples: Sample[] = [];
  for (const font of FONTS.filter(({ isHeldBack }) => isHeldBack === areHeldBack)) {
    for (let count = 0; count < LOGOS_FOR_A_FONT; count++)
      samples.push(await drawSample(page, font, run.set.seed, count));
  }
  await page.close();
  await score(samples, run);
}

export const drawnLogos = (run: Run): Promise<void> => scoreFonts(run, false);
export const heldBackLogos = (run: Run): Promise<void> => scoreFonts(run, true);

/** Real logos belong to their owners, so they come from a folder of the user's. */
export async function realLogos(run: Run): Promise<void> {
  const folder = process.env[FOLDER_VARIABLE];
  if (folder) await score(samplesIn(folder), run);
  else console.log(`  Set ${FOLDER_VARIABLE} to a folder of logos with a manifest.json.`);
}
