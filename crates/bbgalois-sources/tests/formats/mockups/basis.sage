# q-expansion of newform 23.2.a.a, a mock-up over the polynomial of 2β − 1.

def make_data():
    K = NumberField(R(poly_data), "a")
    basis = [K(n) / d for n, d in basis_data]
    N = len(basis)
    char_values = dict()
    if not hecke_ring_character_values:
        return weight - 1, level, len(aps_data)

level = 23
weight = 2
poly_data = [-5, 0, 1]

# A numerator and a denominator for each element of the basis.
basis_data  = [\
[[1, 0], 1],
[[1, 1], 2]]

hecke_ring_character_values = None
aps_data = [[0, -1], [-1, 2], [0, -2], [2, -2]]
