# ex1221, the worked example of the Couenne manual.
# Its two nonlinear equations make it nonconvex.

var x {0..1} >= 0, <= 10;
var y {2..4} binary;

minimize cost:
  2*x[0] + 3*x[1] + 1.5*y[2] + 2*y[3] - 0.5*y[4];

subject to e1: x[0]^2 + y[2] = 1.25;
subject to e2: x[1]^1.5 + 1.5*y[3] = 3;
subject to e3: x[0] + y[2] <= 1.6;
subject to e4: 1.333*x[1] + y[3] <= 3;
subject to e5: y[4] <= y[2] + y[3];
