import { withRoom } from '../arrays.js';
import type { int } from '../numbers.js';

/** Items grouped by a count, in doubly linked lists that end with -1. */
export class CountBuckets {
  first: Int32Array = new Int32Array(0);
  next: Int32Array = new Int32Array(0);
  /** The item before, or `-1 - count` at the head of a list. */
  private previous: Int32Array = new Int32Array(0);

  reset(itemLimit: int, largestCount: int): void {
    this.first = withRoom(this.first, largestCount + 1).fill(-1, 0, largestCount + 1);
    this.next = withRoom(this.next, itemLimit);
    this.previous = withRoom(this.previous, itemLimit);
  }

  add(item: int, count: int): void {
    const head = this.first[count];
    this.next[item] = head;
    this.previous[item] = -1 - count;
    if (head >= 0) this.previous[head] = item;
    this.first[count] = item;
  }

  remove(item: int): void {
    const next = this.next[item];
    const previous = this.previous[item];
    if (previous >= 0) this.next[previous] = next;
    else this.first[-1 - previous] = next;
    if (next >= 0) this.previous[next] = previous;
  }
}
