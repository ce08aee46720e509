export const enum BasisStatus {
  Basic,
  AtLower,
  AtUpper,
  Free,
}

/** How hard an engine should try. These are the first rungs of the recovery ladder. */
export const enum Effort {
  Normal,
  /** From the same basis, with fresh factors, refined solutions and tight tolerances. */
  Refactor,
  /** As carefully, from no basis. */
  ColdStart,
}

/** Why a run of iterations ended. */
export const enum Stop {
  Optimal,
  Infeasible,
  Unbounded,
  Cutoff,
  Limit,
  /** The iterations went round in circles. */
  Failed,
}

/** The arrays of doubles that the kernel's caller reads or writes. */
export const enum Floats {
  Cost,
  Lower,
  Upper,
  RowLower,
  RowUpper,
  Value,
  Primal,
  Duals,
  Ray,
}
