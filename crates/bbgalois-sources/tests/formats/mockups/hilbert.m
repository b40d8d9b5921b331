P<x> := PolynomialRing(Rationals());
g := P![-1, -1, 1];
F<w> := NumberField(g);
ZF := Integers(F);

NN := ideal<ZF | {31, 31, 5*w - 2}>;

primesArray := [
[4, 2, 2],
[5, 5, -2*w + 1],
[9, 3, 3],
[11, 11, -3*w + 1],
[11, 11, -3*w + 2],
[31, 31, 5*w - 2],
[19, 19, -4*w + 1]];

heckePol := x^2 - 2;
K<e> := NumberField(heckePol);

heckeEigenvaluesArray := [e, 2*e + 1, -2, -e + 1, e - 1, -1];
ALEigenvalues[ideal<ZF | {31, 31, 5*w - 2}>] := 1;
