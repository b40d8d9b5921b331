"""
  A mock-up of a Bianchi download (for Sage).
"""

P = PolynomialRing(QQ, "x")
x = P.gen()
g = P([1, 0, 1])
F = NumberField(g, "i")
i = F.gen()
ZF = F.ring_of_integers()

NN = ZF.ideal((41, i + 9))

primes_array = [
(i+1,),(2*i+1,),(-i-2,),(3,),(-3*i-2,),(2*i+3,),(5*i+4,),(17,i+4)]
primes = [ZF.ideal(I) for I in primes_array]

heckePol = x
K = QQ
e = 1

hecke_eigenvalues_array = [0, -2, 2, -2, 6, "not known", -1, 2]
hecke_eigenvalues = dict(zip(primes, hecke_eigenvalues_array))

AL_eigenvalues = {}
AL_eigenvalues[ZF.ideal(5*i + 4)] = 1
