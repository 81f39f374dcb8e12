import type { View } from '../capture/view';
import { area, type Box, intersection } from '../core/box';
import { best } from '../core/numbers';
import { inFrame } from '../dom/run';
import type { Colour } from '../pixels/colour';
import { type InkColour, measureInkColour, mix, shareOfInk } from '../pixels/ink-colour';
import { type Picture, toPixelBox } from '../pixels/pixels';

export interface TextColours {
  ink: Colour;
  /** Other inks that would give the same pixels. Only hairline type without a DOM has any. */
  alternatives: Colour[];
  paper: Colour;
}

/** The thinnest legible type covers its strongest pixel by half. Rounding can take a full one just past 1. */
const PLAUSIBLE_COVERAGE = { least: 0.5, most: 1.03 };

/** Hairlines give the ink's hue but not its strength. The page's styles may supply that, if the pixels bear them out. */
async function declaredInk({ dom }: View, box: Box, { peak, paper }: InkColour): Promise<Colour | undefined> {
  const declared = await dom?.ask(box, (placed) => inFrame(placed.frame, 'inksIn', placed.fromMain(box)));
  return declared
    ?.map(({ colour, alpha }) => mix(paper, colour, alpha))
    .find((ink) => {
      const coverage = shareOfInk(peak, ink, paper) ?? 0;
      return coverage >= PLAUSIBLE_COVERAGE.least && coverage <= PLAUSIBLE_COVERAGE.most;
    });
}

/** Measures the largest of a match's `parts`, in the picture that it was seen in. */
export async function coloursOfText(view: View, parts: readonly Box[], picture: Picture): Promise<TextColours> {
  const shown = parts.flatMap((part) => intersection(part, picture.box) ?? []);
  const box = best(shown, area) ?? parts[0];
  const measured = measureInkColour(picture.pixels, toPixelBox(picture, box));
  const { peak, paper, coverage } = measured;
  const ink = coverage.least === 1 ? peak : await declaredInk(view, box, measured);
  if (ink) return { ink, alternatives: [], paper };
  const inkAt = (share: number): Colour => mix(paper, peak, 1 / share);
  return { ink: inkAt(coverage.likely), alternatives: [peak, inkAt(coverage.least)], paper };
}
