// The faces in which text without a DOM is likeliest to be set.
import type { Pen } from './coverage';

/** The generic families, and what Linux, macOS and Windows mostly have. */
const USUAL_FAMILIES = [
  ...[
    'Arial',
    'sans-serif',
    'monospace',
    'serif',
    'system-ui',
    'Liberation Sans',
    'Liberation Serif',
    'Liberation Mono',
  ],
  ...['Times New Roman', 'Courier New', 'DejaVu Sans', 'DejaVu Sans Mono', 'DejaVu Serif', 'Liberation Sans Narrow'],
  ...['Verdana', 'Georgia', 'Tahoma', 'Trebuchet MS', 'Segoe UI', 'Consolas', 'Helvetica Neue', 'Menlo', 'Roboto'],
  ...['Noto Sans', 'Noto Serif', 'Noto Sans CJK JP', 'Noto Sans CJK SC', 'Noto Serif CJK JP', 'Ubuntu', 'Open Sans'],
];
const MANNERS = ['normal 400', 'normal 700', 'italic 400'];
const GENERIC = /^[a-z-]+$/;
/** Two families that give these the same measures are one font under two names. */
const PROBE = 'Hamburg 0149 Жж 骨';

export const faceOf = (manner: string, family: string): string =>
  `${manner} % ${GENERIC.test(family) ? family : JSON.stringify(family)}`;

export function usualFaces(pen: Pen): string[] {
  const byMeasures = new Map<string, string>();
  for (const family of USUAL_FAMILIES) {
    pen.font = faceOf(MANNERS[0], family).replace('%', '100px');
    const measures = PROBE.split(' ').flatMap((part) => {
      const { width, actualBoundingBoxRight, actualBoundingBoxAscent } = pen.measureText(part);
      return [width, actualBoundingBoxRight, actualBoundingBoxAscent];
    });
    if (!byMeasures.has(measures.join())) byMeasures.set(measures.join(), family);
  }
  return MANNERS.flatMap((manner) => [...byMeasures.values()].map((family) => faceOf(manner, family)));
}
