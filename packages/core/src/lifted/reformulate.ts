import type { Dag } from '../expression/dag.js';
import type { Expr, SumExpr } from '../expression/node.js';
import { linearView, reachable } from '../expression/walk.js';
import { addDown, addUp, divDown, divUp } from '../interval/index.js';
import { type Problem, rootsOf, type Row } from '../problem/problem.js';
import { roundedLower, roundedUpper } from '../problem/tolerances.js';
import { type ExposedProblem, exposeStructure, type StructureSettings } from '../structure/expose.js';
import { splitProduct } from '../structure/products.js';
import { quadraticOperands } from '../structure/quadratic-blocks.js';
import { withDefiningEquations } from './definitions.js';
import { type LiftedProblem, type LinearRow, Side, type Term } from './lifted-problem.js';

export interface ReformulationSettings extends StructureSettings {
  /** Marks only the halves of each definition that matter; otherwise both. */
  readonly oneSided: boolean;
  /** Lets an equation define a variable that occurs only linearly, which makes that an auxiliary. */
  readonly definingEquations: boolean;
}

const DEFAULTS: ReformulationSettings = {
  detectStructure: true,
  wholeQuadratics: false,
  oneSided: true,
  definingEquations: true,
};

/** Gives each nonlinear subexpression an auxiliary variable, which leaves linear rows and simple terms. */
export function reformulate(problem: Problem, settings: Partial<ReformulationSettings> = {}): LiftedProblem {
  const all = { ...DEFAULTS, ...settings };
  const lifted = new Lifter(exposeStructure(problem, all), all.oneSided).lift();
  return all.definingEquations ? withDefiningEquations(lifted) : lifted;
}

class Lifter {
  private readonly dag: Dag;
  private readonly columns = new Map<Expr, number>();
  private readonly expressions: Expr[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly rows: LinearRow[] = [];
  private readonly defines: number[] = [];
  private readonly terms: Term[] = [];

  constructor(
    private readonly exposed: ExposedProblem,
    private readonly oneSided: boolean,
  ) {
    this.dag = exposed.problem.dag;
  }

  lift(): LiftedProblem {
    const { problem, wholeForms } = this.exposed;
    for (let j = 0; j < problem.variableCount; j++) this.addColumn(this.dag.variable(j));
    for (const node of reachable(rootsOf(problem), (node) => (wholeForms.has(node) ? [] : node.children))) {
      if (node.kind !== 'variable' && node.kind !== 'sum') this.addTerm(node);
    }
    const sets = problem.sets.map(({ type, members }) => ({ type, members: members.map((node) => this.column(node)) }));
    for (const row of problem.rows) this.addConstraint(row);

    const objective = linearView(problem.objective);
    const cost = new Float64Array(this.expressions.length);
    objective.children.forEach((child, k) => (cost[this.column(child)] = objective.coefficients[k]));
    return {
      variableCount: cost.length,
      originalCount: problem.variableCount,
      lower: Float64Array.from(this.lower),
      upper: Float64Array.from(this.upper),
      integer: Uint8Array.from(this.expressions, (node) => (node.integer ? 1 : 0)),
      cost,
      offset: objective.constant,
      rows: this.rows,
      defines: this.defines,
      terms: this.terms,
      sets,
      expressions: this.expressions,
    };
  }

  private addColumn(node: Expr): number {
    this.columns.set(node, this.expressions.length);
    this.lower.push(node.lo);
    this.upper.push(node.hi);
    return this.expressions.push(node) - 1;
  }

  /** Every node but a sum has its column by the time it is asked for. A sum gets one, and its equation, on demand. */
  private column(node: Expr): number {
    const known = this.columns.get(node);
    if (known !== undefined) return known;
    const { children, coefficients, constant } = node as SumExpr;
    const column = this.addColumn(node);
    if (children.length > 0) this.addRow(children.concat(node), coefficients.concat(-1), -constant, -constant, column);
    return column;
  }

  private addRow(
    nodes: readonly Expr[],
    values: readonly number[],
    lower: number,
    upper: number,
    defines: number,
  ): void {
    const index = Int32Array.from(nodes, (node) => this.column(node));
    this.rows.push({ index, value: Float64Array.from(values), lower: lower + 0, upper: upper + 0 });
    this.defines.push(defines);
    if (this.rows.length % 4096 === 0) this.dag.clock?.throwIfExpired();
  }

  /** A node as `scale * core + shift`, with one core for `x - y`, `y - x` and `x - y + 1`. */
  private split(node: Expr): { core: Expr; scale: number; shift: number } {
    const { children, coefficients, constant } = linearView(node);
    if (children.length === 0) return { core: node, scale: 1, shift: 0 };
    if (children.length === 1) return { core: children[0], scale: coefficients[0], shift: constant };
    const scale = Math.sign(coefficients[0]);
    if (scale > 0 && constant === 0) return { core: node, scale, shift: 0 };
    const oriented = coefficients.map((a) => scale * a);
    return { core: this.dag.sum(children, oriented), scale, shift: constant };
  }

  private addTerm(node: Expr): void {
    const sides = this.oneSided ? this.exposed.sides[node.id] : Side.Both;
    if (this.exposed.wholeForms.has(node)) {
      this.addQuadratic(node, sides);
    } else if (node.kind === 'unary') {
      const { core, scale, shift } = this.split(node.children[0]);
      const args = [this.column(core)];
      this.terms.push({
        kind: 'unary',
        result: this.addColumn(node),
        args,
        sides,
        operator: node.operator,
        scale,
        shift,
      });
    } else if (node.kind === 'binary') {
      const args = node.children.map((child) => this.column(child));
      this.terms.push({ kind: 'binary', result: this.addColumn(node), args, sides, operator: node.operator });
    } else {
      this.addLateProduct(node);
    }
  }

  /** Simplifying a rewritten expression can, rarely, make a new product of many factors. */
  private addLateProduct(node: Expr): void {
    const split = splitProduct(this.dag, node.children);
    for (const part of reachable([split], (part) => (this.columns.has(part) ? [] : part.children))) {
      if (this.columns.has(part) || part.kind === 'sum') continue;
      this.addTerm(part);
      this.terms.push({ ...(this.terms.pop() as Term), sides: Side.Both });
    }
    this.columns.set(node, this.column(split));
  }

  private addQuadratic(node: Expr, sides: number): void {
    const { children, coefficients } = linearView(node.children[0]);
    const positions = new Map<number, number>();
    const position = (variable: Expr): number => {
      const column = this.column(variable);
      if (!positions.has(column)) positions.set(column, positions.size);
      return positions.get(column) as number;
    };
    const entries = children.map((child, k) => {
      const [first, second] = (quadraticOperands(child) as readonly Expr[]).map(position);
      return { first, second, coefficient: coefficients[k] };
    });
    const args = Array.from(positions.keys());
    this.terms.push({ kind: 'quadratic', result: this.addColumn(node), args, sides, entries });
  }

  private addConstraint({ body, lower, upper }: Row): void {
    if (lower === -Infinity && upper === Infinity) return;
    const { children, coefficients, constant } = linearView(body);
    const [lo, hi] = [addDown(lower, -constant), addUp(upper, -constant)];
    const { core, scale } = this.split(body);
    const j = children.length > 0 ? this.columns.get(core) : undefined;
    if (j !== undefined) {
      let from = divDown(scale > 0 ? lo : hi, scale);
      let to = divUp(scale > 0 ? hi : lo, scale);
      if (core.integer) [from, to] = [roundedLower(from), roundedUpper(to)];
      [from, to] = [Math.max(from, this.lower[j]), Math.min(to, this.upper[j])];
      // Bounds that would cross stay a row, which is judged with the feasibility tolerance.
      if (from <= to) return void ([this.lower[j], this.upper[j]] = [from, to]);
    }
    this.addRow(children, coefficients, lo, hi, -1);
  }
}
