export { expect, matchers, type SightreadFixtures, test } from './api/fixtures';
export { findAllImages, findImage } from './api/find-image';
export { findAllText, findText } from './api/find-text';
export { checkBusinessName, findIllegibleText, readText } from './api/functions';
export type { PendingMatch } from './api/pending-match';
export { readTable } from './api/read-table';
export { recordScreen } from './api/record-screen';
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
export type { ClickOptions, DragOptions, HoverOptions, TapOptions } from './text-search/acting/options';
export type { ImageMatch, PageImageMatch } from './text-search/image-match';
export { configure } from './text-search/options';
export type {
  Anchor,
  FindAllImagesOptions,
  FindImageOptions,
  FindOptions,
  FindTextOptions,
  ImageOptions,
  LegibilityOptions,
  NameOptions,
  ReadOptions,
  ReadTextOptions,
  RecordOptions,
  SightreadOptions,
  TextOptions,
  TextSnapshotOptions,
} from './text-search/options';
export type { Reading, TextLine, TextWord } from './text-search/read-all';
export type { PageTextMatch, TextMatch } from './text-search/text-match';
export type { BusinessNameResult } from './names/business-name';
export type { Recording } from './recording/recorder';
