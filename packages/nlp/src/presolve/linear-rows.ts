import type { SparsePattern, Tape } from '@couenne-ts/core';

/** The affine rows of a tape, read one at a time under bounds that keep shrinking. */
export class LinearRows {
  /** Which of the tape's roots are affine rows. */
  readonly places: number[] = [];
  /** The loaded row, without its fixed variables: the first `count` entries, by their original indices. */
  readonly variables: number[] = [];
  readonly coefficients: number[] = [];
  count = 0;
  constant = 0.0;
  minimum = -Infinity;
  maximum = Infinity;
  roundingError = 0.0;
  private readonly pattern: SparsePattern;
  private readonly entries: Float64Array;
  private readonly constants: Float64Array;

  constructor(
    tape: Tape,
    rows: readonly number[],
    private readonly originalIndex: readonly number[],
    private readonly box: { readonly lower: Float64Array; readonly upper: Float64Array },
  ) {
    const origin = new Float64Array(tape.variableCount);
    this.pattern = tape.jacobianPattern;
    this.entries = new Float64Array(this.pattern.index.length);
    this.constants = new Float64Array(rows.length + 1);
    tape.evaluate(origin, this.constants);
    tape.jacobian(origin, this.entries);
    for (let place = 0; place < rows.length; place++) if (tape.isAffine(place)) this.places.push(place);
  }

  get size(): number {
    return this.entries.length + this.places.length;
  }

  load(place: number): void {
    const { start, index } = this.pattern;
    const { lower, upper } = this.box;
    let constant = this.constants[place];
    let magnitude = Math.abs(constant);
    let minimum = 0;
    let maximum = 0;
    let count = 0;
    for (let k = start[place]; k < start[place + 1]; k++) {
      const a = this.entries[k];
      const j = this.originalIndex[index[k]];
      if (a === 0) continue;
      magnitude += Math.abs(a) * Math.max(0, lower[j], -upper[j]);
      if (lower[j] === upper[j]) {
        constant += a * lower[j];
        continue;
      }
      minimum += a * (a > 0 ? lower[j] : upper[j]);
      maximum += a * (a > 0 ? upper[j] : lower[j]);
      this.variables[count] = j;
      this.coefficients[count++] = a;
    }
    this.count = count;
    this.constant = constant;
    this.minimum = constant + minimum;
    this.maximum = constant + maximum;
    this.roundingError = 8 * Number.EPSILON * magnitude;
  }

  /** A hash of the loaded row that parallel rows share. */
  directionKey(): number {
    let key = 0;
    for (let k = 0; k < this.count; k++) {
      const relative = Math.round((4099 * this.coefficients[k]) / this.coefficients[0]);
      key = Math.imul(Math.imul(key ^ this.variables[k], 0x01000193) ^ relative, 0x2c1b3c6d);
    }
    return key >> 2;
  }

  /** Finds `ratio` and `offset` such that the row at `place` is `ratio` times the row at `other`, plus `offset`. */
  relate(place: number, other: number): { ratio: number; offset: number } | undefined {
    this.load(other);
    const { count, constant } = this;
    const variables = this.variables.slice(0, count);
    const coefficients = this.coefficients.slice(0, count);
    this.load(place);
    if (this.count !== count) return undefined;
    const ratio = this.coefficients[0] / coefficients[0];
    for (let k = 0; k < count; k++) {
      const mismatch = Math.abs((ratio * coefficients[k]) / this.coefficients[k] - 1);
      if (variables[k] !== this.variables[k] || mismatch > 8 * Number.EPSILON) return undefined;
    }
    return { ratio, offset: this.constant - ratio * constant };
  }
}
