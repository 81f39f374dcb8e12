// Where elements paint, and which of that paint lies on a piece of text.
import { bottom, type Box, fromEdges, intersection, move, type Point, right, scaleBox } from '../../../core/box';
import { borderBoxOf, clipsOn, isTurned, magnificationOf } from '../elements/cached';
import { isMasked, shapeClipsOn } from '../elements/clip-paths';
import { clipped } from '../elements/geometry';
import { once } from '../elements/once';
import { alphaOf, backgroundCover, isRecoloured, opacityOf } from '../elements/paint';
import { isPaintedOver, type Painter } from '../elements/paint-order';
import { ancestryOf, isPainted, styleOf } from '../elements/tree';
import type { PageArea } from './page-area';

export interface Cover extends Painter {
  box: Box;
  /** How much it can hide of what lies behind it, from 0 to 1. */
  strength: number;
  /** It is a plain colour, so it hides that much for certain. A picture may be clear in parts. */
  isPlain: boolean;
}

type Paint = Omit<Cover, 'element'>;

/** Text under a fainter veil than this is judged by its contrast. */
const MIN_COVER = 0.3;
/** In heights of the ink. A thinner sliver, such as a caret or a rule, leaves the letters readable. */
const MIN_OVERLAP = 0.4;
/** In CSS pixels. */
const THICK_BORDER = 5;
/** How many rows of points are tried on a shape, and what share of a letter's worth of them it must paint. */
const SAMPLE_ROWS = 6;
const MIN_PAINTED_SHARE = 0.3;
/** In the shorter side of a box: corners that are rounded by no more than this spare no letter. */
const SMALL_CORNER = 0.25;
const PICTURE = /^(img|canvas|video|iframe|embed|object|image|use|progress|meter)$/;
const NEVER_DRAWN = 'defs,mask,clipPath,symbol,marker,pattern';

function backgroundPaint(style: CSSStyleDeclaration, box: Box): Paint {
  const isWide = (radius: string): boolean =>
    radius.includes('%') || parseFloat(radius) > SMALL_CORNER * Math.min(box.width, box.height);
  const isRounded = isWide(style.borderTopLeftRadius) || isWide(style.borderBottomRightRadius);
  const isPlain = !isRounded && style.backgroundImage === 'none' && style.backdropFilter === 'none';
  return { box, strength: backgroundCover(style), isPlain };
}

function borderPaints(style: CSSStyleDeclaration, box: Box): Paint[] {
  if (/^[0-4]px$/.test(style.borderWidth)) return [];
  return (['Top', 'Right', 'Bottom', 'Left'] as const).flatMap((side) => {
    const width = parseFloat(style[`border${side}Width`]);
    const strip = fromEdges(
      side === 'Right' ? right(box) - width : box.x,
      side === 'Bottom' ? bottom(box) - width : box.y,
      side === 'Left' ? box.x + width : right(box),
      side === 'Top' ? box.y + width : bottom(box),
    );
    return width < THICK_BORDER ? [] : [{ box: strip, strength: alphaOf(style[`border${side}Color`]), isPlain: false }];
  });
}

const shapeFillOf = (style: CSSStyleDeclaration): number => alphaOf(style.fill) * Number(style.fillOpacity);
const strokeOf = (style: CSSStyleDeclaration): number => alphaOf(style.stroke) * Number(style.strokeOpacity);

function paintsOf(element: Element): Paint[] {
  const [style, box] = [styleOf(element), borderBoxOf(element)];
  if (element instanceof SVGElement && element.closest(NEVER_DRAWN)) return [];
  if (element instanceof SVGGeometryElement)
    return [{ box, strength: Math.max(shapeFillOf(style), strokeOf(style)), isPlain: false }];
  const isDrawnByBrowser = element.matches('[type=checkbox],[type=radio],[type=range]') && style.appearance !== 'none';
  if (PICTURE.test(element.localName) || isDrawnByBrowser) return [{ box, strength: 1, isPlain: false }];
  if (element instanceof SVGElement && element.ownerSVGElement) return [];
  // An inline element that wraps paints on its lines, and not in the box around them.
  const boxes = style.display === 'inline' ? Array.from(element.getClientRects(), (rect) => move(rect, 0, 0)) : [box];
  return boxes.flatMap((part) => [backgroundPaint(style, part), ...borderPaints(style, part)]);
}

/** An absolutely placed `::before` or `::after`. Its offsets count from the nearest positioned element. */
function pseudoPaintsOf(element: Element): Paint[] {
  return ['::before', '::after'].flatMap((pseudo) => {
    const style = getComputedStyle(element, pseudo);
    if (style.content === 'none' || style.position !== 'absolute' || style.display === 'none') return [];
    const holds = (around: Element): boolean =>
      styleOf(around).position !== 'static' || styleOf(around).transform !== 'none';
    const holder = ancestryOf(element).find(holds) ?? document.documentElement;
    const { a: stretchX, d: stretchY, e: shiftX, f: shiftY } = new DOMMatrix(style.transform);
    const [x, y, width, height] = [style.left, style.top, style.width, style.height].map(parseFloat);
    const size = { width: width * Math.abs(stretchX), height: height * Math.abs(stretchY) };
    const own = {
      x: holder.clientLeft + x + parseFloat(style.marginLeft) + shiftX + (width - size.width) / 2,
      y: holder.clientTop + y + parseFloat(style.marginTop) + shiftY + (height - size.height) / 2,
      ...size,
    };
    const corner = borderBoxOf(holder);
    const paint = backgroundPaint(style, move(scaleBox(own, magnificationOf(holder)), corner.x, corner.y));
    const strength = style.visibility === 'visible' ? paint.strength * Number(style.opacity) : 0;
    return [{ ...paint, strength, isPlain: false, pseudo: { style, isAfter: pseudo === '::after' } }];
  });
}

function toCovers(element: Element, paints: Paint[]): Cover[] {
  const strong = paints.filter(({ strength }) => strength >= MIN_COVER);
  if (!strong.length || !isPainted(element)) return [];
  return strong.flatMap((paint) => {
    const overflows = clipsOn(element).filter((clip) => paint.pseudo || clip.element !== element);
    const box = clipped(paint.box, [...overflows, ...shapeClipsOn(element)]);
    const strength = paint.strength * opacityOf(element);
    const isPlain = paint.isPlain && !isMasked(element) && !isRecoloured(element) && !isTurned(element);
    return box && strength >= MIN_COVER ? [{ ...paint, element, box, strength, isPlain }] : [];
  });
}

const findOwnCovers = (element: Element): Cover[] => toCovers(element, paintsOf(element));
const findPseudoCovers = (element: Element): Cover[] => toCovers(element, pseudoPaintsOf(element));

export const coversOf = (element: Element): Cover[] => once(findOwnCovers, element);

/** All the paint at `place` that is not the background of `owner` or of an element around it. */
export function coversNear(place: Box, owner: Element, pageArea: PageArea): Cover[] {
  const around = ancestryOf(owner);
  return pageArea
    .elementsAt(place)
    .flatMap((element) => {
      // Asking for a pseudo-element's style is slow, and an overlay is nearly always positioned by its own element.
      const pseudos = styleOf(element).position === 'static' ? [] : once(findPseudoCovers, element);
      return around.includes(element) ? pseudos : [...coversOf(element), ...pseudos];
    })
    .filter(({ box }) => intersection(box, place));
}

/** Whether a shape paints much of some letter in `place`. A root sign or a chart's line has a box that is mostly empty. */
function paintsMuchOf(shape: SVGGeometryElement, place: Box, letterSize: number): boolean {
  const [style, toShape] = [styleOf(shape), shape.getScreenCTM()?.inverse()];
  const paintsAt = ({ x, y }: Point): boolean => {
    const point = new DOMPoint(x, y).matrixTransform(toShape);
    const isFilled = shapeFillOf(style) >= MIN_COVER && shape.isPointInFill(point);
    return isFilled || (strokeOf(style) >= MIN_COVER && shape.isPointInStroke(point));
  };
  const step = letterSize / SAMPLE_ROWS;
  const columns: number[] = [];
  for (let x = place.x + step / 2; x < right(place); x += step) {
    let painted = 0;
    for (let y = place.y + step / 2; y < bottom(place); y += step) painted += Number(paintsAt({ x, y }));
    columns.push(painted);
    const inLetter = columns.slice(-SAMPLE_ROWS).reduce((sum, count) => sum + count);
    if (inLetter >= MIN_PAINTED_SHARE * SAMPLE_ROWS ** 2) return true;
  }
  return false;
}

/** Those of `covers` that are painted over the `ink` of a word of `owner`. */
export function coversOn(ink: Box, owner: Element, covers: readonly Cover[]): Cover[] {
  return covers.filter((cover) => {
    const common = intersection(ink, cover.box);
    if (!common) return false;
    const isSliver =
      common.width < Math.min(MIN_OVERLAP * ink.height, ink.width) || common.height < MIN_OVERLAP * ink.height;
    if (isSliver || !isPaintedOver(cover, owner, common)) return false;
    return !(cover.element instanceof SVGGeometryElement) || paintsMuchOf(cover.element, common, ink.height);
  });
}
