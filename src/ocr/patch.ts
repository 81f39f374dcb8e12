import { type Box, centre, grow, move, roundOut, turnBox } from '../core/box';
import type { Line, OcrWord } from '../core/lines';
import { mean } from '../core/numbers';
import type { LineShape } from '../engines/engine';
import { boundsOf, crop, fromPixelBox, type Picture, type Pixels, toPixelBox } from '../pixels/pixels';
import { editPixels, toPixels } from '../pixels/sharp';
import { type Recipe, RECIPES } from './clean';
import { type Outline, outlineIn } from './outline';
import { type ReadSettings, readWords } from './read-words';
import { roomIn } from './room';
import { isFenced } from './rules';
import { CONTEXT, tighten } from './tighten';

/** A place that may hold a line of text. It is read when first asked, and from then on keeps only its own pixels. */
export interface Patch {
  /** The most text that it can hold, as `sizeOfText` counts it. */
  room: number;
  /** Without words until it has been read. */
  line: Line;
  isRead: boolean;
  /** For hard lettering: a patch for each way in which it was lifted out. */
  liftings?: Patch[];
  /** A turned line that has been read, in each direction that was tried. These are placed in the view. */
  levelled?: Levelled[];
  /** Only a level line has one. */
  outline?(): Outline;
  read(): Promise<void>;
}

/** A level piece of an image with a line in it. */
export interface Levelled {
  pixels: Pixels;
  ink: Box;
  /** From its own pixels to where they came from. */
  place(box: Box): Box;
}

/** Turned text is enlarged before it is levelled, because turning blurs small letters. */
const LEVELLED_HEIGHT = 30;
/** A turned line that reads with less confidence than this is tried the other way up. */
const PLAINLY_RIGHT_WAY_UP = 0.8;

export function createPatch(
  picture: Picture,
  { box, angle }: LineShape,
  settings: ReadSettings,
  recipes: readonly Recipe[] = RECIPES,
): Patch {
  const frame = { box: picture.box, scale: picture.scale };
  const reach = Math.ceil(CONTEXT * box.height);
  const around = roundOut(
    angle ? grow(turnBox(grow(box, box.height), angle), 2) : grow(box, reach, Math.ceil(0.3 * box.height) + 2),
  );
  // Most patches are never read, and copying them all would set off a garbage collection in every look.
  let pixels = picture.pixels;
  let isCropped = false;
  let outline: Outline | undefined;
  const levelled: Levelled[] = [];

  const wordsIn = async (strip: Levelled, ink: Box | undefined, attempt: number): Promise<OcrWord[]> => {
    const words = ink ? await readWords(strip.pixels, ink, settings, recipes[attempt]) : [];
    return words.map((word) => ({ ...word, box: fromPixelBox(frame, strip.place(word.box)) }));
  };

  async function readAt(turn: number): Promise<Line> {
    const local = move(box, -around.x, -around.y);
    const strip = turn
      ? await level(pixels, local, turn, around)
      : { pixels, ink: local, place: (inner: Box): Box => move(inner, around.x, around.y) };
    if (turn) levelled.push({ ...strip, place: (inner) => fromPixelBox(frame, strip.place(inner)) });
    const reread = (attempt: number, part?: Box): Promise<OcrWord[]> => {
      if (!part || turn) return wordsIn(strip, strip.ink, attempt);
      const { x, width } = toPixelBox(frame, part);
      return wordsIn(
        strip,
        tighten(pixels, grow({ ...local, x: x - around.x, width }, 0, 0.2 * local.height)),
        attempt,
      );
    };
    return { ...patch.line, angle: turn, words: await reread(0), reread };
  }

  const patch: Patch = {
    room: roomIn(picture.pixels, box, !angle),
    line: {
      words: [],
      box: fromPixelBox(frame, turnBox(box, angle)),
      angle,
      fenced: !angle && isFenced(picture.pixels, box),
    },
    isRead: false,
    levelled,
    outline: angle
      ? undefined
      : (): Outline => (outline ??= outlineIn(pixels, isCropped ? move(box, -around.x, -around.y) : box)),
    async read() {
      if (patch.isRead) return;
      if (!isCropped) [pixels, isCropped] = [crop(pixels, around), true];
      let line = await readAt(angle);
      if (angle && certainty(line) < PLAINLY_RIGHT_WAY_UP) {
        const other = await readAt(angle - 180 * Math.sign(angle));
        if (certainty(other) > certainty(line)) line = other;
      }
      Object.assign(patch.line, line);
      patch.isRead = true;
    },
  };
  return patch;
}

const certainty = ({ words }: Line): number => mean(words.flatMap((word) => [...word.text].map(() => word.confidence)));

async function level(pixels: Pixels, box: Box, angle: number, around: Box): Promise<Levelled> {
  const zoom = Math.max(1, Math.round(LEVELLED_HEIGHT / box.height));
  const enlarged = await toPixels(
    (await editPixels(pixels)).removeAlpha().resize(pixels.width * zoom, pixels.height * zoom),
  );
  const turned = await toPixels((await editPixels(enlarged)).removeAlpha().rotate(-angle));
  const pivot = centre(boundsOf(pixels));
  const middle = centre(boundsOf(turned));
  // Where the line's centre went: it lay a fraction of a pixel off the centre that the image turned about.
  const moved = centre(turnBox({ ...centre(box), width: 0, height: 0 }, -angle, pivot));
  const origin = { x: middle.x + (moved.x - pivot.x) * zoom, y: middle.y + (moved.y - pivot.y) * zoom };
  const ink = roundOut(
    grow({ ...origin, width: 0, height: 0 }, (box.width * zoom) / 2 + 1, (box.height * zoom) / 2 + 1),
  );
  const kept = grow(ink, 4);
  return {
    pixels: crop(turned, kept),
    ink: move(ink, -kept.x, -kept.y),
    place(inner): Box {
      const [x, y] = [(inner.x + kept.x - middle.x) / zoom + pivot.x, (inner.y + kept.y - middle.y) / zoom + pivot.y];
      return move(
        turnBox({ x, y, width: inner.width / zoom, height: inner.height / zoom }, angle, pivot),
        around.x,
        around.y,
      );
    },
  };
}
