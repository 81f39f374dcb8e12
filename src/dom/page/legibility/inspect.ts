// The questions about legibility that Node asks of the page.
import { type Box, grow, union } from '../../../core/box';
import { squash } from '../../../core/text';
import { clipsOn, isTurned } from '../elements/cached';
import { isMasked } from '../elements/clip-paths';
import { type ElementRef, refer } from '../elements/element-ref';
import { clipped } from '../elements/geometry';
import { once } from '../elements/once';
import { isRecoloured } from '../elements/paint';
import { ancestryOf, boxParent, elements, isPainted, styleOf, textNodes } from '../elements/tree';
import { occurrences, type TextQuery } from '../text/find-text';
import { coreOf, placeOf, type TextRun, type WordBox } from '../text/text-run';
import { fillColourOf, isDecorated, type Rgb } from '../text/text-style';
import type { Token } from '../text/tokens';
import { viewport } from '../viewport/screen';
import { coversNear } from './covers';
import { whyHidden } from './hidden-text';
import { isBehindModal } from './layers';
import { copiesOf, overlapProblem } from './overlapping-text';
import { type PageArea, runOfTokens, runsOfControls, surveyArea } from './page-area';
import { type Problem, problem } from './problem';
import { reachablePageOf } from './scroll-room';
import { clipProblem, coverProblem, edgeProblem, glyphProblem, styleProblems } from './word-problems';

export interface InspectedWord extends WordBox {
  /** The most important first. */
  suspicions: Problem<ElementRef>[];
}

/** The words of one text node or form control. */
export interface Inspection {
  text: string;
  element: ElementRef;
  words: InspectedWord[];
  /** Why none of it shows, when the page plainly means that. */
  hidden?: Problem<ElementRef>;
  turned?: boolean;
  /** The boxes of a form control's words are worked out, and may be a little off. */
  isEstimated?: boolean;
  /** It is not quite what the browser draws, so nothing can be compared with it. */
  isApproximate?: boolean;
  /** It labels a control that is switched off, and so is dimmed on purpose. */
  isDisabled?: boolean;
  /** A mask or a filter may hide it on purpose. */
  isMasked?: boolean;
  /** The colour of its letters, if they have just one. */
  colour?: Rgb;
}

const MAX_PLACES_TO_EXPLAIN = 10;
const ICON_FONT = /icon|awesome|symbols|glyph/i;

const toSendable = (found: Problem): Problem<ElementRef> => ({
  ...found,
  culprit: once(refer, found.culprit),
});

/** What a disabled field holds is still there to be read. */
const isDisabledLabel = (owner: Element): boolean =>
  !owner.matches('input,textarea,select') && !!owner.closest('button:disabled,[aria-disabled=true]');

function inspectShown(run: TextRun, pageArea: PageArea): Inspection {
  const { text, owner, clips } = run;
  const place = placeOf(run);
  const covers = coversNear(place, owner, pageArea);
  const others = pageArea.inkedTextAt(place).filter((other) => other.owner !== owner);
  const ofStyle = styleProblems(run, pageArea);
  const page = once(reachablePageOf, document);
  const words = run.words.map((word): InspectedWord => {
    const [copies, cover] = [copiesOf(word, others), coverProblem(word, run, covers)];
    const isCompletedByCopy = copies.some((copy) => !clipProblem(word, copy));
    const problems = [
      isCompletedByCopy ? undefined : (clipProblem(word, run) ?? edgeProblem(word, run, page)),
      cover && copies.some((copy) => cover.culprit.contains(copy.owner)) ? undefined : cover,
      ...ofStyle,
      glyphProblem(word, run),
      overlapProblem(word, run, others, pageArea),
    ];
    return { ...word, suspicions: problems.filter((found) => !!found).map(toSendable) };
  });
  const isAllCutOff = words.every(({ box }) => !clipped(coreOf(box), clips));
  return {
    text,
    element: once(refer, owner),
    words,
    hidden: isAllCutOff ? words[0].suspicions[0] : undefined,
    turned: isTurned(run.owner),
    isEstimated: run.source !== 'node',
    isApproximate: run.isApproximate,
    isDisabled: isDisabledLabel(owner),
    isMasked: isMasked(owner),
    colour: isDecorated(run) || isRecoloured(owner) ? undefined : fillColourOf(run),
  };
}

function inspectPlace(runs: TextRun[]): Inspection[] {
  const boxes = runs.flatMap(({ words }) => words.map(({ box }) => box));
  let pageArea: PageArea | undefined;
  return runs.map((run) => {
    const hidden = whyHidden(run);
    if (!hidden) return inspectShown(run, (pageArea ??= surveyArea(grow(union(boxes), 1))));
    const words = run.words.map((word) => ({ ...word, suspicions: [] }));
    return { text: run.text, element: refer(run.owner), words, hidden: toSendable(hidden) };
  });
}

function byNode(tokens: Token[]): TextRun[] {
  const nodes = [...new Set(tokens.map(({ node }) => node))];
  return nodes.map((node) => runOfTokens(tokens.filter((token) => token.node === node)));
}

/** Each place where the DOM or a form control has the text, shown or not, as the nodes that it runs through. */
export function inspectNeedle(root: Element | undefined, query: TextQuery): Inspection[][] {
  const isOnShow = (tokens: Token[]): number => Number(isPainted(boxParent(tokens[0].node)));
  const inNodes = occurrences(textNodes(root), query)
    .filter((tokens) => tokens.length)
    .sort((a, b) => isOnShow(b) - isOnShow(a))
    .slice(0, MAX_PLACES_TO_EXPLAIN)
    .map(byNode);
  const hasText = ({ text }: TextRun): boolean =>
    typeof query === 'string'
      ? squash(text).includes(squash(query))
      : text.search(new RegExp(query.source, query.flags)) >= 0;
  const inControls = runsOfControls(elements(root)).filter(hasText).slice(0, MAX_PLACES_TO_EXPLAIN);
  return [...inNodes, ...inControls.map((run) => [run])].map(inspectPlace);
}

function isIcon({ text, owner, style, source }: TextRun): boolean {
  const isWordless = source === 'node' && !/[\p{L}\p{N}\p{Extended_Pictographic}\p{Cn}\ufffd]/u.test(text);
  const hasIconClass = /(^|\s)material-(icons|symbols)/.test(owner.getAttribute('class') ?? '');
  return isWordless || hasIconClass || ICON_FONT.test(style.fontFamily.split(',')[0]);
}

const isInert = (element: Element): boolean => element.hasAttribute('inert');

/** The text in `area` that is laid out for reading, under `root` if one is given. */
export function inspectArea(root: Element | undefined, area: Box | undefined): Inspection[] {
  const pageArea = surveyArea(area ?? viewport().document);
  const isInUse = (run: TextRun): boolean => {
    const around = ancestryOf(run.owner);
    if (root && !around.includes(root)) return false;
    return !around.some((element) => once(isInert, element)) && !isBehindModal(run.owner, placeOf(run), pageArea);
  };
  return pageArea.runs
    .filter((run) => !isIcon(run) && isInUse(run))
    .map((run) => inspectShown(run, pageArea))
    .filter(({ hidden }) => !hidden);
}

/** What in this document covers a word that one of its frames lays out at `box`. */
export function inspectOverFrame(frame: Element, box: Box): Problem<ElementRef> | undefined {
  const [pageArea, word] = [surveyArea(box), { text: '', box }];
  if (isBehindModal(frame, box, pageArea)) return toSendable(problem('covered', frame, undefined, true));
  const clips = clipsOn(frame).filter(({ element }) => element !== frame);
  const run: TextRun = { text: '', owner: frame, style: styleOf(frame), words: [word], clips, source: 'node' };
  const found = coverProblem(word, run, coversNear(box, frame, pageArea));
  return found && toSendable(found);
}
