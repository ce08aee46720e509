# Haverly's pooling problem. Crudes A and B share one tank, so
# its sulphur content multiplies the flows that leave it.
# A local solver may stop at a profit of 0 or 100; 400 is best.

set FUELS := {'regular', 'premium'};
param price {FUELS};
param demand {FUELS};
param most_sulphur {FUELS};

var crude_a >= 0, <= 300;          # 3% sulphur, into the tank
var crude_b >= 0, <= 300;          # 1% sulphur, into the tank
var crude_c {FUELS} >= 0, <= 200;  # 2% sulphur, past the tank
var pooled {FUELS} >= 0, <= 200;
var sulphur >= 1, <= 3;

maximize profit:
  sum {f in FUELS} price[f] * (pooled[f] + crude_c[f])
  - 6*crude_a - 16*crude_b - 10 * sum {f in FUELS} crude_c[f];

subject to volume:
  crude_a + crude_b = sum {f in FUELS} pooled[f];
subject to mixing:
  3*crude_a + crude_b = sum {f in FUELS} sulphur * pooled[f];
subject to sales {f in FUELS}:
  pooled[f] + crude_c[f] <= demand[f];
subject to quality {f in FUELS}:
  sulphur * pooled[f] + 2*crude_c[f]
    <= most_sulphur[f] * (pooled[f] + crude_c[f]);

data;
param:    price  demand  most_sulphur :=
  regular     9     100           2.5
  premium    15     200           1.5;
