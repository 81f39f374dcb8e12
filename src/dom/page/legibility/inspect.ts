// The questions about legibility that Node asks of the page.
import { type Box, grow, union } from '../../../core/box';
import { squash } from '../../../core/text';
import { coversNear } from './covers';
import { clipped, viewport } from '../elements/geometry';
import { whyHidden } from './hidden-text';
import { type ElementRef, refer } from '../elements/element-ref';
import { isBehindModal } from './layers';
import { coreOf, isAslant, type LaidWord, type Lettering, penOf } from '../text/text-run';
import { overprintSuspicion, twinsOf } from './overlapping-text';
import { ancestryOf, clipsOn, once, styleOf } from '../elements/cached';
import { letteringOfTokens, letteringsOfControls, placeOf, type Scene, sceneIn } from './page-area';
import { reachablePageOf } from './scroll-room';
import { isMasked } from '../elements/clip-paths';
import { suspect, type Suspicion } from './problem';
import {
  clipSuspicion,
  coverSuspicion,
  edgeSuspicion,
  glyphSuspicion,
  isDecorated,
  styleSuspicions,
} from './word-problems';
import { boxParent, elements, isPainted, textNodes } from '../elements/tree';
import { type Needle, occurrences } from '../text/find-text';
import type { Token } from '../text/words';

export interface InspectedWord extends LaidWord {
  /** Most telling first. */
  suspicions: Suspicion<ElementRef>[];
}

/** The words of one text node or form control. */
export interface Inspection {
  text: string;
  element: ElementRef;
  words: InspectedWord[];
  /** Why none of it shows, when the page plainly means that. */
  hidden?: Suspicion<ElementRef>;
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
  pen?: [red: number, green: number, blue: number];
}

const MAX_PLACES_TO_EXPLAIN = 10;
const ICON_FONT = /icon|awesome|symbols|glyph/i;

const toSendable = (suspicion: Suspicion): Suspicion<ElementRef> => ({
  ...suspicion,
  culprit: once(refer, suspicion.culprit),
});

/** What a disabled field holds is still there to be read. */
const isDisabledLabel = (owner: Element): boolean =>
  !owner.matches('input,textarea,select') && !!owner.closest('button:disabled,[aria-disabled=true]');

function inspectShown(lettering: Lettering, scene: Scene): Inspection {
  const { text, owner, clips } = lettering;
  const place = placeOf(lettering);
  const covers = coversNear(place, owner, scene);
  const rivals = scene.inkedTextAt(place).filter((other) => other.owner !== owner);
  const ofStyle = styleSuspicions(lettering, scene);
  const page = once(reachablePageOf, document);
  const words = lettering.words.map((word): InspectedWord => {
    const [twins, cover] = [twinsOf(word, rivals), coverSuspicion(word, lettering, covers)];
    const isMadeUpByTwin = twins.some((twin) => !clipSuspicion(word, twin));
    const suspicions = [
      isMadeUpByTwin ? undefined : (clipSuspicion(word, lettering) ?? edgeSuspicion(word, lettering, page)),
      cover && twins.some((twin) => cover.culprit.contains(twin.owner)) ? undefined : cover,
      ...ofStyle,
      glyphSuspicion(word, lettering),
      overprintSuspicion(word, lettering, rivals, scene),
    ];
    return { ...word, suspicions: suspicions.filter((suspicion) => !!suspicion).map(toSendable) };
  });
  const isAllCutOff = words.every(({ box }) => !clipped(coreOf(box), clips));
  return {
    text,
    element: once(refer, owner),
    words,
    hidden: isAllCutOff ? words[0].suspicions[0] : undefined,
    turned: isAslant(lettering),
    isEstimated: lettering.source !== 'node',
    isApproximate: lettering.isApproximate,
    isDisabled: isDisabledLabel(owner),
    isMasked: isMasked(owner),
    pen: isDecorated(lettering) ? undefined : penOf(lettering),
  };
}

function inspectPlace(letterings: Lettering[]): Inspection[] {
  const boxes = letterings.flatMap(({ words }) => words.map(({ box }) => box));
  let scene: Scene | undefined;
  return letterings.map((lettering) => {
    const hidden = whyHidden(lettering);
    if (!hidden) return inspectShown(lettering, (scene ??= sceneIn(grow(union(boxes), 1))));
    const words = lettering.words.map((word) => ({ ...word, suspicions: [] }));
    return { text: lettering.text, element: refer(lettering.owner), words, hidden: toSendable(hidden) };
  });
}

function byNode(tokens: Token[]): Lettering[] {
  const nodes = [...new Set(tokens.map(({ node }) => node))];
  return nodes.map((node) => letteringOfTokens(tokens.filter((token) => token.node === node)));
}

/** Each place where the DOM or a form control has the needle, shown or not, as the nodes that it runs through. */
export function inspectNeedle(root: Element | undefined, needle: Needle): Inspection[][] {
  const isOnShow = (tokens: Token[]): number => Number(isPainted(boxParent(tokens[0].node)));
  const inNodes = occurrences(textNodes(root), needle)
    .filter((tokens) => tokens.length)
    .sort((a, b) => isOnShow(b) - isOnShow(a))
    .slice(0, MAX_PLACES_TO_EXPLAIN)
    .map(byNode);
  const hasNeedle = ({ text }: Lettering): boolean =>
    typeof needle === 'string'
      ? squash(text).includes(squash(needle))
      : text.search(new RegExp(needle.source, needle.flags)) >= 0;
  const inControls = letteringsOfControls(elements(root)).filter(hasNeedle).slice(0, MAX_PLACES_TO_EXPLAIN);
  return [...inNodes, ...inControls.map((lettering) => [lettering])].map(inspectPlace);
}

function isIcon({ text, owner, style, source }: Lettering): boolean {
  const isWordless = source === 'node' && !/[\p{L}\p{N}\p{Extended_Pictographic}\p{Cn}\ufffd]/u.test(text);
  const hasIconClass = /(^|\s)material-(icons|symbols)/.test(owner.getAttribute('class') ?? '');
  return isWordless || hasIconClass || ICON_FONT.test(style.fontFamily.split(',')[0]);
}

const isInert = (element: Element): boolean => element.hasAttribute('inert');

/** The text in `area` that is laid out for reading, under `root` if one is given. */
export function inspectArea(root: Element | undefined, area: Box | undefined): Inspection[] {
  const scene = sceneIn(area ?? viewport().document);
  const isInUse = (lettering: Lettering): boolean => {
    const around = ancestryOf(lettering.owner);
    if (root && !around.includes(root)) return false;
    return (
      !around.some((element) => once(isInert, element)) && !isBehindModal(lettering.owner, placeOf(lettering), scene)
    );
  };
  return scene.letterings
    .filter((lettering) => !isIcon(lettering) && isInUse(lettering))
    .map((lettering) => inspectShown(lettering, scene))
    .filter(({ hidden }) => !hidden);
}

/** What this document has against a word that one of its frames lays out at `box`. */
export function inspectOverFrame(frame: Element, box: Box): Suspicion<ElementRef> | undefined {
  const [scene, word] = [sceneIn(box), { text: '', box }];
  if (isBehindModal(frame, box, scene)) return toSendable(suspect('covered', frame, undefined, true));
  const clips = clipsOn(frame).filter(({ element }) => element !== frame);
  const lettering: Lettering = { text: '', owner: frame, style: styleOf(frame), words: [word], clips, source: 'node' };
  const suspicion = coverSuspicion(word, lettering, coversNear(box, frame, scene));
  return suspicion && toSendable(suspicion);
}
