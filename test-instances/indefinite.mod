# An indefinite quadratic over a cut box, for the cuts on products, bound tightening and spatial branching.
set I := 1..7;
var x {I} >= 0, <= 1;

minimize energy:
  sum {i in I, j in I: i < j} ((i * i * j + 5 * j * j + 3 * i) mod 19 - 8) * x[i] * x[j]
  + sum {i in I} ((2 + (5 * i) mod 7) * x[i] ^ 2 - (4 + (3 * i) mod 5) * x[i]);

subject to total: sum {i in I} (1 + i mod 3) * x[i] = 6.5;
subject to balance: x[1] * x[2] + x[3] * x[4] + x[5] * x[6] >= 0.4;
