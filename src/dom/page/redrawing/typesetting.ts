// Draws text in the page's own fonts, to compare it with ink that has no DOM.
import type { Contest, Result } from '../../../typesetting/contest';
import { faceOf, usualFaces } from '../../../typesetting/faces';
import type { Silhouette } from '../../../typesetting/silhouette';
import { contestOn, silhouettesOn } from '../../../typesetting/work';
import { missingGlyphs } from '../text/missing-glyphs';
import { createContext, fromBase64, webFontFamilies } from '../elements/canvas';

/** The weights of a variable font that are tried. */
const USUAL_WEIGHTS = [400, 500, 600, 700];
/** Each face costs a drawing, and a page may load dozens. */
const MAX_OWN_FACES = 12;

export const systemFaces = (): string[] => usualFaces(createContext(1, 1));

/** The faces that the page has loaded. */
export function ownFaces(): string[] {
  const loaded = Array.from(document.fonts).filter(({ status }) => status === 'loaded');
  const faces = loaded.flatMap(({ family, style, weight }) => {
    const [from, to = from] = weight.replace('normal', '400').replace('bold', '700').split(' ').map(Number);
    const weights = from === to ? [from] : USUAL_WEIGHTS.filter((one) => one >= from && one <= to);
    const name = webFontFamilies().find((one) => family.replace(/^["']|["']$/g, '') === one) ?? family;
    return weights.map((one) => faceOf(`${style === 'normal' ? style : 'italic'} ${one}`, name));
  });
  return [...new Set(faces)].slice(0, MAX_OWN_FACES);
}

const hasGlyphs = (text: string, face: string): boolean => !missingGlyphs(text, face.split('% ')[1]).length;

export function contest(
  question: Omit<Contest, 'ink'>,
  width: number,
  height: number,
  data: string,
  hidden: string | undefined,
): Result | undefined {
  const ink = { width, height, data: fromBase64(data), hidden: hidden ? fromBase64(hidden) : undefined };
  const result = contestOn(createContext, { ...question, ink });
  return result && hasGlyphs(question.expected, result.face) ? result : undefined;
}

export function silhouettes(texts: string[], faces: string[]): Silhouette[] {
  return silhouettesOn(
    createContext,
    texts,
    faces.filter((face) => hasGlyphs(texts[0], face)),
  );
}
