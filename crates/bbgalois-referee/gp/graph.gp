\\ ---- The isogeny graph (docs/walk.md) ----

\\ A function on the points T is a column. The columns of X span the characters of order ell.
(times(u, v) = vectorv(#u, i, u[i] * v[i]));
(inert_at(f, T) = my(A = unramified(f)); vectorv(#T, i, Mod(degrees(A, T[i].at) == [ell], ell)));
(independent(forms, r) =
  need_rank("graph", [tensor(v, v) | v <- forms], r * (r + 1) / 2);
  Mat(Col(forms)));

\\ A character a with Q = a (e - a) if j = 0, or with Q = a e otherwise, as [a]; or [] if there is none.
\\ At 2 this is linear, as a^2 = a. At 3 the first says that (a + e)^2 = e^2 - Q.
(diagonal(X, Q, e, j) =
  if (j == 0 && ell == 3, return([s - e | s <- square_root(X, times(e, e) - Q)]));
  my(v = matinverseimage(matdiagonal([s - (j == 0) | s <- e]) * X, Q));
  if (#v, [X * v], []));

\\ A character psi modulo lambda^n, from its values at primes that generate. This gives the function
\\ from those values to the values on T, by writing each prime in terms of the generators.
(power(u, m, n) = if (m, my(v = power(u, m \ 2, n)^2 * u^(m % 2));
  nfbasistoalg(E, nfeltreduce(E, v, idealpow(E, lambda, n))), 1));
(interpolation(generators, T, n) =
  my(ray = characters(base, ell, n).ray, logs = list -> Mat([bnrisprincipal(ray, t.at, 0) | t <- list]));
  my(M = logs(generators), orders = [gcd(m, ell^n) | m <- ray.cyc]~);
  my(exponents = [if (#generators, matsolvemod(M, orders, v) % ell^n) | v <- logs(T)]);
  Psi -> vectorv(#T, i, prod(g = 1, #Psi, power(Psi[g], exponents[i][g], n))));

\\ F(psi) / pi^w modulo lambda, for the Frobenius polynomials F.
(test_form(T, Psi, w) =
  need(vecmin([t.digits | t <- T]) > w, "the values are not known modulo lambda^", w + 1);
  vectorv(#T, i, digit(Psi[i]^2 - T[i].tr * Psi[i] + T[i].det, w)));

\\ The stem ends, as Q has no diagonal. Then Q + b c has one, for the leaves b and c at the two ends,
\\ and all the leaves follow. A field gives its character up to sign: its square is 1 where it is inert.
(check_leaves(X, T, Q, e, k, j) =
  need(!#diagonal(X, Q, e, j), "the graph is wider");
  my(claimed = [[leaf[1], inert_at(leaf[2], T)] | leaf <- leaves], line = [0..ell - 1]);
  foreach([leaf[2] | leaf <- leaves], f,
    need(poldegree(f) == ell && (ell == 2 || square_in_K(poldisc(f) * Delta)), f, " has another discriminant"));
  my([b, c] = [diagonal(X, -leaf[2], 0 * e, 0)[1] | leaf <- [claimed[1], claimed[#claimed]]]);
  foreach([c, -c], c, foreach(diagonal(X, Q + times(b, c), e, j), a,
    my(found = if (k == 0, [[0, b], [j, c]],
      j == 0, concat([[0, b]], [[0, c + s * (e - 2 * a) - s^2 * b] | s <- line]),
      concat([[[0, b + s * e] | s <- line], [[i, e] | i <- [1..j - 1]; s <- [2..ell]], [[j, c + s * e] | s <- line]])));
    if (vecsort(lift(claimed)) == vecsort([[leaf[1], lift(times(leaf[2], leaf[2]))] | leaf <- found]), return)));
  error("the leaves are not those claimed"));

\\ The walk, for a representation whose image is a pro-ell group. On a stem of length j it is the
\\ scalar psi modulo lambda^k. Each test that finds a diagonal adds 1 to the width 2k + j.
(walk(T) =
  my([depth, stem, is_whole] = graph, G = if (ell == 2, quadratic, cubic), k = 0, j = 1);
  if (!G.dimension, return(need(!is_whole, "the group is trivial, so the graph is infinite")));
  my(X = independent([symbols(G, t.at) | t <- T], G.dimension), chosen = Vec(matindexrank(X)[1]));
  my(on_T = interpolation([T[i] | i <- chosen], T, depth + stem + 1), Psi = vector(#chosen, i, 1));
  while (is_whole || [k, j] != [depth, stem],
    my(all = on_T(Psi), Q = test_form(T, all, 2 * k + j));
    my(e = vectorv(#T, i, digit(T[i].tr - 2 * all[i], k)));
    if ([k, j] == [depth, stem], return(check_leaves(X, T, Q, e, k, j)));
    my(a = diagonal(X, Q, e, j));
    need(#a && 2 * k + j < 2 * depth + stem, "the graph has another depth or stem");
    if (j && e == 0, k++; j = 0,
      Psi = vector(#Psi, i, Psi[i] * (1 + pi^(k + j) * lift(a[1][chosen[i]]))); j++)));

(check_graph() =
  need(image == "reducible", "an irreducible image has only one lattice");
  need(graph[3] || !#leaves, "only a whole graph has leaves");
  if (ell == 2, walk(step("graph")), check_graph_at_3()));
