// The search for one text during one look, and what it has found so far.
import { type Box, grow, samePlace, shareInside } from '../core/box';
import { debug } from '../core/debug';
import type { DomWord, Line } from '../core/lines';
import { unspellableIn } from '../engines/alphabet';
import type { Picture } from '../pixels/pixels';
import { layOut } from '../matching/layout';
import { isSameMatch, type Match } from '../matching/match';
import { foreignLettersOf } from '../matching/pattern';
import { literalsOf, TextSearch } from '../matching/search';
import type { DomLookup, Weighing } from '../matching/weigh';
import { typeCheckOn } from '../witness/type-check';
import type { Typesetter } from '../witness/typesetter';
import { type Doubt, doubtAbout } from './doubt';
import type { ExpectedText, Settings } from './options';
import type { Scene } from './scene';

export interface Sighting extends Match {
  engine: string;
  /** The pixels that it was seen in: its box, and a line's height around that where the view reaches. */
  picture: Picture;
}

export interface Wish {
  text: ExpectedText;
  /** The look stops searching for it at this many matches. */
  limit: number;
  /** Later engines in a chain are not asked once it has this many. */
  enough: number;
  /** False for the box of a line that cannot hold a match, and so need not be read. */
  within?(box: Box): boolean;
  /** A further test that a sighting or a doubt must pass to count. */
  accept?(match: Match, picture: Picture): boolean | Promise<boolean>;
}

/** With this share inside a place that is known to be other text, a doubt is about nothing else. */
const SAME_INK = 0.9;
/** The similarity of a reading that an outline or a caret may have spoilt. */
const NEARLY = 0.7;

export class Quest {
  found: Sighting[] = [];
  private doubted: Doubt[] = [];
  /** Places that were weighed and are other text. */
  refusals: Weighing[] = [];
  private readonly searches = new WeakMap<Scene, TextSearch>();

  constructor(
    readonly wish: Wish,
    /** Each place where the DOM has the text, in reading order. */
    readonly hints: DomWord[][],
    readonly settings: Settings,
    readonly typesetter: Typesetter,
  ) {}

  get isOpen(): boolean {
    return this.found.length < this.wish.limit;
  }

  get doubts(): Doubt[] {
    // Another cut-out of the same words may have a wider box, with a piece of a line in it.
    const isProvedReading = ({ box, text }: Doubt): boolean =>
      this.refusals.some(({ isConclusive, match }) => isConclusive && match.text === text && samePlace(match.box, box));
    const isSettled = (doubt: Doubt): boolean =>
      this.isFound(doubt) || this.isKnownInk(doubt.box) || isProvedReading(doubt);
    return this.isOpen ? this.doubted.filter((doubt) => !isSettled(doubt)) : [];
  }

  /** The places that read nearly as the text, and have not been proved to be another. */
  get disputed(): Box[] {
    const unproved = this.refusals.filter(({ isConclusive, match }) => !isConclusive && match.similarity >= NEARLY);
    return [...this.doubts, ...unproved.map(({ match }) => match)].flatMap(({ parts }) => parts);
  }

  /** What the text spells out: all of a string, and the literal parts of a pattern. */
  get literals(): string[] {
    return this.wish.text instanceof RegExp ? literalsOf(this.wish.text) : [this.wish.text];
  }

  /** For a pattern that spells nothing out: letters that its classes are after. */
  get foreignLetters(): string[] {
    return this.wish.text instanceof RegExp && !this.literals.length ? foreignLettersOf(this.wish.text) : [];
  }

  unspellableFor({ reading }: Scene): string[] {
    return unspellableIn([...this.literals, ...this.foreignLetters].join(''), reading.engine, reading.lang);
  }

  mayStandAt(box: Box): boolean {
    return this.wish.within?.(box) ?? true;
  }

  isFound(place: Pick<Match, 'parts'>): boolean {
    return this.found.some((other) => isSameMatch(other, place));
  }

  /** Whether all the ink in `box` was weighed and is taken for other text. */
  isRefuted(box: Box, refusals: readonly Weighing[] = this.refusals): boolean {
    return refusals.some(({ match }) => shareInside(box, grow(match.box, match.box.height / 2)) > SAME_INK);
  }

  /** Whether it has been proved to be other text. */
  isKnownInk(box: Box): boolean {
    return this.isRefuted(
      box,
      this.refusals.filter(({ isConclusive }) => isConclusive),
    );
  }

  /** Matches the text among `lines`. Near misses, which cost further readings, are weighed only if `thorough`. */
  async collect(
    scene: Scene,
    lines: readonly Line[],
    lookUpDom: DomLookup | undefined,
    thorough: boolean,
    isSound?: (match: Match) => boolean,
  ): Promise<void> {
    const search = this.searches.get(scene) ?? this.searchIn(scene);
    this.searches.set(scene, search);
    const isNew = async (match: Match): Promise<boolean> =>
      (isSound?.(match) ?? true) && !this.isFound(match) && this.accepts(scene, match);
    const flows = layOut(lines).filter((flow) => flow.some((row) => this.mayStandAt(row.box)));
    const matches = await search.find(flows, lookUpDom, this.wish.limit - this.found.length, thorough, isNew, (box) =>
      this.mayStandAt(box),
    );
    for (const match of matches) this.keep(scene, match);
  }

  async add(scene: Scene, match: Match): Promise<void> {
    if (!this.isFound(match) && (await this.accepts(scene, match))) this.keep(scene, match);
  }

  async doubt(scene: Scene, match: Match): Promise<void> {
    const doubt = doubtAbout(match, scene.reading, scene.picture.scale, this.unspellableFor(scene));
    const isNew = !this.doubted.some((other) => isSameMatch(other, doubt));
    if (isNew && (await this.accepts(scene, doubt))) this.doubted.push(doubt);
  }

  /** Drops the doubts about ink that is `isSettled` after all. */
  dismissDoubts(isSettled: (doubt: Doubt) => boolean): void {
    this.doubted = this.doubted.filter((doubt) => !isSettled(doubt));
  }

  startOver(): void {
    [this.found, this.doubted, this.refusals] = [[], [], []];
  }

  private async accepts(scene: Scene, match: Match): Promise<boolean> {
    return this.mayStandAt(match.box) && ((await this.wish.accept?.(match, scene.picture)) ?? true);
  }

  private keep(scene: Scene, match: Match): void {
    this.found.push({ ...match, engine: scene.reading.engine.name, picture: scene.pictureAround(match.parts) });
  }

  private searchIn(scene: Scene): TextSearch {
    const onWeighed = async (weighing: Weighing): Promise<void> => {
      const { verdict, rule, match, readings } = weighing;
      debug(
        () => `weighs ${JSON.stringify(readings)} against ${String(this.wish.text)}: ${verdict}, as ${rule}`,
        () => scene.pngAround(match.parts),
      );
      if (verdict === 'cannot tell') await this.doubt(scene, match);
      if (verdict === 'not shown') this.refusals.push(weighing);
    };
    // An engine that reads whole regions may place words loosely, and is trusted as it is.
    const checkType = scene.reading.engine.unit === 'line' ? typeCheckOn(scene.picture, this.typesetter) : undefined;
    return new TextSearch(this.wish.text, this.settings, {
      checkType,
      unspellable: this.unspellableFor(scene),
      onWeighed,
    });
  }
}
