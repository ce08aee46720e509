type NumberArray = Float64Array | Int32Array | Uint8Array | Int8Array;

/** `array` itself if it holds `length` entries, otherwise a longer copy with room to spare. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (array.length >= length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

/** Copies the first `length` entries. It may copy more, where that is cheaper than making a view. */
export function copyStart<T extends NumberArray>(from: T, to: T, length: number): void {
  if (from.length <= to.length && from.length <= 2 * length + 256) to.set(from);
  else to.set(from.subarray(0, length));
}
