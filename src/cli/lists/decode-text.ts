import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { UsageError } from '../usage-error';

/** Western European text has its accented letters singly among plain ones, and only a few other signs. */
const ODD_FOR_WESTERN = /[^\p{ASCII}À-ÖØ-öø-ÿŒœ€£§©®°ºª«»‘’“”„–—…™´·•¡¿\u00a0]|[À-ÿ]{4}|[a-z][À-ÞŒ][a-z]/u;

const SAMPLE_BYTES = 400;
/** Latin text in UTF-16 is half zeros, and other encodings have none. */
const UTF16_ZERO_SHARE = 0.2;

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  if (start === 'fffe0000' || start === '0000feff') return 'utf32';
  if (/^(fffe|feff)/.test(start)) return 'utf16';
  if (start.startsWith('efbbbf')) return 'utf8';
  // Without a mark, UTF-16 still shows in the zero bytes of its separators and Latin letters.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  return sample.filter((byte) => byte === 0).length > UTF16_ZERO_SHARE * sample.length ? 'utf16' : undefined;
}

/** Decodes a text file. A legacy code page cannot be told from the bytes, so assuming one always gives a warning. */
export function decodeText(
  bytes: Buffer,
  file: string,
  encoding: string | undefined,
  warn: (message: string) => void,
): string {
  if (encoding && !iconv.encodingExists(encoding))
    throw new UsageError(
      `--encoding "${encoding}" is unknown. Try windows-1252, windows-1251, macintosh or shift_jis.`,
    );
  const known = markedEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf8' : undefined);
  if (known) return iconv.decode(bytes, known);

  const text = iconv.decode(bytes, 'windows-1252');
  const lines = text.split(/\r\n|\r|\n/);
  const quoteLine = (pattern: RegExp): string => {
    const index = lines.findIndex((line) => pattern.test(line));
    return `line ${index + 1} reads "${lines[index].slice(0, 80)}"`;
  };
  if (ODD_FOR_WESTERN.test(text)) {
    throw new UsageError(
      `${file} is not UTF-8, and as Windows-1252 ${quoteLine(ODD_FOR_WESTERN)}. Save it as UTF-8, or pass --encoding, such as windows-1251, macintosh or shift_jis.`,
    );
  }
  warn(
    `${file} is not UTF-8. It was read as Windows-1252, in which ${quoteLine(/\P{ASCII}/u)}. If that is wrong, pass --encoding.`,
  );
  return text;
}
