import type { View } from '../capture/view';
import { grow, shareInside } from '../core/box';
import { type PlacedFrame, placeFrameOf } from '../dom/frames';
import { type AfterElement, inFrame, onElement, type Result, type Script } from '../dom/run';

/** A frame belongs to a locator's element when this much of it lies in the element's box. */
const WHOLLY = 0.99;

/** The page functions that take a root element and an area first. */
type AreaQuestion = 'inspectArea' | 'findLogos' | 'textBlocks';
type FurtherArguments<Name extends AreaQuestion> =
  Parameters<Script[Name]> extends [unknown, unknown, ...infer Rest] ? Rest : never;

export async function frameOfElement({ element }: View): Promise<PlacedFrame | undefined> {
  return element && placeFrameOf(element);
}

/** Asks about the DOM that a view covers: every frame of a page, or a locator's element and the frames inside it. */
export async function askView<Name extends AreaQuestion>(
  view: View,
  name: Name,
  ...rest: FurtherArguments<Name>
): Promise<{ placed: PlacedFrame; answer: Result<Name> }[]> {
  const { dom, element, area } = view;
  const own = await frameOfElement(view);
  const answers = dom?.askStrictly(area, async (placed, areaInFrame) => {
    // TypeScript cannot follow a generic name through the spread arguments.
    const args = [undefined, areaInFrame, ...rest] as unknown as Parameters<Script[Name]>;
    if (element && placed.frame === own?.frame)
      return [{ placed, answer: await onElement(element, name, ...(args.slice(1) as AfterElement<Name>)) }];
    if (element && !(placed.window && shareInside(placed.window, grow(area, 1)) > WHOLLY)) return [];
    return [{ placed, answer: await inFrame(placed.frame, name, ...args) }];
  });
  return (await answers) ?? [];
}
