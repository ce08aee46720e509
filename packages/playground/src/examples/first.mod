# The small model of the Couenne manual.
# Change anything: the text is checked as you type.

var x1 >= 1, <= 2;
var x2 >= 0, integer;

minimize obj: x1^2.23 + 2*x2;

subject to c1: x1^2 + x2^2 <= 4;
subject to c2: x1 + x2 >= 0;
