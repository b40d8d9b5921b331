\\ ---- The two characters and the graph, at 3 (Theorems 2.5 and 4.5) ----

\\ The values +-1 at the points T of the character of K(sqrt d).
(signs(rho, d, T) =
  my(A = unramified_algebra(rho.base, 'x^2 - d));
  [if (#degrees(A, t.at) == 2, 1, -1) | t <- T]);

\\ The representation is reducible, so each summand is a quadratic character. Where the determinant
\\ is 1, the trace gives their common value. Those primes span the dual of K(S,2)_u modulo Delta.
(prove_summands(rho, Delta, summands) =
  my(points = rho.points);
  my(u = signs(rho, summands[1], points));
  my(v = signs(rho, summands[2], points));
  for (i = 1, #points,
    need(points[i].tr_mod_lambda == u[i] + v[i], "the summands do not fit the traces");
    need(points[i].det_mod_lambda == u[i] * v[i], "the summands do not fit the determinants"));
  my(T = [t | t <- step(rho, "twist"), has_determinant_1(t)]);
  my(self_twists = if (is_square_in(rho.base, Delta), 0, 1));
  need_rank("twist", symbols_at(rho.quadratic, T), rho.quadratic.dimension - self_twists));

\\ At a point of determinant -1, the root of the Frobenius polynomial that is 1 mod lambda, modulo lambda^m.
(root_near_1(ring, t, m) =
  my(root = 1);
  for (i = 1, m - 1,
    root += ring.uniformiser^i * lift(digit(ring, root^2 - t.tr * root + t.det, i)));
  root);

\\ The character Psi on the split points, modulo lambda^m. It is that root at the inert points, which generate.
(path_character(rho, inert, split, m) =
  if (m <= 1 || rho.cubic.dimension == 0, return(vector(#split, i, 1)));
  need_rank("graph", symbols_at(rho.cubic, inert), rho.cubic.dimension);
  need_precision(inert, m);
  my(roots = [root_near_1(rho.ring, t, m) | t <- inert]);
  character_values(rho.ring, roots, exponents_in(rho, inert, split, m), m));

\\ Theorem 4.5. Delta is not 1, and the graph is a path. Its length is the least valuation of F(Psi) at
\\ split points that determine the quadratic forms in the cubic symbols of discriminant Delta.
\\ There Psi modulo lambda^m gives F(Psi) modulo lambda^(m + 1).
(prove_path(rho, Delta, graph, T) =
  need(graph.depth == 0, "the graph is a path");
  my(V = cubic_space(rho.cubic, Delta));
  if (#V.basis == 0, return(need(!graph.is_whole, "there is no cubic field, so the path is infinite")));
  my(split = [t | t <- T, has_determinant_1(t)]);
  my(inert = [t | t <- T, !has_determinant_1(t)]);
  my(X = character_matrix([cubic_form(V, t.at) | t <- split], #V.basis));
  my(Psi = path_character(rho, inert, split, if (graph.is_whole, graph.stem, graph.stem - 1)));
  need(test_form(rho.ring, split, Psi, graph.stem - 1) == 0, "the graph is narrower");
  if (!graph.is_whole, return);
  my(Q = test_form(rho.ring, split, Psi, graph.stem));
  check_leaves(rho, Delta, graph, split, X, Q, 0 * Q));

\\ A twist by the first summand leaves the graph as it is, and makes that summand trivial.
(prove_graph_at_3(rho, Delta, summands, graph) =
  my(T = step(rho, "graph"));
  my(u = signs(rho, summands[1], T));
  my(twisted = [point(rho.ring, T[i].at, u[i] * T[i].tr, T[i].det, T[i].precision) | i <- [1..#T]]);
  if (is_square_in(rho.base, Delta),
    prove_tree(rho, graph, rho.cubic, twisted),
    prove_path(rho, Delta, graph, twisted)));
