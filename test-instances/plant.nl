g3 1 1 0
 20 16 1 0 6 0	# variables, constraints, objectives, ranges, equalities, logical constraints
 16 0 0 0 0 0	# nonlinear constraints, objectives; complementarity
 0 0	# network constraints
 19 0 0	# nonlinear variables in constraints, objectives, both
 0 0 0 1	# arcs, functions, arithmetic, flags
 0 0 0 7 0	# binary, integer; nonlinear integer in both, constraints, objectives
 89 1	# terms in constraints, objectives
 11 8	# longest row name, variable name
 0 0 0 0 0	# defined variables
C0
o54
19
o16
o5
v0
n0.7
o16
o44
v6
o43
v6
o16
o5
v1
n0.7
o16
o44
v7
o2
n0.5
o43
v7
o16
o5
v2
n0.7
o16
o44
v8
o2
n0.3333333333333333
o43
v8
o16
o5
v3
n0.7
o16
o44
v9
o2
n0.25
o43
v9
o16
o5
v4
n0.7
o16
o44
v10
o2
n0.2
o43
v10
o16
o5
v5
n0.7
o16
o44
v11
o2
n0.16666666666666666
o43
v11
o16
o3
n9
v18
C1
n0
C2
n0
C3
n0
C4
n0
C5
n0
C6
n0
C7
o54
6
o2
v0
v6
o2
v1
v7
o2
v2
v8
o2
v3
v9
o2
v4
v10
o2
v5
v11
C8
o0
o2
v1
v6
o16
o2
v0
v7
C9
o0
o2
v2
v7
o16
o2
v1
v8
C10
o0
o2
v3
v8
o16
o2
v2
v9
C11
o0
o2
v4
v9
o16
o2
v3
v10
C12
o0
o2
v5
v10
o16
o2
v4
v11
C13
o54
6
o5
o1
v6
n0.1
n2
o5
o1
v7
n0.2
n2
o5
o1
v8
n0.30000000000000004
n2
o5
o1
v9
n0.4
n2
o5
o1
v10
n0.5
n2
o5
o1
v11
n0.6000000000000001
n2
C14
n0
C15
o3
v0
v7
O0 0
n0
r
4 0
1 0
1 0
1 0
1 0
1 0
1 0
2 11.3
4 0
4 0
4 0
4 0
4 0
1 0.4
1 25
1 0
b
0 0 5
0 0 6
0 0 7
0 0 8
0 0 9
0 0 10
0 0.1 1
0 0.1 1
0 0.1 1
0 0.1 1
0 0.1 1
0 0.1 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 1 7
3
k19
5
10
15
20
25
29
33
39
44
49
54
58
62
67
72
77
82
86
88
J0 20
0 0
1 0
2 0
3 0
4 0
5 0
6 0
7 0
8 0
9 0
10 0
11 0
12 -10
13 -8
14 -11
15 -9
16 -7
17 -10
18 -1
19 1
J1 2
0 1
12 -5
J2 2
1 1
13 -6
J3 2
2 1
14 -7
J4 2
3 1
15 -8
J5 2
4 1
16 -9
J6 2
5 1
17 -10
J7 12
0 0
1 0
2 0
3 0
4 0
5 0
6 0
7 0
8 0
9 0
10 0
11 0
J8 6
0 0
1 0
6 0
7 0
12 0.3
13 -0.3
J9 6
1 0
2 0
7 0
8 0
13 0.3
14 -0.3
J10 6
2 0
3 0
8 0
9 0
14 0.3
15 -0.3
J11 6
3 0
4 0
9 0
10 0
15 0.3
16 -0.3
J12 6
4 0
5 0
10 0
11 0
16 0.3
17 -0.3
J13 6
6 0
7 0
8 0
9 0
10 0
11 0
J14 6
12 3
13 4
14 5
15 6
16 7
17 8
J15 3
0 0
7 0
18 -3
G0 1
19 1
