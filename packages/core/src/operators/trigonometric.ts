import { Interval } from '../interval/interval.js';
import { addDown, addUp, libraryDown, libraryUp } from '../interval/rounding.js';
import { curvatureFromBend, monotonicityFromSlope, UnaryBase } from './base.js';
import { Curvature, Monotonicity, type UnaryOperator } from './types.js';

/** Beyond this, floats are too coarse to tell the branches of a periodic function apart. */
const MAX_ANGLE = 1e13;
/** Five breakpoints half a period apart cover a whole period, even if rounding puts the first outside the range. */
const BREAKPOINTS_PER_END = 5;

const scratch = new Interval();
const branch = new Interval();

/** A function that is monotone on each of its branches, which are pi long. */
abstract class Periodic extends UnaryBase {
  /** Encloses the solutions on branch `k`, which lies around `k * pi`, given those on branch 0. */
  protected abstract placeOnBranch(k: number, principalLo: number, principalHi: number): void;

  /** Moves each end of `[lo, hi]` inward to the first branch that has a solution. */
  protected narrow(principalLo: number, principalHi: number, lo: number, hi: number, out: Interval): void {
    out.set(lo, hi);
    if (Math.abs(lo) < MAX_ANGLE) {
      let k = Math.floor(lo / Math.PI) - 1;
      do this.placeOnBranch(k++, principalLo, principalHi);
      while (branch.hi < lo);
      out.lo = branch.lo;
    }
    if (Math.abs(hi) < MAX_ANGLE) {
      let k = Math.ceil(hi / Math.PI) + 1;
      do this.placeOnBranch(k--, principalLo, principalHi);
      while (branch.lo > hi);
      out.hi = branch.hi;
    }
  }
}

function shiftByHalfTurns(k: number, lo: number, hi: number): void {
  branch.set(addDown(libraryDown(k * Math.PI), lo), addUp(libraryUp(k * Math.PI), hi));
}

class Wave extends Periodic {
  constructor(private readonly isSine: boolean) {
    super(isSine ? 'sin' : 'cos');
  }

  value(x: number): number {
    return this.isSine ? Math.sin(x) : Math.cos(x);
  }

  derivative(x: number): number {
    return this.isSine ? Math.cos(x) : 0 - Math.sin(x);
  }

  secondDerivative(x: number): number {
    return -this.value(x);
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    const width = hi - lo;
    if (!(width < 2 * Math.PI) || (width > 3 && Math.abs(lo) > MAX_ANGLE)) return out.set(-1, 1);
    const first = this.value(lo);
    if (width === 0 && lo === 0) return out.set(first, first);
    const last = this.value(hi);
    out.set(libraryDown(Math.min(first, last)), libraryUp(Math.max(first, last)));
    // A piece shorter than pi holds an extremum exactly if the derivative changes sign on it.
    const pieces = Math.ceil(width / 3);
    let before = this.derivative(lo);
    for (let piece = 1; piece <= pieces; piece++) {
      const after = this.derivative(piece === pieces ? hi : lo + (piece * width) / pieces);
      if (before >= 0 && after <= 0) out.hi = 1;
      else if (before <= 0 && after >= 0) out.lo = -1;
      before = after;
    }
    out.intersect(-1, 1);
  }

  protected placeOnBranch(k: number, principalLo: number, principalHi: number): void {
    if (k % 2 === 0) shiftByHalfTurns(k, principalLo, principalHi);
    else shiftByHalfTurns(this.isSine ? k : k + 1, -principalHi, -principalLo);
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    if (valueLo > 1 || valueHi < -1) return out.setEmpty();
    if (valueLo <= -1 && valueHi >= 1) return out.set(lo, hi);
    const low = Math.max(valueLo, -1);
    const high = Math.min(valueHi, 1);
    const first = this.isSine ? Math.asin(low) : Math.acos(high);
    const last = this.isSine ? Math.asin(high) : Math.acos(low);
    this.narrow(libraryDown(first), libraryUp(last), lo, hi, out);
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    (this.isSine ? cos : sin).image(lo, hi, scratch);
    if (!this.isSine) scratch.set(-scratch.hi, -scratch.lo);
    return monotonicityFromSlope(scratch.lo, scratch.hi);
  }

  curvature(lo: number, hi: number): Curvature {
    this.image(lo, hi, scratch);
    return curvatureFromBend(-scratch.hi, -scratch.lo);
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    const phase = this.isSine ? 0 : 0.5;
    return listGridPoints(lo, hi, Math.PI, phase, out);
  }
}

/** Misplacing an inflection by d costs an envelope about d^3, which must stay below rounding errors. */
function isCoarse(end: number): boolean {
  return Math.abs(end) > 1e9 && Number.isFinite(end);
}

/** Lists the points `(k + phase) * spacing` of the range that are close to a finite end. */
function listGridPoints(lo: number, hi: number, spacing: number, phase: number, out: number[]): number {
  if (isCoarse(lo) || isCoarse(hi)) return -1;
  const first = Math.floor(lo / spacing - phase);
  const last = Math.ceil(hi / spacing - phase) - BREAKPOINTS_PER_END + 1;
  let count = 0;
  for (let i = 0; i < 2 * BREAKPOINTS_PER_END; i++) {
    const x = ((i < BREAKPOINTS_PER_END ? first + i : last + i - BREAKPOINTS_PER_END) + phase) * spacing;
    if (x >= lo && x <= hi && Number.isFinite(x) && (count === 0 || x > out[count - 1])) out[count++] = x;
  }
  return count;
}

class Tan extends Periodic {
  value(x: number): number {
    return Math.tan(x);
  }

  derivative(x: number): number {
    return 1 + Math.tan(x) ** 2;
  }

  secondDerivative(x: number): number {
    return 2 * Math.tan(x) * this.derivative(x);
  }

  /** No float is a pole, and the cosine has the right sign at every float. */
  override isDefinedOn(lo: number, hi: number): boolean {
    return hi - lo <= Math.PI && Math.cos(lo) > 0 === Math.cos(hi) > 0;
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    if (this.isDefinedOn(lo, hi)) out.set(libraryDown(Math.tan(lo)), libraryUp(Math.tan(hi)));
    else out.set(-Infinity, Infinity);
  }

  protected placeOnBranch(k: number, principalLo: number, principalHi: number): void {
    shiftByHalfTurns(k, principalLo, principalHi);
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    this.narrow(libraryDown(Math.atan(valueLo)), libraryUp(Math.atan(valueHi)), lo, hi, out);
    // Next to a pole, the rounding of the angles admits a sliver of the wrong branch, which the image can refute.
    out.intersect(lo, hi);
    this.image(out.lo, out.hi, scratch);
    if (scratch.lo > valueHi || scratch.hi < valueLo) out.setEmpty();
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    return this.isDefinedOn(lo, hi) ? Monotonicity.Increasing : Monotonicity.Unknown;
  }

  curvature(lo: number, hi: number): Curvature {
    this.image(lo, hi, scratch);
    return curvatureFromBend(scratch.lo, scratch.hi);
  }

  override singularity(lo: number, hi: number, near: number): number {
    const nearest = Math.floor(Math.min(Math.max(near, lo), hi) / Math.PI) + 0.5;
    let pole = nearest * Math.PI;
    if (pole <= lo) pole = (nearest + 1) * Math.PI;
    else if (pole >= hi) pole = (nearest - 1) * Math.PI;
    return pole > lo && pole < hi ? pole : NaN;
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    return listGridPoints(lo, hi, Math.PI / 2, 0, out);
  }
}

export const sin: UnaryOperator = new Wave(true);
export const cos: UnaryOperator = new Wave(false);
export const tan: UnaryOperator = new Tan('tan');
