/*
  A mock-up of a Bianchi download (for Magma); it isn't run.
*/

P<x> := PolynomialRing(Rationals());
g := P![1, 0, 1];
F<i> := NumberField(g);
ZF := Integers(F);

NN := ideal<ZF | {i + 9, 41}>;

primesArray := [
[i+1],
[5,i+3],
[5,i+2],
[3],
[-3*i-2],
[2*i+3],
[41,i+9],
[17,i+4]];
primes := [ideal<ZF | {F!x : x in I}> : I in primesArray];

heckePol := x;
K := Rationals(); e := 1;

heckeEigenvaluesList := [*
0,
-2,
2,
-2,
6,
"not known",
-1,
2
*];

ALEigenvalues := "not known";

print "A message
  over two lines, f := g();";
function count();
 if #heckeEigenvaluesList eq 0 then;
  return 0;
 end if;
end function;
