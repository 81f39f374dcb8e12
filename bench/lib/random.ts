import { createHash } from 'node:crypto';

/** Choices that depend on the seed alone, so that two runs score the same cases. */
export class Random {
  private readonly seed: string;
  private drawn = 0;

  constructor(...seed: (string | number | boolean)[]) {
    this.seed = seed.join();
  }

  /** A whole number from 0 up to, but without, `limit`. */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  sample<T>(items: readonly T[], count: number = items.length): T[] {
    const ranked = items.map((item) => ({ item, rank: this.fraction() }));
    return ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, count)
      .map(({ item }) => item);
  }

  private fraction(): number {
    return createHash('sha256').update(`${this.seed}:${this.drawn++}`).digest().readUInt32BE() / 2 ** 32;
  }
}
