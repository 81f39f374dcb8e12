// A word that lies across the edge of a bar has two backgrounds, and with a blend mode two colours as well.
import { type Colour, colourAt, colourDistance, middleColour } from '../pixels/colour';
import type { Overlay } from './overlay';

/** Of 255: the least difference between the two backgrounds. */
const MIN_STEP = 24;
/** The share of full ink below which a pixel shows the background. */
const BARE = 0.1;
/** In font sizes: how far to each side of the edge its smoothing or its rounding may reach. */
const EDGE_WIDTH = 0.08;
/** In pixels: a side with less ink than this holds no letter. */
const MIN_INK = 1;
/** In pixels: with less ink than this clear of the edge, a side is compared right up to the edge. */
const MIN_INK_BEYOND_MARGIN = 4;

/** Numbers the columns or the rows of an overlay. */
type Axis = (at: number) => number;

/** The first column or row of the second background, if the first and the last have different ones. */
function findEdge({ ink, screen, ignored }: Overlay, axis: Axis): number | undefined {
  const bare: Colour[][] = [];
  for (let at = 0; at < ink.length; at++)
    if (ink[at] < BARE && !ignored[at]) (bare[axis(at)] ??= []).push(colourAt(screen, at, 0));
  const lines = bare.flatMap((colours, index) => ({ index, colour: middleColour(colours) }));
  if (!lines.length) return undefined;
  const [first, last] = [lines[0].colour, lines[lines.length - 1].colour];
  if (colourDistance(first, last) < MIN_STEP) return undefined;
  return lines.find(({ colour }) => colourDistance(colour, last) < colourDistance(colour, first))?.index;
}

/** The overlay's parts on each side of an upright or a level edge, as far as they have letters. None without an edge. */
export function splitAtEdge(overlay: Overlay, em: number): Overlay[] {
  const { width, ink, ignored } = overlay;
  const inkIn = (side: Uint8Array): number => ink.reduce((sum, own, at) => sum + (side[at] ? 0 : own), 0);
  const axes: Axis[] = [(at): number => at % width, (at): number => Math.floor(at / width)];
  for (const axis of axes) {
    const edge = findEdge(overlay, axis);
    if (edge === undefined) continue;
    const margin = Math.max(1, Math.round(EDGE_WIDTH * em));
    const sides = [-1, 1].map((direction) => {
      const beyond = (distance: number): Uint8Array =>
        ignored.map((isIgnored, at) => isIgnored || Number(direction * (axis(at) + 0.5 - edge) < distance));
      // A narrow last letter may lie wholly within the margin, and must still be there.
      return inkIn(beyond(margin)) >= MIN_INK_BEYOND_MARGIN ? beyond(margin) : beyond(0);
    });
    return sides.filter((side) => inkIn(side) >= MIN_INK).map((side) => ({ ...overlay, ignored: side }));
  }
  return [];
}
