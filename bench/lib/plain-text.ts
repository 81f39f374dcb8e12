// Runs in the page, so each function must stand alone.

export interface PlainText {
  text: string;
  /** Its place in `listedNodes`. */
  index: number;
  box: { x: number; y: number; width: number; height: number };
}

declare global {
  /** The visible text nodes, as `listPlainText` found them. */
  var listedNodes: Text[];
}

/** The short ASCII strings that stand whole on one line in the viewport, with nothing on them or against them. */
export function listPlainText(): PlainText[] {
  const laidOut: { node: Text; parent: HTMLElement; rects: DOMRect[] }[] = [];
  for (const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    const node = walker.currentNode as Text;
    const parent = node.parentElement as HTMLElement;
    if (!/\S/.test(node.data) || !parent.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
    const range = new Range();
    range.setStart(node, node.length - node.data.trimStart().length);
    range.setEnd(node, node.data.trimEnd().length);
    laidOut.push({ node, parent, rects: Array.from(range.getClientRects()).filter(({ width }) => width > 1) });
  }
  globalThis.listedNodes = laidOut.map(({ node }) => node);

  const fits = (inner: DOMRect, outer: DOMRect): boolean =>
    Math.max(outer.left - inner.left, inner.right - outer.right) <= 0.5 &&
    Math.max(outer.top - inner.top, inner.bottom - outer.bottom) <= 2;
  const abuts = (a: DOMRect, b: DOMRect): boolean =>
    Math.max(a.left - b.right, b.left - a.right) < 2 && Math.min(b.bottom - a.top, a.bottom - b.top) > 4;
  function isCutOff(parent: HTMLElement, rect: DOMRect): boolean {
    for (
      let element: HTMLElement | null = parent;
      element && element !== document.body;
      element = element.parentElement
    ) {
      if (getComputedStyle(element).overflow !== 'visible' && !fits(rect, element.getBoundingClientRect())) return true;
    }
    return !fits(rect, new DOMRect(0, 2, innerWidth, innerHeight - 4));
  }

  return laidOut.flatMap(({ node, parent, rects }, index) => {
    const text = node.data.trim().split(/\s+/).join(' ');
    const { fontSize, fontFamily } = getComputedStyle(parent);
    if (
      rects.length !== 1 ||
      !/^[ -~]{3,60}$/.test(text) ||
      !/([a-z\d].*){3}/i.test(text) ||
      parseFloat(fontSize) < 9 ||
      /icon/i.test(fontFamily)
    )
      return [];
    const [rect] = rects;
    const isOnTop = [rect.left + 2, rect.right - 2].every(
      (x) => document.elementFromPoint(x, rect.y + rect.height / 2) === parent,
    );
    const isCrowded = laidOut.some((other) => other.node !== node && other.rects.some((one) => abuts(one, rect)));
    return isOnTop && !isCrowded && !isCutOff(parent, rect) ? [{ text, index, box: rect.toJSON() }] : [];
  });
}

/** All that the page might show, hidden or not, in lower case. */
export function everyString(): string {
  const strings: (string | undefined)[] = [];
  for (const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    if (!walker.currentNode.parentElement?.closest('script, style')) strings.push((walker.currentNode as Text).data);
  }
  for (const { value, placeholder, alt } of document.querySelectorAll<HTMLInputElement>('input, textarea, img'))
    strings.push(value, placeholder, alt);
  return [...strings, ...drawnStrings].join(' ').replace(/\s+/g, ' ').toLowerCase();
}
