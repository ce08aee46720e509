# Which depots should serve which towns? A larger depot is
# cheaper per tonne, so the cost is concave.

set DEPOTS;
set TOWNS;
param rent {DEPOTS} >= 0;
param capacity {DEPOTS} > 0;
param demand {TOWNS} >= 0;
param freight {DEPOTS, TOWNS} >= 0;

var used {DEPOTS} binary;
var size {d in DEPOTS} >= 0, <= capacity[d];
var ship {DEPOTS, t in TOWNS} >= 0, <= demand[t];

minimize cost:
  sum {d in DEPOTS} (rent[d] * used[d] + 14 * size[d]^0.6)
  + sum {d in DEPOTS, t in TOWNS} freight[d,t] * ship[d,t];

subject to served {t in TOWNS}:
  sum {d in DEPOTS} ship[d,t] = demand[t];
subject to stocked {d in DEPOTS}:
  sum {t in TOWNS} ship[d,t] = size[d];
subject to rented {d in DEPOTS}:
  size[d] <= capacity[d] * used[d];
