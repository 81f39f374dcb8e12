// A name in a page's running text. The DOM proposes places, and the pixels must bear them out.
import type { View } from '../capture/view';
import { type Box, grow, intersection, overlapX, overlapY, union } from '../core/box';
import { type DomWord, type Line, SECOND_READINGS } from '../core/lines';
import { askView } from '../looking/ask-view';
import { askEngines, readPatches, readSettingsFor, scanTiles } from '../looking/look';
import type { Settings } from '../looking/options';
import { layOut } from '../matching/layout';
import { asReadWords, matchName, type NameMatch, type NameWord, passingMatch } from '../matching/names';
import { readHinted } from '../reading/hints';
import { scan } from '../reading/scan';
import { CONTEXT } from '../reading/tighten';

const TEXT_SIMILARITY = 0.9;

/** A name often stands in a page many times; if this many cannot be read, the next will be no better. */
const MAX_PLACES = 8;
/** In letters. Smaller patches are icons and specks of photos. */
const MIN_ROOM = 4;

export class NameInText {
  private readonly threshold: number;

  private constructor(
    private readonly view: View,
    private readonly settings: Settings,
    /** The painted DOM text of each block. */
    readonly blocks: string[],
    private readonly domBoxes: Box[],
  ) {
    this.threshold = settings.threshold ?? TEXT_SIMILARITY;
  }

  static async open(view: View, settings: Settings): Promise<NameInText> {
    const answers = await askView(view, 'textBlocks');
    return new NameInText(
      view,
      settings,
      answers.flatMap(({ answer }) => answer.texts),
      answers.flatMap(({ placed, answer }) => answer.boxes.map(placed.toMain)),
    );
  }

  /** The name where the DOM has it in one of `blocks`, if it can be read there. */
  async inDomText(name: readonly NameWord[], blocks: readonly string[] = this.blocks): Promise<NameMatch | undefined> {
    const proposed = blocks.flatMap(
      (block) => passingMatch([matchName(name, asReadWords(block)) ?? []].flat(), this.threshold) ?? [],
    );
    const spellings = [...new Set(proposed.sort((a, b) => b.score - a.score).map((match) => match.text))].slice(
      0,
      MAX_PLACES,
    );
    const places = spellings.length ? ((await this.view.dom?.occurrences(spellings, this.view.area)) ?? []).flat() : [];
    for (const words of places.slice(0, MAX_PLACES)) {
      const match = await this.confirm(name, words);
      if (match) return match;
    }
    return undefined;
  }

  /** The name in text that the DOM does not have: in pictures, on a canvas or from CSS. */
  async inOtherText(name: readonly NameWord[]): Promise<NameMatch | undefined> {
    const isDomText = (box: Box): boolean =>
      this.domBoxes.some((other) => overlapY(box, other) > 0.6 * box.height && overlapX(box, other) > 0.7 * box.width);
    let match: NameMatch | undefined;
    await askEngines(this.settings.engines, async (engine) => {
      for await (const { patches } of scanTiles(this.view, readSettingsFor(engine, this.settings))) {
        const unknown = patches.filter(({ line, room }) => room >= MIN_ROOM && !isDomText(line.box));
        await readPatches(unknown);
        match = await this.passes(
          name,
          unknown.map((patch) => patch.line),
        );
        if (match) return true;
      }
      return false;
    });
    return match;
  }

  private async confirm(name: readonly NameWord[], words: DomWord[]): Promise<NameMatch | undefined> {
    const clip = intersection(
      union(words.map(({ box }) => grow(box, CONTEXT * box.height, box.height / 2))),
      this.view.area,
    );
    if (!clip) return undefined;
    const picture = await this.view.shoot(clip);
    let match: NameMatch | undefined;
    await askEngines(this.settings.engines, async (engine) => {
      const reading = readSettingsFor(engine, this.settings);
      const lines =
        engine.unit === 'line'
          ? await readHinted(picture, words, reading)
          : (await scan(picture, reading)).map((patch) => patch.line);
      return (match = await this.passes(name, lines)) !== undefined;
    });
    return match;
  }

  /** Matches each flow, and reads again those that come close. */
  private async passes(name: readonly NameWord[], lines: Line[]): Promise<NameMatch | undefined> {
    for (const flow of layOut(lines)) {
      const words = flow.flatMap((row) => row.words);
      const first = matchName(name, words);
      if (!first || first.score < 0.6) continue;
      const own = [...new Set(words.slice(first.first, first.last + 1).map((word) => word.line))];
      const matches = [first];
      for (let attempt = 1; attempt <= SECOND_READINGS && !passingMatch(matches, this.threshold); attempt++) {
        const again = await Promise.all(own.map(async (line) => (await line.reread?.(attempt)) ?? []));
        matches.push(...[matchName(name, again.flat()) ?? []].flat());
      }
      const match = passingMatch(matches, this.threshold);
      if (match) return match;
    }
    return undefined;
  }
}
