export function clamp(value: number, lower: number, upper: number): number {
  return value < lower ? lower : value > upper ? upper : value;
}

/** NaN if any entry is. */
export function largestMagnitude(values: Float64Array, first = 0, end = values.length): number {
  let largest = 0;
  for (let k = first; k < end; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}
