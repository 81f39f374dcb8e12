// Whether a person can scroll a piece of text out from behind an edge or from under a bar.
import { bottom, type Box, contains, grow, right } from '../../../core/box';
import { magnificationOf } from '../elements/cached';
import { type Clip, viewportBox } from '../elements/geometry';
import { ancestryOf, branchOf, styleOf } from '../elements/tree';
import type { TextRun } from '../text/text-run';
import { viewport } from '../viewport/screen';
import { scriptedScrollingOf } from './scripted-scrolling';

/** How far scrolling can move the content in each direction, in pixels of the screen. */
type Room = Record<'left' | 'right' | 'up' | 'down', number>;

interface Scroller {
  element: Element;
  window: Box;
  /** The element whose content moves. */
  movingPart: Element;
  room: Room;
}

/** In CSS pixels: scroll positions and sizes are rounded. */
const ROUNDING = 1.5;
/** In CSS pixels. A minimap, a gutter or a map's buttons stand no further than this from an edge of their window. */
const DOCKING_DISTANCE = 32;
/** How many levels above its scrolling box a component may begin. */
const COMPONENT_DEPTH = 3;

/** Room toward the start and toward the end. Where content grows backwards, positions run from 0 downwards. */
function roomOnAxis(position: number, range: number, growsBackwards: boolean): [number, number] {
  const passed = position < 0 || (growsBackwards && !position) ? range + position : position;
  return [range - passed, passed];
}

function nativeRoomOf(element: Element, scrollsX: boolean, scrollsY: boolean): Room {
  const { direction, writingMode, flexDirection } = styleOf(element);
  const growsLeft = (direction === 'rtl') !== (flexDirection === 'row-reverse') || writingMode === 'vertical-rl';
  const [rangeX, rangeY] = [element.scrollWidth - element.clientWidth, element.scrollHeight - element.clientHeight];
  const [left, right] = scrollsX ? roomOnAxis(element.scrollLeft, rangeX, growsLeft) : [0, 0];
  const [up, down] = scrollsY ? roomOnAxis(element.scrollTop, rangeY, flexDirection === 'column-reverse') : [0, 0];
  const scale = element === document.scrollingElement ? 1 : magnificationOf(element);
  return { left: left * scale, right: right * scale, up: up * scale, down: down * scale };
}

function scrollerOf({ element, box, scrollsX, scrollsY }: Clip, owner: Element): Scroller {
  const { movesX, movesY, track } = scriptedScrollingOf(element, owner);
  // A script does not tell how far it will go.
  const room = {
    ...nativeRoomOf(element, scrollsX, scrollsY),
    ...(movesX && { left: Infinity, right: Infinity }),
    ...(movesY && { up: Infinity, down: Infinity }),
  };
  return { element, window: box, movingPart: ((movesX || movesY) && track) || element, room };
}

const isFixedOrSticky = (element: Element): boolean => /fixed|sticky/.test(styleOf(element).position);

function pageScrollerOf(owner: Element): Scroller[] {
  const element = document.scrollingElement ?? document.documentElement;
  const staysInPlace = ancestryOf(owner).some((around) => styleOf(around).position === 'fixed');
  return staysInPlace
    ? []
    : [{ element, window: viewportBox(), movingPart: element, room: nativeRoomOf(element, true, true) }];
}

/** The document, or only the viewport's width of it where the page forbids scrolling sideways. */
export function reachablePageOf({ documentElement, body }: Document): Box {
  const holder = body && styleOf(documentElement).overflow === 'visible' ? body : documentElement;
  const { x, width } = /hidden|clip/.test(styleOf(holder).overflowX) ? viewportBox() : viewport().document;
  return { ...viewport().document, x, width };
}

/** Whether scrolling `clip`, or the boxes inside it, brings each part of `ink` within it. */
export function canScrollInto(clip: Clip, ink: Box, { owner, clips }: TextRun): boolean {
  if (clip.box.height < ink.height) return false;
  const inner = clips.filter(({ element }) => ancestryOf(element).includes(clip.element));
  const rooms = inner.map((one) => scrollerOf(one, owner).room);
  const allows = (direction: keyof Room, distance: number): boolean => {
    const room = rooms.reduce((sum, one) => sum + one[direction], 0);
    return distance <= 0 || (room > 0 && room + ROUNDING >= distance);
  };
  return (
    allows('right', clip.box.x - ink.x) &&
    allows('left', right(ink) - right(clip.box)) &&
    allows('down', clip.box.y - ink.y) &&
    allows('up', bottom(ink) - bottom(clip.box))
  );
}

/** Whether `bar` is a part of the scrolling component, which stays at its edge while the content moves. */
function isDocked(bar: Element, place: Box, { element, window, movingPart }: Scroller): boolean {
  const component = ancestryOf(element)
    .slice(0, COMPONENT_DEPTH + 1)
    .filter((around) => !around.contains(document.body));
  const belongs = component.some((around) => ancestryOf(bar).includes(around));
  const isAtEdge = !contains(grow(window, -DOCKING_DISTANCE), place);
  // An editor's gutter lies among the content, and a script moves it back after each scroll.
  const isGutter = element.scrollLeft !== 0 && place.height >= element.clientHeight - ROUNDING;
  return belongs && isAtEdge && (isGutter || !ancestryOf(bar).includes(movingPart));
}

function clears(ink: Box, bar: Box, { window, room }: Scroller): boolean {
  const fits = (gap: number): boolean => gap >= ink.height;
  const reaches = (direction: keyof Room, distance: number): boolean =>
    room[direction] > 0 && room[direction] + ROUNDING >= distance;
  return (
    (reaches('down', bottom(bar) - ink.y) && fits(bottom(window) - bottom(bar))) ||
    (reaches('up', bottom(ink) - bar.y) && fits(bar.y - window.y)) ||
    (reaches('right', right(bar) - ink.x) && fits(right(window) - right(bar))) ||
    (reaches('left', right(ink) - bar.x) && fits(bar.x - window.x))
  );
}

/** Whether scrolling would bring `ink` out from under `bar`, which is painted at `place`. */
export function canScrollClear(ink: Box, { owner, clips }: TextRun, bar: Element, place: Box): boolean {
  const staysInPlace = branchOf(bar, owner).some(isFixedOrSticky);
  const scrollers = [...clips.map((clip) => scrollerOf(clip, owner)), ...pageScrollerOf(owner)];
  return scrollers.some((scroller) => (staysInPlace || isDocked(bar, place, scroller)) && clears(ink, place, scroller));
}
