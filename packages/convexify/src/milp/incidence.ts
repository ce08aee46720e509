/** Items grouped by an integer key: group `key` is `item[start[key]]` up to `item[start[key + 1] - 1]`. */
export interface Groups {
  readonly start: Int32Array;
  readonly item: Int32Array;
}

/** Groups the positions of `keys` by their value, keeping their order. */
export function groupBy(keys: ArrayLike<number>, keyCount: number): Groups {
  const start = new Int32Array(keyCount + 2);
  for (let k = 0; k < keys.length; k++) start[keys[k] + 2]++;
  for (let key = 2; key <= keyCount; key++) start[key + 1] += start[key];
  const item = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) item[start[keys[k] + 1]++] = k;
  return { start, item };
}

/** Some rows by column: `item` holds row numbers, and `value` the coefficients. */
export interface Columns extends Groups {
  readonly value: Float64Array;
}

export function transpose(
  rows: readonly { readonly index: Int32Array; readonly value: Float64Array }[],
  chosen: readonly number[],
  columnCount: number,
): Columns {
  const start = new Int32Array(columnCount + 2);
  for (const i of chosen) {
    const { index } = rows[i];
    for (let k = 0; k < index.length; k++) start[index[k] + 2]++;
  }
  for (let j = 2; j <= columnCount; j++) start[j + 1] += start[j];
  const item = new Int32Array(start[columnCount + 1]);
  const value = new Float64Array(item.length);
  for (const i of chosen) {
    const row = rows[i];
    for (let k = 0; k < row.index.length; k++) {
      const position = start[row.index[k] + 1]++;
      item[position] = i;
      value[position] = row.value[k];
    }
  }
  return { start, item, value };
}
