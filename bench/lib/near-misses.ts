// Strings that differ from a page's own by as little as a real bug does.
import type { Random } from './random';
import type { Truth } from './truth';

type Change = (text: string, random: Random) => string | undefined;

const atOnePlace =
  (pattern: RegExp, replacement: (found: string, random: Random) => string): Change =>
  (text, random) => {
    const place: RegExpExecArray | undefined = random.pick([...text.matchAll(pattern)]);
    return (
      place &&
      `${text.slice(0, place.index)}${replacement(place[0], random)}${text.slice(place.index + place[0].length)}`
    );
  };

const CHANGES: Record<string, Change> = {
  'other digit': atOnePlace(/\d/g, (digit, random) => String((Number(digit) + 1 + random.below(9)) % 10)),
  'digit short': (text) => (/\d{3}$/.test(text) ? text.slice(0, -1) : undefined),
  'other currency': (text) => (/\$\d/.test(text) ? text.replace('$', '€') : undefined),
  'other letter': atOnePlace(/(?<=[a-z]{2})[aceos](?=[a-z]{2})/gi, (_, random) => random.pick(['k', 'w', 'y'])),
  'un- prefix': atOnePlace(/\b[a-z]{5,}\b/gi, (word) => `un${word.toLowerCase()}`),
  'extra "not"': atOnePlace(/(?<=[a-z]) (?=[a-z])/gi, () => ' not '),
};

export function nearMissesOf(
  { shown, mentions }: { shown: { text: string }[]; mentions: Truth['mentions'] },
  random: Random,
  ofEachKind: number,
): { kind: string; text: string }[] {
  return Object.entries(CHANGES).flatMap(([kind, change]) => {
    const changed = shown.flatMap(({ text }) => change(text, random) ?? []).filter((text) => !mentions(text));
    return random.sample(changed, ofEachKind).map((text) => ({ kind, text }));
  });
}
