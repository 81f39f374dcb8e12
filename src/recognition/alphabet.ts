// The recognisers' classes. The models are trained on this list, so a change to it needs new models.
import { UNREADABLE } from '../core/lines';

/** Stands for a mark that is no character: an icon, a swatch, or a symbol that is not in the list. */
export const ICON = '\ufffc';

const ASCII = Array.from({ length: 95 }, (_, n) => String.fromCharCode(32 + n)).filter((char) => char !== '`');
const ACCENTED = 'àáâãäåæçèéêëìíîïñòóôõöøùúûüýāăąćčďđēėęěğīįłńňőœřśşšșťțūůűųźżž';
const SIGNS = '€£¥¢₹₽₩₺°±×÷≠≈≤≥‰§©®™µ•·«»¿¡²³½¼¾';

/** By class number. Class 0 is the blank, which CTC puts between characters. */
export const ALPHABET: readonly string[] = [
  '',
  ICON,
  UNREADABLE,
  ...ASCII,
  ...ACCENTED,
  ...ACCENTED.toUpperCase(),
  ...'ßıİ',
  ...SIGNS,
];
