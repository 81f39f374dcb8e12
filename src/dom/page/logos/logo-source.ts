// The file behind a logo: whether it has arrived, and a larger drawing of it.
import { boxOf } from '../elements/geometry';
import { elements } from '../elements/tree';

const INHERITED_STYLES =
  'fill stroke stroke-width color opacity display font-family font-size font-style font-weight'.split(' ');

export function isLoaded(element: Element): boolean {
  return elements(element).every(
    (image) =>
      !(image instanceof HTMLImageElement) ||
      (image.complete && !(image.dataset.src && /^(data:|$)/.test(image.currentSrc))),
  );
}

/**
 * Inline SVG as a file of its own, `zoom` times its size on the page. It takes its paint from the page's style sheets,
 * which a plain copy would lose.
 */
function asFile(svg: SVGSVGElement, zoom: number): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...Array.from(copy.querySelectorAll<SVGElement>('*'))];
  [svg, ...Array.from(svg.querySelectorAll('*'))].forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of INHERITED_STYLES) copies[index].style.setProperty(name, style.getPropertyValue(name));
  });
  const box = boxOf(svg);
  if (!copy.hasAttribute('viewBox')) copy.setAttribute('viewBox', `0 0 ${box.width} ${box.height}`);
  for (const side of ['width', 'height'] as const) {
    copy.style.removeProperty(side);
    copy.setAttribute(side, String(Math.round(box[side] * zoom)));
  }
  return new XMLSerializer().serializeToString(copy);
}

/**
 * A picture's source at `zoom` times its size on the page: a base64 PNG, or the markup of inline SVG, which a page's
 * content security policy may forbid the browser to draw as an image. Nothing if the browser withholds it.
 */
export async function enlarge(
  element: Element,
  zoom: number,
): Promise<{ data: string; encoding: 'base64' | 'utf8' } | undefined> {
  if (element instanceof SVGSVGElement) return { data: asFile(element, zoom), encoding: 'utf8' };
  try {
    if (element instanceof HTMLImageElement) await element.decode();
    else if (!(element instanceof HTMLCanvasElement)) return undefined;
    const { width, height } = boxOf(element);
    const canvas = Object.assign(document.createElement('canvas'), {
      width: Math.round(width * zoom),
      height: Math.round(height * zoom),
    });
    const context = canvas.getContext('2d');
    if (!context) return undefined;
    context.imageSmoothingQuality = 'high';
    context.drawImage(element, 0, 0, canvas.width, canvas.height);
    return { data: canvas.toDataURL().split(',')[1], encoding: 'base64' };
  } catch {
    return undefined;
  }
}
