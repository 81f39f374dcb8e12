import { type Box, intersection } from '../../../core/box';
import { textBoxes } from '../elements/geometry';
import { opacityOf } from '../elements/paint';
import { boxParent, isPainted, textNodes } from '../elements/tree';
import { fillAlphaOf, fillColourOf, type Rgb, styledText } from './text-style';

export interface DeclaredInk {
  colour: Rgb;
  /** With the opacity of every element around it. */
  alpha: number;
}

/** The colours that the styles give to the text in `box`. */
export function inksIn(box: Box): DeclaredInk[] {
  const nodes = textNodes().filter((node) => node.data.trim() && textBoxes(node).some((own) => intersection(own, box)));
  const texts = nodes.map(boxParent).filter(isPainted).map(styledText);
  return texts.map((text) => ({
    colour: fillColourOf(text) ?? [0, 0, 0],
    alpha: fillAlphaOf(text) * opacityOf(text.owner),
  }));
}
