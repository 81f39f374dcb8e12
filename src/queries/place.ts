// The part of the screen that `rightOf`, `leftOf`, `above` and `below` name together.
import type { View } from '../capture/view';
import { type Box, centre, grow, overlapX, overlapY, union } from '../core/box';
import { sum } from '../core/numbers';
import { isInColumn } from '../layout/columns';
import { readLayout } from '../layout/labels';
import { type Boxed, boxOf, isInRow, levelGroups } from '../layout/rows';
import type { Picture } from '../pixels/pixels';
import type { Doubt } from '../text-search/look';
import type { Settings } from '../text-search/options';
import { anchorsOf, describeAnchor, findAnchors, type FoundAnchor, type Side } from './anchors';

const WORDING: Record<Side, string> = { rightOf: 'right of', leftOf: 'left of', above: 'above', below: 'below' };

/** In heights of ink. The box of a part of a word is an estimate, so "120" may reach into the "Score:" before it. */
const MAX_OVERLAP = 0.5;
/** In its own heights: how far from the anchor's row the last line of a wrapped cell may be. */
const WRAPPED_REACH = 3;

const isSideways = (side: Side): boolean => side === 'rightOf' || side === 'leftOf';
const gapTo = (side: Side, box: Box, anchor: Box): number => -(isSideways(side) ? overlapX : overlapY)(box, anchor);

function isOnSide(side: Side, box: Box, anchor: Box): boolean {
  const [x, y] = [centre(box).x - centre(anchor).x, centre(box).y - centre(anchor).y];
  const isThatWay = { rightOf: x > 0, leftOf: x < 0, below: y > 0, above: y < 0 }[side];
  const smallest = Math.min(box.height, anchor.height, isSideways(side) ? box.width : Infinity);
  return isThatWay && gapTo(side, box, anchor) > -MAX_OVERLAP * smallest;
}

/** Such as `right of "Total" and below "2024"`, or nothing. */
export const describePlace = (settings: Settings): string =>
  anchorsOf(settings)
    .map(({ side, anchor }) => `${WORDING[side]} ${describeAnchor(anchor)}`)
    .join(' and ');

export class Place {
  private constructor(
    readonly anchors: readonly FoundAnchor[],
    /** Each line of each label on the screen, read or not. */
    private readonly labels: readonly Boxed[] = [],
    private readonly picture?: Picture,
  ) {}

  /** Nothing if the settings name no place. The view should be a `stillView`. */
  static async in(view: View, settings: Settings, thorough: boolean = false): Promise<Place | undefined> {
    if (!anchorsOf(settings).length) return undefined;
    const anchors = await findAnchors(view, settings, thorough);
    if (anchors.some(({ boxes }) => !boxes.length)) return new Place(anchors);
    const { labels, unread, picture } = await readLayout(view, settings);
    const lines = [...labels.flatMap(({ words }) => levelGroups(words).map(boxOf)), ...unread];
    return new Place(
      anchors,
      lines.map((box) => ({ box })),
      picture,
    );
  }

  /** An anchor that is not shown. */
  get lostAnchor(): FoundAnchor | undefined {
    return this.anchors.find(({ boxes }) => !boxes.length);
  }

  /** `parts` are the lines of one text, and `picture` is the tile that it was seen in. */
  holds(parts: readonly Box[], picture?: Picture): boolean {
    return this.distanceTo(parts, picture) < Infinity;
  }

  /** The doubt about an anchor that would put `parts` here, were it the anchor after all. */
  doubtAbout(parts: readonly Box[], picture?: Picture): Doubt | undefined {
    const doubts = this.anchors.map(({ side, boxes, doubts: own }) => {
      const serves = (box: Box): boolean => this.serves(side, box, parts, picture);
      return boxes.some(serves) ? 'certain' : own.find(({ box }) => serves(box));
    });
    return doubts.includes(undefined) ? undefined : doubts.find((doubt) => doubt !== 'certain');
  }

  /** From the nearest anchor on each side, added up. It is infinite for what is not here. */
  distanceTo(parts: readonly Box[], picture?: Picture): number {
    const nearest = ({ side, boxes }: FoundAnchor): number =>
      Math.min(
        ...boxes.filter((box) => this.serves(side, box, parts, picture)).map((box) => gapTo(side, union(parts), box)),
      );
    return sum(this.anchors.map(nearest));
  }

  /** Whether a part of a line could be here, and so is worth reading. */
  mayHold(line: Box): boolean {
    const mayServe = (side: Side, anchor: Box): boolean => {
      const isPartlyOnSide = isOnSide(side, line, anchor) || (isSideways(side) && overlapX(line, anchor) > 0);
      if (!isPartlyOnSide) return false;
      if (isSideways(side)) return overlapY(grow(line, 0, WRAPPED_REACH * line.height), anchor) > 0;
      const labels = this.labels
        .map(({ box }) => box)
        .filter((label) => overlapX(label, line) > 0 && overlapY(label, line) > 0);
      return (
        overlapX(line, anchor) > 0 ||
        [line, ...labels].some((part) => isInColumn(part, anchor, this.labels, this.picture))
      );
    };
    return this.anchors.every(({ side, boxes, doubts }) =>
      [...boxes, ...doubts.map(({ box }) => box)].some((anchor) => mayServe(side, anchor)),
    );
  }

  private serves(side: Side, anchor: Box, parts: readonly Box[], tile?: Picture): boolean {
    const { labels, picture = tile } = this;
    if (!parts.every((part) => isOnSide(side, part, anchor))) return false;
    return isSideways(side)
      ? isInRow(parts, anchor, labels, picture)
      : parts.every((part) => isInColumn(part, anchor, labels, picture));
  }
}
