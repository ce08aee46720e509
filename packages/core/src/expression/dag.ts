import {
  abs,
  type BinaryOperator,
  exp,
  identity,
  log,
  max,
  pow,
  power,
  signPower,
  type UnaryOperator,
  xLogX,
} from '../operators/index.js';
import type { Clock } from '../clock.js';
import { CANCELLATION, clamp, CONSTANT_NOISE, DOMAIN_SLACK } from '../problem/tolerances.js';
import { NodeTable } from './node-table.js';
import type { Expr } from './node.js';
import { factorsOf, isConstant, linearView, powerView } from './walk.js';

/** No larger constant is taken for noise, whatever cancelled in it. */
const LARGEST_NOISE = 1e-7;

/**
 * Builds simplified, shared expressions over variables with given bounds. A result equals the written expression
 * wherever that is defined. When it is defined in more places (`x/x`, `0*log(x)`), the lost part is kept in a list.
 */
export class Dag {
  /** Set where the last bit of a constant can decide. Otherwise one that cancels to noise is 0, which no root magnifies. */
  keepsLastBit = false;
  private readonly table: NodeTable;
  private readonly variables: (Expr | undefined)[];
  private readonly dropped = new Set<Expr>();

  constructor(
    readonly lower: Float64Array,
    readonly upper: Float64Array,
    readonly integer: Uint8Array,
    /** Once it expires, building throws `OutOfTime`. */
    readonly clock?: Clock,
  ) {
    this.table = new NodeTable(clock);
    this.variables = new Array<Expr | undefined>(lower.length).fill(undefined);
  }

  /** One more than the largest node id. */
  get size(): number {
    return this.table.size;
  }

  /** The partial expressions that simplification has removed since the last call. */
  takeDropped(): Expr[] {
    const nodes = Array.from(this.dropped);
    this.dropped.clear();
    return nodes;
  }

  drop(node: Expr): void {
    if (!node.total) this.dropped.add(node);
  }

  constant(value: number): Expr {
    return this.table.sum([], [], value + 0);
  }

  /** An expression without a value anywhere. */
  undefinedValue(): Expr {
    return this.table.unary(log, this.constant(-1));
  }

  variable(index: number): Expr {
    const { lower, upper, integer } = this;
    return (this.variables[index] ??= this.table.variable(index, lower[index], upper[index], integer[index] === 1));
  }

  sum(terms: readonly Expr[], weights: readonly number[], constant = 0): Expr {
    const parts: { child: Expr; coefficient: number }[] = [];
    let constantSize = Math.abs(constant);
    terms.forEach((term, k) => {
      const weight = weights[k];
      if (weight === 0) return this.drop(term);
      if (term.kind !== 'sum') return void parts.push({ child: term, coefficient: weight });
      constant += weight * term.constant;
      constantSize += Math.abs(weight * term.constant);
      term.children.forEach((child, i) => parts.push({ child, coefficient: weight * term.coefficients[i] }));
    });
    if (!this.keepsLastBit && Math.abs(constant) < Math.min(CONSTANT_NOISE * constantSize, LARGEST_NOISE)) constant = 0;
    if (parts.some((part, k) => k > 0 && part.child.id < parts[k - 1].child.id))
      parts.sort((a, b) => a.child.id - b.child.id);

    const children: Expr[] = [];
    const coefficients: number[] = [];
    for (let k = 0; k < parts.length;) {
      const { child } = parts[k];
      let total = 0;
      let size = 0;
      for (; k < parts.length && parts[k].child === child; k++) {
        total += parts[k].coefficient;
        size = Math.max(size, Math.abs(parts[k].coefficient));
      }
      if (!Number.isFinite(total)) throw new RangeError('a coefficient overflows double precision');
      // Kept, the noise in (1 - 0.95)x - 0.05x could pin `x` to 0.
      if (Math.abs(total) <= CANCELLATION * size) {
        this.drop(child);
      } else {
        children.push(child);
        coefficients.push(total);
      }
    }
    if (children.length === 1 && coefficients[0] === 1 && constant === 0) return children[0];
    return this.table.sum(children, coefficients, constant + 0);
  }

  /** `scale * node + shift` */
  affine(node: Expr, scale: number, shift = 0): Expr {
    return this.sum([node], [scale], shift);
  }

  difference(a: Expr, b: Expr): Expr {
    return this.sum([a, b], [1, -1]);
  }

  product(operands: readonly Expr[]): Expr {
    let scale = 1;
    const byBase = new Map<Expr, Expr[]>();
    for (const operand of operands) {
      const [weight, core] = splitScale(operand);
      scale *= weight;
      for (const factor of core ? factorsOf(core) : []) {
        const { base } = powerView(factor);
        const same = byBase.get(base);
        if (same) same.push(factor);
        else byBase.set(base, [factor]);
      }
    }
    let factors: Expr[] = [];
    for (const [base, same] of byBase) {
      let merged = same[0];
      if (same.length > 1) {
        const exponent = same.reduce((sum, factor) => sum + powerView(factor).exponent, 0);
        merged = this.power(base, exponent);
        for (const factor of same) if (losesDomain(powerView(factor).exponent, exponent)) this.drop(factor);
      }
      const [weight, core] = splitScale(merged);
      scale *= weight;
      if (core) for (const factor of factorsOf(core)) factors.push(factor);
    }
    if (factors.length === 2) factors = this.fusePair(factors[0], factors[1]);
    if (factors.length === 0) return this.constant(scale);
    factors.sort((a, b) => a.id - b.id);
    return this.affine(factors.length === 1 ? factors[0] : this.table.product(factors), scale);
  }

  power(base: Expr, exponent: number): Expr {
    if (exponent === 0) {
      this.drop(base);
      return this.constant(1);
    }
    if (exponent === 1) return base;
    const whole = Number.isInteger(exponent);
    const [scale, core] = splitScale(base);
    if (core && scale !== 1 && (whole || scale > 0) && isModerate(scale ** exponent)) {
      return this.affine(this.power(core, exponent), scale ** exponent);
    }
    if (base.kind === 'product' && exponent === -1) {
      return this.product(base.children.map((factor) => this.power(factor, -1)));
    }
    if (base.kind === 'unary') {
      const inner = powerView(base);
      const combined = inner.exponent * exponent;
      const keepsSign = whole || inner.base.lo >= 0;
      if (inner.exponent !== 1 && keepsSign && isModerate(combined)) {
        if (losesDomain(inner.exponent, combined)) this.drop(base);
        return this.power(inner.base, combined);
      }
      if (inner.exponent === 2 && exponent === 0.5) return this.unary(abs, inner.base);
      if (base.operator === abs && exponent % 2 === 0) return this.power(base.children[0], exponent);
    }
    return this.apply(power(exponent), base);
  }

  unary(operator: UnaryOperator, child: Expr): Expr {
    if (operator.name === 'power') return this.power(child, operator.parameters[0]);
    if (operator === abs && (child.lo >= 0 || child.hi <= 0)) return this.affine(child, child.lo >= 0 ? 1 : -1);
    if (operator.name === 'floor' || operator.name === 'trunc') if (child.integer) return child;
    const inner = child.kind === 'unary' ? child.operator : undefined;
    if ((operator === log && inner === exp) || (operator === exp && inner === log)) {
      this.drop(child);
      return child.children[0];
    }
    return this.apply(operator, child);
  }

  binary(operator: BinaryOperator, x: Expr, y: Expr): Expr {
    if (operator.name === 'pow' && isConstant(y)) return this.power(x, y.constant);
    if (operator === pow) {
      // Towards 0^0 the general operator takes every value up to 1; x^x only tends to 1, and is 1 at 0.
      if (x === y && x.lo === 0 && !x.integer) {
        return this.unary(exp, this.unary(xLogX, this.binary(max, x, this.constant(1e-300))));
      }
      if (x.lo > 0) return this.unary(exp, this.product([y, this.unary(log, x)]));
    }
    if (operator === max && (x === y || x.lo >= y.hi || y.lo >= x.hi)) {
      const [larger, smaller] = x.lo >= y.hi ? [x, y] : [y, x];
      this.drop(smaller);
      return larger;
    }
    if (isConstant(x) && isConstant(y)) return this.fold(operator.value(x.constant, y.constant));
    return this.table.binary(operator, x, y);
  }

  /** The condition must be 0 or 1. */
  choice(condition: Expr, then: Expr, otherwise: Expr): Expr {
    if (isConstant(condition) || then === otherwise) {
      const [taken, other] = condition.lo > 0 ? [then, otherwise] : [otherwise, then];
      this.drop(condition);
      if (other !== taken) this.drop(other);
      return taken;
    }
    if (isConstant(then) && isConstant(otherwise) && Math.abs(otherwise.constant) <= 1e6) {
      return this.affine(condition, then.constant - otherwise.constant, otherwise.constant);
    }
    return this.table.choice(condition, then, otherwise);
  }

  /** The same value as a node of its own, which sums do not absorb. */
  group(node: Expr): Expr {
    return node.kind === 'unary' && node.operator === identity ? node : this.table.unary(identity, node);
  }

  /** A node of this DAG over new children. */
  withChildren(node: Expr, children: readonly Expr[]): Expr {
    return children.every((child, k) => child === node.children[k]) ? node : this.rebuild(node, children);
  }

  /** A node of another DAG, or of this one, over new children. */
  rebuild(node: Expr, children: readonly Expr[]): Expr {
    switch (node.kind) {
      case 'variable':
        return this.variable(node.index);
      case 'sum':
        return this.sum(children, node.coefficients, node.constant);
      case 'product':
        return this.product(children);
      case 'unary':
        return this.unary(node.operator, children[0]);
      case 'binary':
        return this.binary(node.operator, children[0], children[1]);
      case 'choice':
        return this.choice(children[0], children[1], children[2]);
    }
  }

  private apply(operator: UnaryOperator, child: Expr): Expr {
    if (isConstant(child)) {
      const inside = clamp(child.constant, operator.domainLower, operator.domainUpper);
      return this.fold(operator.value(Math.abs(inside - child.constant) <= DOMAIN_SLACK ? inside : child.constant));
    }
    const node = this.table.unary(operator, child);
    if (node.lo !== node.hi || !Number.isFinite(node.lo)) return node;
    this.drop(operator.isDefinedOn(child.lo, child.hi) ? child : node);
    return this.constant(node.lo);
  }

  private fold(value: number): Expr {
    return Number.isFinite(value) ? this.constant(value) : this.undefinedValue();
  }

  /** `x*log(x)` and `x*|x|` have far better envelopes as functions of one variable. */
  private fusePair(a: Expr, b: Expr): Expr[] {
    const [x, f] = a.id < b.id ? [a, b] : [b, a];
    if (f.kind === 'unary' && f.children[0] === x) {
      if (f.operator === log) return [this.table.unary(xLogX, x)];
      if (f.operator === abs) return [this.table.unary(signPower(2), x)];
    }
    return [a, b];
  }
}

/** A node as `scale * core`; a constant has no core. */
function splitScale(node: Expr): [number, Expr | undefined] {
  const { children, coefficients, constant } = linearView(node);
  if (children.length === 0) return [constant, undefined];
  return children.length === 1 && constant === 0 ? [coefficients[0], children[0]] : [1, node];
}

/** Whether `x^after` is defined somewhere that `x^before` is not. */
function losesDomain(before: number, after: number): boolean {
  return (before < 0 && after >= 0) || (!Number.isInteger(before) && Number.isInteger(after));
}

function isModerate(value: number): boolean {
  return Math.abs(value) > 1e-9 && Math.abs(value) < 1e9;
}
