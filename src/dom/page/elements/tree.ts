// The tree as it is rendered: through open shadow roots and slots.
import { once } from './once';

const readStyle = (element: Element): CSSStyleDeclaration => getComputedStyle(element);
export const styleOf = (element: Element): CSSStyleDeclaration => once(readStyle, element);

export const isOutOfFlow = (element: Element): boolean => /absolute|fixed/.test(styleOf(element).position);

export function parentOf(node: Node): Element | null {
  const parent = (node as Element | Text).assignedSlot ?? node.parentNode;
  return parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : null;
}

function listAncestry(element: Element): Element[] {
  const parent = parentOf(element);
  return parent ? [element, ...ancestryOf(parent)] : [element];
}

/** The element and its ancestors, innermost first. */
export const ancestryOf = (element: Element): Element[] => once(listAncestry, element);

/** The answers that the element and its ancestors give to a question, innermost first. */
export function inherited<Answer>(question: (element: Element) => Answer | undefined, element: Element): Answer[] {
  return ancestryOf(element)
    .map((around) => once(question, around))
    .filter((answer) => answer !== undefined);
}

/** The part of an element's ancestry that does not contain `other`, innermost first. */
export function branchOf(element: Element, other: Element): Element[] {
  const shared = ancestryOf(other);
  return ancestryOf(element).filter((around) => !shared.includes(around));
}

const NEVER_TEXT =
  /^(script|style|noscript|template|head|title|desc|metadata|textarea|select|canvas|iframe|video|audio)$/;

/** Collects the nodes of one type. It runs before every look, so it touches each node as little as it can. */
function collect(node: Node, type: number, found: Node[]): Node[] {
  const { nodeType } = node;
  if (nodeType === type) found.push(node);
  if (nodeType !== 1) return found;
  const { localName, shadowRoot } = node as Element;
  const slotted = localName === 'slot' ? (node as HTMLSlotElement).assignedNodes() : undefined;
  if (slotted?.length) for (const child of slotted) collect(child, type, found);
  else if (!NEVER_TEXT.test(localName))
    for (let child = (shadowRoot ?? node).firstChild; child; child = child.nextSibling) collect(child, type, found);
  return found;
}

export const textNodes = (root: Node = document.documentElement): Text[] => collect(root, Node.TEXT_NODE, []) as Text[];
export const elements = (root: Node = document.documentElement): Element[] =>
  collect(root, Node.ELEMENT_NODE, []) as Element[];

/** The nearest element around a node that has a box of its own. */
export function boxParent(node: Node): Element {
  let parent = parentOf(node);
  while (parent && styleOf(parent).display === 'contents') parent = parentOf(parent);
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

export function focusedElement(root: Document | ShadowRoot = document): Element | null {
  const { activeElement } = root;
  return (activeElement?.shadowRoot && focusedElement(activeElement.shadowRoot)) ?? activeElement;
}
