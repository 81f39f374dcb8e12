import { clamp, median } from '../../core/numbers';

/** Of 255: a fainter line does no harm. */
export const MIN_STRENGTH = 16;
/** The share of a line's strength at which it ends, along and across. */
export const EDGE = 0.35;

/** A mask seen so that lines run along `u`, whether that is across or down. */
export interface Sheet {
  data: Uint8Array;
  /** The ink that a pixel had before a line which hid it was erased, or 0. */
  hidden: Uint8Array;
  length: number;
  breadth: number;
  uStep: number;
  vStep: number;
  maxSpan: number;
}

/** A cut across a line where it runs clear. */
export interface Cut {
  u: number;
  v: number;
  weight: number;
  strength: number;
}

export const inkAt = ({ data, breadth, uStep, vStep }: Sheet, u: number, v: number): number =>
  v < 0 || v >= breadth ? 0 : data[u * uStep + v * vStep];

export function setInk({ data, breadth, uStep, vStep }: Sheet, u: number, v: number, ink: number): void {
  if (v >= 0 && v < breadth) data[u * uStep + v * vStep] = clamp(ink, 0, 255);
}

export function hide({ data, hidden, breadth, uStep, vStep }: Sheet, u: number, v: number): void {
  if (v >= 0 && v < breadth) hidden[u * uStep + v * vStep] ||= data[u * uStep + v * vStep];
}

export const middleOf = (cuts: Cut[], key: keyof Cut): number => median(cuts.map((cut) => cut[key]));
