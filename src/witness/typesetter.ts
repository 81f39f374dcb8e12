// Where text is set in type: in the page, which has the very fonts and smoothing of its canvases, or else in Node.js.
import type { Frame } from '@playwright/test';
import type { View } from '../capture/view';
import { inFrame } from '../dom/run';
import type { Result } from '../typesetting/contest';
import { faceOf, usualFaces } from '../typesetting/faces';
import type { Silhouette } from '../typesetting/silhouette';
import { meaningfulCharacters } from '../typesetting/specimen';
import { contestOn, type CreatePen, silhouettesOn } from '../typesetting/work';
import { judgeFace } from './font-honesty';
import type { LineInk } from './ink-of';

export interface Typesetter {
  /** Likeliest first. */
  faces(): Promise<string[]>;
  /** Those of them that the page has loaded. */
  ownFaces(): Promise<string[]>;
  /** `scale` is the ink's pixels for each CSS pixel. */
  contest(ink: LineInk, scale: number, expected: string, read: string): Promise<Result | undefined>;
  silhouettes(texts: string[], faces: string[]): Promise<Silhouette[]>;
}

/** By browser or by Node.js's canvas: the installed fonts do not change while it runs. */
const installedFaces = new WeakMap<object, string[]>();
/** The faces that last matched some ink exactly, latest first. The next ink is mostly in one of them. */
let recentFaces = [faceOf('normal 400', 'Arial'), faceOf('normal 700', 'Arial')];
const RECENT_FACES = 4;

const recentFirst = (faces: string[]): string[] => [
  ...new Set([...recentFaces.filter((face) => faces.includes(face)), ...faces]),
];

/** The fonts for Chinese and Japanese are slow to load, and other text is seldom set in them. */
const suitedTo = (text: string, faces: string[]): string[] =>
  faces.filter((face) => !face.includes('CJK') || /[\u2e80-\uffff]/.test(text));

function remember(result: Result | undefined): Result | undefined {
  const isExact = result?.own?.isExact || result?.rival?.isExact;
  if (result && isExact) recentFaces = [...new Set([result.face, ...recentFaces])].slice(0, RECENT_FACES);
  return result;
}

function inPage(frame: Frame): Typesetter {
  const browser = frame.page().context().browser() ?? frame.page().context();
  let asking: Promise<string[]> | undefined;
  const ownFaces = (): Promise<string[]> => (asking ??= inFrame(frame, 'ownFaces'));

  async function isHonest(face: string, text: string): Promise<boolean> {
    if (installedFaces.get(browser)?.includes(face) && !(await ownFaces()).includes(face)) return true;
    const specimens = await inFrame(frame, 'drawSpecimens', face, meaningfulCharacters(text));
    return (await judgeFace(frame, face, specimens))(text) === 'honest';
  }

  return {
    ownFaces,
    async faces(): Promise<string[]> {
      const own = await ownFaces();
      if (!installedFaces.has(browser)) installedFaces.set(browser, await inFrame(frame, 'systemFaces'));
      return recentFirst([...new Set([...own, ...(installedFaces.get(browser) ?? [])])]);
    },
    async contest({ width, height, data, isLight }, scale, expected, read): Promise<Result | undefined> {
      const question = { scale, isLight, faces: suitedTo(expected, await this.faces()), expected, read };
      const result = await inFrame(frame, 'contest', question, width, height, Buffer.from(data).toString('base64'));
      return result && (await isHonest(result.face, expected)) ? remember(result) : undefined;
    },
    silhouettes: (texts, faces) => inFrame(frame, 'silhouettes', texts, faces),
  };
}

let loading: Promise<CreatePen> | undefined;

/** The canvas is a native library, so it is loaded by the first image that needs it. */
function loadCanvas(): Promise<CreatePen> {
  return (loading ??= import('@napi-rs/canvas').then(
    ({ createCanvas }) =>
      (width, height) =>
        createCanvas(width, height).getContext('2d'),
  ));
}

const inNode: Typesetter = {
  ownFaces: async () => [],
  async faces() {
    const faces = installedFaces.get(inNode) ?? usualFaces((await loadCanvas())(1, 1));
    installedFaces.set(inNode, faces);
    return recentFirst(faces);
  },
  async contest(ink, scale, expected, read) {
    const question = {
      ink,
      scale,
      isLight: ink.isLight,
      faces: suitedTo(expected, await this.faces()),
      expected,
      read,
    };
    return remember(contestOn(await loadCanvas(), question));
  },
  silhouettes: async (texts, faces) => silhouettesOn(await loadCanvas(), texts, faces),
};

export const typesetterFor = ({ dom }: View): Typesetter => (dom ? inPage(dom.page.mainFrame()) : inNode);
