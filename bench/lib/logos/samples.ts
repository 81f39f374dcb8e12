// Logos with the names to try on them: drawn from a seed, or taken from a folder.
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { Random } from '../random';
import { inventBusiness } from './businesses';
import { designLogo, finishDrawing, TAGLINE_FAMILY } from './design';
import { type Font, fontFace } from './fonts';

export interface Sample {
  image: Buffer;
  background: string;
  description: string;
  name: string;
  lookAlike?: string;
  oneLetterOff?: string;
  padded?: string;
}

export async function drawSample(page: Page, font: Font, ...seed: (string | number)[]): Promise<Sample> {
  const random = new Random(...seed, font.family);
  const business = inventBusiness(random);
  const { svg, paper, description } = designLogo(business, font, random);
  await page.setContent(
    `<style>${fontFace(font.family)}${fontFace(TAGLINE_FAMILY)}</style><body style="background:${paper}">${svg}`,
  );
  await page.evaluate(finishDrawing);
  const image = await page.locator('svg').screenshot();
  return { ...business, image, background: paper, description, name: `${business.own} ${business.trade}` };
}

/** The folder's manifest.json is `{ logos: [{ file, name, background, lookAlike?, padded? }] }`. */
export function samplesIn(folder: string): Sample[] {
  const { logos }: { logos: (Sample & { file: string })[] } = JSON.parse(
    fs.readFileSync(path.join(folder, 'manifest.json'), 'utf8'),
  );
  return logos.map((logo) => ({
    ...logo,
    image: fs.readFileSync(path.join(folder, logo.file)),
    description: logo.file,
  }));
}
