import { Random } from '@couenne-ts/core';

/** The random choices of the generator. */
export class Dice extends Random {
  /** Neighbouring seeds and streams give unrelated sequences. */
  constructor(seed: number, stream = 0) {
    super(new Random(seed + Math.imul(stream, 0x632be5ab)).below(2 ** 32));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** Both ends are included. */
  integer(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  real(least: number, most: number): number {
    return least + this.next() * (most - least);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  /** An integer, a dyadic fraction, or a decimal that no double holds exactly. */
  positive(): number {
    return this.pick([1, this.integer(1, 5), this.integer(1, 16) / 4, this.integer(1, 50) / 10]);
  }

  coefficient(): number {
    return this.sign() * this.positive();
  }

  /** Up to `count` different items, in random order. */
  some<T>(items: readonly T[], count: number): T[] {
    const left = items.slice();
    return Array.from({ length: Math.min(count, left.length) }, () => left.splice(this.below(left.length), 1)[0]);
  }

  list<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.integer(least, most) }, (_, index) => make(index));
  }
}
