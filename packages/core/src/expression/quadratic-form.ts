import type { Expr } from './node.js';
import { powerView, reachable } from './walk.js';

export interface QuadraticForm {
  constant: number;
  /** Coefficients by variable. */
  readonly linear: Map<number, number>;
  /** `quadratic.get(i)?.get(j)` multiplies `x[i] * x[j]`, for `i <= j`. */
  readonly quadratic: Map<number, Map<number, number>>;
}

function emptyForm(constant: number): QuadraticForm {
  return { constant, linear: new Map(), quadratic: new Map() };
}

function addTo(entries: Map<number, number>, key: number, value: number): void {
  if (value !== 0) entries.set(key, (entries.get(key) ?? 0) + value);
}

function addProduct(form: QuadraticForm, i: number, j: number, value: number): void {
  const row = form.quadratic.get(Math.min(i, j)) ?? new Map<number, number>();
  form.quadratic.set(Math.min(i, j), row);
  addTo(row, Math.max(i, j), value);
}

function multiply(a: QuadraticForm, b: QuadraticForm): QuadraticForm | undefined {
  if (a.quadratic.size > 0 || b.quadratic.size > 0) return undefined;
  const form = emptyForm(a.constant * b.constant);
  for (const [j, value] of b.linear) addTo(form.linear, j, a.constant * value);
  for (const [i, value] of a.linear) {
    addTo(form.linear, i, b.constant * value);
    for (const [j, other] of b.linear) addProduct(form, i, j, value * other);
  }
  return form;
}

/** The expression multiplied out, if it is a polynomial of degree 2 at most. */
export function quadraticForm(root: Expr): QuadraticForm | undefined {
  const forms = new Map<Expr, QuadraticForm>();
  for (const node of reachable([root])) {
    const parts = node.children.map((child) => forms.get(child) as QuadraticForm);
    let form: QuadraticForm | undefined;
    if (node.kind === 'variable') {
      form = emptyForm(0);
      form.linear.set(node.index, 1);
    } else if (node.kind === 'sum') {
      form = emptyForm(node.constant);
      for (const [k, part] of parts.entries()) {
        const weight = node.coefficients[k];
        form.constant += weight * part.constant;
        for (const [j, value] of part.linear) addTo(form.linear, j, weight * value);
        for (const [i, row] of part.quadratic) for (const [j, value] of row) addProduct(form, i, j, weight * value);
      }
    } else if (node.kind === 'product' ? parts.length === 2 : powerView(node).exponent === 2) {
      form = multiply(parts[0], parts[parts.length - 1]);
    }
    if (!form) return undefined;
    forms.set(node, form);
  }
  return forms.get(root);
}
