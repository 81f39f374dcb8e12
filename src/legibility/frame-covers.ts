// A frame knows nothing of what the documents around it lay on top, so they are asked when its text does not show.
import { placeFrame, withFrameElement } from '../dom/frames';
import { onElement } from '../dom/run';
import { type Problem, type InspectedText, toProblem, type Word } from './inspections';

export async function coverFromOutside({ placed }: InspectedText, { box }: Word): Promise<Problem | undefined> {
  for (let { frame } = placed, parent = frame.parentFrame(); parent; frame = parent, parent = frame.parentFrame()) {
    const outer = await placeFrame(parent);
    if (!outer) return undefined;
    const found = await withFrameElement(frame, (element) =>
      onElement(element, 'inspectOverFrame', outer.fromMain(box)),
    );
    if (found) return toProblem(outer, found);
  }
  return undefined;
}
