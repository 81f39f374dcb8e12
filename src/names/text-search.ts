// A name in a page's running text. The DOM proposes places, and the pixels must bear them out.
import type { View } from '../capture/view';
import { type Box, grow, intersection, overlapX, overlapY, shareInside, union } from '../core/box';
import { type Line, SECOND_READINGS } from '../core/lines';
import { mean } from '../core/numbers';
import { joinWords } from '../core/text';
import type { TextBlock } from '../dom/page/text/text-blocks';
import { findCause } from '../legibility/cause';
import { askView } from '../text-search/ask-view';
import { askEngines, readPatches, readSettingsFor, scanTiles } from '../text-search/engine-turns';
import { look } from '../text-search/look';
import type { Settings } from '../text-search/options';
import { layOut } from '../matching/layout';
import { matchName, type NameMatch, type NameWord, nameWords, passingMatch } from '../matching/names';
import { readHinted } from '../ocr/hints';
import { CONTEXT } from '../ocr/tighten';
import { type Mention, mentionsIn } from './mentions';
import { type NameDoubt, remedyForLettering } from './name-doubt';

/** A name that the pixels have borne out. */
export interface ShownText {
  match: NameMatch;
  box: Box;
}

export interface OtherText {
  shown?: ShownText;
  doubt?: NameDoubt;
  /** Something outside the DOM's text looks like lettering and was not read with confidence. */
  hasUnreadInk: boolean;
}

type Confirmation = { box: Box } | { doubt?: NameDoubt };

/** A name often stands in a page many times; if this many cannot be read, the next will be no better. */
const MAX_PLACES = 8;
/** In letters. Smaller patches are icons and specks of photos. */
const MIN_ROOM = 4;
/** A line this similar to the name is worth reading again. */
const NEAR = 0.6;
/** A line this similar could be the name, if the engine is less confident of it than `LEGIBLE`. */
const NEARLY_THE_NAME = 0.7;
const LEGIBLE = 0.8;
/** The shares of a line's height and width that DOM text must cover to account for it. */
const SAME_LINE = { height: 0.6, width: 0.7 };

export class NameInText {
  private readonly confirmations = new Map<string, Promise<Confirmation>>();

  private constructor(
    private readonly view: View,
    private readonly settings: Settings,
    readonly blocks: TextBlock[],
    private readonly domBoxes: Box[],
  ) {}

  static async open(view: View, settings: Settings): Promise<NameInText> {
    const answers = await askView(view, 'textBlocks');
    return new NameInText(
      view,
      settings,
      answers.flatMap(({ placed, answer }) =>
        answer.blocks.map((block) => ({ ...block, box: placed.toMain(block.box) })),
      ),
      answers.flatMap(({ placed, answer }) => answer.boxes.map(placed.toMain)),
    );
  }

  mentionsOf(name: readonly NameWord[]): Mention<TextBlock>[] {
    return mentionsIn(this.blocks, name, this.settings.threshold);
  }

  /** The first of `mentions` that can be read where the DOM has it. */
  async firstShown(mentions: readonly Mention<TextBlock>[]): Promise<(Mention<TextBlock> & ShownText) | undefined> {
    for (const mention of mentions.slice(0, MAX_PLACES)) {
      const box = await this.placeOf(mention.match.text, mention.passage);
      if (box) return { ...mention, box };
    }
    return undefined;
  }

  /** Of mentions that could not be read: one that the page does nothing to hide. */
  async doubtAbout(mentions: readonly Mention<TextBlock>[]): Promise<NameDoubt | undefined> {
    for (const { match, passage } of mentions.slice(0, MAX_PLACES)) {
      const confirmation = await this.confirm(match.text, passage);
      if ('box' in confirmation) continue;
      if (confirmation.doubt) return confirmation.doubt;
      const cause = await findCause(this.view, match.text, { ...this.settings, ignoreCase: true });
      if (cause?.isUnexplained && cause.place && intersection(cause.place, passage.box))
        return { cause: 'the text has the name, in lettering that could not be read', ...this.remedyAt(cause.place) };
    }
    return undefined;
  }

  /** Where `spelling` can be read in a block. */
  async placeOf(spelling: string, block: TextBlock): Promise<Box | undefined> {
    const confirmation = await this.confirm(spelling, block);
    return 'box' in confirmation ? confirmation.box : undefined;
  }

  /** The name in text that the DOM does not have: in pictures, on a canvas or from CSS. */
  async inOtherText(name: readonly NameWord[], logos: readonly Box[]): Promise<OtherText> {
    const coversLine = (box: Box, other: Box): boolean =>
      overlapY(box, other) > SAME_LINE.height * box.height && overlapX(box, other) > SAME_LINE.width * box.width;
    const isDomText = (box: Box): boolean => this.domBoxes.some((other) => coversLine(box, other));
    let shown: ShownText | undefined;
    let doubt: NameDoubt | undefined;
    let hasUnreadInk = false;
    await askEngines(this.settings.engines, async (engine) => {
      for await (const { patches } of scanTiles(this.view, readSettingsFor(engine, this.settings))) {
        const unknown = patches.filter(({ line, room }) => room >= MIN_ROOM && !isDomText(line.box));
        await readPatches(unknown);
        const lines = unknown.map((patch) => patch.line);
        shown = await this.passes(name, lines);
        if (shown) return true;
        hasUnreadInk ||= lines.some(({ words }) => mean(words.map((word) => word.confidence)) < LEGIBLE);
        // The reader of logos has the last word on those.
        doubt ??= this.nearMissIn(
          name,
          lines.filter(({ box }) => !logos.some((logo) => shareInside(box, logo) > 0.5)),
        );
      }
      return false;
    });
    return { shown, doubt, hasUnreadInk };
  }

  private remedyAt(box: Box): Omit<NameDoubt, 'cause'> {
    return { remedy: remedyForLettering(this.settings), box };
  }

  private confirm(spelling: string, block: TextBlock): Promise<Confirmation> {
    const key = `${this.blocks.indexOf(block)} ${spelling}`;
    const confirmation = this.confirmations.get(key) ?? this.lookAt(spelling.replaceAll('\n', ' '), block);
    this.confirmations.set(key, confirmation);
    return confirmation;
  }

  /** Only the block is looked at, so that an address elsewhere cannot vouch for a name that is hidden here. */
  private async lookAt(text: string, { box, fontSize }: TextBlock): Promise<Confirmation> {
    const area = intersection(grow(box, CONTEXT * fontSize, fontSize / 2), this.view.area);
    if (!area) return {};
    const view = { ...this.view, area };
    const asText = { ...this.settings, ignoreCase: true, threshold: undefined, maxDistance: undefined };
    const { sightings, doubts } = await look(view, [{ text, limit: 1, enough: 1 }], asText);
    const place = sightings[0][0]?.box ?? (await this.readAsName(view, text));
    return place ? { box: place } : { doubt: doubts[0][0] };
  }

  /** Names are more often set in display type than other text is, and have a tolerance for it. */
  private async readAsName(view: View, text: string): Promise<Box | undefined> {
    const [[words] = []] = (await view.dom?.occurrences([text], view.area)) ?? [];
    if (!words || words.some((word) => word.damaged)) return undefined;
    const picture = await view.shoot(view.area);
    let shown: ShownText | undefined;
    await askEngines(
      this.settings.engines.filter((engine) => engine.unit === 'line'),
      async (engine) => {
        const lines = await readHinted(picture, words, readSettingsFor(engine, this.settings));
        shown = await this.passes(nameWords(text), lines);
        return shown !== undefined;
      },
    );
    return shown?.box;
  }

  private nearMissIn(name: readonly NameWord[], lines: Line[]): NameDoubt | undefined {
    for (const flow of layOut(lines)) {
      const words = flow.flatMap((row) => row.words);
      const match = matchName(name, words);
      if (!match?.hasEveryWord || match.score < NEARLY_THE_NAME) continue;
      const own = words.slice(match.first, match.last + 1);
      if (mean(own.map((word) => word.confidence)) >= LEGIBLE) continue;
      const cause = 'a picture has lettering that is close to the name, and could not be read for certain';
      return { cause, ...this.remedyAt(union(own.map((word) => word.box))) };
    }
    return undefined;
  }

  /** Matches each flow, and reads again those that come close. */
  private async passes(name: readonly NameWord[], lines: Line[]): Promise<ShownText | undefined> {
    const { threshold } = this.settings;
    for (const flow of layOut(lines)) {
      const words = flow.flatMap((row) => row.words);
      const first = matchName(name, words);
      if (!first || first.score < NEAR) continue;
      if (isNoName(joinWords(words.map((word) => word.text)), first.text, name)) continue;
      const own = words.slice(first.first, first.last + 1);
      const ownLines = [...new Set(own.map((word) => word.line))];
      const matches = [first];
      for (let attempt = 1; attempt <= SECOND_READINGS && !passingMatch(matches, threshold); attempt++) {
        const again = await Promise.all(ownLines.map(async (line) => (await line.reread?.(attempt)) ?? []));
        matches.push(...[matchName(name, again.flat()) ?? []].flat());
      }
      const match = passingMatch(matches, threshold);
      if (match) return { match, box: union(own.map((word) => word.box)) };
    }
    return undefined;
  }
}

/** Addresses and scattered keywords are no more a name in a picture than they are in the DOM. */
function isNoName(line: string, reading: string, name: readonly NameWord[]): boolean {
  const mentions = mentionsIn([{ text: line, isHeading: false }], name, NEAR);
  const isWellRead = passingMatch([matchName(name, [{ text: reading, confidence: 1 }]) ?? []].flat(), NEAR);
  return isWellRead !== undefined && mentions.every(({ standing }) => standing === 'scattered');
}
