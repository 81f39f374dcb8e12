// Settles a reading that no DOM backs, by setting the expected text and its rivals in type and laying them on the ink.
import { bottom, contains, fromEdges, right } from '../core/box';
import { debug } from '../core/debug';
import { normalise } from '../core/text';
import type { Picture } from '../pixels/pixels';
import { type Claim, NO_OPINION, type Opinion, type TypeAnswer, type TypeCheck, weakestOf } from '../matching/claims';
import { editDistance } from '../matching/distance';
import { blanksIn } from '../typesetting/blanks';
import { boundsOfInk, type Coverage } from '../typesetting/coverage';
import type { Result } from '../typesetting/contest';
import { symbolRivals } from '../typesetting/rivals';
import { inkOf, type LineInk } from './ink-of';
import type { Typesetter } from './typesetter';

/** A misfit up to this is the same kind of type; up to the second it may well be the same face, scaled or compressed. */
const SIMILAR_TYPE = 0.3;
const CLOSE_TYPE = 0.1;
const NEARLY_SAME_TYPE = 0.03;
/** How far the ink must lean to one of two texts, from 0 for neither to 1 for wholly. */
const CLEAR_LEAD = 0.45;
const STRONG_LEAD = 0.6;
/** In heights of a letter: a gap that is plainly a space, also beside the next widest, and one that is plainly none. */
const PLAIN_SPACE = { width: 0.36, ratio: 1.9 };
const NO_SPACE = 0.2;
/** Fewer letters than this do not show where the baseline is, or how they are spaced. */
const LEAST_LETTERS = 4;
/** Of 255. */
const INKED = 70;
/** In pixels. Larger lettering is not misread, and is slow to draw. */
const MAX_HEIGHT = 160;
const MAX_LOST_LETTERS = 1;
/** In letters: enough to see a further one, with which the text would be only a part of a word. */
const PAST_THE_END = 0.6;

type Wording = Pick<Claim, 'expected' | 'read' | 'isSlip'>;

/** These differ in some faces only, so nothing but the very face can tell them apart. */
const withoutLookAlikes = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[il1|ìíîïıł]/g, 'l')
    .replace(/0/g, 'o');
const withoutUnderscores = (text: string): string => text.replaceAll('_', ' ');

function opinionInSameType({ own, rival }: Result): Opinion | undefined {
  if (rival?.isExact && rival.isDrawnAlike) return 'proved';
  if (rival?.isExact && rival.lead >= CLEAR_LEAD) return 'refuted';
  if (!own?.isExact) return undefined;
  const fitsBothAsWell = rival?.isExact && rival.lead > -CLEAR_LEAD && rival.misfit <= own.misfit;
  return fitsBothAsWell ? 'none' : 'proved';
}

function opinionInSimilarType({ own, rival }: Result, { expected, read, isSlip }: Wording): Opinion {
  const misfit = Math.min(own?.misfit ?? 1, rival?.misfit ?? 1);
  const fitsUnrivalled = !rival && misfit <= NEARLY_SAME_TYPE;
  if (fitsUnrivalled && read !== expected && !isSlip) return 'favoured';
  if (!rival || misfit > SIMILAR_TYPE || withoutLookAlikes(rival.text) === withoutLookAlikes(expected)) return 'none';
  if (rival.lead <= -CLEAR_LEAD && read !== expected && !isSlip) return 'favoured';
  if (rival.lead < CLEAR_LEAD) return 'none';

  const engineAgrees = rival.text === read;
  // A slip is forgiven only because the engine cannot be trusted with it. Here the type says the same.
  if (engineAgrees) return isSlip && rival.lead >= STRONG_LEAD ? 'refuted' : isSlip ? 'none' : 'questioned';
  const hasAnUnderscoreMore =
    withoutUnderscores(rival.text) === withoutUnderscores(expected) && !expected.includes('_');
  if (hasAnUnderscoreMore) return 'refuted';
  // The engine has read the expected text. Similar type is heard against it only where engines are known to err.
  const added = [...rival.text].filter((char) => !expected.includes(char)).join('');
  const isOtherNumber = /\d/.test(expected) && rival.text.replace(/[\d$]/g, '0') === expected.replace(/[\d$]/g, '0');
  const isMisreadDigit = isOtherNumber && misfit <= CLOSE_TYPE;
  const isUnknownSymbol = /[^ -~\p{L}]/u.test(added);
  const isLostAccent = /[^ -~]/.test(added) && rival.misfit <= NEARLY_SAME_TYPE;
  return rival.lead >= STRONG_LEAD && (isMisreadDigit || isUnknownSymbol || isLostAccent) ? 'questioned' : 'none';
}

/** Lifting lettering out may lose a mark, and under a line a character may fit that the engine never saw. */
function mayBeArtefact(rival: string, { expected, read }: Wording, ink: LineInk): boolean {
  const marksIn = (text: string): number => text.normalize('NFD').match(/[\p{P}\p{M}]/gu)?.length ?? 0;
  return (
    (ink.isLifted && marksIn(rival) < marksIn(expected)) ||
    (ink.isCrossed && withoutLookAlikes(rival) !== withoutLookAlikes(read))
  );
}

export function opinionOf(result: Result, wording: Wording, ink: LineInk): Opinion {
  const opinion = opinionInSameType(result) ?? opinionInSimilarType(result, wording);
  return opinion === 'refuted' && mayBeArtefact(result.rival?.text ?? '', wording, ink) ? 'none' : opinion;
}

/** Whether the gaps in the ink bear out the engine against the expected text. That needs no face at all. */
function isSpacedOtherwise(ink: Coverage, { expected, read, isSlip }: Wording): boolean {
  const bounds = boundsOfInk(ink, INKED);
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (!bounds || !isSlip || !/^[\w ]+$/.test(expected) || count(expected, /[a-z]/gi) < LEAST_LETTERS) return false;
  const { gaps, underscores } = blanksIn(ink, bounds);
  const [wanted, seen] = [count(expected, / /g), count(read, / /g)];
  const standsOut = (rank: number): boolean =>
    gaps[rank] >= PLAIN_SPACE.width && gaps[rank] >= PLAIN_SPACE.ratio * (gaps[rank + 1] ?? 0);
  const hasUnderscoreForSpace = wanted > 0 && underscores.length > count(expected, /_/g);
  const hasSpaceMore = seen > wanted && standsOut(seen - 1);
  const lacksSpace = seen < wanted && (gaps[wanted - 1] ?? 0) < NO_SPACE;
  return hasUnderscoreForSpace || hasSpaceMore || lacksSpace;
}

/** A line may mix faces, and a strange face drifts from any other along it. The words in dispute are then checked alone. */
function disputedWords(claim: Claim): Claim[] {
  const [expected, read] = [claim.expected, claim.read].map((text) => text.split(' '));
  if (expected.length < 2 || expected.length !== claim.wordBoxes.length || read.length !== expected.length) return [];
  const words = claim.wordBoxes.map((box, at) => ({
    ...claim,
    box,
    expected: expected[at],
    read: read[at],
    wordBoxes: [box],
  }));
  // A lone sign fits some other one at some size.
  const hasSign = ({ expected: text }: Claim): boolean => text.length > 1 && symbolRivals(text).length > 0;
  // An engine reads the digits of an unusual face as others every time.
  const hasDigit = ({ expected: text }: Claim): boolean => /\d/.test(text);
  return words.filter((word) => word.expected !== normalise(word.read) || hasSign(word) || hasDigit(word));
}

/** A letter at the edge of a highlight or a canvas is often left out of its line. This takes in where it would stand. */
function withLostEnds(claim: Claim): Claim | undefined {
  const { expected, read, box } = claim;
  const start = expected.indexOf(read);
  const [before, after] = [start, expected.length - start - read.length];
  if (start < 0 || !(before + after) || Math.max(before, after) > MAX_LOST_LETTERS) return undefined;
  const reachOf = (letters: number): number => letters && ((letters + PAST_THE_END) * box.width) / read.length;
  return {
    ...claim,
    line: { ...claim.line, lettering: undefined },
    box: fromEdges(box.x - reachOf(before), box.y, right(box) + reachOf(after), bottom(box)),
    read: expected,
  };
}

export function typeCheckOn(picture: Picture, typesetter: Typesetter): TypeCheck {
  async function check(claim: Claim): Promise<TypeAnswer> {
    const { line, box, read } = claim;
    const source = line.lettering && contains(line.lettering.box, box) ? line.lettering : picture;
    const ink = !line.angle && box.height * picture.scale <= MAX_HEIGHT && inkOf(source, box);
    if (!ink) return NO_OPINION;
    // The engine knows better which kind of quote or dash is drawn.
    const expected = normalise(read) === claim.expected ? read : claim.expected;
    // A reading that is further off is refuted by further readings.
    const isNear = editDistance(withoutLookAlikes(expected), withoutLookAlikes(read)) <= 1;
    const seeksRivals = claim.isSlip || isNear || /[^ -~]/.test(expected);
    // Setting type costs more than a reading, and plain words are not misread with confidence.
    const result = claim.isPlain
      ? undefined
      : await typesetter.contest({ ink, scale: picture.scale, expected, read, seeksRivals });
    const opinion = result ? opinionOf(result, { ...claim, expected }, ink) : 'none';
    debug(() => `sets ${JSON.stringify(expected)} in type: ${opinion}, ${JSON.stringify(result)}`);
    if (opinion !== 'none' || !isSpacedOtherwise(ink, claim)) return { opinion, rival: result?.rival?.text };
    return { opinion: 'refuted', rival: read === expected ? read.replace(' ', '_') : read };
  }

  return async (claim) => {
    const whole = await check(claim);
    const longer = whole.opinion === 'refuted' ? withLostEnds(claim) : undefined;
    if (longer && (await check(longer)).opinion === 'proved') return { opinion: 'proved' };
    if (whole.opinion !== 'none') return whole;
    const answers: TypeAnswer[] = [];
    for (const word of disputedWords(claim)) answers.push(await check(word));
    const weakest = weakestOf(answers);
    // The other words still rest on the engine.
    return weakest.opinion === 'proved' ? { opinion: 'favoured' } : weakest;
  };
}
