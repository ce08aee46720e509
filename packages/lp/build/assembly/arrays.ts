// AssemblyScript. It takes the place of src/kernel/arrays.ts, and gives the compiled kernel its typed arrays.

/** Keeps the entries aligned, and holds the length. */
const HEADER: usize = 16;

/** A typed array whose address is that of its first entry. Only `--checked` checks an index, and nothing is freed. */
@unmanaged
@final
export class Vector<Stored, Entry> {
  constructor(length: i32) {
    const size = (<usize>length) << alignof<Stored>();
    const start = heap.alloc(HEADER + size) + HEADER;
    store<i32>(start - HEADER, length);
    memory.fill(start, 0, size);
    return changetype<Vector<Stored, Entry>>(start);
  }

  @inline get length(): i32 {
    return load<i32>(changetype<usize>(this) - HEADER);
  }

  @inline @operator('[]') read(k: i32): Entry {
    if (!ASC_NO_ASSERT && <u32>k >= <u32>this.length) unreachable();
    return <Entry>load<Stored>(changetype<usize>(this) + ((<usize>k) << alignof<Stored>()));
  }

  @inline @operator('[]=') write(k: i32, entry: Entry): void {
    if (!ASC_NO_ASSERT && <u32>k >= <u32>this.length) unreachable();
    store<Stored>(changetype<usize>(this) + ((<usize>k) << alignof<Stored>()), <Stored>entry);
  }

  fill(entry: Entry, from: i32 = 0, to: i32 = i32.MAX_VALUE): Vector<Stored, Entry> {
    const end = min(to, this.length);
    if (entry == 0 && from < end) {
      const start = changetype<usize>(this) + ((<usize>from) << alignof<Stored>());
      memory.fill(start, 0, (<usize>(end - from)) << alignof<Stored>());
    } else {
      for (let k = from; k < end; k++) this.write(k, entry);
    }
    return this;
  }

  indexOf(entry: Entry): i32 {
    for (let k = 0; k < this.length; k++) if (this.read(k) == entry) return k;
    return -1;
  }

  set(other: Vector<Stored, Entry>): void {
    this.copyFrom(other, other.length);
  }

  copyFrom(other: Vector<Stored, Entry>, length: i32): void {
    if (length > this.length) unreachable();
    memory.copy(changetype<usize>(this), changetype<usize>(other), (<usize>length) << alignof<Stored>());
  }
}

export function withRoom<T>(array: T, length: i32): T {
  if (array.length >= length) return array;
  const longer = instantiate<T>(max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

export function copyStart<T>(from: T, to: T, length: i32): void {
  to.copyFrom(from, min(length, from.length));
}
