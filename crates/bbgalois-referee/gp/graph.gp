\\ ---- The isogeny graph (Theorem 4.4) ----

\\ A function on the points T is a column. The columns of the matrix X span the characters of order ell,
\\ and the points determine their quadratic forms.
(character_matrix(vectors, r) =
  need(determine_quadratic_forms(vectors, r), "the step graph does not determine the quadratic forms");
  Mat(Col(vectors)));

(times(u, v) = vectorv(#u, i, u[i] * v[i]));

\\ A character whose square is D, as [s], or [] if there is none. At 2 a character is its own square.
\\ At 3 it is 0, or a row of the symmetric matrix of the form D.
(square_root(X, D, ell) =
  if (ell == 2, return(if (#matinverseimage(X, D), [D], [])));
  my(rows = [X * row~ | row <- form_with_values(Vec(Col(X)), D, #X)]);
  foreach(concat([0 * D], rows), s,
    if (times(s, s) == D, return([s])));
  []);

\\ A character a with Q = a e, as [a], or [] if there is none.
(quotient(X, Q, e) =
  my(v = matinverseimage(matdiagonal(e) * X, Q));
  if (#v, [X * v], []));

\\ The character a that lets the walk go on from a stem of length j, as [a], or [] if it ends there.
\\ For j > 0 it has Q = a e. For j = 0 it has Q = a (e - a). That is a (e + 1) at 2, and at 3 it says
\\ that (a + e)^2 = e^2 - Q.
(diagonal(X, Q, e, j, ell) =
  if (j > 0, return(quotient(X, Q, e)));
  if (ell == 2, return(quotient(X, Q, [s + 1 | s <- e])));
  [s - e | s <- square_root(X, times(e, e) - Q, ell)]);

\\ Theorem 1.7. A character that is 1 mod lambda is known modulo lambda^n from its values at primes that
\\ generate. This writes each point of T as a product of powers of those.
(exponents_in(rho, generators, T, n) =
  if (#generators == 0, return(vector(#T, i, [])));
  my(ell = rho.ring.ell);
  my(ray = characters(rho.base, ell, n).ray);
  my(M = Mat([bnrisprincipal(ray, t.at, 0) | t <- generators]));
  my(orders = [gcd(m, ell^n) | m <- ray.cyc]~);
  my(solutions = [matsolvemod(M, orders, bnrisprincipal(ray, t.at, 0)) | t <- T]);
  need(every(solutions, v -> type(v) == "t_COL"), "the step graph does not generate the group");
  [v % ell^n | v <- solutions]);

(power_modulo(nf, u, m, modulus) =
  my(power = 1);
  foreach(binary(m), bit,
    power = nfbasistoalg(nf, nfeltreduce(nf, power^2 * u^bit, modulus)));
  power);

\\ The values on T, modulo lambda^n, of the character with the given values at the generators.
(character_values(ring, at_generators, exponents, n) =
  my(nf = ring.field);
  my(modulus = idealpow(nf, ring.lambda, n));
  [prod(g = 1, #at_generators, power_modulo(nf, at_generators[g], v[g], modulus)) | v <- exponents]);

(need_precision(T, n) =
  foreach(T, t,
    need(t.precision >= n, "the values of the step graph are not known modulo lambda^", n)));

\\ Lemma 4.2. F(Psi) / pi^w modulo lambda, for the Frobenius polynomials F and a character Psi on T.
(test_form(ring, T, Psi, w) =
  need_precision(T, w + 1);
  vectorv(#T, i, digit(ring, Psi[i]^2 - T[i].tr * Psi[i] + T[i].det, w)));

\\ The square of the character of a leaf: it is 1 at the primes that are inert in its field.
(leaf_square(rho, Delta, f, T) =
  my(ell = rho.ring.ell);
  need(ell == 2 || is_square_in(rho.base, poldisc(f) * Delta), "a leaf has another discriminant");
  my(A = unramified_algebra(rho.base, f));
  vectorv(#T, i, Mod(degrees(A, T[i].at) == [ell], ell)));

\\ The [vertex, character] of each leaf, if the matrix of characters has b and c off its diagonal.
\\ A path has b and c at its ends.
(leaves_of_path(stem, b, c) = [[0, b], [stem, c]]);
\\ Lemma 4.1. Around a single vertex, with the diagonal entries a and e - a.
(leaves_of_point(ell, a, b, c, e) =
  concat([[0, b]], [[0, c + s * (e - 2 * a) - s^2 * b] | s <- [0..ell - 1]]));
\\ Around a longer stem, where the diagonal entries differ by e.
(leaves_of_stem(ell, stem, b, c, e) =
  my(first = [[0, b + s * e] | s <- [0..ell - 1]]);
  my(inner = [[vertex, e] | vertex <- [1..stem - 1]; s <- [1..ell - 1]]);
  my(last = [[stem, c + s * e] | s <- [0..ell - 1]]);
  concat([first, inner, last]));

\\ The walk ends here, because Q has no diagonal. Let b and c be the first and the last of the claimed
\\ leaves. If Q + b c has a diagonal, that gives a matrix, and by Lemma 4.3 its leaves are the true ones.
(check_leaves(rho, Delta, graph, T, X, Q, e) =
  my(ell = rho.ring.ell);
  need(diagonal(X, Q, e, graph.stem, ell) === [], "the graph is wider");
  my(claimed = [[leaf[1], leaf_square(rho, Delta, leaf[2], T)] | leaf <- graph.leaves]);
  my(b = square_root(X, claimed[1][2], ell)[1]);
  my(c_up_to_sign = square_root(X, claimed[#claimed][2], ell)[1]);
  foreach([c_up_to_sign, -c_up_to_sign], c,
    foreach(diagonal(X, Q + times(b, c), e, graph.stem, ell), a,
      my(leaves = if (
        graph.depth == 0, leaves_of_path(graph.stem, b, c),
        graph.stem == 0, leaves_of_point(ell, a, b, c, e),
        leaves_of_stem(ell, graph.stem, b, c, e)));
      my(found = [[leaf[1], times(leaf[2], leaf[2])] | leaf <- leaves]);
      if (vecsort(lift(found)) === vecsort(lift(claimed)), return)));
  error("the leaves are not those claimed"));

\\ The walk, for a representation with the points T whose image is a pro-ell group. G holds the characters
\\ of order ell. On a stem of length j the representation is the scalar Psi modulo lambda^k.
\\ Each test that finds a diagonal adds 1 to the width 2k + j.
(prove_tree(rho, graph, G, T) =
  my(ring = rho.ring);
  if (G.dimension == 0, return(need(!graph.is_whole, "the image is trivial, so the graph is infinite")));
  my(X = character_matrix(symbols_at(G, T), G.dimension));
  my(generators = Vec(matindexrank(X)[1]));
  my(n = graph.depth + graph.stem + 1);
  my(exponents = exponents_in(rho, [T[i] | i <- generators], T, n));
  my(at_generators = vector(#generators, g, 1));
  my([k, j] = [0, 1]);
  for (width = 1, graph.width,
    my(has_arrived = [k, j] == [graph.depth, graph.stem]);
    if (has_arrived && !graph.is_whole, return);
    my(Psi = character_values(ring, at_generators, exponents, n));
    my(Q = test_form(ring, T, Psi, width));
    my(e = vectorv(#T, i, digit(ring, T[i].tr - 2 * Psi[i], k)));
    if (has_arrived, return(check_leaves(rho, 1, graph, T, X, Q, e)));
    my(found = diagonal(X, Q, e, j, ring.ell));
    need(#found == 1, "the graph is narrower");
    if (j > 0 && e == 0,
      [k, j] = [k + 1, 0];
      next);
    for (g = 1, #generators,
      at_generators[g] *= 1 + ring.uniformiser^(k + j) * lift(found[1][generators[g]]));
    j++);
  error("the graph has another depth or stem"));

(prove_graph_at_2(rho, graph) = prove_tree(rho, graph, rho.quadratic, step(rho, "graph")));
