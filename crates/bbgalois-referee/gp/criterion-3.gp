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

\\ Two characters whose ratio is that of d; the trace is 0 mod lambda where d is no square. The quadratic
\\ forms on the space V of discriminant d are independent on the split primes. The others span the dual
\\ of the cubic characters of K; and, by their primes of degree 1, that of some field in each plane of V.
(check_ratio(d) =
  need(!square_in_K(d), "there is no criterion for two equal characters");
  my(V = norm_kernel(cubic, x^2 - d), n = #V.basis, T = [t.at | t <- step("nonsplit"), !digit(t.tr)]);
  my(forms = [cubic_form(V, t.at) | t <- step("split"), digit(t.tr)]);
  need_rank("split", [tensor(v, v) | v <- forms], n * (n + 1) / 2);
  need_rank("nonsplit", [symbols(cubic, P) | P <- T], cubic.dimension);
  my(is_spanned = v -> my(F = extension(base, cubic_field(V, v, d)), G = characters(F, 3));
    rank([symbols(G, Q) | P <- T; Q <- above(F, P), Q.f == P.f]) == G.dimension);
  my(left = if (n > 1, [v | v <- lines(kernel([], n, 3), n), !is_spanned(v)], []), signed = Set(concat(left, -left)));
  need(!#[u | u <- left; v <- left, setsearch(signed, u + v) && setsearch(signed, u - v)], "the step nonsplit leaves a plane"));

(check_criterion_at_3() =
  check_twist(mapget(Map(["GL(2,3)", 0; "SL(2,3)", 0; "C8", 0; "SD16", 1; "C4", 1; "reducible", 1; "D4", 2; "Q8", 2]), image)
    - (image == "reducible" && square_in_K(Delta)));
  if (level == 1, ,
    image == "reducible", check_ratio(Delta),
    image == "C4", check_ratio([radicand(projective[1].groups[i], projective[2][i]) | i <- [1..3], projective[2][i] != 0][1]),
    image == "C8", check_C8(),
    check_adjoint()));
