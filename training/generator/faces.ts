// The fonts as the page has them, with the measures that the labels need.
import { pick, weighted } from './random';

export type FontKind = 'installed' | 'sans' | 'serif' | 'mono' | 'hand' | 'pixel' | 'display' | 'script' | 'segments';

export interface FaceEntry {
  family: string;
  kind: FontKind;
  weight: number;
  style: string;
}

/** Measures are in ems. */
export interface Face extends FaceEntry {
  capitalHeight: number;
  xHeight: number;
  /** It draws small letters as capitals. */
  isAllCapitals: boolean;
  advances: Map<string, number>;
}

export const FALLBACKS = 'icons,"DejaVu Sans",noto-sans-thai,noto-sans-devanagari,noto-sans-tamil';
const MEASURING_SIZE = 100;
const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
const faces = new Map<FontKind, Face[]>();

export const fontOf = ({ style, weight, family }: FaceEntry, size: number): string =>
  `${style} ${weight} ${size}px "${family}",${FALLBACKS}`;

export function addFace(entry: FaceEntry): void {
  ruler.font = fontOf(entry, MEASURING_SIZE);
  const ascent = (text: string): number => ruler.measureText(text).actualBoundingBoxAscent / MEASURING_SIZE;
  const capitalHeight = entry.kind === 'segments' ? ascent('8') : Math.min(ascent('H'), ascent('E'), ascent('T'));
  const xHeight = Math.min(ascent('x'), ascent('n'), ascent('z'));
  const isAllCapitals = ascent('h') < 1.07 * ascent('n');
  const face = { ...entry, capitalHeight, xHeight, isAllCapitals, advances: new Map() };
  faces.set(entry.kind, [...(faces.get(entry.kind) ?? []), face]);
}

export function advanceOf(face: Face, char: string): number {
  if (!face.advances.has(char)) {
    ruler.font = fontOf(face, MEASURING_SIZE);
    face.advances.set(char, ruler.measureText(char).width / MEASURING_SIZE);
  }
  return face.advances.get(char) ?? 0;
}

/** Regular upright faces are the most common on screens, so they get a second chance. */
export function pickFace(weights: Partial<Record<FontKind, number>>): Face {
  const kinds = [...faces].map(([kind, members]) => [weights[kind] ?? 0, members] as const);
  const members = weighted(kinds);
  const face = pick(members);
  return face.weight === 400 && face.style === 'normal' ? face : pick(members);
}
