import { type Box, intersection } from '../../../core/box';
import { textBoxes } from '../elements/geometry';
import { alphaOf, opacityOf } from '../elements/paint';
import { boxParent, isPainted, textNodes } from '../elements/tree';

export interface DeclaredInk {
  colour: [red: number, green: number, blue: number];
  /** With the opacity of every element around it. */
  alpha: number;
}

function inkOf(element: Element, pen: OffscreenCanvasRenderingContext2D): DeclaredInk {
  const style = getComputedStyle(element);
  const isSvg = element instanceof SVGElement;
  const paint = isSvg ? style.fill : style.webkitTextFillColor;
  // Painting it is the one way to bring every notation of a colour to sRGB.
  pen.clearRect(0, 0, 1, 1);
  pen.fillStyle = paint;
  pen.fillRect(0, 0, 1, 1);
  const [red, green, blue] = pen.getImageData(0, 0, 1, 1).data;
  return {
    colour: [red, green, blue],
    alpha: alphaOf(paint) * opacityOf(element) * (isSvg ? Number(style.fillOpacity) : 1),
  };
}

/** The colours that the styles give to the text in `box`. */
export function inksIn(box: Box): DeclaredInk[] {
  const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const nodes = textNodes().filter((node) => node.data.trim() && textBoxes(node).some((own) => intersection(own, box)));
  return pen
    ? nodes
        .map(boxParent)
        .filter(isPainted)
        .map((element) => inkOf(element, pen))
    : [];
}
