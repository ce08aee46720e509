import { Curvature, type UnaryOperator } from '@couenne-ts/core';
import { Curve } from './curve.js';
import {
  adoptRootIntercept,
  chord,
  nearestFinite,
  interceptBelow,
  SAFE_SLOPE,
  STEEP_SLOPE,
  type Estimator,
} from './estimator.js';
import { Hull } from './hull.js';

/** Flatter tangents have lost their precision to underflow. */
const LEVEL_SLOPE = 1e-200;
/** Where the whole range is steep, a tangent may still be this much steeper than its flattest one. */
const SLOPE_SPREAD = 1e3;

const curve = new Curve();
const rootCurve = new Curve();
const hull = new Hull(curve);
const rootHull = new Hull(rootCurve);

/**
 * The best under- or overestimator of an operator on `[lo, hi]` at the point `at`, or false if there is none. The root
 * range must hold `[lo, hi]`. If the value that the cut should separate is given as `target`, a steep tangent is
 * exchanged for a flatter one exactly when that still separates.
 */
export function estimateUnary(
  operator: UnaryOperator,
  lo: number,
  hi: number,
  at: number,
  under: boolean,
  integerArgument: boolean,
  rootLo: number,
  rootHi: number,
  out: Estimator,
  target = NaN,
): boolean {
  const sign = under ? 1 : -1;
  if (!curve.load(operator, sign, lo, hi, integerArgument)) return false;
  rootCurve.load(operator, sign, rootLo, rootHi, integerArgument);
  if (!underestimate(nearestFinite(at, curve.lo, curve.hi), sign * target, out)) return false;
  if (!under) out.negate();
  return true;
}

/** An underestimator of `sign * f` on one range, as a step in estimating a function that is built on `f`. */
export function underestimateUnary(
  operator: UnaryOperator,
  sign: number,
  lo: number,
  hi: number,
  at: number,
  out: Estimator,
): boolean {
  if (!estimateUnary(operator, lo, hi, at, sign > 0, false, lo, hi, out)) return false;
  if (sign < 0) out.negate();
  return true;
}

function underestimate(at: number, target: number, out: Estimator): boolean {
  const atRoot = curve.lo <= rootCurve.lo && curve.hi >= rootCurve.hi;
  const curvature = curve.operator.polygonal || curve.lo === curve.hi ? Curvature.Unknown : curve.curvature();
  if (curvature === Curvature.Concave) {
    const found = secant(out) || level(out);
    out.global = atRoot;
    return found;
  }
  if (curvature === Curvature.Convex && ((curve.integer && integerSecant(at, out)) || tangent(at, target, out))) {
    out.global = atRoot || rootCurve.curvature() === Curvature.Convex;
  } else {
    const bends = curvature !== Curvature.Convex && curve.lo < curve.hi;
    if (!(bends && hull.load() && hull.estimate(at, out)) && !level(out)) return false;
    out.global = atRoot;
  }
  // A chord that ends at a bound of the node rarely holds beyond it, so only tangents are worth the test.
  if (!out.global && (out.x === 0 || curvature === Curvature.Convex || curve.operator.polygonal))
    adoptRootIntercept(out, rootIntercept(out.x));
  return true;
}

function rootIntercept(slope: number): number {
  if (slope === 0) return rootCurve.minimum();
  return rootHull.load() ? rootHull.intercept(slope) : -Infinity;
}

function level(out: Estimator): boolean {
  return out.set(0, 0, curve.minimum(), false);
}

/** Toward an infinite end, the secants of a concave curve tend to its asymptotic slope. */
function secant(out: Estimator): boolean {
  const { lo, hi } = curve;
  if (lo > -Infinity && hi < Infinity) return chord(lo, curve.below(lo), hi, curve.below(hi), out);
  if (lo === -Infinity && hi === Infinity) return false;
  const end = lo > -Infinity ? lo : hi;
  const slope = curve.derivative(lo > -Infinity ? hi : lo);
  return out.set(slope, 0, interceptBelow(slope, end, curve.below(end)), false);
}

/**
 * The secant between the integers around `at`. If its slope lies between the derivatives there, the convex curve moves
 * away from it on both sides, so it holds at every integer.
 */
function integerSecant(at: number, out: Estimator): boolean {
  const k = Math.min(Math.floor(at), curve.hi - 1);
  if (!chord(k, curve.below(k), k + 1, curve.below(k + 1), out) || Math.abs(out.x) > STEEP_SLOPE) return false;
  const error = 16 * Number.EPSILON * (Math.abs(out.x) + curve.operator.cancellation(Math.abs(k) + 1));
  return curve.derivative(k) < out.x - error && out.x + error < curve.derivative(k + 1);
}

function tangent(at: number, target: number, out: Estimator): boolean {
  const slope = curve.endSlope(at, at === curve.lo ? 1 : -1);
  const steepness = Math.abs(slope);
  if (steepness <= SAFE_SLOPE) return tangentAt(at, slope, out);
  const targeted = !Number.isNaN(target);
  if (!targeted && steepness <= STEEP_SLOPE) return tangentAt(at, slope, out);

  const direction = slope > 0 ? 1 : -1;
  const flatEnd = slope > 0 ? curve.lo : curve.hi;
  const cap = Math.max(SAFE_SLOPE, SLOPE_SPREAD * direction * curve.endSlope(flatEnd, direction));
  if (steepness > cap && flatterTangent(direction * cap, at, flatEnd, out)) {
    if (!targeted || out.valueAt(at, 0) > target) return true;
    return tangentAt(at, slope, out) || flatterTangent(direction * cap, at, flatEnd, out);
  }
  return tangentAt(at, slope, out);
}

function flatterTangent(slope: number, steepPoint: number, flatEnd: number, out: Estimator): boolean {
  const x = curve.pointWithSlope(slope, Math.min(steepPoint, flatEnd), Math.max(steepPoint, flatEnd), NaN);
  return tangentAt(x, curve.derivative(x), out);
}

function tangentAt(x: number, slope: number, out: Estimator): boolean {
  return Math.abs(slope) > LEVEL_SLOPE && out.set(slope, 0, curve.tangentIntercept(slope, x), false);
}
