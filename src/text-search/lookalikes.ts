// Which unread ink has the shape of a text.
import { type Box, overlapX, samePlace, union } from '../core/box';
import type { Line } from '../core/lines';
import { mean, sum } from '../core/numbers';
import { isUnspaced, normalise } from '../core/text';
import { unspellableIn } from '../engines/alphabet';
import type { Patch } from '../ocr/patch';
import { sizeOfText } from '../ocr/room';
import type { Silhouette } from '../typesetting/silhouette';
import {
  type Lookalike,
  lookalikesIn,
  silhouettesOf,
  turnedLookalikesIn,
  withoutOverlaps,
} from '../witness/shape-search';
import type { Quest } from './quest';
import type { Scene } from './scene';
import type { Strip } from './strips';

/** An engine that gives some words this confidence has read them. Other scripts and ornate lettering get far less. */
const READ_WITH_CONFIDENCE = 0.8;
const MOST_OF_THE_INK = 0.75;
/**
 * How alike a shape must be to raise a doubt. The same text in a plain face that is not at hand reaches about 0.7, and
 * other text seldom 0.62. Less is asked where the engine could not have read the text at all.
 */
const LIKENESS = {
  spellable: { whole: 0.73, weakest: 0.58 },
  unspellable: { whole: 0.62, weakest: 0.45 },
  unspellableJoinedUp: { whole: 0.35, weakest: 0.15 },
};
/** Alphabets whose handwriting is little like their print. For any other text, joined ink is just another script. */
const HAS_RUNNING_HAND = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u;
/** Small print is blurred, and so is less like its own silhouette. The very face would still prove it. */
const WORTH_EXAMINING = 0.54;
/** This alike, a shape is doubted whatever the engine made of it: Cyrillic capitals read well as Latin. */
export const VERY_LIKE = 0.76;
/** In pixels of ink. An engine misreads print this low however sure it is. */
const TINY_PRINT = 8;
/** The least share of a text's characters that a garbled reading of it has. */
const GARBLED_LENGTH = 0.4;
/** The shape of fewer characters than this is too easily an icon's. */
const MIN_CHARACTERS = 3;
/** In CSS pixels: how much wider an engine's box of a word is than its ink. */
const WHOLE_WORD_SLACK = 2;
/** In heights of the line, for each character. */
const NARROWEST_TYPE = 0.28;
/** A wrapped text is sought in pieces, of which this many say enough. */
const MAX_PIECES = 6;

export const wordsAt = (lines: readonly Line[], box: Box): Line['words'] =>
  lines.flatMap((line) => line.words).filter((word) => samePlace(word.box, box));

/** Whether the engine has read the ink in `box` as something, and is sure of it. */
export function isReadAt(lines: readonly Line[], box: Box): boolean {
  const words = wordsAt(lines, box);
  const isAllOfIt =
    words.length > 0 && overlapX(union(words.map((word) => word.box)), box) >= MOST_OF_THE_INK * box.width;
  return isAllOfIt && mean(words.flatMap((word) => [...word.text].map(() => word.confidence))) >= READ_WITH_CONFIDENCE;
}

const isReadBadly = ({ line, isRead }: Patch): boolean => isRead && !line.witnessed && !isReadAt([line], line.box);

/** The words without a DOM that read as letters, but badly, as another script does. */
export const garbledWordsIn = (lines: readonly Line[]): Line['words'] =>
  lines
    .flatMap((line) => (line.witnessed ? [] : line.words))
    .filter(
      ({ text, confidence }) =>
        confidence < READ_WITH_CONFIDENCE && (text.match(/[\p{L}\p{N}]/gu)?.length ?? 0) > MIN_CHARACTERS,
    );

export class LookalikeSearch {
  readonly isUnspellable: boolean;
  /** Otherwise the engine would have read enough of it for a near miss. */
  private readonly isMostlyUnspellable: boolean;
  private readonly shapes = new Map<string, Promise<Silhouette[]>>();

  constructor(
    private readonly text: string,
    private readonly quest: Quest,
    private readonly scene: Scene,
    private readonly strips: readonly Strip[],
  ) {
    const unspellable = unspellableIn(text, scene.reading.engine, scene.reading.lang);
    const chars = [...normalise(text).replace(/\s/g, '')];
    this.isUnspellable = unspellable.length > 0;
    this.isMostlyUnspellable = 2 * chars.filter((char) => unspellable.includes(char)).length >= chars.length;
  }

  /** Whether it is alike enough to raise a doubt by its shape alone. */
  isAlike({ whole, weakest, isJoinedUp }: Lookalike): boolean {
    const least =
      LIKENESS[
        this.isMostlyUnspellable
          ? isJoinedUp && HAS_RUNNING_HAND.test(this.text)
            ? 'unspellableJoinedUp'
            : 'unspellable'
          : 'spellable'
      ];
    return whole >= least.whole && weakest >= least.weakest;
  }

  /** Most alike first. Some are only worth setting in type. */
  async onOneLine(): Promise<Lookalike[]> {
    if (!this.isUnspellable && this.text.length < MIN_CHARACTERS) return [];
    const roomy = this.strips.filter((strip) => strip.room >= sizeOfText(this.text) && this.mayHide(strip));
    return (await this.find(this.text, roomy)).flat().sort((a, b) => b.whole - a.whole);
  }

  /**
   * A line is lifted in several ways, and the one that reads best may have lost a letter or be misread with confidence.
   * These look very like the text in any of them. That raises no doubt, but is worth setting in type.
   */
  async amongLiftings(): Promise<Lookalike[]> {
    const isLongEnough = ({ width, height }: Box): boolean => width >= NARROWEST_TYPE * this.text.length * height;
    const lifted = this.strips.filter(
      ({ patches: [{ line }], box }) =>
        line.lettering && !line.angle && isLongEnough(box) && this.quest.mayStandAt(box),
    );
    if (!lifted.length || this.text.length < MIN_CHARACTERS) return [];
    const silhouettes = await this.silhouettes(this.text);
    const lines = this.strips.flatMap(({ patches }) => patches.map(({ line }) => line));
    // A lifting that has lost its last letter must not pass for a shorter word.
    const isWhole = ({ box }: Lookalike): boolean =>
      wordsAt(lines, box).every(
        (word) =>
          word.confidence < READ_WITH_CONFIDENCE || word.box.width - overlapX(word.box, box) <= WHOLE_WORD_SLACK,
      );
    const found = lifted.flatMap(({ box, patches }) => this.lookalikesAmong(patches, box, silhouettes));
    return found.filter((one) => one.whole >= VERY_LIKE && isWhole(one)).sort((a, b) => b.whole - a.whole);
  }

  /** With no font for a text that the engine cannot spell, there is no shape, and any badly read line with room counts. */
  async shapeless(): Promise<Box[]> {
    const isLettering = (patch: Patch): boolean => patch.line.words.length > 0 && isReadBadly(patch);
    const roomy = this.strips.filter(
      ({ room, patches }) => this.isMostlyUnspellable && room >= sizeOfText(this.text) && patches.some(isLettering),
    );
    const hasFont = !roomy.length || (await this.silhouettes(this.text)).length > 0;
    return hasFont ? [] : roomy.map(({ box }) => box);
  }

  /** No line has the shape of a text that wraps, but a stack of lines has that of its pieces, from the first to the last. */
  async wrapped(): Promise<Box[][]> {
    const pieces = this.isMostlyUnspellable ? piecesOf(this.text) : [];
    const found: Box[][] = [];
    for (const stack of pieces.length > 1 ? this.stacks() : []) {
      const places: (Lookalike | undefined)[] = [];
      // A line may end within a piece of a script without spaces.
      const allowedGaps = Math.min(pieces.length - 2, [...this.text].some(isUnspaced) ? stack.length - 1 : 0);
      for (const piece of pieces) {
        if (places.filter((place) => !place).length > allowedGaps) break;
        places.push(
          (await this.find(piece, stack))
            .flat()
            .filter((one) => this.isAlike(one))
            .sort((a, b) => b.whole - a.whole)[0],
        );
      }
      const boxes = places.flatMap((place) => place?.box ?? []);
      const runsDown = boxes.length > 1 && boxes[boxes.length - 1].y >= boxes[0].y + boxes[0].height;
      if (boxes.length >= pieces.length - allowedGaps && runsDown) found.push(boxes);
    }
    return found;
  }

  private mayHide({ patches, box, room }: Strip): boolean {
    return (
      room > 0 && this.quest.mayStandAt(box) && (this.isUnspellable || this.isGarbled(patches) || this.isTiny(box))
    );
  }

  /** Lettering that an engine cannot read still comes out as about as many characters. The curve of a chart does not. */
  private isGarbled(patches: readonly Patch[]): boolean {
    const characters = sum(
      patches.flatMap(({ line }) => (line.witnessed ? [] : line.words.map(({ text }) => text.length))),
    );
    return patches.some(isReadBadly) && characters >= GARBLED_LENGTH * this.text.length;
  }

  private isTiny({ height }: Box): boolean {
    return height * this.scene.picture.scale <= TINY_PRINT;
  }

  /** The groups of lines, one under the other, that have room for the text and were not all read well. */
  private stacks(): Strip[][] {
    const free = new Set(this.strips.filter((strip) => !strip.patches[0].line.angle && this.mayHide(strip)));
    const stacks: Strip[][] = [];
    for (const first of free) {
      const stack = [first];
      free.delete(first);
      for (const member of stack) stack.push(...member.neighbours.filter((other) => free.delete(other)));
      stacks.push(stack);
    }
    const hasRoom = (stack: Strip[]): boolean =>
      stack.length > 1 && sum(stack.map(({ room }) => room)) >= sizeOfText(this.text);
    return stacks.filter((stack) => hasRoom(stack) && stack.some(({ patches }) => patches.some(isReadBadly)));
  }

  private silhouettes(text: string): Promise<Silhouette[]> {
    const { wish, settings, typesetter } = this.quest;
    const { ignoreCase } = wish.text instanceof RegExp ? wish.text : settings;
    const shapes = this.shapes.get(text) ?? silhouettesOf(text, ignoreCase, typesetter);
    this.shapes.set(text, shapes);
    return shapes;
  }

  private lookalikesAmong(patches: readonly Patch[], whole: Box, silhouettes: readonly Silhouette[]): Lookalike[] {
    const { rest, reading } = this.scene;
    const isOneLevelLine = patches.every(({ line }) => !line.angle && !line.lettering);
    if (isOneLevelLine) return lookalikesIn(rest, whole, silhouettes, reading.minContrast);
    return patches
      .flatMap((patch) => patch.liftings ?? [patch])
      .flatMap(({ line, levelled = [] }) =>
        line.angle
          ? levelled.flatMap((one) => turnedLookalikesIn(one, silhouettes, reading.minContrast))
          : lookalikesIn(line.lettering ?? rest, line.box, silhouettes, reading.minContrast),
      );
  }

  /** For each strip. */
  private async find(text: string, strips: readonly Strip[]): Promise<Lookalike[][]> {
    const { isUnspellable } = this;
    if (!strips.length) return [];
    const silhouettes = await this.silhouettes(text);
    return strips.map(({ box, patches }) => {
      const lines = patches.map(({ line }) => line);
      const isOtherText = (one: Lookalike): boolean =>
        isReadAt(lines, one.box) && !((isUnspellable || this.isTiny(one.box)) && one.whole >= VERY_LIKE);
      const found = this.lookalikesAmong(patches, box, silhouettes);
      return withoutOverlaps(found).filter(
        (one) => (one.whole >= WORTH_EXAMINING || this.isAlike(one)) && !isOtherText(one),
      );
    });
  }
}

/** Its longer words, or runs of a few characters where it has no spaces: the first ones, and the last. */
function piecesOf(text: string): string[] {
  const size = [...text].some(isUnspaced) ? MIN_CHARACTERS : Infinity;
  const pieces = text.split(/\s+/).flatMap((word) => {
    const graphemes = Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment);
    const starts = [...graphemes.keys()].filter((at) => at % size === 0);
    return starts.map((at) => graphemes.slice(at, at + size).join(''));
  });
  const telling = pieces.filter((piece) => piece.length > 1);
  return telling.length > MAX_PIECES ? [...telling.slice(0, MAX_PIECES - 1), ...telling.slice(-1)] : telling;
}
