# Depots with convex running costs, two budgets, and sites that exclude each other: a convex model for the integer cuts.
set I := 1..12;
var open {I} binary;
var load {I} >= 0, <= 10;

minimize cost: sum {i in I} ((9 + (7 * i) mod 11) * open[i] + (0.3 + (i mod 4) / 5) * load[i] ^ 2);

subject to switched {i in I}: load[i] <= (5 + (3 * i) mod 5) * open[i];
subject to demand: sum {i in I} load[i] >= 23.5;
subject to budget {k in 1..2}: sum {i in I} (11 + (i * i * (2 * k + 1) + 5 * k * i) mod 23) * open[i] <= 88;
subject to ring {i in 1..5}: open[i] + open[i mod 5 + 1] <= 1;
subject to rivals {i in 6..8, j in i + 1..9}: open[i] + open[j] <= 1;
