/*
  A mock-up of a Hilbert download for Sage. Its primes are not in label order.
*/

P.<x> = PolynomialRing(QQ)
g = P([-1, -1, 1])
F.<w> = NumberField(g)
ZF = F.ring_of_integers()

NN = ZF.ideal([31, 31, 5*w - 2])

primes_array = [
[4, 2, 2],\
[5, 5, -2*w + 1],\
[9, 3, 3],\
[11, 11, -3*w + 1],\
[11, 11, -3*w + 2],\
[31, 31, 5*w - 2],\
[19, 19, -4*w + 1]]
primes = [ZF.ideal(I) for I in primes_array]

heckePol = x^2 - 2
K.<e> = NumberField(heckePol)

hecke_eigenvalues_array = [e, 2*e+1, -2, 1/2*e^2 - e, e - 1, -1]

AL_eigenvalues = {}
AL_eigenvalues[ZF.ideal([31, 31, 5*w - 2])] = 1
