// Tesseract gives the choices at each step of its network only as hOCR markup.
import type { Choices } from '../../matching/spelling';

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" };

function choicesIn(step: string): Choices {
  const choices = [...step.matchAll(/x_confs (\d+)'>([^<]*)</g)];
  return Object.fromEntries(choices.map(([, percent, char]) => [ENTITIES[char] ?? char, Number(percent) / 100]));
}

/** The steps of each word. */
export function stepsInHocr(hocr: string): Choices[][] {
  const words = hocr.split("class='ocrx_word'").slice(1);
  return words.map((word) => word.split("id='timestep").slice(1).map(choicesIn));
}
