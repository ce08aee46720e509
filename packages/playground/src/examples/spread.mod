# Place n points in the unit square, as far apart as possible.
#
# Good placements turn up early, but the proof takes very long.
# Press Stop when you have seen enough: the best one is kept.
# With n = 5 the gap closes.

param n := 14;

var x {1..n} >= 0, <= 1;
var y {1..n} >= 0, <= 1;
var distance >= 0, <= sqrt(2);

maximize spread: distance;

subject to apart {i in 1..n, j in i+1..n}:
  (x[i] - x[j])^2 + (y[i] - y[j])^2 >= distance^2;

# Numbering the points from left to right loses no placement.
subject to numbered {i in 1..n-1}:
  x[i] <= x[i+1];
