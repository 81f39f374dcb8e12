// Which unread ink has the shape of a text.
import { type Box, overlapX, samePlace, union } from '../core/box';
import type { Line } from '../core/lines';
import { mean } from '../core/numbers';
import { isUnspaced, normalise } from '../core/text';
import { layOut } from '../matching/layout';
import type { Picture } from '../pixels/pixels';
import { unspellableFor } from '../recognition/read-line';
import { type Lookalike, lookalikesIn, silhouettesOf, withoutOverlaps } from '../redrawing/shape-search';
import type { Search } from './match-lines';

/** A reader that gives some words this confidence has read them. Other scripts and ornate lettering get far less. */
const READ_WITH_CONFIDENCE = 0.8;
const MOST_OF_THE_INK = 0.75;
/**
 * How alike a shape must be to raise a doubt. The same text in a plain font that is not installed reaches about 0.7,
 * and other text seldom 0.62. Less is asked where no reader could have read the text at all.
 */
const LIKENESS = {
  spellable: { whole: 0.73, weakest: 0.58 },
  unspellable: { whole: 0.62, weakest: 0.45 },
  unspellableJoinedUp: { whole: 0.35, weakest: 0.15 },
};
/** Alphabets whose handwriting is little like their print. For any other text, joined ink is just another script. */
const HAS_RUNNING_HAND = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u;
/** Small print is blurred, and so is less like its own silhouette. A redrawing in its font would still prove it. */
const WORTH_REDRAWING = 0.54;
/** This alike, a shape is doubted whatever was read in it: Cyrillic capitals read well as Latin. */
export const VERY_LIKE = 0.76;
/** The shape of fewer characters than this is too easily an icon's. */
const MIN_CHARACTERS = 3;
/** In heights of the line, for each character. */
const NARROWEST_TYPE = 0.2;
/** A wrapped text is sought in pieces, of which this many say enough. */
const MAX_PIECES = 6;

export const wordsAt = (lines: readonly Line[], box: Box): Line['words'] =>
  lines.flatMap((line) => line.words).filter((word) => samePlace(word.box, box));

/** Whether the ink in `box` has been read as something, and with confidence. */
export function isReadAt(lines: readonly Line[], box: Box): boolean {
  const words = wordsAt(lines, box);
  const isAllOfIt =
    words.length > 0 && overlapX(union(words.map((word) => word.box)), box) >= MOST_OF_THE_INK * box.width;
  return isAllOfIt && mean(words.map((word) => word.confidence)) >= READ_WITH_CONFIDENCE;
}

export const garbledWordsIn = ({ words, isVerified }: Line): Line['words'] =>
  isVerified ? [] : words.filter(({ confidence }) => confidence < READ_WITH_CONFIDENCE);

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

function hasRoomFor(text: string, { box: { width, height }, angle }: Line): boolean {
  const length = text.replace(/\p{M}/gu, '').length;
  return !!angle || width >= NARROWEST_TYPE * length * height;
}

export class ShapeSearch {
  readonly isUnspellable: boolean;
  /** Otherwise enough of it would have been read for a near miss. */
  private readonly isMostlyUnspellable: boolean;
  /** Those that could hide the text. */
  private readonly lines: Line[];

  /** `picture` has only the ink that the DOM does not explain. */
  constructor(
    private readonly text: string,
    private readonly search: Search,
    private readonly picture: Picture,
    lines: readonly Line[],
  ) {
    const unspellable = unspellableFor(text, search.reading).byAll;
    const chars = [...normalise(text).replace(/\s/g, '')];
    this.isUnspellable = unspellable.length > 0;
    this.isMostlyUnspellable = 2 * chars.filter((char) => unspellable.includes(char)).length >= chars.length;
    const mayHide = (line: Line): boolean =>
      !line.isVerified && !line.isSkipped && (this.isUnspellable || garbledWordsIn(line).length > 0);
    this.lines = lines.filter(mayHide);
  }

  /** Whether it is alike enough to raise a doubt by its shape alone. */
  isAlike({ whole, weakest, isJoinedUp }: Lookalike): boolean {
    const unspellable = isJoinedUp && HAS_RUNNING_HAND.test(this.text) ? 'unspellableJoinedUp' : 'unspellable';
    const least = LIKENESS[this.isMostlyUnspellable ? unspellable : 'spellable'];
    return whole >= least.whole && weakest >= least.weakest;
  }

  /** Most alike first. Some are only worth redrawing. */
  onOneLine(): Promise<Lookalike[]> {
    return this.find(this.text, this.isUnspellable || this.text.length >= MIN_CHARACTERS ? this.lines : []);
  }

  /** A turned line has no shape to compare, and nor has a text for which there is no font. Any garbled line then counts. */
  async shapeless(): Promise<Box[]> {
    const garbled = this.lines.filter((line) => garbledWordsIn(line).length && hasRoomFor(this.text, line));
    if (!this.isMostlyUnspellable || !garbled.length) return [];
    const hasFont = (await silhouettesOf(this.text, false, this.search.typesetter)).length > 0;
    return garbled.filter(({ angle }) => angle || !hasFont).map(({ box }) => box);
  }

  /** No line has the shape of a text that wraps, but a paragraph has that of its pieces, from the first to the last. */
  async wrapped(): Promise<Box[][]> {
    const pieces = this.isMostlyUnspellable ? piecesOf(this.text) : [];
    const paragraphs = layOut(pieces.length > 1 ? this.lines : []).map((flow) => flow.map(({ line }) => line));
    const found: Box[][] = [];
    for (const lines of paragraphs.filter((rows) => rows.length > 1 && rows.flatMap(garbledWordsIn).length)) {
      // A line may end within a piece of a script without spaces.
      let allowedGaps = Math.min(pieces.length - 2, [...this.text].some(isUnspaced) ? lines.length - 1 : 0);
      const boxes: Box[] = [];
      for (const piece of pieces) {
        const place = (await this.find(piece, lines)).find((one) => this.isAlike(one));
        if (place) boxes.push(place.box);
        else if (--allowedGaps < 0) break;
      }
      const runsDown = boxes.length > 1 && boxes[boxes.length - 1].y >= boxes[0].y + boxes[0].height;
      if (allowedGaps >= 0 && runsDown) found.push(boxes);
    }
    return found;
  }

  private async find(text: string, among: readonly Line[]): Promise<Lookalike[]> {
    const { query, settings, typesetter } = this.search;
    const lines = among.filter((line) => !line.angle && hasRoomFor(text, { ...line, box: line.reach ?? line.box }));
    if (!lines.length) return [];
    const { ignoreCase } = query.text instanceof RegExp ? query.text : settings;
    const silhouettes = await silhouettesOf(text, ignoreCase, typesetter);
    const isOtherText = ({ box, whole }: Lookalike): boolean =>
      isReadAt(lines, box) && !(this.isUnspellable && whole >= VERY_LIKE);
    const found = lines.flatMap(({ reach, box }) =>
      lookalikesIn(this.picture, reach ?? box, silhouettes, settings.minContrast),
    );
    return withoutOverlaps(found).filter(
      (one) => (one.whole >= WORTH_REDRAWING || this.isAlike(one)) && !isOtherText(one),
    );
  }
}
