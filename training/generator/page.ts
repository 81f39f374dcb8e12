// The generator's half in the browser. It draws shards of samples and posts them to main.ts.
import { setPhotographs } from './backgrounds';
import { type Drawing, setDrawings } from './drawings';
import { addFace, type FaceEntry } from './faces';
import { lineSample } from './line-samples';
import { MIXES } from './mixes';
import { between, seed, times } from './random';
import { sceneSample } from './scene-samples';
import { pickFont } from './text-line';
import { setVocabulary } from './texts';

export interface FontFile {
  family: string;
  weight: number;
  style: string;
  url: string;
}

export interface Material {
  files: FontFile[];
  faces: FaceEntry[];
  words: string[];
  photographs: string[];
  drawings: Drawing[];
}

export interface Shard {
  name: string;
  seed: number;
  kind: 'lines' | 'scenes';
  mix: keyof typeof MIXES;
  count: number;
}

/** Setting up a font in a new size costs the browser more than drawing a line, so each is used for a while. */
const LINES_IN_A_FONT = 20;
const FONTS_IN_TURN = 8;

/** The icon font has gaps in its range, where the browser would draw an empty box. */
function iconsInFont(): string[] {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  ruler.font = '100px icons';
  const boundsOf = (char: string): string => {
    const { actualBoundingBoxAscent, actualBoundingBoxRight } = ruler.measureText(char);
    return `${actualBoundingBoxAscent} ${actualBoundingBoxRight}`;
  };
  const isIcon = (char: string): boolean => boundsOf(char) !== boundsOf('\uf7ff');
  return times(0xb50, (at) => String.fromCodePoint(0xe000 + at)).filter(isIcon);
}

export async function load({ files, faces, words, photographs, drawings }: Material): Promise<void> {
  for (const { family, weight, style, url } of files) {
    const face = new FontFace(family, `url(${url})`, { weight: String(weight), style });
    document.fonts.add(await face.load().catch(() => Promise.reject(new Error(`The browser refuses ${url}.`))));
  }
  faces.forEach(addFace);
  setDrawings(drawings);
  setVocabulary(words, iconsInFont());
  setPhotographs(await Promise.all(photographs.map(async (url) => createImageBitmap(await (await fetch(url)).blob()))));
}

/** A line is its width, its number of labels, its font size, its classes and their columns as 16 bits each, then its crop. */
function lineRecords({ mix, count }: Shard): ArrayBufferView[] {
  // Larger text is slow to draw, and looks no different once it is shrunk to a crop.
  const fonts = times(count / LINES_IN_A_FONT, () => pickFont(MIXES[mix], between(24, 40)));
  return fonts
    .flatMap((font) => times(LINES_IN_A_FONT, () => lineSample(MIXES[mix], font)))
    .flatMap(({ crop, classes, columns, fontSize }) => [
      Int16Array.of(crop.width, classes.length, fontSize, ...classes, ...columns),
      crop.data,
    ]);
}

/** A scene is its RGB pixels, then its targets. */
function sceneRecords({ mix, count }: Shard): ArrayBufferView[] {
  const fonts = times(FONTS_IN_TURN, () => pickFont(MIXES[mix]));
  return times(count, (at) => {
    fonts[at % FONTS_IN_TURN] = pickFont(MIXES[mix]);
    const { pixels, targets } = sceneSample(MIXES[mix], fonts);
    const colours = new Uint8Array((pixels.data.length / 4) * 3);
    for (let at = 0; at < colours.length; at++) colours[at] = pixels.data[at + Math.floor(at / 3)];
    return [colours, targets];
  }).flat();
}

export async function makeShard(shard: Shard): Promise<void> {
  seed(shard.seed);
  const records = shard.kind === 'lines' ? lineRecords(shard) : sceneRecords(shard);
  await fetch(`/${shard.name}`, { method: 'POST', body: new Blob(records as BlobPart[]) });
}
