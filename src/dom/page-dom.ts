import type { Frame, Locator, Page } from '@playwright/test';
import { type Box, centre, holds, intersection, union } from '../core/box';
import type { DomWord } from '../core/lines';
import { type PlacedFrame, placeFrames, placeMainFrame } from './frames';
import type { ElementRef } from './page/elements/element-ref';
import type { TextQuery } from './page/text/find-text';
import { inFrame } from './run';

export interface PageElement {
  locator: Locator;
  /** Its opening tag, shortened, for messages. */
  tag: string;
  /** In the main viewport. */
  box: Box;
}

export const toNeedle = (text: string | RegExp): TextQuery =>
  typeof text === 'string' ? text : { source: text.source, flags: text.flags };

function locatorFor(frame: Frame, { selector, index }: Pick<ElementRef, 'selector' | 'index'>): Locator {
  return index === undefined ? frame.locator(selector) : frame.locator(selector).nth(index);
}

export function toPageElement(placed: PlacedFrame, ref: ElementRef): PageElement {
  return { locator: locatorFor(placed.frame, ref), tag: ref.tag, box: placed.toMain(ref.box) };
}

/** The DOM of a page and its frames during one look, in the main viewport's coordinates. */
export class PageDom {
  private placed?: Promise<PlacedFrame[]>;
  private early?: { question: string; answer: Promise<DomWord[][][]> };

  constructor(readonly page: Page) {}

  private frames(): Promise<PlacedFrame[]> {
    return (this.placed ??= placeFrames(placeMainFrame(this.page)));
  }

  /**
   * Asks each frame that shows in `area`. One that cannot answer, because it is navigating or has broken the
   * built-ins, is passed over: the pixels decide without it.
   */
  async ask<T>(
    area: Box | undefined,
    question: (placed: PlacedFrame, areaInFrame: Box | undefined) => Promise<T[]>,
  ): Promise<T[]> {
    return this.askStrictly(area, (placed, areaInFrame) => question(placed, areaInFrame).catch(() => []));
  }

  /** For questions whose answer is itself the verdict, so that no answer must not read as "nothing there". */
  async askStrictly<T>(
    area: Box | undefined,
    question: (placed: PlacedFrame, areaInFrame: Box | undefined) => Promise<T[]>,
  ): Promise<T[]> {
    const answers = (await this.frames()).map((placed) => {
      const shown = area && placed.window ? intersection(area, placed.window) : (area ?? placed.window);
      return area && !shown ? [] : question(placed, shown && placed.fromMain(shown));
    });
    return (await Promise.all(answers)).flat();
  }

  /** Asks the main frame for `occurrences` in its viewport before that is measured, which saves a round trip. */
  seekInViewport(texts: readonly (string | RegExp)[]): void {
    const queries = texts.map(toNeedle);
    this.early = {
      question: JSON.stringify(queries),
      answer: inFrame(this.page.mainFrame(), 'findOccurrencesInViewport', queries),
    };
    // A look that fails before it wants the answer has its own error.
    this.early.answer.catch(() => {});
  }

  /** For each text, the words of each place where the DOM has it. */
  async occurrences(texts: readonly (string | RegExp)[], area: Box | undefined): Promise<DomWord[][][]> {
    const queries = texts.map(toNeedle);
    const early = this.early?.question === JSON.stringify(queries) ? this.early.answer : undefined;
    this.early = undefined;
    const byFrame = await this.ask(area, async (placed, areaInFrame) => {
      const found = await ((!placed.window && early) || inFrame(placed.frame, 'findOccurrences', queries, areaInFrame));
      return [found.map((places) => places.map((words) => wordsInMain(placed, words)))];
    });
    return texts.map((_, index) => byFrame.flatMap((found) => found[index]));
  }

  wordsIn(boxes: Box[]): Promise<DomWord[]> {
    return this.ask(union(boxes), async (placed) =>
      wordsInMain(placed, await inFrame(placed.frame, 'wordsIn', boxes.map(placed.fromMain))),
    );
  }

  /** The element that drew `text` in `parts`. */
  async elementAt(parts: Box[], text: string): Promise<PageElement> {
    const frames = await this.frames();
    for (let placed = frames[0]; ;) {
      const found = await inFrame(placed.frame, 'elementAt', parts.map(placed.fromMain), text);
      const parent = placed.frame;
      const inner =
        found.isFrame &&
        frames.findLast(
          ({ frame, window }) => frame.parentFrame() === parent && window && holds(window, centre(parts[0])),
        );
      if (!inner) return toPageElement(placed, found);
      placed = inner;
    }
  }
}

function wordsInMain(placed: PlacedFrame, words: DomWord[]): DomWord[] {
  return words.map((word) => ({ ...word, box: placed.toMain(word.box) }));
}
