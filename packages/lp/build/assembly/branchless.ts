// AssemblyScript. It takes the place of src/kernel/branchless.ts.

export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function oneIf(condition: bool): i32 {
  return i32(condition);
}
