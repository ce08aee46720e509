import { copyStart, withRoom } from '../arrays.js';
import type { float, int } from '../numbers.js';

/** Growing lists of (index, value) pairs in one pool. A list that outgrows its room moves to the pool's end. */
export class PackedLists {
  start: Int32Array;
  end: Int32Array;
  index: Int32Array = new Int32Array(64);
  value: Float64Array = new Float64Array(64);
  /** The part of the pool that is handed out. */
  used = 0;
  private limit: Int32Array;

  constructor(listCount: int) {
    this.start = new Int32Array(listCount);
    this.end = new Int32Array(listCount);
    this.limit = new Int32Array(listCount);
  }

  reserveLists(listCount: int): void {
    if (listCount <= this.start.length) return;
    this.start = withRoom(this.start, listCount);
    this.end = withRoom(this.end, listCount);
    this.limit = withRoom(this.limit, listCount);
  }

  clear(): void {
    this.start.fill(0);
    this.end.fill(0);
    this.limit.fill(0);
    this.used = 0;
  }

  length(list: int): int {
    return this.end[list] - this.start[list];
  }

  /** Starts a list afresh, with room for `room` entries. */
  open(list: int, room: int): void {
    const used = this.used;
    if (used + room > this.index.length) this.growPool(used + room);
    this.start[list] = this.end[list] = used;
    this.limit[list] = this.used = used + room;
  }

  /** @inline */
  push(list: int, index: int, value: float): void {
    if (this.end[list] === this.limit[list]) this.relocate(list);
    const k = this.end[list]++;
    this.index[k] = index;
    this.value[k] = value;
  }

  /** Where in the pool a list holds this index, which it must. */
  find(list: int, wanted: int): int {
    const index = this.index;
    const start = this.start[list];
    let k = this.end[list] - 1;
    while (k > start && index[k] !== wanted) k--;
    return k;
  }

  /** Puts the list's last entry in place of the one at `k`. */
  removeAt(list: int, k: int): void {
    const last = --this.end[list];
    this.index[k] = this.index[last];
    this.value[k] = this.value[last];
  }

  /** Becomes the transpose of `other`, with `spare` free places in each list. */
  transposeFrom(other: PackedLists, spare: int): void {
    const { start, end, limit } = this;
    const { start: otherStart, end: otherEnd, index: otherIndex, value: otherValue } = other;
    limit.fill(spare);
    for (let list = 0; list < otherStart.length; list++) {
      for (let k = otherStart[list], stop = otherEnd[list]; k < stop; k++) limit[otherIndex[k]]++;
    }
    let used = 0;
    for (let list = 0; list < start.length; list++) {
      start[list] = end[list] = used;
      limit[list] = used += limit[list];
    }
    if (used > this.index.length) this.growPool(used);
    this.used = used;
    const { index, value } = this;
    for (let list = 0; list < otherStart.length; list++) {
      for (let k = otherStart[list], stop = otherEnd[list]; k < stop; k++) {
        const at = end[otherIndex[k]]++;
        index[at] = list;
        value[at] = otherValue[k];
      }
    }
  }

  /** `other` has as many lists. */
  copyFrom(other: PackedLists): void {
    this.start.set(other.start);
    this.end.set(other.end);
    this.limit.set(other.limit);
    this.used = other.used;
    if (other.used > this.index.length) this.growPool(other.used);
    copyStart(other.index, this.index, other.used);
    copyStart(other.value, this.value, other.used);
  }

  private growPool(size: int): void {
    this.index = withRoom(this.index, size);
    this.value = withRoom(this.value, size);
  }

  private relocate(list: int): void {
    const from = this.start[list];
    const length = this.end[list] - from;
    this.open(list, 2 * length + 4);
    const { index, value } = this;
    const to = this.start[list];
    for (let k = 0; k < length; k++) {
      index[to + k] = index[from + k];
      value[to + k] = value[from + k];
    }
    this.end[list] = to + length;
  }
}
