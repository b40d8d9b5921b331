\\ ---- Enough primes, for an irreducible image at 2 (Theorems 5.3 and 5.4) ----

\\ W is the space of the quadratic characters of the cubic field that have trivial norm.

(inert_symbols(rho) = symbols_at(rho.quadratic, [t | t <- step(rho, "inert"), is_odd(t)]));

\\ Theorem 5.3. The inert primes span the dual of K(S,2)_u modulo the discriminant. The primes with
\\ factors of degrees 1 and 2 span the dual of W, by their symbols at the first.
(rule_out_differences_S3(rho, W) =
  need_rank("inert", inert_symbols(rho), rho.quadratic.dimension - 1);
  my(factored = [symbols_above(W, t.at) | t <- step(rho, "quartic")]);
  need_rank("quartic", [forms[1] | forms <- factored, #forms == 2], #W.basis));

\\ Theorem 5.4. The inert primes span the dual of K(S,2)_u. W has a dimension s over F_4, and its s^2
\\ invariant quadratic forms are independent on the split primes.
(rule_out_differences_C3(rho, W) =
  need_rank("inert", inert_symbols(rho), rho.quadratic.dimension);
  my(s = #W.basis / 2);
  my(factored = [symbols_above(W, t.at) | t <- step(rho, "split")]);
  need_rank("split", [invariant_forms(forms) | forms <- factored, #forms == 3], s^2));

(rule_out_differences_irreducible_at_2(rho, residual) =
  my(W = norm_kernel(rho.quadratic, residual.polynomial));
  if (residual.image == "S3",
    rule_out_differences_S3(rho, W),
    rule_out_differences_C3(rho, W)));
