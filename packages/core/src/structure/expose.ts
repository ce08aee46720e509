import type { Dag } from '../expression/dag.js';
import type { Expr, SumExpr } from '../expression/node.js';
import { isBinaryValued, isConstant, isLinear, NodeMap, powerView, reachable } from '../expression/walk.js';
import { Side } from '../lifted/lifted-problem.js';
import { mapProblem, type Problem, rootsOf, type Row } from '../problem/problem.js';
import { rootAsNorm, rowAsCone } from './cones.js';
import { asLogistic, asLogSumExp } from './exponentials.js';
import { withSeparableMinorant } from './minorant.js';
import { normalize } from './normalize.js';
import { groupPolynomials } from './polynomials.js';
import { expandLogarithm, multiply, rewriteMonomial, splitProduct } from './products.js';
import { factorBlock, quadraticBlocks, quadraticOperands, regrouped, type Regrouping } from './quadratic-blocks.js';
import { neededRowSides, neededSides, sidesOfRow } from './sides.js';
import { SignProver } from './signs.js';
import { rowAsSkewCone } from './skew-cones.js';

export interface StructureSettings {
  /** Looks for convex quadratics, cones, monomials, perspectives and polynomials. */
  readonly detectStructure: boolean;
  /** Keeps each quadratic form as one term. */
  readonly wholeQuadratics: boolean;
}

/** An equivalent problem made only of sums and operators of one or two operands. */
export interface ExposedProblem {
  readonly problem: Problem;
  /** By node id; see `neededSides`. */
  readonly sides: Uint8Array;
  /** Nodes that group a sum of squares and products of variables, to be lifted as one term. */
  readonly wholeForms: ReadonlySet<Expr>;
}

/** Rewrites a problem so that its convex parts show in single operators, where the relaxation sees them. */
export function exposeStructure(original: Problem, settings: StructureSettings): ExposedProblem {
  const source = settings.detectStructure ? normalize(original) : original;
  const { dag } = source;
  const rowSides = neededRowSides(source);
  const rewriter = new Rewriter(source, neededSides(source, rowSides), settings);
  const rewritten = mapProblem(source, dag, rewriter.images.imageOf);
  const signs = new SignProver(source.rows);
  const asCone = (row: Row, i: number): Row | undefined =>
    rowAsCone(dag, row) ?? (source.rows[i] && rowAsSkewCone(dag, source.rows[i], signs));
  const rows = rewritten.rows.map((row, i) => {
    const cone = settings.detectStructure ? asCone(row, i) : undefined;
    if (cone || i >= rowSides.length) rowSides[i] = sidesOfRow(cone ?? row);
    return cone ?? row;
  });
  const problem = { ...rewritten, rows };
  return { problem, sides: neededSides(problem, rowSides), wholeForms: rewriter.wholeForms };
}

class Rewriter {
  readonly wholeForms = new Set<Expr>();
  private readonly dag: Dag;
  readonly images: NodeMap;
  /** Variables whose squares stay as they are, since cuts relate them to the variable's products. */
  private readonly multiplied = new Set<Expr>();

  constructor(
    problem: Problem,
    private readonly sides: Uint8Array,
    private readonly settings: StructureSettings,
  ) {
    this.dag = problem.dag;
    const roots = rootsOf(problem);
    for (const node of reachable(roots)) {
      if (node.kind === 'product') for (const variable of quadraticOperands(node) ?? []) this.multiplied.add(variable);
    }
    this.images = new NodeMap(this.dag.size);
    this.images.extend(roots, (node, children) => this.rewrite(node, children));
  }

  private rewrite(node: Expr, children: readonly Expr[]): Expr {
    const { dag } = this;
    const sides = this.sides[node.id];
    const { detectStructure } = this.settings;
    switch (node.kind) {
      case 'sum':
        return node.children.length > 1 && !isLinear(node)
          ? this.rewriteSum(node, children)
          : dag.withChildren(node, children);
      case 'product':
        return (detectStructure && rewriteMonomial(dag, children, sides)) || splitProduct(dag, children);
      case 'choice': {
        const [condition, then, otherwise] = children;
        const times = (truth: Expr, value: Expr): Expr =>
          isConstant(value) ? dag.affine(truth, value.constant) : multiply(dag, truth, value);
        return dag.sum([times(condition, then), times(dag.affine(condition, -1, 1), otherwise)], [1, 1]);
      }
      default: {
        // Only now, since a convex quadratic form needs the squares of its binaries to show it.
        if (powerView(node).exponent > 0 && node !== powerView(node).base && isBinaryValued(children[0]))
          return children[0];
        const image = dag.withChildren(node, children);
        return (detectStructure && this.rewriteFunction(node, image, sides)) || image;
      }
    }
  }

  /** `image` is the node over its rewritten operands. */
  private rewriteFunction(node: Expr, image: Expr, sides: number): Expr | undefined {
    const { dag } = this;
    const { imageOf } = this.images;
    if (sides === Side.Under && powerView(node).exponent === 0.5) return rootAsNorm(dag, node.children[0], imageOf);
    return asLogistic(dag, image) ?? asLogSumExp(dag, image, sides) ?? expandLogarithm(dag, node, sides, imageOf);
  }

  private rewriteSum(sum: SumExpr, children: readonly Expr[]): Expr {
    const { dag, settings } = this;
    const groups: Regrouping[] = [];
    const taken = new Set<number>();
    const take = (group: Regrouping | undefined): void => {
      if (!group) return;
      for (const k of group.terms) taken.add(k);
      groups.push(group);
    };
    if (settings.wholeQuadratics) take(this.wholeForm(sum));
    else if (settings.detectStructure) {
      for (const block of quadraticBlocks(sum)) take(factorBlock(dag, sum, block, this.sides[sum.id]));
    }
    if (settings.detectStructure) {
      const highest = new Set(sum.children.filter((c) => powerView(c).exponent > 2).map((c) => powerView(c).base));
      const isFree = (k: number): boolean => {
        const { base } = powerView(sum.children[k]);
        return !taken.has(k) && !isBinaryValued(base) && (highest.has(base) || !this.multiplied.has(base));
      };
      groupPolynomials(dag, sum, isFree).forEach(take);
    }
    const image = regrouped(dag, { ...sum, children }, groups);
    const lacksBound = settings.detectStructure && this.sides[sum.id] === Side.Under && image.lo === -Infinity;
    return (lacksBound && withSeparableMinorant(dag, sum, image, this.images.imageOf)) || image;
  }

  private wholeForm(sum: SumExpr): Regrouping | undefined {
    const terms = quadraticBlocks(sum).flatMap((block) => block.terms);
    if (terms.length < 2) return undefined;
    const form = this.dag.sum(
      terms.map((k) => sum.children[k]),
      terms.map((k) => sum.coefficients[k]),
    );
    const value = this.dag.group(form);
    this.wholeForms.add(value);
    return { terms, value };
  }
}
