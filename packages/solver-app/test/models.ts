import { fileURLToPath } from 'node:url';

export const EX1221 = fileURLToPath(new URL('../../../test-instances/ex1221.nl', import.meta.url));

/** Points spread over a square: feasible points come at once, and a proof takes hours. */
export const ENDLESS = `
  var x {1..14} >= 0, <= 1; var y {1..14} >= 0, <= 1; var d >= 0, <= 2;
  maximize least: d;
  subject to apart {i in 1..14, j in 1..14: i < j}: (x[i] - x[j])^2 + (y[i] - y[j])^2 >= d;`;
