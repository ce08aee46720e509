import { Op, type ModelBuilder, type Variable } from '@couenne-ts/nl';
import type { Evaluator, Frame } from '../evaluate/evaluator.js';
import { logical } from '../evaluate/operators.js';
import { apply, isLogicalOp, isTerm, type Operand } from '../evaluate/term.js';
import { fail, type Position } from '../source.js';
import type { Comparison, Expression, Relation } from '../syntax/ast.js';
import type { Columns } from './columns.js';

/** `lower <= body <= upper` */
export interface Range {
  body: Operand;
  lower: number;
  upper: number;
}

interface Heading {
  name: string;
  initialDual: number;
}

/** Where a constraint went. Logical constraints are counted apart from the others. */
export interface Placement {
  index: number;
  logical?: boolean;
}

function isAlgebraic(node: Expression): node is Comparison {
  if (node.kind !== 'comparison') return false;
  const [first, second] = node.relations;
  if (first !== '<=' && first !== '>=') return first === '=' && !second;
  return !second || (second === first && node.relations.length === 2);
}

function inequality(relation: Relation, left: Operand, right: Operand, at: Position): Range {
  const sides = (body: Operand, bound: number, below: boolean, above: boolean): Range => ({
    body,
    lower: below ? bound : -Infinity,
    upper: above ? bound : Infinity,
  });
  const [atLeast, atMost] = [relation !== '<=', relation !== '>='];
  if (isTerm(left) && isTerm(right)) return sides(apply(Op.Minus, [left, right], at), 0, atLeast, atMost);
  if (!isTerm(left) && (isTerm(right) || !Number.isFinite(left))) return sides(right, left, atMost, atLeast);
  return sides(left, right as number, atLeast, atMost);
}

/** Turns the members of constraint declarations into rows. */
export class Constraints {
  /** Rows that tie a new variable to an expression. They follow the declared rows. */
  private readonly links: (() => void)[] = [];

  constructor(
    private readonly builder: ModelBuilder,
    private readonly evaluator: Evaluator,
    private readonly columns: Columns,
  ) {}

  /** Returns nothing for a logical constraint that its data makes true. */
  add(body: Expression, complement: Expression | undefined, frame: Frame, heading: Heading): Placement | undefined {
    if (complement) return { index: this.addComplementarity(body, complement, frame, heading) };
    if (isAlgebraic(body)) return { index: this.addRange(this.range(body, frame), heading, body.at) };

    const value = this.evaluator.evaluate(body, frame);
    if (isTerm(value) && !isLogicalOp(value.op)) fail(body.at, 'a constraint needs a relation, such as <=, = or >=');
    const condition = logical(value, body.at);
    if (body.kind === 'operation' && body.operator === '==>') {
      // `data ==> x <= y` is an ordinary row or none.
      if (condition === 1) return undefined;
      const relation =
        isTerm(condition) && ({ [Op.Le]: '<=', [Op.Eq]: '=', [Op.Ge]: '>=' } as Record<number, Relation>)[condition.op];
      if (relation && condition.op !== Op.Variable) {
        const [left, right] = condition.operands as Operand[];
        return { index: this.addRange(inequality(relation, left, right, body.at), heading, body.at) };
      }
    }
    return { index: this.builder.addLogicalConstraint(condition, heading), logical: true };
  }

  addRange({ body, lower, upper }: Range, heading: Partial<Heading>, at: Position): number {
    if (lower === Infinity || upper === -Infinity) fail(at, `this constraint has the sides ${lower} and ${upper}`);
    return this.builder.addConstraint(body, { ...heading, lower, upper });
  }

  addLinks(): void {
    for (const link of this.links) link();
  }

  private range({ relations, operands, at }: Comparison, frame: Frame): Range {
    const [a, b, c] = operands.map((operand) => this.evaluator.operand(operand, frame));
    if (relations.length === 1) return inequality(relations[0], a, b, at);
    if (isTerm(a) || isTerm(c)) {
      fail(operands[isTerm(a) ? 0 : 2].at, 'the ends of a double inequality must be constant: write two constraints');
    }
    return relations[0] === '<=' ? { body: b, lower: a, upper: c } : { body: b, lower: c, upper: a };
  }

  private addComplementarity(left: Expression, right: Expression, frame: Frame, heading: Heading): number {
    const { at } = left;
    const isSingle = (node: Expression): node is Comparison =>
      isAlgebraic(node) && node.relations.length === 1 && node.relations[0] !== '=';
    let bounded: Range;
    let body: Operand;
    if (isSingle(left) && isSingle(right)) {
      let other: Range;
      [bounded, other] = [this.range(left, frame), this.range(right, frame)];
      const isFree = ({ lower, upper }: Range): boolean => lower === -Infinity && upper === Infinity;
      if (!isFree(bounded) && (isFree(other) || (!this.ownVariable(bounded) && this.ownVariable(other)))) {
        [bounded, other] = [other, bounded];
      }
      if (isFree(other)) fail(at, 'neither side of this complementarity can hold with equality');
      // The body is nonnegative at a lower bound and nonpositive at an upper one.
      const side = other.upper === Infinity ? other.lower : other.upper;
      const sameWay = (other.upper === Infinity) === (bounded.upper === Infinity);
      body = apply(Op.Minus, sameWay ? [other.body, side] : [side, other.body], at);
    } else {
      const [ranged, free] = left.kind === 'comparison' ? [left, right] : [right, left];
      if (!isAlgebraic(ranged) || isSingle(ranged) || free.kind === 'comparison') {
        fail(at, '"complements" joins two inequalities, or an expression with a double inequality or an equation');
      }
      bounded = this.range(ranged, frame);
      body = this.evaluator.operand(free, frame);
    }
    const { lower, upper } = bounded;
    let variable = this.ownVariable(bounded);
    if (variable) this.builder.updateVariable(variable, { lower, upper });
    else {
      variable = this.columns.add(`${heading.name}.slack`, lower, upper);
      const link = apply(Op.Minus, [bounded.body, variable], at);
      this.links.push(() => this.addRange({ body: link, lower: 0, upper: 0 }, { name: `${heading.name}.link` }, at));
    }
    Object.assign(this.columns.all[variable.index], { lower, upper, complemented: true });
    return this.builder.addComplementarity(body, variable, heading);
  }

  /** The body of a range, if it is a variable that can take the range's sides as its bounds without changing the model. */
  private ownVariable({ body, lower, upper }: Range): Variable | undefined {
    if (!isTerm(body) || body.op !== Op.Variable || body.defined) return undefined;
    const column = this.columns.all[body.index];
    const same = column.lower === lower && column.upper === upper;
    return same || (!column.complemented && column.lower <= lower && column.upper >= upper) ? body : undefined;
  }
}
