import { asReadWords, matchName, nameWords, passingMatch } from '../dist/matching/names';
import { expect, test } from './support';

const passes = (words, name, threshold = undefined) =>
  passingMatch([matchName(nameWords(name), words) ?? []].flat(), threshold) !== undefined;

test('a name in any script matches itself, whatever its case and optional marks', () => {
  const SAME = [
    ['PELUQUERIA MUNOZ', 'Peluquería Muñoz'],
    ['Peluqueri\u0301a Mun\u0303oz', 'Peluquería Muñoz'],
    ['ПЕКАРНЯ БЕРЕЗКА', 'Пекарня «Берёзка»'],
    ['Мои\u0306 дом', 'Мой дом'],
    ['ΚΑΦΕΣ ΑΘΗΝΑ', 'Καφές Αθήνα'],
    ['ようこそさくら食堂へ', 'さくら食堂'],
    ['서울 식당', '서울식당'],
    ['शर्मा मिठाई', 'शर्मा मिठाई'],
  ];
  for (const [shown, name] of SAME) expect(passes(asReadWords(shown), name), name).toBe(true);
});

test('text that plainly says another name does not pass, however long the name', () => {
  const OTHER = [
    ["Rosa's Cantina and Tequila Bar", "Rita's Cantina and Tequila Bar"],
    ['Miller Plumbing Services', 'Muller Plumbing Services'],
    ['Carter Plumbing Services', 'Cater Plumbing Services'],
    ['Cater Plumbing Services', 'Carter Plumbing Services'],
    ['Ali Star Plumbing', 'All Star Plumbing'],
    ['Пекарня Марина и сыновья', 'Пекарня Карина и сыновья'],
    ['Мои любимые цветы', 'Мой любимые цветы'],
    ['かき小屋ひろしま本店', 'かぎ小屋ひろしま本店'],
    ['北京市朝阳区金龙大酒店', '北京市朝阳区金凤大酒店'],
    ['शर्मा मिठाई भंडार', 'शर्मी मिठाई भंडार'],
  ];
  for (const [shown, name] of OTHER) expect(passes(asReadWords(shown), name), name).toBe(false);
});

test('one letter of a word that the engine doubted is forgiven, and two are not', () => {
  const read = (text, characterConfidences) => [
    { text, confidence: 0.6, characterConfidences },
    { text: 'Cantina', confidence: 0.99 },
  ];
  expect(passes(read('Rosita', [0.99, 0.99, 0.99, 0.99, 0.99, 0.6]), 'Rosito Cantina')).toBe(true);
  expect(passes(read('Rosita', [0.99, 0.6, 0.99, 0.99, 0.99, 0.6]), 'Rasito Cantina')).toBe(false);
});

test('a threshold is the least similarity', () => {
  const shown = asReadWords("Rosa's Cantina");
  expect([0.8, 0.85].map((threshold) => passes(shown, "Rita's Cantina", threshold))).toEqual([true, false]);
});
