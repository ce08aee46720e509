import type { Box, LiftedProblem, LinearRow } from '@couenne-ts/core';
import { type Columns, transpose } from '../milp/incidence.js';
import { hasIntegers } from '../milp/integrality.js';
import { SafeInequality } from '../milp/safe-inequality.js';
import { type Cut, isGlobal, type SeparationContext, type Separator } from '../separator.js';
import { mergeSides } from './common-cut.js';
import { type HalfSpace, largestCoefficient, slackOf, solveCglp } from './cut-generating-lp.js';
import { type Disjunction, SideEnvelopes, violatedDisjunctions } from './disjunctions.js';

export interface DisjunctiveSettings {
  /** Most disjunctions tried in a round; -1 for no cap. */
  readonly initNumber: number;
  /** Largest share of the violated disjunctions tried in a round, rounded up. */
  readonly initPercentage: number;
  /** Whether the cut-generating LP gets only the rows, and only the bounds, that are tight at the point. */
  readonly activeRows: boolean;
  readonly activeColumns: boolean;
  /** Whether it also gets the cuts made earlier in the round. */
  readonly cumulative: boolean;
  readonly log?: (line: string) => void;
}

const ACTIVE = 1e-6;
/** Rows and nonzeros of the relaxation in one cut-generating LP, the nearest to the disjunction first. */
const MOST_ROWS = 300;
const MOST_NONZEROS = 4000;
const WORK_PER_CALL = 5e7;
const MIN_EFFICACY = 1e-5;

/** The rows of the relaxation that a cut-generating LP may use. */
interface Relaxation {
  readonly rows: readonly LinearRow[];
  readonly usable: readonly number[];
  readonly columns: Columns;
}

function boundRow(column: number, lower: number, upper: number): LinearRow {
  return { index: Int32Array.of(column), value: Float64Array.of(1), lower, upper };
}

function halfSpaces(row: LinearRow, point: Float64Array, onlyActive: boolean): HalfSpace[] {
  const reach = (onlyActive ? ACTIVE : 1e6) * largestCoefficient(row);
  return [1, -1].map((sign) => ({ row, sign })).filter((half) => reach > 0 && slackOf(half, point) <= reach);
}

/**
 * Lift-and-project cuts from the disjunctions on fractional integers, and on the arguments of violated nonconvex terms,
 * where each side has its own envelopes (Belotti 2012). The LP only suggests multipliers; the cut is derived anew.
 */
export class DisjunctiveSeparator implements Separator {
  readonly name = 'disjunctive';
  work = 0;
  private envelopes: SideEnvelopes | undefined;
  private sums: SafeInequality[] | undefined;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly settings: DisjunctiveSettings,
  ) {}

  static applies(problem: LiftedProblem): boolean {
    return hasIntegers(problem) || problem.terms.length > 0;
  }

  separate(context: SeparationContext, out: Cut[]): void {
    const { initNumber, initPercentage, activeRows, cumulative, log } = this.settings;
    const { lp, box, point, clock } = context;
    const violated = violatedDisjunctions(this.problem, box, point);
    const count = Math.min(initNumber < 0 ? Infinity : initNumber, Math.ceil(initPercentage * violated.length));
    if (count === 0) return;
    const { rows } = lp;
    const usable = [...rows.keys()].filter((i) => halfSpaces(rows[i], point, activeRows).length > 0);
    const relaxation = { rows, usable, columns: transpose(rows, usable, this.problem.variableCount) };
    this.work += 100 * (rows.length + this.problem.terms.length);
    const limit = this.work + WORK_PER_CALL;
    const cuts: Cut[] = [];
    let tried = 0;
    while (tried < count && this.work < limit && !clock.expired) {
      const disjunction = violated[tried++];
      const shared = this.nearbyRows(disjunction, relaxation, context).concat(cumulative ? cuts : []);
      const cut = this.separateOne(disjunction, shared, context);
      if (cut) cuts.push(cut);
    }
    log?.(`Disjunctive cuts: ${cuts.length} from ${tried} of ${violated.length} violated disjunctions`);
    for (const cut of cuts) out.push(cut);
  }

  /** The rows behind the disjunction's tableau rows, which hold the point in place, and then their neighbours. */
  private nearbyRows({ variable, term }: Disjunction, relaxation: Relaxation, { lp }: SeparationContext): LinearRow[] {
    const { rows, usable, columns } = relaxation;
    const chosen = new Set<LinearRow>();
    const reached = new Set(term ? term.args.concat(term.result) : [variable]);
    let nonzeros = 0;
    const choose = (row: LinearRow): void => {
      if (chosen.has(row) || chosen.size === MOST_ROWS || nonzeros + row.index.length > MOST_NONZEROS) return;
      chosen.add(row);
      nonzeros += row.index.length;
      for (const j of row.index) reached.add(j);
    };
    const multipliers = new Float64Array(rows.length);
    for (const j of term && term.kind !== 'quadratic' ? [...reached] : [variable]) {
      if (!lp.tableau.isBasic(j) || !lp.tableau.multipliers(j, multipliers)) continue;
      for (const i of usable) if (Math.abs(multipliers[i]) > 1e-10) choose(rows[i]);
    }
    for (const j of reached)
      for (let p = columns.start[j]; p < columns.start[j + 1]; p++) choose(rows[columns.item[p]]);
    this.work += 10 * (rows.length + this.problem.variableCount) + 50 * nonzeros;
    return [...chosen];
  }

  private separateOne(disjunction: Disjunction, shared: LinearRow[], context: SeparationContext): Cut | undefined {
    const { activeRows, activeColumns, log } = this.settings;
    const { root, box, point, depth, clock } = context;
    const { variable, below, above, term } = disjunction;
    const own = [false, true].map((up) => this.sideRows(disjunction, up, box, point));
    const columns = new Set(shared.concat(own[0], own[1]).flatMap(({ index }) => [...index])).add(variable);
    const split = [boundRow(variable, -Infinity, below), boundRow(variable, above, Infinity)];
    const bounds = [...columns].flatMap((j) =>
      halfSpaces(boundRow(j, box.lower[j], box.upper[j]), point, activeColumns),
    );
    const common = shared.flatMap((row) => halfSpaces(row, point, activeRows));
    // Bounds come last. They are left out of the sums below, and accounted for by the box.
    const aggregated = own.map((rows) => common.concat(rows.map((row) => ({ row, sign: 1 }))));
    const sides = aggregated.map((halves, s) => halves.concat(bounds, { row: split[s], sign: s ? -1 : 1 }));
    const { multipliers, rowCount, columnCount, work } = solveCglp(sides, point, clock.deadline);
    this.work += work;
    log?.(`Cut-generating LP on variable ${variable}: ${rowCount} rows, ${columnCount} columns`);
    if (!multipliers) return undefined;

    const wanted = new Map<number, number>();
    sides[0].forEach(({ row, sign }, h) => {
      if (multipliers[0][h] === 0) return;
      row.index.forEach((j, k) => wanted.set(j, (wanted.get(j) ?? 0) + sign * multipliers[0][h] * row.value[k]));
    });
    const derive = (scope: Box, global: boolean): Cut | undefined => {
      const [first, second, cut] = (this.sums ??= [0, 1, 2].map(() => new SafeInequality(this.problem.integer)));
      for (const sum of this.sums) sum.clear();
      [first, second].forEach((sum, s) => {
        aggregated[s].forEach(({ row, sign }, h) => multipliers[s][h] > 0 && sum.addRow(row, sign * multipliers[s][h]));
      });
      if (!mergeSides([first, second], wanted, disjunction, scope, cut)) return undefined;
      return cut.finish(scope, global, point, MIN_EFFICACY);
    };
    const rowsHold = common.every(({ row }, h) => isGlobal(row) || multipliers[0][h] + multipliers[1][h] === 0);
    const global = rowsHold && (depth === 0 || !term) ? derive(root, true) : undefined;
    return global ?? derive(box, false);
  }

  private sideRows(
    { variable, below, above, term }: Disjunction,
    up: boolean,
    box: Box,
    point: Float64Array,
  ): LinearRow[] {
    if (!term) return [];
    const side = { lower: box.lower.slice(), upper: box.upper.slice() };
    if (up) side.lower[variable] = Math.max(above, box.lower[variable]);
    else side.upper[variable] = Math.min(below, box.upper[variable]);
    if (side.lower[variable] > side.upper[variable]) return [];
    return (this.envelopes ??= new SideEnvelopes(this.problem)).rows(term, side, point);
  }
}
