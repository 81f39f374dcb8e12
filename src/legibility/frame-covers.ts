// A frame knows nothing of what the documents around it lay on top, so they are asked when its text does not show.
import { placeFrame } from '../dom/frames';
import { onElement, withPageDeadline } from '../dom/run';
import { type Charge, type Piece, toCharge, type Word } from './inspections';

export async function chargeFromOutside({ placed }: Piece, { box }: Word): Promise<Charge | undefined> {
  for (let { frame } = placed, parent = frame.parentFrame(); parent; frame = parent, parent = frame.parentFrame()) {
    const outer = await placeFrame(parent);
    if (!outer) return undefined;
    const element = await withPageDeadline(() => frame.frameElement());
    try {
      const suspicion = await onElement(element, 'inspectOverFrame', outer.fromMain(box));
      if (suspicion) return toCharge(outer, suspicion);
    } finally {
      element.dispose().catch(() => {});
    }
  }
  return undefined;
}
