/** The inverse trigonometric, hyperbolic and logistic functions that are monotone, with at most an inflection at 0. */
import type { Interval } from '../interval/interval.js';
import { libraryDown, libraryUp, TINY } from '../interval/rounding.js';
import { breakAtZero, opposite, UnaryBase } from './base.js';
import { Curvature, Monotonicity, type UnaryOperator } from './types.js';

type RealFunction = (x: number) => number;
type Pair = readonly [number, number];

interface Facts {
  readonly value: RealFunction;
  readonly inverse: RealFunction;
  readonly derivative: RealFunction;
  readonly secondDerivative: RealFunction;
  /** The curvature right of zero. Left of it, it is the opposite. */
  readonly curvature: Curvature;
  readonly domain?: Pair;
  /** The hull of the values, to the nearest float. */
  readonly range?: Pair;
  /** A point of the graph with exact coordinates; the origin by default. */
  readonly anchor?: Pair;
  readonly decreasing?: boolean;
  readonly growth?: number;
}

class Monotone extends UnaryBase {
  private readonly rangeLo: number;
  private readonly rangeHi: number;
  private readonly anchorX: number;
  private readonly anchorY: number;
  private readonly increasing: boolean;

  constructor(
    name: string,
    private readonly facts: Facts,
  ) {
    super(name);
    this.domainLower = facts.domain?.[0] ?? -Infinity;
    this.domainUpper = facts.domain?.[1] ?? Infinity;
    this.rangeLo = facts.range?.[0] ?? -Infinity;
    this.rangeHi = facts.range?.[1] ?? Infinity;
    this.anchorX = facts.anchor?.[0] ?? 0;
    this.anchorY = facts.anchor?.[1] ?? 0;
    this.increasing = !facts.decreasing;
    if (this.domainLower >= 0) this.safePoint = this.domainLower + 1;
  }

  /** Whether `x` is an end of the domain at which the function is infinite. */
  private isPole(x: number): boolean {
    return this.rangeLo === -Infinity && Math.abs(x) === this.domainUpper && Number.isFinite(x);
  }

  value(x: number): number {
    return this.isPole(x) ? NaN : this.facts.value(x);
  }

  derivative(x: number): number {
    return this.facts.derivative(x);
  }

  secondDerivative(x: number): number {
    return this.facts.secondDerivative(x);
  }

  override isDefinedOn(lo: number, hi: number): boolean {
    return super.isDefinedOn(lo, hi) && !this.isPole(lo) && !this.isPole(hi);
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    if (lo === hi && this.isPole(lo)) return out.setEmpty();
    const { anchorX, anchorY, rangeLo, rangeHi } = this;
    const lowest = this.increasing ? lo : hi;
    const highest = this.increasing ? hi : lo;
    const top = this.facts.value(highest);
    out.set(
      lowest === anchorX ? anchorY : libraryDown(this.facts.value(lowest)),
      highest === anchorX ? anchorY : top === 0 ? TINY : libraryUp(top),
    );
    // Ends of the range that are not integers are rounded multiples of pi.
    out.intersect(Number.isInteger(rangeLo) ? rangeLo : -Infinity, Number.isInteger(rangeHi) ? rangeHi : Infinity);
  }

  protected invert(valueLo: number, valueHi: number, out: Interval): void {
    const { anchorX, anchorY, rangeLo, rangeHi } = this;
    // Widening the values keeps the points where a saturating function, such as tanh, rounds to its limit.
    const low = valueLo === anchorY ? valueLo : libraryDown(valueLo);
    const high = valueHi === anchorY ? valueHi : libraryUp(valueHi);
    if (low > rangeHi || high < rangeLo) return out.setEmpty();
    if (this.domainLower === -Infinity && (high === rangeLo || low === rangeHi)) return out.setEmpty();
    const outward = this.increasing ? Infinity : -Infinity;
    const atLow = low === anchorY ? anchorX : low <= rangeLo ? -outward : this.facts.inverse(low);
    const atHigh = high === anchorY ? anchorX : high >= rangeHi ? outward : this.facts.inverse(high);
    if (this.increasing) {
      out.set(low === anchorY ? atLow : libraryDown(atLow), high === anchorY ? atHigh : libraryUp(atHigh));
    } else out.set(high === anchorY ? atHigh : libraryDown(atHigh), libraryUp(atLow));
  }

  monotonicity(): Monotonicity {
    return this.increasing ? Monotonicity.Increasing : Monotonicity.Decreasing;
  }

  curvature(lo: number, hi: number): Curvature {
    if (lo >= 0 || this.domainLower >= 0) return this.facts.curvature;
    return hi <= 0 ? opposite(this.facts.curvature) : Curvature.Unknown;
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    return breakAtZero(lo, hi, out);
  }

  override growth(): number {
    return this.facts.growth ?? 0;
  }
}

const UNIT: Pair = [-1, 1];
const HALF_TURN: Pair = [-Math.PI / 2, Math.PI / 2];

/** `1 - x^2` without cancellation. */
function complement(x: number): number {
  return (1 - x) * (1 + x);
}

function sigmoid(x: number): number {
  const decay = Math.exp(-Math.abs(x));
  return (x >= 0 ? 1 : decay) / (1 + decay);
}

export const asin: UnaryOperator = new Monotone('asin', {
  value: Math.asin,
  inverse: Math.sin,
  derivative: (x) => 1 / Math.sqrt(complement(x)),
  secondDerivative: (x) => x / complement(x) ** 1.5,
  curvature: Curvature.Convex,
  domain: UNIT,
  range: HALF_TURN,
});

export const acos: UnaryOperator = new Monotone('acos', {
  value: Math.acos,
  inverse: Math.cos,
  derivative: (x) => -1 / Math.sqrt(complement(x)),
  secondDerivative: (x) => -x / complement(x) ** 1.5,
  curvature: Curvature.Concave,
  domain: UNIT,
  range: [0, Math.PI],
  anchor: [1, 0],
  decreasing: true,
});

export const atan: UnaryOperator = new Monotone('atan', {
  value: Math.atan,
  inverse: Math.tan,
  derivative: (x) => 1 / (1 + x * x),
  secondDerivative: (x) => (-2 * (x / (1 + x * x))) / (1 + x * x),
  curvature: Curvature.Concave,
  range: HALF_TURN,
});

export const sinh: UnaryOperator = new Monotone('sinh', {
  value: Math.sinh,
  inverse: Math.asinh,
  derivative: Math.cosh,
  secondDerivative: Math.sinh,
  curvature: Curvature.Convex,
  growth: Infinity,
});

export const tanh: UnaryOperator = new Monotone('tanh', {
  value: Math.tanh,
  inverse: Math.atanh,
  derivative: (x) => 1 / Math.cosh(x) ** 2,
  secondDerivative: (x) => (-2 * Math.tanh(x)) / Math.cosh(x) ** 2,
  curvature: Curvature.Concave,
  range: UNIT,
});

export const asinh: UnaryOperator = new Monotone('asinh', {
  value: Math.asinh,
  inverse: Math.sinh,
  derivative: (x) => (Math.abs(x) > 1e150 ? 1 / Math.abs(x) : 1 / Math.sqrt(1 + x * x)),
  secondDerivative: (x) => -x / (1 + x * x) ** 1.5,
  curvature: Curvature.Concave,
});

export const acosh: UnaryOperator = new Monotone('acosh', {
  value: Math.acosh,
  inverse: Math.cosh,
  derivative: (x) => 1 / (Math.sqrt(x - 1) * Math.sqrt(x + 1)),
  secondDerivative: (x) => -x / ((x - 1) * (x + 1)) ** 1.5,
  curvature: Curvature.Concave,
  domain: [1, Infinity],
  range: [0, Infinity],
  anchor: [1, 0],
});

export const atanh: UnaryOperator = new Monotone('atanh', {
  value: Math.atanh,
  inverse: Math.tanh,
  derivative: (x) => 1 / complement(x),
  secondDerivative: (x) => (2 * x) / complement(x) ** 2,
  curvature: Curvature.Convex,
  domain: UNIT,
});

export const logistic: UnaryOperator = new Monotone('logistic', {
  value: sigmoid,
  inverse: (value) => Math.log(value / (1 - value)),
  derivative: (x) => sigmoid(x) * sigmoid(-x),
  secondDerivative: (x) => -sigmoid(x) * sigmoid(-x) * Math.tanh(x / 2),
  curvature: Curvature.Concave,
  range: [0, 1],
  anchor: [0, 0.5],
});
