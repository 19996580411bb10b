// The pseudo-random number generator, and the distributions that are drawn from it.
import { combineSeeds, hashPair } from './hash.ts';

/** A seeded stream of random numbers, the same in every engine. */
export class Random {
  readonly #seed: number;
  #count = 0;

  constructor(seed: number) {
    this.#seed = combineSeeds(seed, 0);
  }

  /** From 0 up to, and not including, 1. */
  share(): number {
    return (hashPair(this.#seed, this.#count++) >>> 0) / 0x100000000;
  }

  below(count: number): number {
    return Math.floor(this.share() * count);
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.share();
  }

  /** In place. */
  shuffle<Item>(items: Item[]): Item[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }

  chance(probability: number): boolean {
    return this.share() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Bell-shaped, with deviation 1 and within ±3. */
  bell(): number {
    return 2 * (this.share() + this.share() + this.share()) - 3;
  }

  /** Short enough to read in an expression. */
  seed(): number {
    return this.below(100_000);
  }
}
