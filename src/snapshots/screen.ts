// The words of a screen in reading order, and the runs of them that spell a stored text.
import { type Box, bottom, overlapX } from '../core/box';
import { groupBy } from '../core/lists';
import { best } from '../core/numbers';
import { foldCase, isUnspaced, normalise, normalisePattern } from '../core/text';
import { isSpaced, joinLabels, type Label, type Layout, type Word, wrapsInto } from '../layout/labels';
import { rowsInOrder } from '../layout/reading-order';
import { areLevel } from '../layout/rows';
import { isPattern, type StoredText } from './format';

export interface ScreenWord extends Word {
  /** Its place in reading order, and that of its row. */
  index: number;
  row: number;
  label: Label;
}

export interface Screen {
  words: ScreenWord[];
  unread: Box[];
}

/** A shorter line is more often a heading over a list in lower case than the start of a paragraph. */
const WORDS_OF_A_WRAPPED_LINE = 3;
/** In line heights: how far to the side, and how far below, a stored text may go on in another label. */
const REACH = { across: 3, down: 1.5 };
/** A pattern could take any number of labels, so it gets no more than a value and its name. */
const LABELS_OF_A_PATTERN = 2;

/** Outside the DOM, a label with no letter or digit is a bullet, a tick or a dashed line, which come and go with the style. */
const isText = ({ words }: Label): boolean => words.some(({ dom, text }) => dom || /[\p{L}\p{N}]/u.test(text));

function joinParagraphs({ labels, picture }: Layout): Label[] {
  const paragraphs: Label[] = [];
  for (const label of labels.filter(isText).toSorted((a, b) => a.box.y - b.box.y)) {
    const goesOn = (upper: Label): boolean =>
      upper.words.length >= WORDS_OF_A_WRAPPED_LINE && wrapsInto(upper, label, picture);
    const at = label.words[0].dom ? -1 : paragraphs.findLastIndex(goesOn);
    if (at < 0) paragraphs.push(label);
    else paragraphs[at] = joinLabels([paragraphs[at], label]);
  }
  return paragraphs;
}

export function toScreen(layout: Layout): Screen {
  const words = rowsInOrder(joinParagraphs(layout)).flatMap((labels, row) =>
    labels.flatMap((label) => label.words.map((word) => ({ ...word, row, label }))),
  );
  return { words: words.map((word, index) => ({ ...word, index })), unread: layout.unread };
}

/** Where a line ends in a hyphen, or a script has no spaces, the screen does not show whether a space belongs. */
function spacesBetween(before: ScreenWord, word: ScreenWord): string[] {
  const isWrapped = !areLevel(before.box, word.box);
  const mayJoin = isUnspaced(before.text.slice(-1)) || isUnspaced(word.text[0]) || /\p{L}[-/]$/u.test(before.text);
  const isSameElement = word.dom !== undefined && word.dom.block === before.dom?.block;
  if (isWrapped && (isSameElement ? word.gap === 'break' : mayJoin)) return [' ', ''];
  return (word.label !== before.label && !isSameElement) || isSpaced([before, word], 1) ? [' '] : [''];
}

/** Finds stored texts among the words of a screen. */
export class Speller {
  private readonly starts: ScreenWord[];
  private readonly byText: Map<string, ScreenWord[]>;

  constructor(
    private readonly words: readonly ScreenWord[],
    private readonly ignoreCase: boolean,
  ) {
    this.starts = words.filter((word) => this.startsLabel(word));
    this.byText = groupBy(words, ({ text }) => this.fold(text));
  }

  startsLabel = ({ index, label }: ScreenWord): boolean => this.words[index - 1]?.label !== label;
  endsLabel = ({ index, label }: ScreenWord): boolean => this.words[index + 1]?.label !== label;

  /** Each run of words that spells `text`, in reading order. */
  runsOf(text: StoredText): ScreenWord[][] {
    const head = isPattern(text[0]) ? '' : this.fold(text[0]);
    const prefixes = Array.from({ length: head.length }, (_, at) => head.slice(0, at + 1));
    const isOpenEnded = text.length > 1 && !head.includes(' ');
    const firsts = !head || isOpenEnded ? this.words : prefixes.flatMap((prefix) => this.byText.get(prefix) ?? []);
    return firsts.toSorted((a, b) => a.index - b.index).flatMap((first) => this.runsFrom(first, text));
  }

  /** Each run from `first` on that spells `text`. A run is a part of a label, or goes on in one that stands next to it. */
  runsFrom(first: ScreenWord, text: StoredText): ScreenWord[][] {
    const head = isPattern(text[0]) ? '' : this.fold(text[0]);
    const hasPattern = text.some(isPattern);
    const runs: ScreenWord[][] = [];
    const open = [{ run: [first], read: normalise(first.text), labels: 1 }];
    for (const { run, read, labels } of open) {
      const folded = this.fold(read);
      const mayFit = head.startsWith(folded) || (hasPattern && folded.startsWith(head));
      if (!mayFit || (hasPattern && folded.length > head.length && labels > LABELS_OF_A_PATTERN)) continue;
      if (this.spells(read, text)) runs.push(run);
      if (!hasPattern && folded === head) continue;
      const last = run[run.length - 1];
      for (const next of this.followersOf(last).filter((word) => !run.includes(word)))
        for (const space of spacesBetween(last, next))
          open.push({
            run: [...run, next],
            read: read + space + normalise(next.text),
            labels: labels + Number(next.label !== last.label),
          });
    }
    return runs;
  }

  private fold(text: string): string {
    return this.ignoreCase ? foldCase(normalise(text)) : normalise(text);
  }

  /** Each pattern is matched by itself, so that it keeps its own flags, anchors and groups. */
  private spells(read: string, [part, ...rest]: StoredText): boolean {
    if (part === undefined) return read === '';
    if (!isPattern(part)) {
      const { length } = normalise(part);
      return this.fold(read.slice(0, length)) === this.fold(part) && this.spells(read.slice(length), rest);
    }
    const { source, flags } = normalisePattern(part.regExp);
    const whole = new RegExp(`^(?:${source})$`, flags.replace('g', ''));
    for (let end = rest.length ? 0 : read.length; end <= read.length; end++)
      if (whole.test(read.slice(0, end)) && this.spells(read.slice(end), rest)) return true;
    return false;
  }

  private followersOf(word: ScreenWord): ScreenWord[] {
    if (!this.endsLabel(word)) return [this.words[word.index + 1]];
    const { box, lineHeight } = word.label;
    const gapAcross = (next: ScreenWord): number =>
      next.box.x > word.box.x && areLevel(next.box, word.box) ? -overlapX(next.box, word.box) : Infinity;
    const gapDown = ({ label }: ScreenWord): number =>
      label.box.y > word.box.y && overlapX(label.box, box) > 0 ? label.box.y - bottom(box) : Infinity;
    const nearest = (gapTo: (next: ScreenWord) => number, reach: number): ScreenWord[] => {
      const next = best(this.starts, (start) => -gapTo(start));
      return next && gapTo(next) <= reach * lineHeight ? [next] : [];
    };
    const nextInElement = this.words[word.index + 1];
    const isSameElement = word.dom !== undefined && nextInElement?.dom?.block === word.dom.block;
    return [
      ...new Set([
        ...(isSameElement ? [nextInElement] : []),
        ...nearest(gapAcross, REACH.across),
        ...nearest(gapDown, REACH.down),
      ]),
    ];
  }
}
