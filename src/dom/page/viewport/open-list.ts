// The list of a native <select> is a window of the browser's own. It shows in a screenshot, but it is not in the DOM.
import { squash } from '../../../core/text';
import { describeElement } from '../elements/element-ref';
import { focusedElement } from '../elements/tree';

const isOpen = (element: Element): boolean => CSS.supports('selector(:open)') && element.matches(':open');

/** Whether a list or a picker may be open. Nothing tells that of an input's suggestions, or from outside a frame. */
export function mayHaveOpenList(): boolean {
  const focused = focusedElement();
  if (!focused) return false;
  return focused.matches('iframe, frame, input[list]') || (focused.matches('select, input') && isOpen(focused));
}

/** The opening tag of the <select> whose open list has an option with `text`. */
export function selectOffering(text: string): string | undefined {
  const select = focusedElement();
  if (!(select instanceof HTMLSelectElement) || !isOpen(select)) return undefined;
  const isDrawnByPage = getComputedStyle(select, '::picker(select)').appearance === 'base-select';
  const hasOption = [...select.options].some(({ label }) => squash(label).includes(squash(text)));
  return hasOption && !isDrawnByPage ? describeElement(select) : undefined;
}
