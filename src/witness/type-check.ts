// Settles a reading that no DOM backs, by setting the expected text and its rivals in type and laying them on the ink.
import { debug } from '../core/debug';
import { normalise } from '../core/text';
import type { Picture } from '../images/pixels';
import { type Claim, NO_OPINION, type Opinion, type TypeCheck } from '../matching/claims';
import type { Result } from '../type/contest';
import { inkOf } from './ink-of';
import type { Typesetter } from './typesetter';

/** A misfit up to this is the same kind of type; up to the second it may well be the same face, scaled or compressed. */
const SIMILAR_TYPE = 0.3;
const CLOSE_TYPE = 0.1;
/** How far the ink must lean to one of two texts, from 0 for neither to 1 for wholly. */
const CLEAR_LEAD = 0.45;
/** With this share of its slices exact, a text is in the right face, and the other slices are other characters. */
const MOSTLY_EXACT = 0.6;
/** In pixels. Larger lettering is not misread, and is slow to draw. */
const MAX_HEIGHT = 160;

/** These differ in some faces only, so nothing but the very face can tell them apart. */
const withoutLookAlikes = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[il1|]/g, 'l')
    .replace(/0/g, 'o');
const withoutUnderscores = (text: string): string => text.replaceAll('_', ' ');

/** Whether the ink is in the very face that was tried, and says something a little different. */
export function isOtherTextInSameType({ own }: Result): boolean {
  return !!own && !own.isExact && own.exactShare >= MOSTLY_EXACT && own.lacksInk;
}

export function opinionOf(result: Result, { expected, read }: Pick<Claim, 'expected' | 'read'>): Opinion {
  const { own, rival } = result;
  const rivalLeads = rival !== undefined && rival.lead >= CLEAR_LEAD;
  if (rival?.isExact && rival.isDrawnAlike) return 'proved';
  if (rival?.isExact && rivalLeads) return 'refuted';
  if (own?.isExact) return rival && rival.lead > -CLEAR_LEAD && rival.isExact ? 'none' : 'proved';

  const isSpellable = /^[ -~]*$/.test(expected);
  if (!isSpellable && isOtherTextInSameType(result)) return 'questioned';
  const misfit = Math.min(own?.misfit ?? 1, rival?.misfit ?? 1);
  if (!rival || misfit > SIMILAR_TYPE || withoutLookAlikes(rival.text) === withoutLookAlikes(expected)) return 'none';
  if (!rivalLeads) return read !== expected && rival.lead <= -CLEAR_LEAD ? 'favoured' : 'none';

  const engineAgrees = rival.text === read;
  const isAboutAnUnderscore = withoutUnderscores(rival.text) === withoutUnderscores(expected);
  if (engineAgrees || isAboutAnUnderscore) return 'refuted';
  return misfit <= CLOSE_TYPE ? 'questioned' : 'none';
}

export function typeCheckOn(picture: Picture, typesetter: Typesetter): TypeCheck {
  return async (claim) => {
    const { line, box, read } = claim;
    const ink = !line.angle && box.height * picture.scale <= MAX_HEIGHT && inkOf(picture, box);
    if (!ink) return NO_OPINION;
    // The engine knows better which kind of quote or dash is drawn.
    const expected = normalise(read) === claim.expected ? read : claim.expected;
    const { width, height, data, isLight } = ink;
    const faces = await typesetter.faces();
    const result = await typesetter.contest({
      ink: { width, height, data },
      scale: picture.scale,
      isLight,
      faces,
      expected,
      read,
    });
    const opinion = result ? opinionOf(result, { expected, read }) : 'none';
    debug(() => `sets ${JSON.stringify(expected)} in type: ${opinion}, ${JSON.stringify(result)}`);
    return { opinion, rival: result?.rival?.text };
  };
}
