// Settles a close call by redrawing the expected text and the reading over the ink. It takes the very font of the ink.
import { debug } from '../core/debug';
import { normalise } from '../core/text';
import type { RedrawingCheck, RedrawingResult } from '../matching/claims';
import type { Picture } from '../pixels/pixels';
import type { Result } from '../typesetting/compare-texts';
import { inkOf } from './line-ink';
import type { Typesetter } from './typesetter';

/** How far the ink must lean to one of two texts, from 0 for neither to 1 for wholly. */
const CLEAR_LEAD = 0.45;
const SLIGHT_LEAD = 0.15;
/** A misfit up to this is the very font, with a line or a bar across some of it. */
const SAME_FONT = 0.15;
/** In pixels. Larger lettering is not misread, and is slow to draw. */
const MAX_HEIGHT = 160;

export function resultOf({ own, rival }: Result): RedrawingResult {
  if (rival?.isExact && rival.isDrawnAlike) return 'proved';
  if (rival?.isExact && rival.lead >= CLEAR_LEAD) return 'refuted';
  const fitsBothAsWell = own && rival?.isExact && rival.lead > -CLEAR_LEAD && rival.misfit <= own.misfit;
  if (own?.isExact && !fitsBothAsWell) return 'proved';
  return own && own.misfit <= SAME_FONT && (!rival || rival.lead <= -SLIGHT_LEAD) ? 'favoured' : 'open';
}

export function redrawingCheckOn(picture: Picture, typesetter: Typesetter): RedrawingCheck {
  return async ({ line, box, read, ...claim }) => {
    const ink = !line.angle && box.height * picture.scale <= MAX_HEIGHT && inkOf(picture, box);
    if (!ink) return 'open';
    // The reading knows better which kind of quote or dash is drawn.
    const expected = normalise(read) === claim.expected ? read : claim.expected;
    const result = await typesetter.compareTexts({ ink, scale: picture.scale, expected, read, seeksRivals: true });
    debug(() => `redraws ${JSON.stringify(expected)}: ${JSON.stringify(result)}`);
    return result ? resultOf(result) : 'open';
  };
}
