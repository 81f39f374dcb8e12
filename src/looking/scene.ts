// One picture as a look sees it: first the DOM text that the witness vouches for, and then the rest of the ink.
import type { View } from '../capture/view';
import { type Box, grow, intersection, roundOut, touchOnOneLine, union } from '../core/box';
import { debug } from '../core/debug';
import type { DomWord, Line } from '../core/lines';
import { boundsOf, crop, fromPixelBox, type Picture, toPixelBox } from '../images/pixels';
import { encodePng } from '../images/sharp';
import type { DomLookup } from '../matching/weigh';
import type { Patch } from '../reading/patch';
import type { ReadSettings } from '../reading/read-words';
import { scan } from '../reading/scan';
import { linesOf, withoutSeenWords } from '../witness/seen-words';
import { type TestifiedWord, witness } from '../witness/testimony';
import type { ExpectedText } from './options';

export interface SceneRequest {
  box: Box;
  /** The picture of that box, if it has been taken. */
  picture?: Picture;
  usesWitness: boolean;
  /** Asks the witness only about these. */
  texts?: readonly ExpectedText[];
}

/** In CSS pixels: two measures of one word on a page at rest differ by less. */
const SAME_SPOT = 0.5;

export class Scene {
  private unexplained?: Picture;

  private constructor(
    private readonly view: View,
    readonly reading: ReadSettings,
    readonly picture: Picture,
    /** Every DOM word in the picture, unless the witness was not asked or was asked only about some. */
    readonly words: TestifiedWord[],
    private readonly hasEveryWord: boolean,
  ) {}

  static async take(
    view: View,
    reading: ReadSettings,
    { box, picture, usesWitness, texts }: SceneRequest,
  ): Promise<Scene> {
    const shot = picture ?? view.shoot(box);
    if (!usesWitness || !view.dom) return new Scene(view, reading, await shot, [], false);
    const testimony = await witness(view, box, shot, reading.minContrast, texts);
    const unseen = testimony.words.filter((word) => word.finding !== 'seen');
    debug(
      () =>
        `redraws ${testimony.words.length} DOM words, and sees all but ${JSON.stringify(unseen.map((word) => `${word.text}: ${word.finding}`))}`,
    );
    return new Scene(view, reading, testimony.picture, testimony.words, !texts);
  }

  get lookUpDom(): DomLookup | undefined {
    if (!this.hasEveryWord) return this.view.dom?.wordsIn.bind(this.view.dom);
    return async (boxes) => this.words.filter(({ box }) => boxes.some((other) => touchOnOneLine(box, other)));
  }

  /** The picture less the words that were seen. */
  get rest(): Picture {
    return (this.unexplained ??= withoutSeenWords(this.picture, this.words));
  }

  /** The words with what the witness found of each. One that it was not asked about is `different`. */
  testimonyOn(hint: readonly DomWord[]): TestifiedWord[] {
    return hint.map((word) => {
      const isSame = ({ text, box }: TestifiedWord): boolean =>
        text === word.text && Math.hypot(box.x - word.box.x, box.y - word.box.y) < SAME_SPOT;
      return { finding: 'different', ...word, ...this.words.find(isSame), gap: word.gap, block: word.block };
    });
  }

  inPixels(box: Box): Box {
    return toPixelBox(this.picture, box);
  }

  /** The parts of a text and a line's height around them. It is a copy, so that it does not keep the whole picture alive. */
  pictureAround(parts: readonly Box[]): Picture {
    const { picture } = this;
    const wanted = roundOut(this.inPixels(grow(union(parts), Math.max(...parts.map((part) => part.height)))));
    const part = intersection(wanted, boundsOf(picture.pixels));
    return part
      ? { pixels: crop(picture.pixels, part), box: fromPixelBox(picture, part), scale: picture.scale }
      : picture;
  }

  pngAround(parts: readonly Box[]): Promise<Buffer> {
    return encodePng(this.pictureAround(parts).pixels);
  }

  seenLines(words: readonly TestifiedWord[] = this.words): Line[] {
    return linesOf(words, this.picture);
  }

  /** The places where the rest may hold text. */
  scanRest(): Promise<Patch[]> {
    return scan(this.rest, this.reading);
  }
}

/** A line that needs no reading, among those that do. It takes no room, since nothing in it is left to find. */
export const asPatch = (line: Line): Patch => ({ line, room: 0, isRead: true, read: async (): Promise<void> => {} });
