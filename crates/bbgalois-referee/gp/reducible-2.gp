\\ ---- Enough primes, in the reducible case at 2 (docs/compare.md, Theorems 1 and 2) ----

\\ If the traces agree modulo lambda^n and no further, the next digit of their difference is a non-zero
\\ function of the quadratic symbols v, in one of a few families. None may vanish on the primes.
\\ A family is the functions p . form(v), for the p that are orthogonal to `known`; if it is affine, p
\\ ends in 1. A polynomial of degree 3 is 0 if it vanishes on the probes, the vectors of weight up to 3.
(exclude(form, known = [], is_affine = 0) =
  my(rows = concat(known, apply(form, tested)), n = #form(probes[1]), last = vector(n, i, i == n));
  my(is_implied = more -> rank(concat(rows, more)) == rank(rows));
  need((is_affine && is_implied([last])) || is_implied(apply(form, probes)),
    "the step of the reducible case leaves a possible difference of the traces"));

\\ Theorem 1: the polynomials of degree 3 whose cubic part is divisible by each of the independent
\\ leaves B. With no leaf that is Livne's theorem.
(cubics(B, v) =
  my(top = [vecprod([b * v~ | b <- B])]);
  for (d = 1, 3 - #B, top = tensor(top, v));
  concat(tensor(v, v), top));

\\ The Hilbert symbols at the real places and at S, as matrices on the basis D of K(S,2)_u.
(conjugations(D) = [[Mod(nfeltsign(K, d, i) < 0, 2) | d <- D] | i <- [1..K.r1]]);
(pairing(d, D, P) = [Mod(nfhilbert(K, d, f, P) < 0, 2) | f <- D]);
(cup_products(D) = concat([v~ * v | v <- conjugations(D)], [Mat([pairing(d, D, P)~ | d <- D]) | P <- base.bad]));
(squares(H) = vector(#H, i, H[i, i]));

\\ Lemma 4: from level 3 on, what the function is at complex conjugations, and at the tame inertia s
\\ and a Frobenius f of each odd prime of S. h is half the trace.
(lemma_4(form, h, D) =
  my(rows = apply(form, conjugations(D)));
  foreach([P | P <- base.bad, P.p > 2], P,
    my(s = [Mod(idealval(K, d, P), 2) | d <- D], f = pairing(if (P.e == 1, P.p, P.gen[2]), D, P));
    rows = concat([rows, [form(s)],
      if (h(s), [form(f) + form(f + s)], [form(v) | v <- [f, f + s], h(v) || !h(v + s)])]));
  rows);

\\ Theorem 2, over Z_2. The determinant is 1 + 2e modulo 4, and b and c are two leaves if the width is 1 or 2.
(check_over_Z2(width, B, b, c, e) =
  my(r = #e, D = [radicand(quadratic, chi) | chi <- kernel([], r, 2)], cups = cup_products(D), o = 0 * e);
  my(bc = (w, v) -> (width == w) * (b * v~) * (c * v~), h = v -> 1 + e * v~ + bc(1, v), theorem_1 = v -> cubics(B, v));
  \\ The rows with an x hold only quadratic forms, so there is nothing to try if those are independent.
  my(xs = if (rank([tensor(v, v) | v <- tested]) < r * (r + 1) / 2, span(kernel([], r, 2), r, 2), []));
  \\ Level 1: Q + xy + s (x^2 + y^2), where that form has the cup product 0.
  foreach(xs, x, for (s = 0, 1,
    exclude(v -> concat((x * v~ + s) * v, bc(1, v) + s * x * v~),
      [concat(x * H + s * squares(H), s * x * H * x~) | H <- cups], 1)));
  if (level == 2, return);
  \\ Level 2, wider than an edge: R + alpha h + xy, with x u (x + e) = y u (y + e) = x u y = 0.
  my(lifting = [squares(H) + e * H | H <- cups]);
  if (width > 1, foreach([x | x <- xs, [f * x~ | f <- lifting] == 0], x,
    exclude(v -> concat([h(v) * v, x * v~ * v, [bc(2, v)]]),
      [concat([o, f, [0]]) | f <- concat(lifting, [x * H | H <- cups])], 1)));
  \\ Level 2, an edge: alpha h + beta c + gamma b, with beta u c + gamma u b = 0, if b is not c.
  if (width == 1, if (b == c, exclude(theorem_1),
    exclude(v -> concat([h(v) * v, c * v~ * v, b * v~ * v]), [concat([o, c * H, b * H]) | H <- cups])));
  if (level == 3, return);
  \\ From level 3 on: alpha (h + 1) + beta c + gamma b, and for width 2 perhaps ebc, if the leaves are independent.
  my(form = if (width > 2 || #B <= width, theorem_1,
    v -> concat([(h(v) + 1) * v, c * v~ * v, b * v~ * v, [e * v~ * bc(2, v)]])));
  exclude(form, lemma_4(form, h, D)));

\\ The leaves and e are read from the guide's values, once its graph is checked.
(check_reducible_at_2() =
  my(r = quadratic.dimension, units = concat([vector(r, i, Mod(0, 2))], kernel([], r, 2)));
  if (!r, return);
  tested = [symbols(quadratic, t.at) | t <- step(if (#graph, "differences", "livne"))];
  probes = Set([u + v + w | u <- units; v <- units; w <- units]);
  if (!#graph, return(exclude(v -> if (level == 2, tensor(v, v), cubics([], v)))));
  check_graph();
  my(T = step("graph"), X = Mat([symbols(quadratic, t.at)~ | t <- T])~, width = 2 * graph[1] + graph[2]);
  need(graph[3] || width > 2, "too little of the graph is known");
  my(L = [matinverseimage(X, inert_at(leaf[2], T)) | leaf <- leaves], B = [b~ | b <- matimage(Mat(L))]);
  my(e = matinverseimage(X, [digit(t.det - 1, 1) | t <- T]~)~);
  if (lambda.e > 1, exclude(v -> if (level == 2, tensor(v, v), cubics(B, v))),
    check_over_Z2(width, B, if (#L, L[1]~, e), if (#L, L[2]~, e), e)));
