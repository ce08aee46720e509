import { Curvature, Interval, Rectangle, type BinaryOperator } from '@couenne-ts/core';
import { underestimateAtan2, underestimateMonomial, underestimatePow } from './composite.js';
import { underestimateConvexMonomial, underestimateHypot, underestimatePerspective } from './convex-planes.js';
import { nearestFinite, covers, leastOf, type Estimator } from './estimator.js';
import { underestimateProduct } from './product.js';
import { underestimateQuotient } from './quotient.js';
import { underestimateByVertices } from './vertex.js';

const plane = new Rectangle();
const domain = new Rectangle();
const scratch = new Interval();

/** The best under- or overestimator of an operator on a box at a point, or false if there is none. */
export function estimateBinary(
  operator: BinaryOperator,
  box: Rectangle,
  atX: number,
  atY: number,
  under: boolean,
  root: Rectangle,
  out: Estimator,
): boolean {
  const sign = under ? 1 : -1;
  if (!(box.xLo <= box.xHi && box.yLo <= box.yHi)) return false;
  const found =
    operator.name === 'product'
      ? underestimateProduct(
          sign,
          box,
          nearestFinite(atX, box.xLo, box.xHi),
          nearestFinite(atY, box.yLo, box.yHi),
          root,
          out,
        )
      : underestimateOnDomain(operator, sign, box, atX, atY, root, out);

  if (!found && !out.set(0, 0, minimum(operator, sign, box), covers(box, root))) return false;
  if (!under) out.negate();
  return true;
}

function minimum(operator: BinaryOperator, sign: number, box: Rectangle): number {
  operator.image(box, scratch);
  return leastOf(sign, scratch);
}

function underestimateOnDomain(
  operator: BinaryOperator,
  sign: number,
  box: Rectangle,
  atX: number,
  atY: number,
  root: Rectangle,
  out: Estimator,
): boolean {
  domain.set(box.xLo, box.xHi, box.yLo, box.yHi);
  if (!operator.isDefinedOn(domain) && !operator.preimage(-Infinity, Infinity, domain)) return false;
  const x = nearestFinite(atX, domain.xLo, domain.xHi);
  const y = nearestFinite(atY, domain.yLo, domain.yHi);
  if (!underestimate(operator, sign, x, y, root, out)) return false;
  out.global ||= covers(box, root);
  return true;
}

function underestimate(
  operator: BinaryOperator,
  sign: number,
  x: number,
  y: number,
  root: Rectangle,
  out: Estimator,
): boolean {
  const convex = sign > 0 ? Curvature.Convex : Curvature.Concave;
  const concave = sign > 0 ? Curvature.Concave : Curvature.Convex;
  if (operator.inner !== undefined) {
    return (
      (operator.curvature(domain) === concave &&
        underestimateByVertices(operator, sign, domain, x, y, NaN, NaN, out)) ||
      underestimatePerspective(operator.inner, sign, domain, x, y, root, out)
    );
  }
  switch (operator.name) {
    case 'quotient':
      return underestimateQuotient(sign, domain, x, y, root, out);
    case 'max':
      if (sign < 0) return underestimateByVertices(operator, sign, domain, x, y, 0, -1, out);
      return x > y || (x === y && domain.xHi >= domain.yHi) ? out.set(1, 0, 0, true) : out.set(0, 1, 0, true);
    case 'hypot':
      return sign > 0
        ? underestimateHypot(domain, x, y, out)
        : underestimateByVertices(operator, sign, domain, x, y, 1, -1, out);
    case 'monomial':
      return (
        (operator.curvature(plane) === convex && underestimateConvexMonomial(operator, sign, domain, x, y, out)) ||
        (isEdgeConcave(operator, sign) && underestimateByVertices(operator, sign, domain, x, y, NaN, NaN, out)) ||
        (underestimateMonomial(operator, sign, domain, x, y, out) && beatsMinimum(operator, sign, x, y, out))
      );
    case 'pow':
      return underestimatePow(sign, domain, x, y, out) && beatsMinimum(operator, sign, x, y, out);
    case 'atan2':
      return underestimateAtan2(sign, domain, x, y, out) && beatsMinimum(operator, sign, x, y, out);
    default:
      return false;
  }
}

function isEdgeConcave(monomial: BinaryOperator, sign: number): boolean {
  const a = monomial.parameters[0];
  const b = monomial.parameters[1];
  return sign * a * (a - 1) <= 0 && sign * b * (b - 1) <= 0;
}

/** On a wide box, a chained estimator can fall below the plain bound. A tie, up to rounding, goes to the one with slopes. */
function beatsMinimum(operator: BinaryOperator, sign: number, x: number, y: number, out: Estimator): boolean {
  const bound = minimum(operator, sign, domain);
  return out.valueAt(x, y) >= bound - 1e-12 * Math.abs(bound);
}
