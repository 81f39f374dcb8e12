import { type Box, bottom, intersection } from './box';

/** In pixels. Things are filed by bands of this height, so that a search need not try them all. */
const BAND = 64;

/** Returns a function that finds the things which touch a place. Rows outside `within` are left out. */
export function indexByBox<Thing>(
  things: readonly Thing[],
  boxOf: (thing: Thing) => Box,
  within: Box,
): (place: Box) => Thing[] {
  const bands = new Map<number, { thing: Thing; box: Box }[]>();
  function bandsOf(box: Box): { thing: Thing; box: Box }[][] {
    const [first, last] = [Math.max(box.y, within.y), Math.min(bottom(box), bottom(within))];
    const found = [];
    for (let band = Math.floor(first / BAND); band * BAND <= last; band++)
      found.push(bands.get(band) ?? bands.set(band, []).get(band) ?? []);
    return found;
  }
  for (const thing of things) {
    const box = boxOf(thing);
    for (const band of bandsOf(box)) band.push({ thing, box });
  }
  return (place) => {
    const found = new Set<Thing>();
    for (const band of bandsOf(place))
      for (const { thing, box } of band) if (intersection(box, place)) found.add(thing);
    return [...found];
  };
}
