// Unread is not absent: once reading has not found a text, this looks for ink that could still be it.
import type { View } from '../capture/view';
import { type Box, intersection, samePlace, shareInside, union } from '../core/box';
import type { Line } from '../core/lines';
import { mean } from '../core/numbers';
import { joinWords } from '../core/text';
import { toNeedle } from '../dom/page-dom';
import { inFrame } from '../dom/run';
import { unspellableIn } from '../engines/alphabet';
import { align } from '../matching/align';
import { glyphsOfDom, glyphsOfText } from '../matching/glyphs';
import type { Match } from '../matching/match';
import type { Patch } from '../reading/patch';
import { contrastIn } from '../reading/region';
import { sizeOfText } from '../reading/room';
import { examine, type Lookalike, lookalikesIn, silhouettesOf } from '../witness/shape-search';
import { boxOfWords, type TestifiedWord } from '../witness/testimony';
import type { Quest } from './quest';
import type { Scene } from './scene';
import type { Strip } from './strips';

/** An engine that gives a line this confidence has read it. Other scripts and ornate lettering get far less. */
const READ_WITH_CONFIDENCE = 0.8;
/** How alike a shape must be to raise a doubt. Less is asked where the engine could not have read the text at all. */
const LIKE_UNSPELLABLE = { whole: 0.52, weakest: 0.3 };
const LIKE_SPELLABLE = { whole: 0.72, weakest: 0.55 };
/** This alike, a shape is doubted whatever the engine made of it: Cyrillic capitals read well as Latin. */
const VERY_LIKE = 0.8;
/** Each costs a round of typesetting. */
const MAX_EXAMINED = 8;
/** The shape of fewer characters than this is too easily an icon's. */
const MIN_CHARACTERS = 3;

const wordsAt = (lines: readonly Line[], box: Box): Line['words'] =>
  lines.flatMap((line) => line.words).filter((word) => samePlace(word.box, box));

/** Whether the engine has read the ink in `box` as something, and is sure of it. */
export function isReadAt(lines: readonly Line[], box: Box): boolean {
  const confidences = wordsAt(lines, box).flatMap((word) => [...word.text].map(() => word.confidence));
  return mean(confidences) >= READ_WITH_CONFIDENCE;
}

function matchAt(parts: Box[], lines: readonly Line[]): Match {
  const text = joinWords(parts.flatMap((box) => wordsAt(lines, box)).map((word) => word.text));
  return { text, similarity: 0, confidence: 0, box: union(parts), parts };
}

/** The places where the DOM has the text and knows of something that hides it, such as a cover or a blur. */
async function obstructedPlaces(view: View, quest: Quest): Promise<Box[]> {
  const answer = view.dom?.ask(view.area, async (placed) => {
    const words = (await inFrame(placed.frame, 'inspectNeedle', undefined, toNeedle(quest.wish.text)))
      .flat()
      .flatMap((one) => one.words);
    return words.filter(({ suspicions }) => suspicions.length).map(({ box }) => placed.toMain(box));
  });
  return (await answer) ?? [];
}

function spellsTheText({ wish: { text }, settings: { ignoreCase } }: Quest, words: TestifiedWord[]): boolean {
  if (text instanceof RegExp) return true;
  return align({ glyphs: glyphsOfText(text), ignoreCase, whole: true }, glyphsOfDom(words), 0).some(
    ({ cost }) => !cost,
  );
}

/** Doubts DOM text that neither the witness nor the engine can take, and returns the places where it is plainly not shown. */
async function weighDomText(view: View, quest: Quest, scene: Scene, lines: readonly Line[]): Promise<Box[]> {
  const hints = quest.hints.filter((hint) => intersection(boxOfWords(hint), scene.picture.box));
  const places = hints
    .map((hint) => scene.testimonyOn(hint))
    .filter((words) => !quest.isFound({ parts: words.map(({ box }) => box) }));
  const isPlainlyHidden = (words: TestifiedWord[]): boolean =>
    words.some(({ finding }) => finding === 'erased' || finding === 'disguised');
  const unsettled = places.filter(
    (words) => !isPlainlyHidden(words) && words.some(({ finding }) => finding === 'different'),
  );
  const hidden = places.filter((words) => !unsettled.includes(words));
  const obstructed = unsettled.length ? await obstructedPlaces(view, quest) : [];

  for (const words of unsettled) {
    const parts = words.map(({ box }) => box);
    const { engine, lang, minContrast } = scene.reading;
    const isUnspellable = unspellableIn(words.map(({ text }) => text).join(''), engine, lang).length > 0;
    const hasInk = words.every(
      ({ box, finding }) => finding === 'seen' || contrastIn(scene.picture.pixels, scene.inPixels(box)) >= minContrast,
    );
    if (parts.some((box) => obstructed.some((other) => samePlace(box, other)))) {
      // Text without ink of its own may lie on a canvas that shows the same, as in a PDF viewer.
      if (words.every(({ hasOwnInk }) => hasOwnInk)) hidden.push(words);
    } else if (isUnspellable && hasInk && spellsTheText(quest, words)) await quest.doubt(scene, matchAt(parts, lines));
  }
  return hidden.flatMap((words) => words.map(({ box }) => box));
}

async function lookalikesOf(text: string, quest: Quest, scene: Scene, strips: readonly Strip[]): Promise<Lookalike[]> {
  const { engine, lang, minContrast } = scene.reading;
  const isUnspellable = unspellableIn(text, engine, lang).length > 0;
  const size = sizeOfText(text);
  const isRead = ({ line }: Patch): boolean => isReadAt([line], line.box);
  const couldHoldIt = ({ room, patches, box }: Strip): boolean =>
    room >= size &&
    quest.mayStandAt(box) &&
    !patches[0].line.angle &&
    (isUnspellable || !patches.every((patch) => !patch.room || !patch.isRead || isRead(patch)));
  const roomy = isUnspellable || text.length >= MIN_CHARACTERS ? strips.filter(couldHoldIt) : [];
  if (!roomy.length) return [];

  const silhouettes = await silhouettesOf(
    text,
    quest.wish.text instanceof RegExp ? quest.wish.text.ignoreCase : quest.settings.ignoreCase,
    quest.typesetter,
  );
  const { whole, weakest } = isUnspellable ? LIKE_UNSPELLABLE : LIKE_SPELLABLE;
  return roomy
    .flatMap(({ box, patches }) => {
      const lines = patches.map(({ line }) => line);
      const isOtherText = (one: Lookalike): boolean =>
        isReadAt(lines, one.box) && !(isUnspellable && one.whole >= VERY_LIKE);
      return lookalikesIn(scene.rest, box, silhouettes, minContrast).filter(
        (one) => one.whole >= whole && one.weakest >= weakest && !isOtherText(one),
      );
    })
    .sort((a, b) => b.whole - a.whole);
}

/** Turned lines are not compared by shape, so any unread one with room for a text that the engine cannot spell is doubted. */
function turnedLinesWithRoom(text: string, strips: readonly Strip[]): Box[] {
  const isUnread = ({ line }: Patch): boolean =>
    line.angle !== 0 && line.words.length > 0 && !isReadAt([line], line.box);
  return strips.filter(({ room, patches }) => room >= sizeOfText(text) && isUnread(patches[0])).map(({ box }) => box);
}

export async function weighUnreadInk(view: View, quest: Quest, scene: Scene, strips: readonly Strip[]): Promise<void> {
  const lines = strips.flatMap(({ patches }) => patches.map(({ line }) => line));
  const hidden = await weighDomText(view, quest, scene, lines);
  const isHidden = (box: Box): boolean =>
    hidden.some((other) => shareInside(other, box) > 0.3 || samePlace(other, box));
  const { engine, lang } = scene.reading;
  const isPattern = quest.wish.text instanceof RegExp;

  for (const text of quest.literals) {
    const isUnspellable = unspellableIn(text, engine, lang).length > 0;
    if (isPattern && !isUnspellable) continue;
    const isSettled = (box: Box): boolean =>
      isHidden(box) || quest.isFound({ parts: [box] }) || (!isUnspellable && quest.isRefuted({ parts: [box] }));
    const lookalikes = (await lookalikesOf(text, quest, scene, strips)).filter(({ box }) => !isSettled(box));
    for (const [rank, lookalike] of lookalikes.entries()) {
      if (!quest.isOpen) return;
      const match = matchAt([lookalike.box], lines);
      const answer =
        rank < MAX_EXAMINED || lookalike.whole >= VERY_LIKE
          ? await examine(scene.rest, lookalike, quest.typesetter)
          : 'open';
      if (answer === 'proved' && !isPattern)
        await quest.add(scene, { ...match, text: lookalike.text, similarity: 1, confidence: 1 });
      else if (answer !== 'refuted') await quest.doubt(scene, match);
    }
    for (const box of isUnspellable ? turnedLinesWithRoom(text, strips) : [])
      if (!isSettled(box)) await quest.doubt(scene, matchAt([box], lines));
  }
  quest.dismissDoubts(({ parts }) => parts.some(isHidden));
}
