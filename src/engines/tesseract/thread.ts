// Runs in a worker thread. It drives the WebAssembly core of tesseract.js directly, because that library's own
// worker cannot load languages from several packages and never settles when its data or its thread is lost.
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import type { Block } from 'tesseract.js';
import type { Pixels } from '../../pixels/pixels';
import { choicesOfSteps } from '../choices';
import type { WeighedWord } from '../engine';
import { stepsInHocr } from './steps';

export interface LineRequest {
  line: Pixels;
  withChoices: boolean;
}

export interface ThreadSetup {
  /** The gzipped data file of each language. */
  languages: Record<string, string>;
}

interface Api {
  Init(dataPath: null, languages: string, engineMode: number, configFile: string): number;
  SetVariable(name: string, value: string): void;
  SetImageFile(orientation: number, angle: number): number;
  Recognize(monitor: null): number;
  GetJSONText(): string;
  GetHOCRText(page: number): string;
}

interface Core {
  FS: { writeFile(name: string, data: Uint8Array | string): void; unlink(name: string): void };
  TessBaseAPI: new () => Api;
}

const LSTM_ONLY = 1;
const UPRIGHT = 1;

const SETTINGS: Record<string, string | number> = {
  debug_file: '/dev/null',
  // Raw line: the image is one line, and Tesseract's layout analysis, its weak step, is skipped.
  tessedit_pageseg_mode: 13,
  // Lines arrive dark on white, so a second try on the negative is wasted.
  tessedit_do_invert: 0,
  invert_threshold: 0,
  // A dictionary would correct the very typos that a test is looking for.
  load_system_dawg: 0,
  load_freq_dawg: 0,
  // Choices are taken from the network's steps, so further searches for them are wasted.
  lstm_choice_iterations: 0,
};

async function start({ languages }: ThreadSetup): Promise<{ core: Core; api: Api }> {
  const createCore: (options: object) => Promise<Core> = module.require('tesseract.js-core/tesseract-core-simd-lstm');
  const core = await createCore({ print: () => {}, printErr: () => {} });
  for (const [code, file] of Object.entries(languages))
    core.FS.writeFile(`${code}.traineddata`, gunzipSync(fs.readFileSync(file)));
  core.FS.writeFile(
    '/config',
    Object.entries(SETTINGS)
      .map((setting) => setting.join(' '))
      .join('\n'),
  );
  const api = new core.TessBaseAPI();
  if (api.Init(null, Object.keys(languages).join('+'), LSTM_ONLY, '/config') !== 0)
    throw new Error('the language data is corrupt');
  for (const code of Object.keys(languages)) core.FS.unlink(`${code}.traineddata`);
  api.SetVariable('tessedit_pageseg_mode', String(SETTINGS.tessedit_pageseg_mode));
  return { core, api };
}

/** A binary PGM file, which costs nothing to encode or decode. */
function toGreyFile({ width, height, data }: Pixels): Uint8Array {
  const header = Buffer.from(`P5\n${width} ${height}\n255\n`);
  const file = new Uint8Array(header.length + width * height);
  file.set(header);
  for (let at = 0; at < width * height; at++) file[header.length + at] = data[at * 4 + 1];
  return file;
}

function recognize(core: Core, api: Api, { line, withChoices }: LineRequest): WeighedWord[] {
  api.SetVariable('lstm_choice_mode', withChoices ? '1' : '0');
  core.FS.writeFile('/input', toGreyFile(line));
  if (api.SetImageFile(UPRIGHT, 0) !== 0) throw new Error('the image was refused');
  api.Recognize(null);
  const { blocks } = JSON.parse(api.GetJSONText()) as { blocks: Block[] };
  const words = blocks
    .flatMap((block) => block.paragraphs)
    .flatMap((paragraph) => paragraph.lines)
    .flatMap((found) => found.words);
  const steps = withChoices ? stepsInHocr(api.GetHOCRText(0)) : [];
  return words.map(({ text, bbox, confidence, symbols }, index) => ({
    text,
    box: { x: bbox.x0, y: bbox.y0, width: bbox.x1 - bbox.x0, height: bbox.y1 - bbox.y0 },
    confidence: confidence / 100,
    characterConfidences: symbols.flatMap((symbol) => [...symbol.text].map(() => symbol.confidence / 100)),
    ...(steps.length === words.length && { choices: choicesOfSteps(steps[index]) }),
  }));
}

// A failure here ends the thread, which its owner reports.
void start(workerData as ThreadSetup).then(({ core, api }) => {
  parentPort?.on('message', (request: LineRequest) => parentPort?.postMessage(recognize(core, api, request)));
  parentPort?.postMessage([]);
});
