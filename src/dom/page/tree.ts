// The tree as it is rendered: through open shadow roots and slots.

export function parentOf(node: Node): Element | null {
  const parent = (node as Element | Text).assignedSlot ?? node.parentNode;
  return parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : null;
}

/** The element and everything around it, innermost first. */
export function lineage(element: Element | null): Element[] {
  const elements: Element[] = [];
  for (; element; element = parentOf(element)) elements.push(element);
  return elements;
}

const NEVER_TEXT = /^(script|style|noscript|template|head|title|desc|metadata|textarea|select|canvas|iframe|video|audio)$/;

export function walk(root: Node, visit: (node: Node) => void): void {
  visit(root);
  const element = root as Element;
  if (root.nodeType !== Node.ELEMENT_NODE || NEVER_TEXT.test(element.localName)) return;
  const slotted = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  for (const child of slotted) walk(child, visit);
  if (!slotted.length) for (let child = (element.shadowRoot ?? element).firstChild; child; child = child.nextSibling) walk(child, visit);
}

export function textNodes(root: Node = document.documentElement): Text[] {
  const nodes: Text[] = [];
  walk(root, (node) => node.nodeType === Node.TEXT_NODE && nodes.push(node as Text));
  return nodes;
}

export function elements(root: Node = document.documentElement): Element[] {
  const found: Element[] = [];
  walk(root, (node) => node.nodeType === Node.ELEMENT_NODE && found.push(node as Element));
  return found;
}

/** The nearest element around a node that has a box of its own. */
export function boxParent(node: Node): Element {
  let parent = parentOf(node);
  while (parent && getComputedStyle(parent).display === 'contents') parent = parentOf(parent);
  return parent ?? document.documentElement;
}

export function isPainted(element: Element): boolean {
  return element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
}

/** Everything under a point, topmost first, inside shadow roots too. */
export function stackAt(x: number, y: number, root: Document | ShadowRoot = document): Element[] {
  const own = root.elementsFromPoint(x, y).filter((element) => element.getRootNode() === root);
  return own.flatMap((element) => (element.shadowRoot ? [...stackAt(x, y, element.shadowRoot), element] : [element]));
}
