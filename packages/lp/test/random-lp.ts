import type { Lp, SparseRow } from '../src/index.js';

export function makeRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  return { next, int: (from: number, to: number) => from + Math.floor(next() * (to - from + 1)) };
}
export type Random = ReturnType<typeof makeRandom>;

export function row(terms: Record<number, number>, lower: number, upper: number): SparseRow {
  return {
    index: Int32Array.from(Object.keys(terms), Number),
    value: Float64Array.from(Object.values(terms)),
    lower,
    upper,
  };
}

export const KINDS = ['plain', 'degenerate', 'badly scaled', 'near parallel', 'huge boxes'] as const;
export type Kind = (typeof KINDS)[number];

/** Random LP parts around a planted point, which satisfies every bound and row that is made with `valid`. */
export class LpGenerator {
  readonly random: Random;
  readonly point: Float64Array;
  readonly columnCount: number;
  private readonly unit: Float64Array;
  private lastTerms: Record<number, number> | undefined;

  constructor(
    seed: number,
    readonly kind: Kind,
    largest: number,
  ) {
    const random = (this.random = makeRandom(seed));
    this.columnCount = random.int(1, largest);
    this.unit = new Float64Array(this.columnCount).map(() => this.scale());
    this.point = this.unit.map((unit) => unit * this.number());
  }

  cost(): Float64Array {
    const density = this.random.next();
    return this.unit.map((unit) => (this.random.next() < density ? this.number() / unit : 0));
  }

  bounds(j: number): [number, number] {
    const side = () => {
      const draw = this.random.next();
      if (draw < 0.15) return this.kind === 'huge boxes' ? 10 ** this.random.int(6, 15) : Infinity;
      if (draw < 0.25 && this.kind === 'huge boxes') return 1e-9;
      return draw < 0.35 ? 0 : Math.abs(this.number()) * this.unit[j];
    };
    return [this.point[j] - side(), this.point[j] + side()];
  }

  row(valid: boolean): SparseRow {
    const { random } = this;
    const terms: Record<number, number> = {};
    if (this.kind === 'near parallel' && this.lastTerms && random.next() < 0.6) {
      const change = 10 ** -random.int(2, 8);
      for (const [j, value] of Object.entries(this.lastTerms)) terms[+j] = value * (1 + change * random.next());
    } else {
      const scale = this.scale();
      for (let count = random.int(1, 6); count > 0; count--) {
        const j = random.int(0, this.columnCount - 1);
        terms[j] = (scale * this.number()) / this.unit[j];
      }
    }
    this.lastTerms = terms;
    const products = Object.entries(terms).map(([j, value]) => value * this.point[+j]);
    const size = products.reduce((sum, term) => sum + Math.abs(term), 0);
    const activity = products.reduce((sum, term) => sum + term, valid ? 0 : size * this.number());
    const exact = this.kind === 'degenerate';
    const room = () =>
      (random.next() < 0.4 ? 0 : exact ? random.int(0, 2) : size * random.next()) + (exact ? 0 : 1e-15 * size);
    const sides = random.next();
    return row(terms, sides < 0.4 ? -Infinity : activity - room(), sides > 0.6 ? Infinity : activity + room());
  }

  fill(lp: Lp, valid: boolean): Lp {
    lp.setCost(this.cost());
    for (let j = 0; j < this.columnCount; j++) lp.setColumnBounds(j, ...this.bounds(j));
    const rowCount = this.random.int(0, 2 * this.columnCount + 2);
    lp.addRows(Array.from({ length: rowCount }, () => this.row(valid || this.random.next() < 0.9)));
    return lp;
  }

  private number(): number {
    return this.kind === 'degenerate' ? this.random.int(-2, 2) : 10 * this.random.next() - 5;
  }

  private scale(): number {
    return this.kind === 'badly scaled' ? 10 ** this.random.int(-4, 4) : 1;
  }
}

export function copyInto(target: Lp, source: Lp): Lp {
  target.setCost(source.cost);
  target.setBounds(source.lower, source.upper);
  target.addRows(source.rows);
  return target;
}

export function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, j) => sum + value * b[j], 0);
}

/** A feasible, bounded LP with a band of short rows, of any size. */
export function fillBanded(lp: Lp, seed: number): Lp {
  const random = makeRandom(seed);
  const size = lp.columnCount;
  lp.setCost(new Float64Array(size).map(() => -1 - random.next()));
  lp.setBounds(new Float64Array(size), new Float64Array(size).fill(1));
  lp.addRows(
    Array.from({ length: size - 6 }, (_, i) => ({
      index: Int32Array.of(i, i + random.int(1, 3), i + random.int(4, 6)),
      value: new Float64Array(3).map(() => 1 + random.next()),
      lower: -Infinity,
      upper: 1 + 2 * random.next(),
    })),
  );
  return lp;
}

/** One random change of the kinds that a search makes, with bases that are stale or plain nonsense. */
export function edit(lp: Lp, generator: LpGenerator) {
  const { random, columnCount } = generator;
  const column = random.int(0, columnCount - 1);
  const statuses = (length: number) => new Uint8Array(length).map(() => random.int(0, 3));
  const edits = [
    () => lp.setColumnBounds(column, ...generator.bounds(column)),
    () => lp.setColumnBounds(column, generator.point[column], generator.point[column]),
    () => lp.setCost(generator.cost()),
    () => lp.addRows(Array.from({ length: random.int(1, 6) }, () => generator.row(random.next() < 0.97))),
    () => lp.removeRows(Uint8Array.from(lp.rows, () => (random.next() < 0.1 ? 1 : 0))),
    () => lp.removeRows(Uint8Array.from(lp.rows, (_, i) => (lp.isRowBasic(i) && random.next() < 0.1 ? 1 : 0))),
    () => lp.setBasis({ columns: statuses(columnCount), rows: statuses(random.int(0, lp.rows.length + 2)) }),
    () => lp.saveState(),
    () => lp.restoreState(),
    () => lp.solve({ iterations: random.int(0, 3) }),
    () => lp.solve({ cutoff: lp.objective }),
  ];
  edits[random.int(0, edits.length - 1)]();
}
