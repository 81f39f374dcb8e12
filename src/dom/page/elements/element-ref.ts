import type { Box } from '../../../core/box';
import { shorten } from '../../../core/text';
import { boxOf } from './geometry';

/** An element, in a form that can leave the page without a handle or a mark in the DOM. */
export interface ElementRef {
  selector: string;
  /** Which of the selector's matches it is, where a shadow root and its host's children look alike. */
  index?: number;
  /** Its opening tag, shortened, for messages. */
  tag: string;
  box: Box;
}

export function describeElement(element: Element): string {
  const attribute = ['id', 'data-testid', 'class', 'name', 'role'].find((name) => element.getAttribute(name)?.trim());
  const value = attribute && shorten(element.getAttribute(attribute)?.trim().replace(/\s+/g, ' ') ?? '', 50);
  return attribute ? `<${element.localName} ${attribute}="${value}">` : `<${element.localName}>`;
}

const hostOrParent = (element: Element): Element | null =>
  element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null;

/** Every element in the order in which Playwright's CSS engine meets it: a tree first, then its shadow roots. */
function everyElement(root: Document | ShadowRoot = document): Element[] {
  const own = Array.from(root.querySelectorAll('*'));
  return own.concat(own.flatMap((element) => (element.shadowRoot ? everyElement(element.shadowRoot) : [])));
}

function step(element: Element): string {
  const position = Array.prototype.indexOf.call(element.parentNode?.children ?? [], element) + 1;
  return `${CSS.escape(element.localName)}:nth-child(${position})`;
}

const ANCHORS = ['id', 'data-testid'];

interface ElementIndex {
  elements: Element[];
  /** How often each `name=value` of the anchors occurs. */
  counts: Map<string, number>;
  hasShadows: boolean;
}

// The script is evaluated afresh for each call, so this never outlives a change to the DOM.
let elementIndex: ElementIndex | undefined;

function indexElements(): ElementIndex {
  const elements = everyElement();
  const counts = new Map<string, number>();
  for (const element of elements) {
    for (const name of ANCHORS) {
      const value = element.getAttribute(name);
      if (value) counts.set(`${name}=${value}`, (counts.get(`${name}=${value}`) ?? 0) + 1);
    }
  }
  return { elements, counts, hasShadows: elements.some((element) => element.shadowRoot) };
}

function anchorOf(element: Element, { counts }: ElementIndex): string | undefined {
  const name = ANCHORS.find(
    (anchor) => element.getAttribute(anchor) && counts.get(`${anchor}=${element.getAttribute(anchor)}`) === 1,
  );
  const value = name && CSS.escape(element.getAttribute(name) ?? '');
  if (name) return name === 'id' ? `#${value}` : `[${name}="${value}"]`;
  return element === document.documentElement ? CSS.escape(element.localName) : undefined;
}

/** The path starts at the nearest unique id or test id, so that it survives changes elsewhere. */
export function refer(element: Element): ElementRef {
  elementIndex ??= indexElements();
  const path: string[] = [];
  for (let at: Element | null = element; at;) {
    const anchor = anchorOf(at, elementIndex);
    path.unshift(anchor ?? step(at));
    at = anchor ? null : hostOrParent(at);
  }
  const fits = (candidate: Element): boolean => {
    let at: Element | null = candidate;
    for (let n = path.length - 1; n >= 0; n--, at = at && hostOrParent(at)) if (!at?.matches(path[n])) return false;
    return true;
  };
  const alike = elementIndex.hasShadows
    ? elementIndex.elements.filter((candidate) => candidate.localName === element.localName && fits(candidate))
    : [];
  return {
    selector: path.join(' > '),
    index: alike.length > 1 ? alike.indexOf(element) : undefined,
    tag: describeElement(element),
    box: boxOf(element),
  };
}
