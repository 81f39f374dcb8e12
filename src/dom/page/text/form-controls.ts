// What form controls show: values, placeholders, options and button labels. No range reaches into a control, and
// the page must not be changed, so the text is laid out here as the browser lays it out.
import { bottom, type Box, fromEdges, move, right, scaleBox } from '../../../core/box';
import { isRightToLeft } from '../../../core/text';
import { borderBoxOf, clipsOn, magnificationOf } from '../elements/cached';
import type { Clip } from '../elements/geometry';
import { styleOf } from '../elements/tree';
import type { TextRun, WordBox } from './text-run';
import { isShownAsBullets, measure, transformCase } from './text-style';

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement | HTMLOptionElement;

interface Shown {
  text: string;
  /** Typed text scrolls within its field. A label is cut off by it. */
  kind: 'typed' | 'placeholder' | 'label';
}

const TYPED = /^(text|search|email|url|tel|number|password|textarea)$/;
const DATED = /^(date|time|month|week|datetime-local)$/;
/** Browsers word these in the user's language, so the text is only a stand-in of about the right length. */
const DEFAULT_LABELS: Record<string, string> = { submit: 'Submit', reset: 'Reset' };
/** In CSS pixels: what a browser keeps free in a drop-down that it draws itself, before the text and for the arrow. */
const DROP_DOWN_INSET = { chromium: { start: 4, end: 16 }, firefox: { start: 0, end: 18 } };
/** In CSS pixels. A field with less room is there to catch keys for an editor that shows the text elsewhere. */
const MIN_FIELD_SIZE = 4;

const isListBox = (select: HTMLSelectElement): boolean => select.size > 1 || (select.multiple && select.size !== 1);

function shownBy(control: Control): Shown | undefined {
  if (control instanceof HTMLOptionElement) return { text: control.label, kind: 'label' };
  if (control instanceof HTMLSelectElement) return { text: control.selectedOptions[0]?.label ?? '', kind: 'label' };
  const { type, value, placeholder } = control;
  if (/^(submit|reset|button)$/.test(type))
    return { text: control.hasAttribute('value') ? value : (DEFAULT_LABELS[type] ?? ''), kind: 'label' };
  if (DATED.test(type)) return { text: value, kind: 'typed' };
  if (!TYPED.test(type)) return undefined;
  if (!value) return { text: placeholder, kind: 'placeholder' };
  // A password must never reach a message or a report.
  const isSecret = type === 'password' || isShownAsBullets(styleOf(control));
  return { text: isSecret ? '•'.repeat(value.length) : value, kind: 'typed' };
}

function isApproximate(control: Control): boolean {
  if (!(control instanceof HTMLInputElement)) return false;
  const hasDefaultLabel = control.type in DEFAULT_LABELS && !control.hasAttribute('value');
  const isMovedByButtons = /number|search/.test(control.type) && alignmentOf(styleOf(control)) > 0;
  return DATED.test(control.type) || hasDefaultLabel || isMovedByButtons;
}

/** In the control's own pixels, from the corner of its border. */
function roomsIn(control: Control): { padded: Box; content: Box } {
  const style = styleOf(control);
  const { clientLeft: x, clientTop: y, clientWidth: width, clientHeight: height } = control;
  const padded = { x, y, width, height };
  const hasOwnArrow = control instanceof HTMLSelectElement && style.appearance !== 'none';
  const browser = CSS.supports('-moz-appearance', 'none') ? 'firefox' : 'chromium';
  const { start, end } = hasOwnArrow ? DROP_DOWN_INSET[browser] : { start: 0, end: 0 };
  const [insetLeft, insetRight] = style.direction === 'rtl' ? [end, start] : [start, end];
  const content = fromEdges(
    x + parseFloat(style.paddingLeft) + insetLeft,
    y + parseFloat(style.paddingTop),
    right(padded) - parseFloat(style.paddingRight) - insetRight,
    bottom(padded) - parseFloat(style.paddingBottom),
  );
  return { padded, content };
}

/** Breaks lines at spaces, and within a word that is too long for a line of its own. */
function* wrap(text: string, style: CSSStyleDeclaration, width: number): Generator<string> {
  const fits = (line: string): boolean => measure(line.trimEnd(), style).width <= width;
  for (const paragraph of text.split('\n')) {
    let line = '';
    for (const [word] of paragraph.matchAll(/[^\s-]*-*\s*/g)) {
      for (const [index, part] of (fits(word) ? [word] : [...word]).entries()) {
        const mustBreak = !fits(line + (index ? part : word));
        if (line && mustBreak) yield line;
        line = mustBreak ? part : line + part;
      }
    }
    yield line;
  }
}

/** How much of the spare width lies to the left of a line. */
function alignmentOf({ textAlign, direction }: CSSStyleDeclaration): number {
  if (textAlign.includes('center')) return 0.5;
  const endsOnLeft = direction === 'rtl' ? textAlign === 'end' : textAlign !== 'end';
  return textAlign.includes('right') || (!textAlign.includes('left') && !endsOnLeft) ? 1 : 0;
}

function wordsOnLine(line: string, style: CSSStyleDeclaration, row: Box): WordBox[] {
  const widthOf = (text: string): number => measure(text, style).width;
  const spare = row.width - widthOf(line.trimEnd());
  // What does not fit hangs out at the end of the line, however it is aligned.
  const start = row.x + spare * (spare < 0 ? Number(style.direction === 'rtl') : alignmentOf(style));
  // The order of right-to-left words is the browser's business, so such a line stays in one piece.
  return Array.from(line.matchAll(isRightToLeft(line) ? /\S(.*\S)?/g : /\S+/g), ({ 0: text, index }) => ({
    text,
    box: { ...row, x: start + widthOf(line.slice(0, index)), width: widthOf(text) },
  }));
}

function layOut(control: Control, text: string, style: CSSStyleDeclaration, content: Box): WordBox[] {
  const { fontBoundingBoxAscent, fontBoundingBoxDescent } = measure('', style);
  const height = fontBoundingBoxAscent + fontBoundingBoxDescent;
  const indent = parseFloat(style.textIndent) || 0;
  const row = { x: content.x + indent - control.scrollLeft, width: content.width - indent, height };
  if (!(control instanceof HTMLTextAreaElement))
    return wordsOnLine(text.replaceAll('\n', ''), style, { ...row, y: content.y + (content.height - height) / 2 });
  const pitch = parseFloat(style.lineHeight) || height;
  const words: WordBox[] = [];
  let y = content.y + (pitch - height) / 2 - control.scrollTop;
  for (const line of wrap(text, style, control.wrap === 'off' ? Infinity : content.width)) {
    if (y + height > 0) words.push(...wordsOnLine(line, style, { ...row, y }));
    if ((y += pitch) > bottom(content)) break;
  }
  return words;
}

/** The characters of a word that are not scrolled out of its field. */
function scrolledIn({ text, box }: WordBox, style: CSSStyleDeclaration, window: Box): WordBox[] {
  if (box.x >= window.x - 1 && right(box) <= right(window) + 1) return [{ text, box }];
  if (right(box) < window.x || box.x > right(window)) return [];
  const characters = [...text];
  let [x, start, shown] = [box.x, right(window), ''];
  for (const character of isRightToLeft(text) ? characters.reverse() : characters) {
    const end = x + measure(character, style).width;
    if (end > right(window)) break;
    if (x >= window.x) [start, shown] = [Math.min(start, x), shown + character];
    x = end;
  }
  const inOrder = isRightToLeft(text) ? [...shown].reverse().join('') : shown;
  return shown ? [{ text: inOrder, box: { ...box, x: start, width: x - start } }] : [];
}

function runOfControl(control: Control): TextRun[] {
  const shown = shownBy(control);
  if (!shown?.text.trim()) return [];
  const { padded, content } = roomsIn(control);
  if (Math.min(padded.width, padded.height) < MIN_FIELD_SIZE) return [];
  const isPlaceholder = shown.kind === 'placeholder';
  const style = isPlaceholder ? getComputedStyle(control, '::placeholder') : styleOf(control);
  if (style.visibility !== 'visible' || style.display === 'none') return [];

  const text = transformCase(shown.text, { owner: control, style });
  const isButton = control instanceof HTMLInputElement && shown.kind === 'label';
  const isMultiline = control instanceof HTMLTextAreaElement;
  const window = isButton || isMultiline ? padded : { ...padded, x: content.x, width: content.width };
  const laid = layOut(control, text, style, content);
  const words = shown.kind === 'typed' ? laid.flatMap((word) => scrolledIn(word, style, window)) : laid;

  const [corner, scale] = [borderBoxOf(control), magnificationOf(control)];
  const onScreen = (box: Box): Box => move(scaleBox(box, scale), corner.x, corner.y);
  const own: Clip = { element: control, box: onScreen(window), scrollsX: isMultiline, scrollsY: isMultiline };
  const run: TextRun = {
    text: text.replace(/\s+/g, ' ').trim(),
    owner: control,
    style,
    words: words.map((word) => ({ text: word.text, box: onScreen(word.box) })),
    clips: [own, ...clipsOn(control).filter((clip) => clip.element !== control)],
    source: isPlaceholder ? 'placeholder' : 'control',
    isApproximate: isApproximate(control),
  };
  return words.length ? [run] : [];
}

/** Nothing for an element that is no form control, or one that shows no text. */
export function runsOfControl(element: Element): TextRun[] {
  if (element instanceof HTMLSelectElement)
    return (isListBox(element) ? Array.from(element.options) : [element]).flatMap(runOfControl);
  const isField = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
  return isField ? runOfControl(element) : [];
}
