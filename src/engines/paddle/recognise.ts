import { fromEdges, grow, scaleBox } from '../../core/box';
import { median } from '../../core/numbers';
import { boundsOf, crop, type Pixels } from '../../pixels/pixels';
import { editPixels, toPixels } from '../../pixels/sharp';
import type { Choices } from '../../matching/spelling';
import { choicesOfSteps, LEAST_CHOICE } from '../choices';
import type { WeighedWord } from '../engine';
import { LINE_HEIGHT, type Models, type Output } from './models';

interface Character {
  text: string;
  confidence: number;
  x: number;
  step: number;
}

const SIDE_MARGIN = 10;
/** The model reads best when letters fill more of the height than in the lines it is given, so this share is trimmed off top and bottom. */
const TRIM = 0.08;
/** In the model's pixels. It often leaves out the spaces of Latin text, so a gap this wide counts as one. */
const SPACE_WIDTH = 12;

/** Greedy CTC: the likeliest class at each step, without blanks and repeats. */
function decode({ values, shape: [, steps, classes] }: Output, alphabet: string[], width: number): Character[] {
  const characters: Character[] = [];
  for (let step = 0, previous = 0; step < steps; step++) {
    const row = values.subarray(step * classes, (step + 1) * classes);
    let likeliest = 0;
    for (let index = 1; index < classes; index++) if (row[index] > row[likeliest]) likeliest = index;
    const last = characters[characters.length - 1];
    if (likeliest && likeliest === previous) last.confidence = Math.max(last.confidence, row[likeliest]);
    else if (likeliest)
      characters.push({
        text: alphabet[likeliest],
        confidence: row[likeliest],
        x: ((step + 0.5) * width) / steps,
        step,
      });
    previous = likeliest;
  }
  return characters;
}

function stepsOf({ values, shape: [, , classes] }: Output, alphabet: string[], from: number, to: number): Choices[] {
  return Array.from({ length: to - from }, (_, step) => {
    const choices: Choices = {};
    for (let index = 0, at = (from + step) * classes; index < classes; index++, at++)
      if (values[at] >= LEAST_CHOICE) choices[alphabet[index]] = Math.round(100 * values[at]) / 100;
    return choices;
  });
}

function widestGap({ width, height, data }: Pixels, from: number, to: number): number {
  let [widest, gap] = [0, 0];
  for (let x = Math.round(from); x < to; x++) {
    let isBlank = true;
    for (let y = 0; y < height && isBlank; y++) isBlank = data[(y * width + x) * 4] > 160;
    gap = isBlank ? gap + 1 : 0;
    widest = Math.max(widest, gap);
  }
  return widest;
}

function toWords(characters: Character[], line: Pixels): Character[][] {
  const gaps = characters.map((character, at) => (at ? widestGap(line, characters[at - 1].x, character.x) : 0));
  const space = Math.max(SPACE_WIDTH, 2 * median(gaps));
  const words: Character[][] = [[]];
  for (const [at, character] of characters.entries()) {
    // A narrow "1" or a full stop has wide gaps beside it without any space.
    const isNumber = /^[\d.,:]{2}$/.test(`${characters[at - 1]?.text}${character.text}`);
    if (!character.text.trim() || gaps[at] >= (isNumber ? 1.5 : 1) * space) words.push([]);
    if (character.text.trim()) words[words.length - 1].push(character);
  }
  return words.filter((word) => word.length);
}

export async function recognise(
  { recogniser, alphabet }: Models,
  pixels: Pixels,
  withChoices: boolean,
): Promise<WeighedWord[]> {
  const trimmed = crop(pixels, grow(boundsOf(pixels), 0, -Math.round(TRIM * pixels.height)));
  const zoom = LINE_HEIGHT / trimmed.height;
  const fitted = (await editPixels(trimmed))
    .removeAlpha()
    .resize(Math.max(1, Math.round(trimmed.width * zoom)), LINE_HEIGHT, { fit: 'fill' });
  const line = await toPixels(fitted.extend({ left: SIDE_MARGIN, right: SIDE_MARGIN, background: '#fff' }));
  const output = await recogniser(line, (value) => 2 * value - 1);
  const words = toWords(decode(output, alphabet, line.width), line);
  const firstSteps = [0, ...words.slice(1).map(([first]) => first.step), output.shape[1]];
  return words.map((word, index) => {
    const steps = withChoices && stepsOf(output, alphabet, firstSteps[index], firstSteps[index + 1]);
    const [left, right] = [
      Math.max(0, word[0].x - SIDE_MARGIN - 8),
      Math.min(line.width - 2 * SIDE_MARGIN, word[word.length - 1].x - SIDE_MARGIN + 8),
    ];
    const confidences = word.map((character) => character.confidence);
    return {
      text: word.map((character) => character.text).join(''),
      box: scaleBox(fromEdges(left, 0, Math.max(left + 1, right), pixels.height), 1 / zoom, 1),
      confidence: Math.min(...confidences),
      characterConfidences: confidences,
      ...(steps && { choices: choicesOfSteps(steps) }),
    };
  });
}
