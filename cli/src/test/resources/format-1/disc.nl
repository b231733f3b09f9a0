g3 1 1 0	# Maximize x + y on a disc of radius 2, with y <= 1. The optimum is 1 + sqrt(3).
 2 1 1 0 0
 1 0
 0 0
 2 0 0
 0 0 0 1
 0 0 0 0 0
 2 2
 4 1
 0 0 0 0 0
C0
o0
o5
v0
n2
o5
v1
n2
O0 1
n0
r
1 4
b
3
1 1
k1
1
J0 2
0 0
1 0
G0 2
0 1
1 1
