export { expect, matchers, type SightreadFixtures, test } from './api/fixtures';
export { checkBusinessName, findAllText, findIllegibleText, findText, readText } from './api/functions';
export type { Target } from './capture/target';
export type { Box } from './core/box';
export type { OcrWord } from './core/lines';
export type { Reason } from './core/reasons';
export type { LineShape, OcrBrand, OcrEngine, OcrImage, OcrLine, OcrRequest } from './engines/engine';
export { paddleEngine } from './engines/paddle';
export { tesseractEngine } from './engines/tesseract';
export { visionEngine } from './engines/vision';
export type { VisionOptions } from './engines/vision/options';
export type { IllegibleText } from './legibility/audit';
export { configure } from './looking/options';
export type {
  FindOptions,
  ImageOptions,
  LegibilityOptions,
  NameOptions,
  ReadOptions,
  SightreadOptions,
  TextOptions,
} from './looking/options';
export type { Reading, TextLine, TextWord } from './looking/read-all';
export type { PageTextMatch, TextMatch } from './looking/text-match';
export type { BusinessNameResult } from './names/business-name';
