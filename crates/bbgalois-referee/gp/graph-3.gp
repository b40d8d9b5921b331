\\ ---- The two characters and the graph, at 3 (docs/walk.md) ----

(signs(d, T) = my(A = unramified(x^2 - d)); [(-1)^#degrees(A, t.at) | t <- T]);

\\ The representation is reducible, so each summand is a quadratic character, whose value is minus
\\ the trace where the determinant is 1. Those primes span the dual of K(S,2)_u modulo Delta.
(check_summands() =
  my([u, v] = [signs(d, everywhere) | d <- summands]);
  for (i = 1, #everywhere,
    need(digit(everywhere[i].tr) == u[i] + v[i] && digit(everywhere[i].det) == u[i] * v[i], "the summands do not fit"));
  my(rows = [symbols(quadratic, t.at) | t <- step("twist"), digit(t.det) == 1]);
  need_rank("twist", rows, quadratic.dimension - !square_in_K(Delta)));

\\ A character whose square is D, as [s], or else []. It is 0, or a row of the symmetric matrix of D.
(square_root(X, D) =
  my(n = #X, M = matinverseimage(Mat(Col([tensor(v, v) | v <- Col(X)])), D));
  my(rows = if (#M, [X * vectorv(n, j, M[n * (i - 1) + j] + M[n * (j - 1) + i]) | i <- [1..n]], []));
  foreach(concat([0 * D], rows), s, if (times(s, s) == D, return([s])));
  []);

\\ Delta is not 1, and the graph is a path. The character psi is the root 1 of F at the inert primes,
\\ which generate. The length is the least valuation of F(psi) at split primes on which the
\\ quadratic forms in the cubic symbols of discriminant Delta are independent.
(check_path(T) =
  my([depth, n, is_whole] = graph, V = norm_kernel(cubic, x^2 - Delta));
  my(inert = [t | t <- T, digit(t.det) != 1], split = [t | t <- T, digit(t.det) == 1]);
  need(depth == 0, "the graph is a path");
  if (!#V.basis, return(need(!is_whole, "there is no cubic field, so the path is infinite")));
  \\ psi modulo lambda^m gives F(psi) modulo lambda^(m + 1).
  my(m = n - !is_whole);
  if (m > 1, need_rank("graph", [symbols(cubic, t.at) | t <- inert], cubic.dimension), inert = []);
  need(!#[t | t <- inert, t.digits < m], "the values are not known modulo lambda^", m);
  my(root = t -> my(u = 1); for (i = 1, m - 1, u += pi^i * lift(digit(u^2 - t.tr * u + t.det, i))); u);
  my(X = independent([cubic_form(V, t.at) | t <- split], #V.basis));
  my(Psi = interpolation(inert, split, n)(apply(root, inert)));
  need(test_form(split, Psi, n - 1) == 0, "the path is shorter");
  if (is_whole, my(Q = test_form(split, Psi, n)); check_leaves(X, split, Q, 0 * Q, 0, n)));

\\ A twist by the first summand leaves the graph as it is.
(check_graph_at_3() =
  my(T = step("graph"), u = signs(summands[1], T));
  T = [[T[i].at, u[i] * T[i].tr, T[i].det, T[i].digits] | i <- [1..#T]];
  if (square_in_K(Delta), walk(T), check_path(T)));
