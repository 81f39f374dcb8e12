import { Font, Glyph, Path, parse } from 'opentype.js';
import fs from 'node:fs';
import { execFileSync } from 'node:child_process';

/** A web font with the outlines of an installed one, in which each character is drawn as `drawnAs` says. */
export function fontFace(family, characters, drawnAs = (char) => char, finish = () => {}) {
  const file = fs.readFileSync(execFileSync('fc-match', ['-f', '%{file}', 'Liberation Serif'], { encoding: 'utf8' }));
  const original = parse(file.buffer.slice(file.byteOffset, file.byteOffset + file.length));
  const glyphs = [...new Set(characters)].map((char) => {
    const { path, advanceWidth } = original.charToGlyph(drawnAs(char));
    return new Glyph({ name: `u${char.codePointAt(0)}`, unicode: char.codePointAt(0), path, advanceWidth });
  });
  const { unitsPerEm, ascender, descender } = original;
  const missing = new Glyph({ name: '.notdef', advanceWidth: unitsPerEm / 2, path: new Path() });
  const font = new Font({
    familyName: family,
    styleName: 'Regular',
    unitsPerEm,
    ascender,
    descender,
    glyphs: [missing, ...glyphs],
  });
  finish(font);
  const data = Buffer.from(font.toArrayBuffer()).toString('base64');
  return `<style>@font-face{font-family:${family};src:url(data:font/otf;base64,${data})}</style>`;
}

/** A web font with honest letters, which draws `word` as one star. */
export function iconFontFace(family, word) {
  const letters = [...new Set(word)];
  return fontFace(family, [...letters, '*'], undefined, (font) =>
    font.substitution.addLigature('liga', {
      sub: [...word].map((char) => letters.indexOf(char) + 1),
      by: letters.length + 1,
    }),
  );
}

/** A Fontsource font, under the name of its package. */
export function realFontFace(family) {
  const data = fs.readFileSync(
    require.resolve(`@fontsource/${family}/files/${family}-latin-400-normal.woff2`),
    'base64',
  );
  return `<style>@font-face{font-family:${family};src:url(data:font/woff2;base64,${data})}</style>`;
}
