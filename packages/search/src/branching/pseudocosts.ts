/** Old observations fade, since what a spatial branching gains changes as the boxes shrink. */
const SPATIAL_MEMORY = 0.9;
const SPATIAL_TRUST = 0.4;

/** The bound gained per unit of infeasibility removed, by variable and direction. */
export class Pseudocosts {
  private readonly gains: Float64Array;
  private readonly weights: Float64Array;
  private readonly counts: Int32Array;
  private totalGain = 0;
  private totalWeight = 0;

  constructor(
    variableCount: number,
    private readonly spatial: boolean,
  ) {
    this.gains = new Float64Array(2 * variableCount);
    this.weights = new Float64Array(2 * variableCount);
    this.counts = new Int32Array(2 * variableCount);
  }

  rateOf(distance: number, gain: number): number {
    return this.spatial ? Math.min(Math.max(gain, 0) / distance, 10) : Math.max(gain, 0) / Math.max(distance, 0.01);
  }

  /** Entry `2j` is for a branching down on `j`, and `2j + 1` for one up. */
  record(k: number, rate: number): void {
    const memory = this.spatial ? SPATIAL_MEMORY : 1;
    this.gains[k] = memory * this.gains[k] + rate;
    this.weights[k] = memory * this.weights[k] + 1;
    this.counts[k]++;
    this.totalGain += rate;
    this.totalWeight++;
  }

  /** Observations in the direction that has fewer. */
  observations(variable: number): number {
    return Math.min(this.counts[2 * variable], this.counts[2 * variable + 1]);
  }

  predict(variable: number, up: boolean, distance: number): number {
    const k = 2 * variable + (up ? 1 : 0);
    const average = this.totalWeight > 0 ? this.totalGain / this.totalWeight : 1;
    // A spatial variable that has gained nothing so far may yet be the one that must be split.
    const prior = this.spatial ? 0.5 : this.counts[k] === 0 ? 1 : 0;
    const rate = (this.gains[k] + prior * average) / (this.weights[k] + prior);
    // The rate at one node says little of the next in a spatial search, so it is damped toward the average.
    return distance * (this.spatial ? rate ** SPATIAL_TRUST * average ** (1 - SPATIAL_TRUST) : rate);
  }
}
