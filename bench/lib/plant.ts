// Plants faults in components: inside shadow roots and form controls too, and without moving the text around them.
// It runs in the page, so it must stand alone.

export interface Planted {
  kind: string;
  text: string;
  box: { x: number; y: number; width: number; height: number };
}

export function plantInComponents({ limit, first }: { limit: number; first: number }): Planted[] {
  const descendants = (root: Document | ShadowRoot): Element[] =>
    Array.from(root.querySelectorAll('*')).flatMap((one) => [
      one,
      ...(one.shadowRoot ? descendants(one.shadowRoot) : []),
    ]);
  const parentOf = (node: Node): Element | null =>
    (node as Text).assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host ?? null;
  const around = (element: Element | null): Element[] => (element ? [element, ...around(parentOf(element))] : []);
  function topmostAt(x: number, y: number, root: Document | ShadowRoot = document): Element | null {
    const hit = root.elementFromPoint(x, y);
    return hit?.shadowRoot && hit.shadowRoot !== root ? (topmostAt(x, y, hit.shadowRoot) ?? hit) : hit;
  }
  function isInPlainView(element: Element, { left, right, top, bottom }: DOMRect): boolean {
    const style = getComputedStyle(element);
    const isInked = style.color !== 'rgba(0, 0, 0, 0)' && style.color !== style.backgroundColor;
    const isHit = (x: number, y: number): boolean =>
      around(topmostAt(x, y)).slice(0, 3).includes(element) ||
      around(element)
        .slice(0, 2)
        .includes(topmostAt(x, y) as Element);
    const isOnTop = [left + 2, right - 2].every((x) => [top + 3, bottom - 3].every((y) => isHit(x, y)));
    const isShutIn = around(element).some((one) => one.clientWidth === 1 && one.clientHeight === 1);
    return (
      isInked && isOnTop && !isShutIn && element.checkVisibility({ opacityProperty: true, visibilityProperty: true })
    );
  }
  const paperOf = (element: Element): string =>
    around(element)
      .map((one) => getComputedStyle(one).backgroundColor)
      .find((colour) => colour.startsWith('rgb(')) ?? '#fff';
  const force = (element: HTMLElement, rules: string): void => {
    element.style.cssText += `;transition:none;${rules}`.replace(/([^;])(;|$)/g, '$1!important;');
  };
  function cover({ x, y, width, height }: DOMRect, from: number): void {
    const place = `left:${x + scrollX + from * width}px;top:${y + scrollY}px;width:${(1 - from) * width}px;height:${height}px`;
    const style = `position:absolute;z-index:99999;pointer-events:none;background:#789;${place}`;
    document.documentElement.append(Object.assign(document.createElement('div'), { style }));
  }

  type Spoil = (element: HTMLElement, box: DOMRect) => void;
  const covers: Record<string, Spoil> = {
    covered: (_, box) => cover(box, 0),
    'end covered': (_, box) => cover(box, 0.7),
  };
  const inAnyText: Record<string, Spoil> = {
    covered: covers.covered,
    'paper colour': (element) =>
      force(
        element,
        `text-shadow:none;color:${paperOf(element)};-webkit-text-fill-color:${paperOf(element)};background:${paperOf(element)}`,
      ),
    'opacity 0.03': (element) => force(element, 'opacity:0.03'),
    'no ink': (element) => force(element, 'text-shadow:none;-webkit-text-fill-color:transparent'),
    blurred: (element) => force(element, 'filter:blur(0.3em)'),
  };
  const narrowed = (box: DOMRect): string =>
    `display:inline-block;vertical-align:bottom;white-space:pre;overflow:hidden;width:${0.7 * box.width}px;margin-right:${0.3 * box.width}px`;
  const inNodes: Record<string, Spoil> = {
    ...inAnyText,
    ...covers,
    clipped: (element, box) => force(element, narrowed(box)),
    ellipsis: (element, box) => force(element, `${narrowed(box)};text-overflow:ellipsis`),
    'too small': (element, box) => force(element, `display:inline-block;white-space:pre;scale:${4 / box.height}`),
  };
  const inControls: Record<string, Spoil> = {
    ...inAnyText,
    'too small': (element, box) =>
      force(element, `font-size:3px;box-sizing:border-box;width:${box.width}px;height:${box.height}px`),
  };

  const planted: Planted[] = [];
  const nextOf = (faults: Record<string, Spoil>): [string, Spoil] =>
    Object.entries(faults)[(first + planted.length) % Object.keys(faults).length];
  const everything = descendants(document);
  const nodes = everything
    .filter((element) => element instanceof HTMLElement && !element.matches('script,style,option,textarea'))
    .flatMap((element) => [...element.childNodes, ...(element.shadowRoot?.childNodes ?? [])])
    .filter((node): node is Text => node instanceof Text && /^(?=.*[a-z]{3})[ -~]{7,70}$/i.test(node.data.trim()));
  const boxesOf = (node: Text): DOMRect[] => {
    const range = new Range();
    range.setStart(node, node.length - node.data.trimStart().length);
    range.setEnd(node, node.data.trimEnd().length);
    return Array.from(range.getClientRects());
  };
  const victims = nodes.filter(
    (node) =>
      boxesOf(node).length === 1 && isInPlainView(node.parentElement ?? (parentOf(node) as Element), boxesOf(node)[0]),
  );
  const stride = Math.ceil(victims.length / limit);
  for (const node of victims.filter((_, index) => index % stride === 0)) {
    // A rich-text editor throws out elements that it does not know.
    const [[kind, spoil], [box]] = [nextOf(node.parentElement?.isContentEditable ? covers : inNodes), boxesOf(node)];
    const wrapper = document.createElement('bench-fault');
    if (!(kind in covers)) {
      node.before(wrapper);
      wrapper.append(node);
    }
    spoil(wrapper, box);
    planted.push({ kind, text: node.data.trim(), box: box.toJSON() });
  }

  const CONTROLS =
    'select:not([size],[multiple]),textarea,input:not([type=checkbox],[type=radio],[type=file],[type=range])';
  for (const control of everything.filter((element) => element.matches(CONTROLS)) as HTMLInputElement[]) {
    const [[kind, spoil], box] = [nextOf(inControls), control.getBoundingClientRect()];
    const placeholder = getComputedStyle(control, '::placeholder');
    const showsPlaceholder =
      control.placeholder && placeholder.opacity !== '0' && placeholder.color !== 'rgba(0, 0, 0, 0)';
    // A placeholder has a colour of its own.
    const isAffected = control.value || (showsPlaceholder && !/paper|ink/.test(kind));
    const middle = new DOMRect(box.x + 8, box.y + box.height / 2 - 4, box.width / 2, 8);
    if (!isAffected || Math.min(box.width, box.height) < 16 || !isInPlainView(control, middle)) continue;
    spoil(control, box);
    planted.push({ kind: `${kind}, in a form control`, text: control.value || control.placeholder, box: box.toJSON() });
  }
  return planted;
}
