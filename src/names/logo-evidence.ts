// All that one engine has read in a logo, weighed against a name.
import { mean } from '../core/numbers';
import { unspellableIn } from '../engines/alphabet';
import { type Course, legibility, merit, passesThrough, shareUnder } from '../matching/logo-lines';
import { inRows, type LogoText, otherWords, sureWords, wordsOfLine } from '../matching/logo-transcript';
import { type Found, NameInLines } from '../matching/name-in-lines';
import { lettersOf } from '../matching/name-words';
import { matchName, type NameMatch, type NameWord } from '../matching/names';
import type { LogoLine, LogoWord } from '../matching/spelling';
import type { ReadSettings } from '../ocr/read-words';
import { doubtAbout } from './logo-doubt';
import type { Guide, LogoReading } from './read-logo';

/** From this resemblance, a line may be a word of the name that was misread. */
const RESEMBLES = 0.45;
/** The share of a line that sure words cover when it is known, the rest being its spaces. */
const COVERED = 0.9;
/** More different letters do not make a reading likelier to be text. */
const AMPLE_LETTERS = 5;
/** After this many readings of a place, more will hardly turn the vote. */
const AMPLE_VOTERS = 10;
const UNANIMOUS = 0.97;

/** One reading alone may be a slip. */
const MIN_VOTERS = 2;

const isProven = ({ grade, votes }: Found): boolean => grade === 'read' && votes.voters >= MIN_VOTERS;

function wordsRead({ anchor: { line, slots } }: Found): LogoWord[] {
  const indexes = slots.flatMap((slot) => slot?.word ?? []);
  return line.words.slice(Math.min(...indexes), Math.max(...indexes) + 1);
}

export class LogoEvidence implements Guide {
  private readonly lines: LogoLine[] = [];
  private readonly search: NameInLines;
  private learnt: { sure?: LogoText[]; others?: LogoText[]; settled?: Course[]; unproven?: NameWord[] } = {};

  constructor(
    private readonly name: readonly NameWord[],
    private readonly settings: ReadSettings,
  ) {
    this.search = new NameInLines(name);
  }

  add(lines: readonly LogoLine[]): void {
    if (!lines.length) return;
    this.lines.push(...lines);
    this.search.add(lines);
    this.learnt = {};
  }

  /** Unclear letters are forgiven only once enough readings have had their vote, or all that there will be. */
  match(isLast: boolean): NameMatch | undefined {
    const parts = this.search.assemble(['read']) ?? this.search.assemble(['read', 'likely']);
    const isDecided = (part: Found): boolean => isLast || isProven(part) || part.votes.voters >= AMPLE_VOTERS;
    if (!parts?.every(isDecided)) return undefined;
    const match = matchName(this.name, [...new Set(parts.flatMap(wordsRead))]);
    return match && { ...match, hasEveryWord: true, saysOtherwise: false };
  }

  /** The logo as it is likeliest to read, and as it reads most like the name. */
  readings(): LogoReading[] {
    const ranked = this.lines
      .filter((line) => this.search.resemblance(line, this.search.required) >= RESEMBLES)
      .map((line) => ({ line, likeness: matchName(this.name, line.words)?.score ?? 0 }))
      .sort((a, b) => b.likeness - a.likeness || merit(b.line) - merit(a.line));
    const nearest: LogoLine[] = [];
    for (const { line } of ranked) {
      if (!nearest.some((other) => Math.min(shareUnder(line, other), shareUnder(other, line)) > 0.3))
        nearest.push(line);
    }
    const readings = [inRows([...this.sure(), ...this.others()]), inRows(nearest.flatMap(wordsOfLine))];
    return readings.filter((reading) => reading.length);
  }

  sureReading(): LogoReading {
    return inRows(this.sure());
  }

  doubt(): string | undefined {
    const letters = this.search.required.flatMap((word) => word.letters).join('');
    const unspellable = unspellableIn(letters, this.settings.engine, this.settings.lang);
    return doubtAbout(this.search, this.sure(), this.others(), unspellable.join(''));
  }

  isSettled(place: Course): boolean {
    const mayBeMisread = ({ line, named, agreement, voters }: LogoText): boolean => {
      if (agreement >= UNANIMOUS && voters >= AMPLE_VOTERS) return false;
      return named ? this.unproven().includes(named) : this.search.resemblance(line, this.unproven()) >= RESEMBLES;
    };
    // They are made taller to reach across the spaces between them.
    this.learnt.settled ??= this.sure()
      .filter((text) => !mayBeMisread(text))
      .map(({ spine, height }) => ({ spine, height: 1.6 * height }));
    const known = this.learnt.settled.filter(({ height }) => height > place.height && height < 3 * place.height);
    return mean(place.spine.map((point) => Number(known.some((text) => passesThrough(text, point))))) >= COVERED;
  }

  interestIn(line: LogoLine): number {
    const letters = new Set(line.words.flatMap((word) => lettersOf(word.text))).size;
    const likenessToText = Math.max(
      legibility(line) * Math.min(1, letters / AMPLE_LETTERS),
      line.isRowOfGlyphs ? 0.5 : 0,
    );
    return this.search.resemblance(line, this.unproven()) + 0.4 * likenessToText;
  }

  private unproven(): NameWord[] {
    const isRead = (word: NameWord): boolean =>
      this.search.found.some((part) => isProven(part) && part.words.includes(word));
    return (this.learnt.unproven ??= this.search.required.filter((word) => !isRead(word)));
  }

  private sure(): LogoText[] {
    const found = this.search.found.filter(({ grade }) => grade === 'read' || grade === 'likely');
    // An engine that takes whole regions gives only one reading.
    return (this.learnt.sure ??= sureWords(this.lines, found, this.settings.engine.unit === 'line' ? MIN_VOTERS : 1));
  }

  private others(): LogoText[] {
    return (this.learnt.others ??= otherWords(this.lines, this.sure()));
  }
}
