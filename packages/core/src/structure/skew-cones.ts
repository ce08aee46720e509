import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBinaryValued, linearView } from '../expression/walk.js';
import type { Row } from '../problem/problem.js';
import { asInequality } from '../problem/rows.js';
import { symmetricEigen } from '../symmetric-eigen.js';
import { norm } from './cones.js';
import { quadraticOperands } from './quadratic-blocks.js';
import type { SignProver } from './signs.js';

const MOST_VARIABLES = 30;
const LARGEST_CONDITION = 1e5;
/** Times the condition number, this bounds the decomposition's error. The cone is widened by that much. */
const WIDENING = 1e-14;

/** `x'Qx <= 0`, where the last of the coordinates may be the constant 1. */
interface HomogeneousRow {
  readonly coordinates: readonly Expr[];
  readonly matrix: Float64Array;
}

/**
 * A quadratic inequality with one negative eigenvalue holds on two opposite second-order cones, whose axis is that
 * eigenvector. Where the problem allows only one of them, the row is convex.
 */
export function rowAsSkewCone(dag: Dag, row: Row, signs: SignProver): Row | undefined {
  const homogeneous = homogenize(dag, row);
  if (!homogeneous) return undefined;
  const { coordinates, matrix } = homogeneous;
  const n = coordinates.length;
  const { values, vectors } = symmetricEigen(matrix, n);
  const sizes = values.map(Math.abs);
  const condition = Math.max(...sizes) / Math.min(...sizes);
  if (values.filter((value) => value < 0).length !== 1 || !(condition <= LARGEST_CONDITION)) return undefined;
  const isAffine = coordinates[n - 1].kind !== 'variable';
  if (isAffine && isConvex(matrix, n)) return undefined;

  const forms = Array.from(values, (_, k) => dag.sum(coordinates, Array.from(vectors.subarray(k * n, (k + 1) * n))));
  const axis = values.findIndex((value) => value < 0);
  // On the cones this form is at least |x| / sqrt(1 + condition) in size, so rounding does not change its sign.
  const sign = signs.signOf(forms[axis]);
  if (sign === 0) return undefined;
  const squares = Array.from(values, (weight, k) => ({ weight, form: forms[k] })).filter(({ weight }) => weight > 0);
  const height = dag.affine(forms[axis], sign * Math.sqrt(sizes[axis]) * (1 + WIDENING * condition));
  return { body: dag.difference(norm(dag, squares, 0), height), lower: -Infinity, upper: 0 };
}

/** Only for an inequality with a product that has no exact linearisation, and no variable that is merely linear. */
function homogenize(dag: Dag, row: Row): HomogeneousRow | undefined {
  const inequality = asInequality(row);
  if (!inequality) return undefined;
  const { children, coefficients } = linearView(row.body);
  const operands = children.map(quadraticOperands);
  if (!operands.some((pair) => pair && pair[0] !== pair[1] && !pair.some(isBinaryValued))) return undefined;
  const coordinates = Array.from(new Set(operands.flatMap((pair) => pair ?? [])));
  if (coordinates.length > MOST_VARIABLES) return undefined;
  if (children.some((child, k) => !operands[k] && !coordinates.includes(child))) return undefined;

  const { sign, offset } = inequality;
  const one = dag.constant(1);
  if (offset !== 0 || operands.includes(undefined)) coordinates.push(one);
  const n = coordinates.length;
  const matrix = new Float64Array(n * n);
  const add = (pair: readonly Expr[], value: number): void => {
    const [i, k] = pair.map((operand) => coordinates.indexOf(operand));
    matrix[i * n + k] += (sign * value) / 2;
    matrix[k * n + i] += (sign * value) / 2;
  };
  children.forEach((child, k) => add(operands[k] ?? [child, one], coefficients[k]));
  if (offset !== 0) add([one, one], offset);
  return { coordinates, matrix };
}

/** Whether the part without the constant coordinate is, as in an ellipsoid. Its squares then serve better. */
function isConvex(matrix: Float64Array, n: number): boolean {
  const inner = matrix.filter((_, k) => k < n * (n - 1) && k % n < n - 1);
  const { values } = symmetricEigen(inner, n - 1);
  return Math.min(...values) >= -1e-9 * Math.max(...values);
}
