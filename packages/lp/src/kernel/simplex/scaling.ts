import type { FlatProblem } from '../flat-problem.js';
import type { float } from '../numbers.js';

const PASSES = 4;
/** No column is scaled further than by this factor. */
const LARGEST_FACTOR = 2 ** 30;
/** A matrix whose rows all have a smaller ratio between their entries needs no column scaling. */
const WELL_SCALED = 32;

/** The nearest power of two, by which scaling is exact; 1 for zero or a size that is not finite. */
export function powerOfTwoNear(size: float): float {
  if (size >= 1 && size < 2 ** 29) return 1 << (31 - Math.clz32(size * Math.SQRT2));
  if (size < 1 && size > 2 ** -29) return 1 / (1 << (31 - Math.clz32(Math.SQRT2 / size)));
  return size > 1e-200 && size < 1e200 ? 2 ** Math.round(Math.log2(size)) : 1;
}

/** Geometric scaling. */
export class ColumnScaling {
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(private readonly problem: FlatProblem) {
    this.least = new Float64Array(problem.columnCount);
    this.most = new Float64Array(problem.columnCount);
  }

  /** Writes for each column the unit in which the entries of each row come closest to each other. */
  chooseUnits(unit: Float64Array): void {
    const { problem, least, most } = this;
    const { columnCount, rowStart, index, value } = problem;
    unit.fill(1, 0, columnCount);
    for (let pass = 0; pass < PASSES; pass++) {
      least.fill(Infinity);
      most.fill(0);
      let worstRatio: float = 1;
      for (let i = 0; i < problem.rowCount; i++) {
        const start = rowStart[i];
        const end = rowStart[i + 1];
        if (end - start < 2) continue;
        let small = Infinity;
        let large: float = 0;
        for (let k = start; k < end; k++) {
          const size = Math.abs(value[k]) * unit[index[k]];
          small = Math.min(small, size);
          large = Math.max(large, size);
        }
        worstRatio = Math.max(worstRatio, large / small);
        const rowSize = Math.sqrt(small * large);
        for (let k = start; k < end; k++) {
          const size = Math.abs(value[k]) / rowSize;
          least[index[k]] = Math.min(least[index[k]], size);
          most[index[k]] = Math.max(most[index[k]], size);
        }
      }
      if (worstRatio < WELL_SCALED) break;
      for (let j = 0; j < columnCount; j++) {
        if (most[j] === 0) continue;
        unit[j] = Math.min(LARGEST_FACTOR, Math.max(1 / LARGEST_FACTOR, 1 / Math.sqrt(least[j] * most[j])));
      }
    }
    for (let j = 0; j < columnCount; j++) unit[j] = powerOfTwoNear(unit[j]);
  }
}
