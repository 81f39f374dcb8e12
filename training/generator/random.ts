// One stream of seeded random numbers, so that a shard's number decides all that is in it.
let state = 1;

export function seed(value: number): void {
  state = value;
}

/** From 0 up to 1, by a counter that is scrambled with the finaliser of MurmurHash3. */
export function random(): number {
  let bits = (state = (state + 0x9e3779b9) | 0);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

export const chance = (probability: number): boolean => random() < probability;
export const between = (low: number, high: number): number => low + (high - low) * random();
/** Both ends included. */
export const whole = (low: number, high: number): number => Math.floor(between(low, high + 1));
/** As likely in each octave of the range. */
export const logBetween = (low: number, high: number): number => low * (high / low) ** random();
/** Near zero most often, and never beyond `reach`. */
export const around = (reach: number): number => reach * (random() - random());
export const pick = <T>(items: ArrayLike<T>): T => items[whole(0, items.length - 1)];
export const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));

export function weighted<T>(choices: readonly (readonly [weight: number, value: T])[]): T {
  let left = random() * choices.reduce((total, [weight]) => total + weight, 0);
  return (choices.find(([weight]) => (left -= weight) < 0) ?? choices[0])[1];
}
