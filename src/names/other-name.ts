// What a site calls itself when that is neither the listed name nor a part of it. Only confident readings are quoted.
import { type Box, overlapY } from '../core/box';
import { best } from '../core/numbers';
import { copyrightHolderIn, isCapitalised } from './mentions';
import { type PageLogo, sureTextOf } from './page-logos';
import type { NameInText } from './text-search';

export interface OtherName {
  reading: string;
  foundIn: 'text' | 'logo';
  box: Box;
}

/** A longer line is a sentence. */
const MAX_NAME_WORDS = 6;
/** Fewer letters are a monogram, which may well stand for the listed name. */
const MIN_LETTERS = 4;

const hasNameLength = (text: string): boolean =>
  (text.match(/\p{L}/gu)?.length ?? 0) >= MIN_LETTERS && text.split(/\s+/).length <= MAX_NAME_WORDS;

/** The logo's name, or else the holder of the copyright. */
export async function findOwnName(logos: readonly PageLogo[], text: NameInText): Promise<OtherName | undefined> {
  // A picture away from the likeliest logo is as often a seal or a partner's badge.
  const masthead = logos.filter(({ place }) => overlapY(place, logos[0].place) > 0);
  const logo = masthead.find((one) => !one.doubt && sureTextOf(one).replace(/\P{L}/gu, '').length >= MIN_LETTERS);
  if (logo) return { reading: sureTextOf(logo), foundIn: 'logo', box: logo.place };
  for (const block of text.blocks) {
    const reading = copyrightHolderIn(block.text);
    const box = reading && hasNameLength(reading) && (await text.placeOf(reading, block));
    if (box) return { reading, foundIn: 'text', box };
  }
  return undefined;
}

/** The largest heading, if it looks like a name. A site without a logo has its name there. */
export async function findNameInHeading(text: NameInText): Promise<OtherName | undefined> {
  const heading = best(
    text.blocks.filter((block) => block.isHeading),
    (block) => block.fontSize,
  );
  const reading = heading?.text.replaceAll('\n', ' ') ?? '';
  const box = heading && hasNameLength(reading) && isCapitalised(reading) && (await text.placeOf(reading, heading));
  return box ? { reading, foundIn: 'text', box } : undefined;
}
