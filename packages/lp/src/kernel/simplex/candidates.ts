import { withRoom } from '../arrays.js';
import type { int } from '../numbers.js';

/** So many candidates are mostly independent of each other, and the choice among them matters little. */
const LONG_LIST = 2000;

/** A set of small integers that holds every candidate for pricing, and perhaps some that no longer are. */
export class CandidateList {
  items: Int32Array = new Int32Array(0);
  listed: Uint8Array = new Uint8Array(0);
  count = 0;
  /** Where partial pricing goes on. */
  cursor = 0;

  reserve(size: int): void {
    this.listed = withRoom(this.listed, size);
    // One more, so that an item can be written before it is known to be new.
    this.items = withRoom(this.items, this.listed.length + 1);
  }

  /** How many candidates pricing looks at, when an iteration handles vectors of this length. */
  window(vectorLength: int): int {
    return this.count > LONG_LIST ? 40 + 2 * vectorLength : 300 + 4 * vectorLength;
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) this.listed[this.items[k]] = 0;
    this.count = this.cursor = 0;
  }

  add(item: int): void {
    if (this.listed[item] === 1) return;
    this.listed[item] = 1;
    this.items[this.count++] = item;
  }

  /** Puts the last item in place of the one at `k`. */
  removeAt(k: int): void {
    this.listed[this.items[k]] = 0;
    this.items[k] = this.items[--this.count];
  }
}
