\\ ---- Enough primes, at 2 (docs/compare.md) ----

\\ S3. The inert primes span the dual of K(S,2)_u modulo the discriminant. Those with factors of
\\ degrees 1 and 2 span the dual of the norm kernel W, by their symbols at the first.
(check_S3(W) =
  need_rank("inert", [symbols(quadratic, t.at) | t <- step("inert"), digit(t.tr)], quadratic.dimension - 1);
  my(all = [frobenius(W, t.at) | t <- step("quartic")]);
  need_rank("quartic", [primes_above[1][2] | primes_above <- all, #primes_above == 2], #W.basis));

\\ C3. The inert primes are linearly independent, r in all. W has dimension s over F_4, and its s^2
\\ invariant quadratic forms are independent on the split primes.
(check_C3(W) =
  need_rank("inert", [symbols(quadratic, t.at) | t <- step("inert"), digit(t.tr)], quadratic.dimension);
  need_rank("split", [invariant_forms([Q[2] | Q <- frobenius(W, t.at)]) | t <- step("split")], (#W.basis / 2)^2));

(check_irreducible_at_2() =
  my(W = norm_kernel(quadratic, polynomial)); if (image == "S3", check_S3(W), check_C3(W)));
