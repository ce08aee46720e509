g3 1 1 0
 24 26 1 0 0 0	# variables, constraints, objectives, ranges, equalities, logical constraints
 0 1 0 0 0 0	# nonlinear constraints, objectives; complementarity
 0 0	# network constraints
 12 24 0	# nonlinear variables in constraints, objectives, both
 0 0 0 1	# arcs, functions, arithmetic, flags
 0 0 0 12 0	# binary, integer; nonlinear integer in both, constraints, objectives
 82 24	# terms in constraints, objectives
 12 8	# longest row name, variable name
 0 0 0 0 0	# defined variables
C0
n0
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
n0
C8
n0
C9
n0
C10
n0
C11
n0
C12
n0
C13
n0
C14
n0
C15
n0
C16
n0
C17
n0
C18
n0
C19
n0
C20
n0
C21
n0
C22
n0
C23
n0
C24
n0
C25
n0
O0 0
o54
12
o2
n0.5
o5
v12
n2
o2
n0.7
o5
v13
n2
o2
n0.8999999999999999
o5
v14
n2
o2
n0.3
o5
v15
n2
o2
n0.5
o5
v16
n2
o2
n0.7
o5
v17
n2
o2
n0.8999999999999999
o5
v18
n2
o2
n0.3
o5
v19
n2
o2
n0.5
o5
v20
n2
o2
n0.7
o5
v21
n2
o2
n0.8999999999999999
o5
v22
n2
o2
n0.3
o5
v23
n2
r
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
1 0
2 23.5
1 88
1 88
1 1
1 1
1 1
1 1
1 1
1 1
1 1
1 1
1 1
1 1
1 1
b
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 1
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
0 0 10
k23
5
10
15
20
25
31
37
43
49
52
55
58
60
62
64
66
68
70
72
74
76
78
80
J0 2
0 -8
12 1
J1 2
1 -6
13 1
J2 2
2 -9
14 1
J3 2
3 -7
15 1
J4 2
4 -5
16 1
J5 2
5 -8
17 1
J6 2
6 -6
18 1
J7 2
7 -9
19 1
J8 2
8 -7
20 1
J9 2
9 -5
21 1
J10 2
10 -8
22 1
J11 2
11 -6
23 1
J12 12
12 1
13 1
14 1
15 1
16 1
17 1
18 1
19 1
20 1
21 1
22 1
23 1
J13 12
0 19
1 33
2 30
3 33
4 19
5 11
6 32
7 13
8 23
9 16
10 15
11 20
J14 12
0 26
1 28
2 17
3 16
4 25
5 21
6 27
7 20
8 23
9 13
10 13
11 23
J15 2
0 1
1 1
J16 2
1 1
2 1
J17 2
2 1
3 1
J18 2
3 1
4 1
J19 2
0 1
4 1
J20 2
5 1
6 1
J21 2
5 1
7 1
J22 2
5 1
8 1
J23 2
6 1
7 1
J24 2
6 1
8 1
J25 2
7 1
8 1
G0 24
0 16
1 12
2 19
3 15
4 11
5 18
6 14
7 10
8 17
9 13
10 9
11 16
12 0
13 0
14 0
15 0
16 0
17 0
18 0
19 0
20 0
21 0
22 0
23 0
