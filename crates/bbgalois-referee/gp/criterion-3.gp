\\ ---- Enough primes, at 3 (docs/three.md) ----

\\ The residual representations differ by a quadratic character that is 0 where the trace is not.
\\ Those primes span the dual of K(S,2)_u modulo the characters by which the image is its own twist.
(check_twist(self_twists) =
  need_rank("twist", [symbols(quadratic, t.at) | t <- step("twist"), digit(t.tr)], quadratic.dimension - self_twists));

\\ By Shapiro's lemma, H^1 of the matrices of trace 0 is the sum, over the factors F of R, of the
\\ spaces of cubic fields over F of discriminant delta Delta. This is the space of factor i.
(adjoint_space(i) =
  my([W, delta] = projective, F = W.groups[i].over);
  norm_kernel(characters(F, 3), x^2 - radicand(W.groups[i], delta[i]) * embed(F, Delta)));
(adjoint_forms(V, i, t) = [cubic_form(V, Q) | Q <- above(projective[1].groups[i].over, t.at)]);
(is_scalar(t) = digit(t.det) == 1 && digit(t.tr) && #frobenius(projective[1], t.at) == 3);

\\ Absolutely irreducible. The primes whose Frobenius is not scalar span the dual of that sum, each
\\ by its cubic symbol at the one prime of R where delta Delta is a square. The others give 0.
(check_adjoint() =
  my(V = [adjoint_space(i) | i <- [1..#projective[2]]], T = [t | t <- step("adjoint"), !is_scalar(t)]);
  my(rows = [[s | i <- [1..#V]; s <- vecsum(adjoint_forms(V[i], i, t))] | t <- T]);
  need_rank("adjoint", rows, vecsum([#U.basis | U <- V])));

\\ C8. The invariant quadratic forms on the space over K(sqrt Delta), which has dimension s over F_9, are
\\ independent on the scalar primes. The other primes span the dual of the cubic characters of K.
(check_C8() =
  my(V = adjoint_space(2));
  need_rank("split", [invariant_forms(adjoint_forms(V, 2, t)) | t <- step("split"), is_scalar(t)], (#V.basis / 2)^2);
  need_rank("nonsplit", [symbols(cubic, t.at) | t <- step("nonsplit"), !is_scalar(t)], cubic.dimension));

\\ Whether the span of `inside` and k more of the `candidates` lies in the set, but for 0.
(holds_subspace(set, k, inside, candidates) =
  my(next_ones = [v | v <- candidates, !#[u | u <- inside, !setsearch(set, u + v)]]);
  for (i = 1, #next_ones,
    my(larger = [u + c * next_ones[i] | u <- inside; c <- [0..2]]);
    if (k == 1 || holds_subspace(set, k - 1, larger, next_ones[i + 1..#next_ones]), return(1)));
  0);

\\ Each subspace of dimension k of V has a cubic field whose cubic characters pass a test.
(need_in_each_subspace(V, d, k, test) =
  my(n = #V.basis, all = if (n >= k, lines(kernel([], n, 3), n), []));
  my(left = [v | v <- all, !test(characters(extension(base, cubic_field(V, v, d)), 3))]);
  need(!holds_subspace(Set(concat(left, -left)), k, span([], n, 3), left),
    "the step over the cubic fields leaves a subspace"));
(are_forms_independent(vectors, n) = rank([tensor(v, v) | v <- vectors]) == n * (n + 1) / 2);

\\ Two characters whose ratio is that of d; the trace is 0 mod lambda where d is no square. The quadratic
\\ forms on the space V of discriminant d are independent on the split primes. The others span the dual
\\ of the cubic characters of K; and, by their primes of degree 1, that of some field in each plane of V.
(check_ratio(d) =
  my(V = norm_kernel(cubic, x^2 - d), T = [t.at | t <- step("nonsplit"), !digit(t.tr)]);
  my(forms = [cubic_form(V, t.at) | t <- step("split"), digit(t.tr)]);
  need(are_forms_independent(forms, #V.basis), "the step split leaves a form");
  need_rank("nonsplit", [symbols(cubic, P) | P <- T], cubic.dimension);
  need_in_each_subspace(V, d, 2,
    G -> rank([symbols(G, Q) | P <- T; Q <- above(G.over, P), Q.f == P.f]) == G.dimension));

\\ Two equal characters. The quadratic forms in the cubic characters are independent on the primes:
\\ over K, and over some field in each space of dimension 3 of cyclic cubic fields.
(check_scalar() =
  my(T = [t.at | t <- step("split")]);
  need(are_forms_independent([symbols(cubic, P) | P <- T], cubic.dimension), "the step split leaves a form");
  need_in_each_subspace(norm_kernel(cubic, x^2 - 1), 1, 3,
    G -> are_forms_independent([symbols(G, Q) | P <- T; Q <- above(G.over, P)], G.dimension)));

(check_criterion_at_3() =
  my(is_one_character = image == "reducible" && square_in_K(Delta));
  my(self_twists = Map(["GL(2,3)", 0; "SL(2,3)", 0; "C8", 0; "SD16", 1; "C4", 1; "reducible", 1; "D4", 2; "Q8", 2]));
  check_twist(if (is_one_character, 0, mapget(self_twists, image)));
  if (level == 1, return);
  if (is_one_character, check_scalar(),
    image == "reducible", check_ratio(Delta),
    image == "C4", my([W, delta] = projective, i = 1 + (delta[1] == 0)); check_ratio(radicand(W.groups[i], delta[i])),
    image == "C8", check_C8(),
    check_adjoint()));
