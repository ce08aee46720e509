import type { Clock } from '../clock.js';
import { mix } from '../hash.js';
import { addDown, addUp, Interval, mulDown, multiplyIntervals, mulUp } from '../interval/index.js';
import { type BinaryOperator, type Integrality, Rectangle, type UnaryOperator } from '../operators/index.js';
import { CANCELLATION } from '../problem/tolerances.js';
import type { Expr } from './node.js';

const NONE: readonly never[] = [];
/** Keeps a hash among V8's small integers. */
const HASH_MASK = 2 ** 30 - 1;
const real = new Float64Array(1);
const words = new Int32Array(real.buffer);

function mixReal(hash: number, value: number): number {
  real[0] = value;
  return mix(mix(hash, words[0]), words[1]);
}

function matches(
  node: Expr & Own,
  children: readonly Expr[],
  { coefficients = NONE, constant = 0, operator }: Own,
): boolean {
  return (
    node.children.length === children.length &&
    node.constant === constant &&
    node.operator?.key === operator?.key &&
    children.every((child, k) => child === node.children[k] && coefficients[k] === node.coefficients?.[k])
  );
}

/** Makes each distinct node once, with its range, integrality and totality. It simplifies nothing. */
export class NodeTable {
  /** By hash, with linear probing: a clash moves on to the next number. */
  private readonly byHash = new Map<number, Expr>();
  private readonly operatorIds = new Map<string, number>();
  private lookups = 0;
  private readonly range = new Interval();
  private readonly box = new Rectangle();
  size = 0;

  constructor(private readonly clock: Clock | undefined) {}

  variable(index: number, lo: number, hi: number, integer: boolean): Expr {
    this.range.set(lo, hi);
    return this.make('variable', NONE, integer, true, { index });
  }

  sum(children: readonly Expr[], coefficients: readonly number[], constant: number): Expr {
    return this.intern('sum', children, { coefficients, constant }, () => {
      let lo = constant;
      let hi = constant;
      let integer = Number.isInteger(constant);
      children.forEach((child, k) => {
        const a = coefficients[k];
        lo = addDown(lo, mulDown(a, a > 0 ? child.lo : child.hi));
        hi = addUp(hi, mulUp(a, a > 0 ? child.hi : child.lo));
        integer &&= child.integer && Number.isInteger(a);
      });
      // Rounded coefficients must not cost a sum its zero, on which signs and domains turn.
      const noise = integer || children.length === 0 ? 0 : CANCELLATION * Math.abs(constant);
      this.range.set(lo > 0 && lo < noise ? 0 : lo, hi < 0 && hi > -noise ? 0 : hi);
      // The range of an overflowed sum is NaN, which would read as empty.
      if (!(lo <= hi) && children.length > 0) this.range.set(-Infinity, Infinity);
      return this.make('sum', children, integer, true, { coefficients, constant });
    });
  }

  product(children: readonly Expr[]): Expr {
    return this.intern('product', children, {}, () => {
      const { range } = this;
      range.set(1, 1);
      for (const child of children) multiplyIntervals(range.lo, range.hi, child.lo, child.hi, range);
      return this.make('product', children, keepsIntegers('on-integers', children), true, {});
    });
  }

  unary(operator: UnaryOperator, child: Expr): Expr {
    const children = [child];
    return this.intern('unary', children, { operator }, () => {
      operator.image(child.lo, child.hi, this.range);
      const total = operator.isDefinedOn(child.lo, child.hi);
      return this.make('unary', children, keepsIntegers(operator.integrality, children), total, { operator });
    });
  }

  binary(operator: BinaryOperator, x: Expr, y: Expr): Expr {
    const children = [x, y];
    return this.intern('binary', children, { operator }, () => {
      operator.image(this.box.set(x.lo, x.hi, y.lo, y.hi), this.range);
      const total = operator.isDefinedOn(this.box);
      return this.make('binary', children, keepsIntegers(operator.integrality, children), total, { operator });
    });
  }

  choice(condition: Expr, then: Expr, otherwise: Expr): Expr {
    const children = [condition, then, otherwise];
    return this.intern('choice', children, {}, () => {
      this.range.set(Math.min(then.lo, otherwise.lo), Math.max(then.hi, otherwise.hi));
      return this.make('choice', children, then.integer && otherwise.integer, true, {});
    });
  }

  private intern(kind: Expr['kind'], children: readonly Expr[], own: Own, create: () => Expr): Expr {
    if (++this.lookups % 4096 === 0) this.clock?.throwIfExpired();
    for (let hash = this.hash(children, own); ; hash = (hash + 1) & HASH_MASK) {
      let node = this.byHash.get(hash);
      if (node && !(node.kind === kind && matches(node, children, own))) continue;
      if (!node) this.byHash.set(hash, (node = create()));
      return node;
    }
  }

  private hash(children: readonly Expr[], { coefficients = NONE, constant = 0, operator }: Own): number {
    const { operatorIds } = this;
    if (operator && !operatorIds.has(operator.key)) operatorIds.set(operator.key, operatorIds.size + 1);
    let hash = mixReal(operator ? (operatorIds.get(operator.key) as number) : 0, constant);
    for (const child of children) hash = mix(hash, child.id);
    for (const coefficient of coefficients) hash = mixReal(hash, coefficient);
    return hash & HASH_MASK;
  }

  private make(kind: Expr['kind'], children: readonly Expr[], integer: boolean, total: boolean, own: Own): Expr {
    let { lo, hi } = this.range;
    if (integer) [lo, hi] = [Math.ceil(lo), Math.floor(hi)];
    // An empty range means "defined nowhere". The whole line encloses that too, and spares every reader the case.
    if (!(lo <= hi)) [lo, hi, total] = [-Infinity, Infinity, false];
    // Every kind has every field, so that all nodes share one shape.
    return {
      kind,
      id: this.size++,
      children,
      lo,
      hi,
      integer,
      total: total && children.every((child) => child.total),
      index: own.index ?? -1,
      coefficients: own.coefficients ?? NONE,
      constant: own.constant ?? 0,
      operator: own.operator,
      walk: 0,
    } as Expr;
  }
}

interface Own {
  index?: number;
  coefficients?: readonly number[];
  constant?: number;
  operator?: UnaryOperator | BinaryOperator;
}

function keepsIntegers(integrality: Integrality, children: readonly Expr[]): boolean {
  return integrality === 'always' || (integrality === 'on-integers' && children.every((child) => child.integer));
}
