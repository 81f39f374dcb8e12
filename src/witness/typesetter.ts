// Where text is set in type: in the page, which has the very fonts and smoothing of its canvases, or else in Node.js.
import { createHash } from 'node:crypto';
import type { Frame } from '@playwright/test';
import { LRUCache } from 'lru-cache';
import type { View } from '../capture/view';
import { inFrame } from '../dom/run';
import { fingerprint } from '../pixels/pixels';
import type { Contest, Result } from '../typesetting/contest';
import { faceOf, usualFaces } from '../typesetting/faces';
import type { Silhouette } from '../typesetting/silhouette';
import { meaningfulCharacters } from '../typesetting/specimen';
import { contestOn, type CreatePen, silhouettesOn } from '../typesetting/work';
import { type Honesty, judgeFace } from './font-honesty';
import type { LineInk } from './ink-of';

export interface Question extends Pick<Contest, 'scale' | 'expected' | 'seeksRivals'> {
  ink: LineInk;
  read: string;
}

interface Workshop {
  /** Likeliest first. */
  faces(): Promise<string[]>;
  /** Those of them that the page has loaded. */
  ownFaces(): Promise<string[]>;
  hold(contest: Contest): Promise<Result | undefined>;
  silhouettes(texts: string[], faces: string[]): Promise<Silhouette[]>;
}

export interface Typesetter extends Omit<Workshop, 'hold'> {
  contest(question: Question): Promise<Result | undefined>;
}

/** By browser or by Node.js's canvas: the installed fonts do not change while it runs. */
const installedFaces = new WeakMap<object, string[]>();
/** The faces that last matched some ink exactly, latest first. The next ink is mostly in one of them. */
let recentFaces = [faceOf('normal 400', 'Arial'), faceOf('normal 700', 'Arial')];
const RECENT_FACES = 4;

export const latestFace = (): string => recentFaces[0];

const recentFirst = (faces: string[]): string[] => [
  ...new Set([...recentFaces.filter((face) => faces.includes(face)), ...faces]),
];

/** The fonts for Chinese and Japanese are slow to load, and other text is seldom set in them. */
const suitedTo = (text: string, faces: string[]): string[] =>
  faces.filter((face) => !face.includes('CJK') || /[\u2e80-\uffff]/.test(text));

/** By ink: the text that matched it exactly. A wait and a list of texts ask about the same ink again and again. */
const knownInks = new LRUCache<string, { text: string; face: string }>({ max: 2000 });
const results = new LRUCache<string, { result?: Result }>({ max: 500 });

async function contest(workshop: Workshop, question: Question): Promise<Result | undefined> {
  const { ink, ...wording } = question;
  const faces = suitedTo(question.expected, await workshop.faces());
  const inkPrint = fingerprint(ink) + (ink.hidden ? fingerprint({ ...ink, data: ink.hidden }) : '');
  const inkKey = `${inkPrint}${question.scale}${workshop === inNode}${faces.toSorted()}`;
  const key = createHash('sha256')
    .update(inkKey + JSON.stringify(wording))
    .digest('hex');
  const earlier = results.get(key);
  if (earlier) return earlier.result;

  const known = knownInks.get(inkPrint);
  const isKnown = known !== undefined && faces.includes(known.face);
  const hint = isKnown && { read: known.text, faces: [...new Set([known.face, ...faces])] };
  const result = await workshop.hold({ ...wording, ink, isLight: ink.isLight, faces, ...hint });
  const exact =
    result &&
    [result.rival, result.own].filter((one) => one?.isExact).sort((a, b) => (a?.misfit ?? 1) - (b?.misfit ?? 1))[0];
  if (result && exact) {
    knownInks.set(inkPrint, { text: exact.text, face: result.face });
    recentFaces = [...new Set([result.face, ...recentFaces])].slice(0, RECENT_FACES);
  }
  results.set(key, { result });
  return result;
}

/** A font that may not draw its characters as themselves proves nothing, but can still choose between readings. */
const asSimilarType = ({ own, rival, ...rest }: Result): Result => ({
  ...rest,
  own: own && { ...own, isExact: false },
  rival: rival && { ...rival, isExact: false },
});

function inPage(frame: Frame): Workshop {
  const browser = frame.page().context().browser() ?? frame.page().context();
  let asking: Promise<string[]> | undefined;
  const ownFaces = (): Promise<string[]> => (asking ??= inFrame(frame, 'ownFaces'));

  async function honestyOf(face: string, text: string): Promise<Honesty> {
    if (installedFaces.get(browser)?.includes(face) && !(await ownFaces()).includes(face)) return 'honest';
    const specimens = await inFrame(frame, 'drawSpecimens', face, meaningfulCharacters(text));
    return (await judgeFace(frame, face, specimens))(text);
  }

  return {
    ownFaces,
    async faces(): Promise<string[]> {
      const own = await ownFaces();
      if (!installedFaces.has(browser)) installedFaces.set(browser, await inFrame(frame, 'systemFaces'));
      return recentFirst([...new Set([...own, ...(installedFaces.get(browser) ?? [])])]);
    },
    async hold({ ink: { width, height, data, hidden }, ...question }): Promise<Result | undefined> {
      const encode = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
      const result = await inFrame(frame, 'contest', question, width, height, encode(data), hidden && encode(hidden));
      const honesty = result && (await honestyOf(result.face, question.expected));
      return honesty === 'honest' ? result : result && honesty === 'unclear' ? asSimilarType(result) : undefined;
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

const inNode: Workshop = {
  ownFaces: async () => [],
  async faces() {
    const faces = installedFaces.get(inNode) ?? usualFaces((await loadCanvas())(1, 1));
    installedFaces.set(inNode, faces);
    return recentFirst(faces);
  },
  hold: async (question) => contestOn(await loadCanvas(), question),
  silhouettes: async (texts, faces) => silhouettesOn(await loadCanvas(), texts, faces),
};

export function typesetterFor({ dom }: View): Typesetter {
  const workshop = dom ? inPage(dom.page.mainFrame()) : inNode;
  return { ...workshop, contest: (question) => contest(workshop, question) };
}
