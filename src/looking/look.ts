// One look: capture a view, read what is needed, and find the expected texts in it.
import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, bottom, centre, grow, holds, intersection, union } from '../core/box';
import type { DomWord, Line } from '../core/lines';
import { EngineError } from '../engines/call';
import { coresForReading } from '../engines/cores';
import type { OcrEngine } from '../engines/engine';
import type { Picture } from '../images/pixels';
import { inReadingOrder, layOut } from '../matching/layout';
import { type DomLookup, isSameMatch, type Match, TextSearch } from '../matching/search';
import { readHinted } from '../reading/hints';
import type { Patch } from '../reading/patch';
import type { ReadSettings } from '../reading/read-words';
import { scan } from '../reading/scan';
import { CONTEXT } from '../reading/tighten';
import type { ExpectedText, Settings } from './options';
import { leadsTo, ReadingPlan } from './reading-plan';

export interface Sighting extends Match {
  engine: string;
  /** The pixels that it was seen in: at least its box, and a line's height around that where the view reaches. */
  picture: Picture;
}

/** Ink that could be the text, and cannot be settled. */
export interface Doubt extends Match {
  /** Completes "cannot tell: …". */
  cause: string;
  remedy: string;
}

export interface Wish {
  text: ExpectedText;
  /** The look stops searching for it at this many matches. */
  limit: number;
  /** Later engines in a chain are not asked once it has this many. */
  enough: number;
  /** A further test that a sighting or a doubt must pass to count. `lines` are those of the whole `picture`. */
  accept?(match: Match, picture: Picture, lines: readonly Line[]): boolean | Promise<boolean>;
}

export interface Look {
  /** For each wish, in reading order. */
  sightings: Sighting[][];
  /** For each wish that has not reached its limit. */
  doubts: Doubt[][];
  /** Everything that was read. */
  lines: Line[];
  /** The first tile, unless a hint made it needless. */
  picture?: Picture;
}

interface Quest extends Wish {
  search: TextSearch;
  hints: DomWord[][];
  found: Sighting[];
}

/** The two lines whose shapes fit a text best so often hold it that no third is started with them. */
const FIRST_BATCH = 2;
/** With this few lines left, reading them costs little and makes a failure's message better. */
const FEW_LINES = 16;
/** How far a phrase can run on across the seam between two tiles, in CSS pixels. */
const SEAM_REACH = 400;

export const readSettingsFor = (engine: OcrEngine, { lang, minContrast }: Settings): ReadSettings => ({
  engine,
  lang,
  minContrast,
  purpose: 'text',
});

const boxOfWords = (words: readonly DomWord[]): Box => union(words.map((word) => word.box));

/** Reads in order, and starts no further patch once one that it has read `isEnough`. */
export async function readPatches(patches: readonly Patch[], isEnough?: (patch: Patch) => boolean): Promise<void> {
  const queue = [...patches];
  // One more than the engine can take, so that it never waits for a line to be cleaned.
  const lanes = Array.from({ length: coresForReading() + 1 }, async () => {
    try {
      for (let patch = queue.shift(); patch; patch = queue.shift()) {
        await patch.read();
        if (isEnough?.(patch)) return;
      }
    } finally {
      queue.length = 0;
    }
  });
  await Promise.all(lanes);
}

/** Each tile of a view with the patches that it owns. One tile's pixels are held at a time. */
export async function* scanTiles(
  view: View,
  settings: ReadSettings,
  first?: Picture,
): AsyncGenerator<{ picture: Picture; band: Box; patches: Patch[] }> {
  const tiles = tilesOf(view.area, view.scale);
  for (const [index, { box, band }] of tiles.entries()) {
    const picture = (index === 0 && first) || (await view.shoot(box));
    const patches = await scan(picture, settings);
    yield {
      picture,
      band,
      patches: tiles.length > 1 ? patches.filter(({ line }) => holds(grow(band, 1, 0), centre(line.box))) : patches,
    };
  }
}

/**
 * Tries each engine in turn until `attempt` reports success. An engine that fails is never taken as having seen
 * nothing: its error stands unless a later engine succeeds.
 */
export async function askEngines(
  engines: readonly OcrEngine[],
  attempt: (engine: OcrEngine) => Promise<boolean>,
): Promise<void> {
  let failure: EngineError | undefined;
  for (const engine of engines) {
    try {
      if (await attempt(engine)) return;
    } catch (error) {
      if (!(error instanceof EngineError)) throw error;
      failure ??= error;
    }
  }
  if (failure) throw failure;
}

/** `thorough` also reads the lines that are too short for the texts, which only makes a failure's message better. */
export function look(
  view: View,
  wishes: readonly Wish[],
  settings: Settings,
  thorough: boolean = false,
): Promise<Look> {
  return new Looker(view, settings, thorough).run(wishes);
}

class Looker {
  private readonly lines: Line[] = [];
  private picture?: Picture;
  private current!: Picture;
  private readonly lookUpDom?: DomLookup;

  constructor(
    private readonly view: View,
    private readonly settings: Settings,
    private readonly thorough: boolean,
  ) {
    this.lookUpDom = view.dom?.wordsIn.bind(view.dom);
  }

  async run(wishes: readonly Wish[]): Promise<Look> {
    const { view, settings } = this;
    const wantsHints = settings.engines.some((engine) => engine.unit === 'line');
    const hints = wantsHints
      ? await view.dom?.occurrences(
          wishes.map((wish) => wish.text),
          view.area,
        )
      : undefined;
    const quests = wishes.map((wish, index): Quest => {
      // A hint shows a part of a line, in which an anchor or a lookaround would match where it should not.
      const dependsOnContext =
        wish.text instanceof RegExp && /(?<![\\[])\^|(?<!\\)\$|\(\?<?[=!]/.test(wish.text.source);
      return {
        ...wish,
        search: new TextSearch(wish.text, settings),
        hints: dependsOnContext ? [] : inReadingOrder(hints?.[index] ?? [], boxOfWords),
        found: [],
      };
    });

    const unmet = (): Quest[] => quests.filter((quest) => quest.found.length < quest.enough);
    await askEngines(settings.engines, async (engine) => {
      const reading = readSettingsFor(engine, settings);
      const isFirst = engine === settings.engines[0];
      if (!isFirst || engine.unit !== 'line' || !(await this.glance(quests, reading)))
        await this.survey(isFirst ? quests : unmet(), reading);
      return !unmet().length;
    });
    return {
      sightings: quests.map(({ found }) => inReadingOrder(found, (match) => match.parts[0])),
      doubts: quests.map(() => []),
      lines: this.lines,
      picture: this.picture,
    };
  }

  /** The quick way: capture and read only where the DOM first has each text. */
  private async glance(quests: Quest[], reading: ReadSettings): Promise<boolean> {
    if (!quests.every(({ hints, limit, accept }) => hints.length && limit === 1 && !accept)) return false;
    const boxes = quests.flatMap(({ hints }) =>
      hints[0].map(({ box }) => grow(box, 2 * CONTEXT * box.height, box.height)),
    );
    const clip = intersection(union(boxes), this.view.area);
    if (!clip || tilesOf(clip, this.view.scale).length > 1) return false;
    const picture = (this.current = await this.view.shoot(clip));
    await Promise.all(quests.map((quest) => this.followHints(quest, quest.hints.slice(0, 1), picture, reading)));
    if (quests.every(({ found }) => found.length)) return true;
    // All texts must show in one picture.
    for (const quest of quests) Object.assign(quest, { found: [], search: new TextSearch(quest.text, this.settings) });
    return false;
  }

  private async followHints(quest: Quest, hints: DomWord[][], picture: Picture, reading: ReadSettings): Promise<void> {
    for (const words of hints) {
      if (quest.found.length >= quest.limit) return;
      await this.collect(quest, await readHinted(picture, words, reading), async () => words, reading, true);
    }
  }

  private async collect(
    quest: Quest,
    lines: Line[],
    dom: DomLookup | undefined,
    reading: ReadSettings,
    nearMisses: boolean,
  ): Promise<void> {
    for (const match of await quest.search.find(
      layOut(lines),
      dom,
      quest.accept ? Infinity : quest.limit,
      nearMisses,
    )) {
      if (quest.found.some((other) => isSameMatch(other, match))) continue;
      if (quest.accept && !(await quest.accept(match, this.current, lines))) continue;
      quest.found.push({ ...match, engine: reading.engine.name, picture: this.current });
    }
  }

  /** Reads the whole view, tile by tile, until every quest has reached its limit. */
  private async survey(quests: Quest[], reading: ReadSettings): Promise<void> {
    const open = (): Quest[] => quests.filter((quest) => quest.found.length < quest.limit);
    let nearSeam: Patch[] = [];
    for await (const { picture, band, patches: own } of scanTiles(this.view, reading, this.picture)) {
      this.picture ??= picture;
      this.current = picture;
      const patches = [...nearSeam, ...own];
      const plan = new ReadingPlan(patches);
      for (const quest of open()) {
        const hints =
          reading.engine.unit === 'line' && !quest.accept
            ? quest.hints.filter((words) =>
                holds(grow(band, 1), centre(intersection(boxOfWords(words), this.view.area) ?? band)),
              )
            : [];
        await this.followHints(quest, hints, picture, reading);
        await this.pursue(quest, patches, plan, reading);
      }
      if (open().length && (this.thorough || plan.rest().length <= FEW_LINES)) {
        await readPatches(plan.rest());
        for (const quest of open())
          await this.collect(
            quest,
            patches.map((patch) => patch.line),
            this.lookUpDom,
            reading,
            true,
          );
      }
      // Without `reread`, which would keep every line's pixels.
      this.lines.push(...own.map(({ line }) => ({ ...line, reread: undefined })));
      if (!open().length) return;
      nearSeam = own.filter(({ line }) => bottom(line.box) > bottom(band) - SEAM_REACH);
    }
  }

  /** Reads the likeliest lines first, and pauses to match when one looks promising. Near misses wait until nothing likelier is left. */
  private async pursue(quest: Quest, patches: Patch[], plan: ReadingPlan, reading: ReadSettings): Promise<void> {
    const lines = patches.map((patch) => patch.line);
    const isLead = quest.limit === 1 ? leadsTo(quest.text) : undefined;
    for (let batch = FIRST_BATCH; quest.found.length < quest.limit; batch = Infinity) {
      const next = plan.next(quest.text, this.settings);
      if (!next.length || (isLead && patches.some(isLead)))
        await this.collect(quest, lines, this.lookUpDom, reading, !next.length);
      if (!next.length || quest.found.length >= quest.limit) return;
      await readPatches(next.slice(0, batch), isLead);
    }
  }
}
