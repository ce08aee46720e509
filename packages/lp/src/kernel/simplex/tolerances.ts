import type { float } from '../numbers.js';

export class Tolerances {
  /** On scaled reduced costs. */
  dual: float = 0;
  /** Smaller tableau entries do not count in a ratio test. */
  pivot: float = 0;
  /** A pivot of the factorisation is at least this share of the largest entry of its column. */
  stability: float = 0;
  /** Steps of iterative refinement for multipliers and rays, at least, unless they are exact already. */
  refinements = 0;

  constructor() {
    this.setCareful(false);
  }

  setCareful(careful: boolean): void {
    this.dual = careful ? 1e-14 : 1e-10;
    this.pivot = careful ? 1e-13 : 1e-9;
    this.stability = careful ? 0.5 : 0.1;
    this.refinements = careful ? 3 : 1;
  }
}
