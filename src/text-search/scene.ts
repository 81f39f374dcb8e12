// One picture as a look sees it: first the DOM text that the witness vouches for, and then the rest of the ink.
import { setImmediate } from 'node:timers/promises';
import { duringScreenshot } from '../capture/during-screenshot';
import type { View } from '../capture/view';
import { type Box, contains, grow, intersection, joinBoxes, roundOut, touchOnOneLine, union } from '../core/box';
import { debug } from '../core/debug';
import type { DomWord, Line } from '../core/lines';
import type { Artwork } from '../dom/page/artwork';
import { inFrame } from '../dom/run';
import { boundsOf, crop, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';
import { encodePng } from '../pixels/sharp';
import type { DomLookup } from '../matching/weigh';
import type { Patch } from '../ocr/patch';
import type { ReadSettings } from '../ocr/read-words';
import { rescan } from '../ocr/rescan';
import { scan } from '../ocr/scan';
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
/** In CSS pixels: how far an icon's ink reaches out of its box, and the paper that is kept around a picture. */
const ICON_OVERHANG = 3;
const PICTURE_MARGIN = 4;
/** In its heights. Wider ink is read wherever it stands. */
const WIDEST_SHAPE = 2;
const WORDS_OF_A_DOM_PAGE = 20;

function cropPicture(picture: Picture, box: Box): Picture | undefined {
  const part = intersection(roundOut(toPixelBox(picture, box)), boundsOf(picture.pixels));
  return part && { pixels: crop(picture.pixels, part), box: fromPixelBox(picture, part), scale: picture.scale };
}

/** Nothing if the page does not answer. */
async function artworkOf({ dom }: View, box: Box): Promise<Artwork | undefined> {
  const asking = dom?.ask(box, async (placed, area) => {
    return [{ own: await inFrame(placed.frame, 'artworkIn', area ?? box), placed }];
  });
  const byFrame = await asking?.catch(() => undefined);
  if (!byFrame?.length) return undefined;
  const all = (kind: keyof Artwork): Box[] => byFrame.flatMap(({ own, placed }) => own[kind].map(placed.toMain));
  return { pictures: all('pictures'), icons: all('icons'), captions: all('captions') };
}

export class Scene {
  private unexplained?: Picture;

  private constructor(
    private readonly view: View,
    readonly reading: ReadSettings,
    readonly picture: Picture,
    /** Every DOM word in the picture, unless the witness was not asked or was asked only about some. */
    readonly words: TestifiedWord[],
    private readonly hasEveryWord: boolean,
    private readonly askedArtwork?: Promise<Artwork | undefined>,
  ) {}

  static async take(
    view: View,
    reading: ReadSettings,
    { box, picture, usesWitness, texts }: SceneRequest,
  ): Promise<Scene> {
    const shot = picture ?? view.shoot(box);
    if (!usesWitness || !view.dom) return new Scene(view, reading, await shot, [], false);
    const hearing = witness(view, box, shot, reading.minContrast, texts);
    // The page answers this after the witness, while its words are being compared.
    const artwork = texts ? undefined : duringScreenshot(shot, () => setImmediate().then(() => artworkOf(view, box)));
    const testimony = await hearing;
    const unseen = testimony.words.filter((word) => word.finding !== 'seen');
    debug(
      () =>
        `redraws ${testimony.words.length} DOM words, and sees all but ${JSON.stringify(unseen.map((word) => `${word.text}: ${word.finding}`))}`,
    );
    return new Scene(view, reading, testimony.picture, testimony.words, !texts, artwork);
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
    return cropPicture(this.picture, grow(union(parts), Math.max(...parts.map((part) => part.height)))) ?? this.picture;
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

  /** The patches that are the page's icons, or shapes from CSS such as the ring of an avatar. */
  async iconsAmong(patches: readonly Patch[]): Promise<Set<Patch>> {
    const artwork = await this.artwork();
    if (!artwork) return new Set();
    const reaches = artwork.icons.map((icon) => grow(icon, ICON_OVERHANG));
    const unseen = this.words.filter(({ ink }) => !ink).map(({ box }) => box);
    const lettered = [...artwork.pictures, ...artwork.captions, ...unseen];
    const isShape = (box: Box): boolean =>
      box.width <= WIDEST_SHAPE * box.height && !lettered.some((place) => intersection(place, box));
    return new Set(
      patches.filter(({ line: { box } }) => reaches.some((reach) => contains(reach, box)) || isShape(box)),
    );
  }

  /** New patches for the hard lettering that `patches` have left unsettled. On a page of DOM text, only pictures have any. */
  async rescanRest(patches: readonly Patch[], disputed?: readonly Box[]): Promise<Patch[]> {
    const artwork = await this.artwork();
    if (!artwork) return rescan(this.rest, patches, this.reading, disputed);
    const unseen = this.words.filter(({ finding }) => finding === 'different').map(({ box }) => grow(box, box.height));
    const places = joinBoxes([...artwork.pictures.map((box) => grow(box, PICTURE_MARGIN)), ...unseen], intersection);
    const found = places.map((place) => {
      const part = cropPicture(this.rest, place);
      return part
        ? rescan(
            part,
            patches.filter(({ line }) => intersection(line.box, place)),
            this.reading,
            disputed,
          )
        : [];
    });
    return (await Promise.all(found)).flat();
  }

  /** Nothing unless the page is one of DOM text: any other may draw letters in ways that the DOM does not show. */
  private async artwork(): Promise<Artwork | undefined> {
    const isDomPage = this.words.filter(({ ink }) => ink).length >= WORDS_OF_A_DOM_PAGE;
    return isDomPage ? this.askedArtwork : undefined;
  }
}

/** A line that needs no reading, among those that do. It takes no room, since nothing in it is left to find. */
export const asPatch = (line: Line): Patch => ({ line, room: 0, isRead: true, read: async (): Promise<void> => {} });
