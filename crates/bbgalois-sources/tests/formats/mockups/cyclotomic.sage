# q-expansion of newform 13.2.e.a, a mock-up.
level = 13
weight = 2
poly_data = 6
hecke_ring_character_values = [[2, [[1, 1]]]]
aps_data = [[[-1, 0], [-1, 1]], [[2, 2]], [[1, 0], [2, 4]], []]
