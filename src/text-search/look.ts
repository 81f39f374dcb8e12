// One look: capture a view, read what is needed, and find the expected texts in it.
import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { bottom, type Box, grow, intersection, union } from '../core/box';
import { debug } from '../core/debug';
import type { DomWord, Line } from '../core/lines';
import { isEngineChoice } from '../engines/choose';
import type { Picture } from '../pixels/pixels';
import { inReadingOrder } from '../matching/layout';
import { hasOwnTolerance } from '../matching/search';
import type { Weighing } from '../matching/weigh';
import type { Patch } from '../ocr/patch';
import type { ReadSettings } from '../ocr/read-words';
import { surestLines } from '../ocr/rivals';
import { CONTEXT } from '../ocr/tighten';
import { boxOfWords, isPlainlyHidden } from '../witness/testimony';
import { typesetterFor } from '../witness/typesetter';
import type { Doubt } from './doubt';
import { askEngines, ownedBy, readPatches, readSettingsFor, witnessGoesFirst } from './engine-turns';
import type { ExpectedText, Settings } from './options';
import { collectAmongSeen, collectWitnessed, readHints, searchInk } from './pursue';
import { Quest, type Sighting, type Wish } from './quest';
import { asPatch, Scene } from './scene';

export type { Doubt } from './doubt';
export type { Sighting, Wish } from './quest';

export interface Look {
  /** For each wish, in reading order. */
  sightings: Sighting[][];
  /** For each wish that has not reached its limit. */
  doubts: Doubt[][];
  /** The candidates that were weighed and are other text, each with the rule that decided. */
  refusals: Weighing[];
  /** Everything that was read, and lines without words for the ink that was not. */
  lines: Line[];
  /** The first tile, unless a hint made it needless. */
  picture?: Picture;
  /** Reads the few lines that were too short for the texts. That changes no verdict, but a failure's message quotes them. */
  readRest(): Promise<Line[]>;
}

/** With more lines than this left unread, a message is not worth the wait. */
const FEW_LINES = 16;
/** How far a phrase can run on across the seam between two tiles, in CSS pixels. */
const SEAM_REACH = 400;

/** A hint shows a part of a line, in which an anchor or a lookaround would match where it should not. */
const dependsOnContext = (text: ExpectedText): boolean =>
  text instanceof RegExp && /(?<![\\[])\^|(?<!\\)\$|\(\?<?[=!]/.test(text.source);
/** Without what would keep every line's pixels. */
const withoutPixels = ({ line }: Patch): Line => ({ ...line, reread: undefined, lettering: undefined });

/** `thorough` also reads the lines that are too short for the texts, which only makes a failure's message better. */
export async function look(
  view: View,
  wishes: readonly Wish[],
  settings: Settings,
  thorough: boolean = false,
): Promise<Look> {
  const texts = wishes.map((wish) => wish.text);
  debug(() => `looks for ${texts.map(String).join(', ')}`);
  const occurrences = await view.dom?.occurrences(texts, view.area);
  const typesetter = typesetterFor(view);
  const quests = wishes.map((wish, index) => {
    const places = dependsOnContext(wish.text) ? [] : (occurrences?.[index] ?? []);
    const hints = inReadingOrder(
      places.filter((words) => wish.within?.(boxOfWords(words)) ?? true),
      boxOfWords,
    );
    return new Quest(wish, hints, settings, typesetter);
  });
  return new Looker(view, settings, thorough).run(quests);
}

class Looker {
  private lines: Line[] = [];
  private picture?: Picture;
  private unread: Patch[] = [];

  constructor(
    private readonly view: View,
    private readonly settings: Settings,
    private readonly thorough: boolean,
  ) {}

  async run(quests: Quest[]): Promise<Look> {
    const { engines } = this.settings;
    const unmet = (): Quest[] => quests.filter((quest) => quest.found.length < quest.wish.enough);
    await askEngines(engines, async (engine) => {
      const reading = readSettingsFor(engine, this.settings);
      const isFirst = engine === engines[0];
      const isDoneAtAGlance = isFirst && engine.unit === 'line' && (await this.glance(quests, reading));
      if (!isDoneAtAGlance) await this.survey(isFirst ? quests : unmet(), reading);
      return !unmet().length;
    });
    await this.askWitnessLast(quests.filter((quest) => quest.isOpen && quest.hints.length));
    return {
      sightings: quests.map(({ found }) => inReadingOrder(found, (match) => match.parts[0])),
      doubts: quests.map(({ doubts }) => doubts),
      refusals: quests.flatMap(({ refusals }) => refusals),
      lines: this.lines,
      picture: this.picture,
      readRest: async (): Promise<Line[]> => {
        await readPatches(this.unread);
        return [
          ...this.lines.filter((line) => !this.unread.some((patch) => patch.line.box === line.box)),
          ...this.unread.map(withoutPixels),
        ];
      },
    };
  }

  /** The quick way: capture and check only where the DOM first has each text. */
  private async glance(quests: Quest[], reading: ReadSettings): Promise<boolean> {
    if (!quests.every(({ hints, wish }) => hints.length && wish.limit === 1)) return false;
    const box = this.boxAround(quests.flatMap(({ hints }) => hints[0]));
    if (!box || tilesOf(box, this.view.scale).length > 1) return false;
    const texts = quests.map(({ wish }) => wish.text);
    const scene = await Scene.take(this.view, reading, { box, usesWitness: witnessGoesFirst(reading), texts });
    for (const quest of quests) await collectWitnessed(quest, scene, quest.hints.slice(0, 1));
    // A later place that the witness can vouch for is cheaper than starting the engine for this one.
    const isWorthReading = ({ hints }: Quest): boolean => hints.length === 1 || !witnessGoesFirst(reading);
    await Promise.all(quests.filter(isWorthReading).map((quest) => readHints(quest, scene, quest.hints.slice(0, 1))));
    if (quests.every((quest) => !quest.isOpen)) return true;
    // All texts must show in one picture.
    for (const quest of quests) quest.startOver();
    return false;
  }

  private boxAround(words: readonly DomWord[]): Box | undefined {
    return intersection(union(words.map(({ box }) => grow(box, 2 * CONTEXT * box.height, box.height))), this.view.area);
  }

  /** Goes over the whole view, tile by tile, until every quest has reached its limit. */
  private async survey(quests: Quest[], reading: ReadSettings): Promise<void> {
    const open = (): Quest[] => quests.filter((quest) => quest.isOpen);
    let nearSeam: Patch[] = [];
    for (const [index, { box, band }] of tilesOf(this.view.area, this.view.scale).entries()) {
      const picture = index === 0 ? this.picture : undefined;
      const scene = await Scene.take(this.view, reading, { box, picture, usesWitness: witnessGoesFirst(reading) });
      this.picture ??= scene.picture;
      const isOwn = ownedBy(band, this.view);
      const hintsOf = ({ hints }: Quest): DomWord[][] =>
        hints.filter((words) => isOwn(intersection(boxOfWords(words), this.view.area) ?? band));

      for (const quest of open()) {
        await collectWitnessed(quest, scene, hintsOf(quest));
        const hasNoHints = dependsOnContext(quest.wish.text) || hasOwnTolerance(this.settings);
        const unhinted = scene.words.filter(({ isInControl }) => hasNoHints || isInControl);
        if (quest.isOpen && unhinted.length) await collectAmongSeen(quest, scene, unhinted);
        await readHints(quest, scene, hintsOf(quest));
      }
      const patches = [...scene.seenLines().map(asPatch), ...(open().length ? await scene.scanRest() : [])];
      const own = patches.filter(({ line }) => isOwn(line.box));
      const hard = await searchInk(this.view, open(), scene, [...nearSeam, ...own], isOwn);
      if (this.thorough && open().length) await readPatches(own);

      this.lines.push(...surestLines(own.map(withoutPixels), hard.map(withoutPixels)));
      const unread = own.filter((patch) => !patch.isRead);
      if (index === 0) this.unread = unread.length <= FEW_LINES ? unread : [];
      if (!open().length) return;
      nearSeam = own.filter(({ line }) => bottom(line.box) > bottom(band) - SEAM_REACH);
    }
  }

  /** An engine of the user's choice has read first. DOM text that it missed is still shown if the witness sees it. */
  private async askWitnessLast(quests: Quest[]): Promise<void> {
    const readings = this.settings.engines.map((engine) => readSettingsFor(engine, this.settings));
    if (readings.some(witnessGoesFirst)) return;
    // An engine of the user's own has the last word on text that any engine can spell.
    const isBuiltIn = readings.every(({ engine }) => isEngineChoice(engine.name));
    for (const quest of quests.filter(({ literals }) => isBuiltIn || /[^ -~]/.test(literals.join('')))) {
      for (const hint of quest.hints) {
        const isDone = !quest.isOpen || quest.isFound({ parts: hint.map(({ box }) => box) });
        const box = !isDone && this.boxAround(hint);
        if (!box) continue;
        const scene = await Scene.take(this.view, readings[0], { box, usesWitness: true, texts: [quest.wish.text] });
        await collectWitnessed(quest, scene, [hint]);
        const isHidden = scene.testimonyOn(hint).some(isPlainlyHidden);
        if (isHidden) quest.dismissDoubts((doubt) => hint.some((word) => intersection(word.box, doubt.box)));
      }
    }
  }
}
