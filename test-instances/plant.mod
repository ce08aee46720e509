# Switched flows with concave costs, blending and a batch count: products, quotients, convex and concave terms.
set I := 1..6;
var flow {i in I} >= 0, <= 4 + i;
var share {I} >= 0.1, <= 1;
var open {I} binary;
var batches integer >= 1, <= 7;
var cost;

minimize total: cost;

subject to accounts:
  cost = sum {i in I} ((7 + 3 * i mod 5) * open[i] + flow[i] ^ 0.7 + exp(share[i]) - log(share[i]) / i) + 9 / batches
    + batches;
subject to switched {i in I}: flow[i] <= (4 + i) * open[i];
subject to demand: sum {i in I} flow[i] * share[i] >= 11.3;
subject to blend {i in I: i > 1}: flow[i] * share[i - 1] - flow[i - 1] * share[i] = 0.3 * (open[i] - open[i - 1]);
subject to ball: sum {i in I} (share[i] - 0.1 * i) ^ 2 <= 0.4;
subject to space: sum {i in I} (2 + i) * open[i] <= 25;
subject to ratio: flow[1] / share[2] <= 3 * batches;
