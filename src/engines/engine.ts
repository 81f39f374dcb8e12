import type { Box } from '../core/box';
import type { OcrWord } from '../core/lines';
import type { Pixels } from '../pixels/pixels';

export interface OcrImage extends Pixels {
  toPng(): Promise<Buffer>;
}

export interface OcrRequest {
  /** Tesseract language codes. */
  lang: string[];
  /** `'logo'` when the image is a logo and not running text. */
  purpose: 'text' | 'logo';
  /** Aborted when the engine's time is up. */
  signal: AbortSignal;
}

export interface WeighedWord extends OcrWord {
  /**
   * For a logo, if the engine has them: the probability of each character that it considered at each place in the
   * word, with `''` for none. They show whether a differing letter was hard to read or is clearly another letter.
   */
  choices?: Record<string, number>[];
}

export interface OcrLine {
  /** In reading order, with boxes in the image's pixels. */
  words: WeighedWord[];
  /** Clockwise degrees from level. Default: 0. */
  angle?: number;
}

/** Where a line of text stands: `box` turned clockwise about its centre by `angle` degrees. */
export interface LineShape {
  box: Box;
  angle: number;
}

export interface OcrBrand {
  name: string;
  box: Box;
  confidence: number;
}

export interface OcrEngine {
  /** Named in matches and errors. */
  readonly name: string;
  /**
   * What `recognize` is given: a whole `'region'` as it was captured (the default), or one `'line'` that
   * sightread has found, levelled and cleaned to black on white.
   */
  readonly unit?: 'region' | 'line';
  /** Milliseconds after which a call counts as hung. Default: 15,000. */
  readonly timeout?: number;
  /** Resolves to no lines for an image without text. Rejects, and never resolves empty, when it could not read. */
  recognize(image: OcrImage, request: OcrRequest): Promise<OcrLine[]>;
  /** For a `'line'` engine with a detector: lines to read besides those that sightread finds. */
  findLines?(image: OcrImage, request: OcrRequest): Promise<LineShape[]>;
  /** Brands that the engine knows by their symbol alone. */
  recognizeBrands?(image: OcrImage, request: OcrRequest): Promise<OcrBrand[]>;
  /** Starts loading in the background. It must not throw or keep the process alive. */
  warmUp?(lang: string[]): void;
}
