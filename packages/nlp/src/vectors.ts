/** NaN if any entry is. */
export function largestMagnitude(values: Float64Array, first = 0, end = values.length): number {
  let largest = 0;
  for (let k = first; k < end; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}
