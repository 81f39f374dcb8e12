import type { Problem } from './inspections';

/** Completes "the text is in the DOM, but …". */
export function describeCharge({ reason, culprit: { tag }, detail }: Problem, minContrast: number): string {
  switch (reason) {
    case 'covered':
      return `${tag} covers it`;
    case 'clipped':
      return `${tag} clips it`;
    case 'truncated':
      return `${tag} truncates it with an ellipsis`;
    case 'transparent':
      return `${tag} makes it transparent (${detail})`;
    case 'low-contrast':
      return `its contrast in ${tag} is too low: ${detail}:1, below minContrast ${minContrast}`;
    case 'too-small':
      return `it is too small in ${tag} (${detail})`;
    case 'blurred':
      return `${tag} blurs it (${detail})`;
    case 'overlapping':
      return `it overlaps the text of ${tag}`;
    case 'missing-glyphs':
      return `${tag} draws it with missing glyphs (no font has ${detail})`;
    case 'not-rendered':
      return `it is not rendered: ${tag} has ${detail}`;
    case 'scrolled-away':
      return `it is scrolled out of view in ${tag}`;
  }
}
