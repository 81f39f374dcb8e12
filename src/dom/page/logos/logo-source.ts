// The file behind a logo: whether it has arrived, and a larger drawing of it.
import { boxOf } from '../elements/geometry';
import { elements } from '../elements/tree';

export function isLoaded(element: Element): boolean {
  return elements(element).every(
    (image) =>
      !(image instanceof HTMLImageElement) ||
      (image.complete && !(image.dataset.src && /^(data:|$)/.test(image.currentSrc))),
  );
}

/** Inline SVG takes its paint from the page's style sheets, which a copy on its own would lose. */
function selfContained(svg: SVGSVGElement): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...Array.from(copy.querySelectorAll<SVGElement>('*'))];
  [svg, ...Array.from(svg.querySelectorAll('*'))].forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of ['fill', 'stroke', 'stroke-width', 'color', 'opacity', 'display', 'font'])
      copies[index].style.setProperty(name, style.getPropertyValue(name));
  });
  for (const side of ['width', 'height'] as const) copy.setAttribute(side, String(boxOf(svg)[side]));
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
}

/** A picture's source drawn `zoom` times its size on the page, as a base64 PNG. Nothing if the browser withholds it. */
export async function enlarge(element: Element, zoom: number): Promise<string | undefined> {
  try {
    const image =
      element instanceof SVGSVGElement ? Object.assign(new Image(), { src: selfContained(element) }) : element;
    if (image instanceof HTMLImageElement) await image.decode();
    else if (!(image instanceof HTMLCanvasElement)) return undefined;
    const { width, height } = boxOf(element);
    const canvas = Object.assign(document.createElement('canvas'), {
      width: Math.round(width * zoom),
      height: Math.round(height * zoom),
    });
    const context = canvas.getContext('2d');
    if (!context) return undefined;
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL().split(',')[1];
  } catch {
    return undefined;
  }
}
