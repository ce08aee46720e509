g3 1 1 0
 7 2 1 0 1 0	# variables, constraints, objectives, ranges, equalities, logical constraints
 2 1 0 0 0 0	# nonlinear constraints, objectives; complementarity
 0 0	# network constraints
 6 7 6	# nonlinear variables in constraints, objectives, both
 0 0 0 1	# arcs, functions, arithmetic, flags
 0 0 0 0 0	# binary, integer; nonlinear integer in both, constraints, objectives
 13 7	# terms in constraints, objectives
 7 4	# longest row name, variable name
 0 0 0 0 0	# defined variables
C0
n0
C1
o54
3
o2
v0
v1
o2
v2
v3
o2
v4
v5
O0 0
o54
24
o2
o2
n-2
v0
v1
o2
o2
n5
v0
v2
o2
o2
n3
v0
v3
o2
o2
n-8
v0
v4
o2
o2
n10
v0
v5
o2
o2
n-2
v1
v2
o2
o2
n-1
v1
v3
o2
o2
n10
v1
v4
o2
o2
n-7
v1
v5
o2
o2
n5
v1
v6
o2
o2
n3
v2
v3
o2
o2
n7
v2
v5
o2
o2
n5
v2
v6
o2
o2
n-5
v3
v5
o2
o2
n-5
v4
v5
o2
o2
n9
v4
v6
o2
o2
n-6
v5
v6
o2
n7
o5
v0
n2
o2
n5
o5
v1
n2
o2
n3
o5
v2
n2
o2
n8
o5
v3
n2
o2
n6
o5
v4
n2
o2
n4
o5
v5
n2
o2
n2
o5
v6
n2
r
4 6.5
2 0.4
b
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
k6
2
4
6
8
10
12
J0 7
0 2
1 3
2 1
3 2
4 3
5 1
6 2
J1 6
0 0
1 0
2 0
3 0
4 0
5 0
G0 7
0 -7
1 -5
2 -8
3 -6
4 -4
5 -7
6 -5
