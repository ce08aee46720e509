import { grown } from '../growable.js';
import type { Model, Rows } from '../model.js';
import { forEachInput, forEachVariable } from './layout.js';

export type LinearParts = Pick<Rows, 'start' | 'variable' | 'coefficient'>;

/**
 * The linear parts of rows as a file lists them: in its order and numbering, sorted by variable, and with a zero for
 * each variable that only the expression uses, since solvers take the sparsity of gradients from these lists.
 */
export function fileLinearParts(model: Model, rows: Rows, order: ArrayLike<number>, column: Int32Array): LinearParts {
  const { count } = model.variables;
  const start = new Int32Array(rows.count + 1);
  let variable = new Int32Array(rows.variable.length);
  let coefficient = new Float64Array(rows.variable.length);
  const lastRow = new Int32Array(column.length).fill(-1);
  const dense = new Float64Array(count);
  const pending: number[] = [];
  let length = 0;
  let row = 0;
  const visit = (j: number): void => {
    if (lastRow[j] === row) return;
    lastRow[j] = row;
    if (j >= count) pending.push(j - count);
    else {
      if (length === variable.length) variable = grown(variable, length + 1);
      variable[length++] = column[j];
    }
  };
  for (; row < rows.count; row++) {
    const i = order[row];
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      visit(rows.variable[k]);
      dense[column[rows.variable[k]]] = rows.coefficient[k];
    }
    forEachVariable(model, rows.expression[i], visit);
    for (let defined = pending.pop(); defined !== undefined; defined = pending.pop())
      forEachInput(model, defined, visit);
    variable.subarray(start[row], length).sort();
    if (length > coefficient.length) coefficient = grown(coefficient, length);
    for (let k = start[row]; k < length; k++) {
      coefficient[k] = dense[variable[k]];
      dense[variable[k]] = 0;
    }
    start[row + 1] = length;
  }
  return { start, variable: variable.subarray(0, length), coefficient: coefficient.subarray(0, length) };
}
