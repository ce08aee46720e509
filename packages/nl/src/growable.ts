type NumberArray = Uint8Array | Int32Array | Float64Array;

/** A copy of the array with room for at least `needed` entries, grown geometrically. */
export function grown<T extends NumberArray>(array: T, needed: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(needed, 2 * array.length, 16));
  larger.set(array);
  return larger;
}

/** The first `length` entries, holding at most twice the memory that they need. */
export function trimmed<T extends NumberArray>(array: T, length: number): T {
  return (2 * length >= array.length ? array.subarray(0, length) : array.slice(0, length)) as T;
}
