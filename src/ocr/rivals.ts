// Several ways to see one line, of which the one that reads best stands for it.
import { area, intersection, samePlace, union } from '../core/box';
import type { Line, OcrWord } from '../core/lines';
import { best, sum } from '../core/numbers';
import type { Patch } from './patch';
import { confidencesOf } from './word-body';

/** Engines give most words of plain print more than this, and hardly any that they make up. */
const SURE_WORD = 0.85;
/** A character below this confidence is likelier to be made up than real, and counts against its reading. */
const BREAK_EVEN = 0.95;
/** A mark that only the ink vouches for must not sink its line. */
const MAX_COST = 0.1;
/** The confidences of words spread much wider than those of characters. */
const WEIGHT_OF_WORD = 0.04;
/** The share of their joint box that two cut-outs of one line have in common. */
const SAME_LINE = 0.55;
/** A cut-out this much longer than another has a character more. */
const LONGER = 0.4;

export const UPSIDE_DOWN = 180;

export const isSure = ({ words }: Line): boolean =>
  words.length > 0 && words.every((word) => word.confidence >= SURE_WORD);

function worthOfWord(word: OcrWord): number {
  const confidences = confidencesOf(word);
  const characters = sum(confidences.map((one) => Math.max(-MAX_COST, one - BREAK_EVEN)));
  return characters + WEIGHT_OF_WORD * confidences.length * (word.confidence - SURE_WORD);
}

/** Grows with each sure character, so that the whole of a line beats a part of it. */
const worthOf = ({ words }: Line): number => (words.length ? sum(words.map(worthOfWord)) : -Infinity);

function areRivals({ line: a }: Patch, { line: b }: Patch): boolean {
  const common = intersection(a.box, b.box);
  return common !== undefined && area(common) > SAME_LINE * area(union([a.box, b.box]));
}

function asOne(rivals: Patch[]): Patch {
  const patch: Patch = {
    room: Math.max(...rivals.map((rival) => rival.room)),
    line: { ...rivals[0].line },
    liftings: rivals,
    isRead: false,
    async read() {
      if (patch.isRead) return;
      let sure: Line | undefined;
      for (const rival of rivals) {
        const mayHoldMore = !sure || rival.line.box.width > sure.box.width + LONGER * sure.box.height;
        const isNeedlessTurn = rival.line.angle === UPSIDE_DOWN && rivals.some(({ line }) => worthOf(line) > 0);
        if (mayHoldMore && !isNeedlessTurn) await rival.read();
        if (isSure(rival.line)) sure = rival.line;
      }
      Object.assign(patch.line, best(rivals, ({ line }) => worthOf(line))?.line);
      patch.isRead = true;
    },
  };
  return patch;
}

/** One patch for each place. Those in one place are tried in the order given, until one reads surely. */
export function mergeRivals(patches: readonly Patch[]): Patch[] {
  const groups: Patch[][] = [];
  for (const patch of patches) {
    const group = groups.find(([first]) => areRivals(first, patch));
    if (group) group.push(patch);
    else groups.push([patch]);
  }
  return groups.map(asOne);
}

/** One reading for each place: a line of `second` takes the place of those of `first` that it overlaps, if it reads better. */
export function surestLines(first: readonly Line[], second: readonly Line[]): Line[] {
  let kept = [...first];
  for (const line of second.filter((one) => worthOf(one) > 0).sort((a, b) => worthOf(b) - worthOf(a))) {
    const overlapped = kept.filter((other) => samePlace(other.box, line.box));
    const theirWorth = sum(overlapped.map((other) => Math.max(0, worthOf(other))));
    if (worthOf(line) > theirWorth) kept = [...kept.filter((other) => !overlapped.includes(other)), line];
  }
  return kept;
}
