// Engines lack "≠", "≈", "±", "÷", "≤", "≥" and "‰", and put out a plainer sign that means something else. How the
// strokes are arranged tells them apart in any face.
import { type Box, centre, contains, grow, union } from '../core/box';
import type { OcrWord } from '../core/lines';
import { mean } from '../core/numbers';
import { findBlobs, type Mask } from '../pixels/blobs';
import { boundsOf } from '../pixels/pixels';
import { cut } from '../typesetting/coverage';
import { inkedSpans, peakOf } from './ink';
import { piecesOf } from './small-marks';
import { confidencesOf, FROM_INK } from './word-body';

type Span = [start: number, end: number];

/** Shares of a sign's strongest ink: a stroke, and a level bar that is blurred over two rows. */
const STROKE = 0.45;
const BAR = 0.3;
/** In pixels. A narrower sign has no room for a further stroke. */
const LEAST_WIDTH = 5;
/** Shares of a sign's width: its ends, which may be slanted or pale, and how far a wave rises. */
const END = 0.15;
const WAVE = 0.1;
/** In its heights. */
const WIDEST_PERCENT = 1.4;

class Sign {
  private readonly peak: number;
  /** The columns between its ends. */
  private readonly middle: number[];
  /** The rows of each level bar. */
  readonly bars: Span[];

  constructor(readonly ink: Mask) {
    const end = Math.ceil(END * ink.width);
    this.peak = peakOf(ink.data);
    this.middle = Array.from({ length: ink.width - 2 * end }, (_, at) => end + at);
    const floors = Uint8Array.from({ length: ink.height }, (_, y) => Math.min(...this.row(y).subarray(end, -end)));
    this.bars = inkedSpans(floors, BAR * this.peak);
  }

  strokesAcross(y: number): number {
    return inkedSpans(this.row(y), STROKE * this.peak).length;
  }

  strokesDown(x: number): Span[] {
    return inkedSpans(this.column(x), BAR * this.peak);
  }

  /** Whether it is two strokes, one over the other, that rise and fall. */
  get isWavy(): boolean {
    const strokes = this.middle.map((x) => this.strokesDown(x));
    if (strokes.some((spans) => spans.length !== 2)) return false;
    const levels = this.middle.map((x, at) => {
      const weights = [...this.column(x).subarray(0, strokes[at][0][1] + 1)];
      return mean(weights.map((weight, y) => weight * y)) / mean(weights);
    });
    return Math.max(...levels) - Math.min(...levels) >= WAVE * this.ink.width;
  }

  private row(y: number): Uint8Array {
    return this.ink.data.subarray(y * this.ink.width, (y + 1) * this.ink.width);
  }

  private column(x: number): Uint8Array {
    return Uint8Array.from({ length: this.ink.height }, (_, y) => this.ink.data[y * this.ink.width + x]);
  }
}

function kindOfEquals(sign: Sign): string | undefined {
  const { bars, ink } = sign;
  if (sign.isWavy) return '≈';
  if (bars.length < 2) return undefined;
  const [above, below] = [bars[0][0], ink.height - bars[bars.length - 1][1]];
  if (!above && !below) return bars.length === 2 ? '=' : '≡';
  const crossing = above && below && bars.length === 2 ? [0, ink.height - 1].map((y) => sign.strokesAcross(y)) : [];
  return crossing.length ? (Math.max(...crossing) > 1 ? '#' : '≠') : undefined;
}

function kindOfPlus(sign: Sign): string | undefined {
  const { bars, ink } = sign;
  if (!bars.length || bars[0][0] === 0) return undefined;
  if (bars.length === 2) return bars[1][1] === ink.height ? '±' : undefined;
  const parts = sign.strokesDown(ink.width >> 1).length;
  return bars.length > 1 ? undefined : parts === 3 ? '÷' : '+';
}

/** At its tip an angle is one stroke, and any other there is the bar under it. */
function kindOfAngle(sign: Sign, tip: number, plain: string, barred: string): string | undefined {
  const strokes = sign.strokesDown(tip);
  const endsAtFoot = strokes.length === 2 && strokes[1][1] > 0.7 * sign.ink.height;
  return endsAtFoot ? barred : strokes.length === 1 ? plain : undefined;
}

const KINDS: Record<string, (sign: Sign) => string | undefined> = {
  '=': kindOfEquals,
  '#': (sign) => (kindOfEquals(sign) === '≠' ? '≠' : '#'),
  '+': kindOfPlus,
  '<': (sign) => kindOfAngle(sign, 1, '<', '≤'),
  '>': (sign) => kindOfAngle(sign, sign.ink.width - 2, '>', '≥'),
};

function countHoles(ink: Mask, box: Box): number {
  const around = cut(ink, grow(box, 1));
  const level = STROKE * peakOf(around.data);
  const paper = findBlobs({ ...around, data: around.data.map((own) => Number(own < level)) });
  return paper.filter((blob) => contains(grow(boundsOf(around), -1), blob.box)).length;
}

/** The last ring of "‰" is read as an "o" or the like, or not at all. */
function checkPerMille(word: OcrWord, ink: Mask): OcrWord {
  const [, before, ring, after] = /^(.*\d|)%([o0ec°]?)([.,;:)]?)$/.exec(word.text) ?? [];
  const pieces = before !== undefined ? piecesOf(ink, word.box).slice(0, after ? -1 : undefined) : [];
  const isSignKnown = pieces.length > before?.length;
  const sign = isSignKnown ? union(pieces.slice(before.length)) : undefined;
  const hasThirdRing = ring || (sign && (sign.width > WIDEST_PERCENT * sign.height || countHoles(ink, sign) === 3));
  if (!hasThirdRing) return word;
  const confidences = confidencesOf(word).toSpliced(before.length, 1 + ring.length, FROM_INK);
  return { ...word, text: `${before}‰${after}`, characterConfidences: confidences };
}

/** Makes each sign of a word the one that its ink has. */
export function checkSigns(word: OcrWord, ink: Mask): OcrWord {
  const [chars, confidences] = [[...word.text], confidencesOf(word)];
  if (!chars.some((char) => char in KINDS)) return checkPerMille(word, ink);
  const pieces = piecesOf(ink, word.box);
  const pitch = word.box.width / chars.length;
  for (const [at, char] of chars.entries()) {
    if (!(char in KINDS)) continue;
    const near =
      pieces.length === chars.length
        ? [pieces[at]]
        : pieces.filter((piece) => Math.abs(centre(piece).x - word.box.x - (at + 0.5) * pitch) < pitch / 2);
    const kinds = near.flatMap((box) => (box.width >= LEAST_WIDTH && KINDS[char](new Sign(cut(ink, box)))) || []);
    if (!kinds.length || kinds.includes(char)) continue;
    [chars[at], confidences[at]] = [kinds[0], FROM_INK];
  }
  return checkPerMille({ ...word, text: chars.join(''), characterConfidences: confidences }, ink);
}
