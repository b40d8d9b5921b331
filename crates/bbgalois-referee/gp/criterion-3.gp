\\ ---- Enough primes, at 3 (Proposition 6.1, and Theorems 6.2 to 6.7) ----

\\ The dimension of the space of quadratic characters by which the image is its own twist.
(self_twist_dimension(base, Delta, image) =
  if (image == "reducible", return(if (is_square_in(base, Delta), 0, 1)));
  mapget(Map(["GL(2,3)", 0; "SL(2,3)", 0; "C8", 0; "SD16", 1; "C4", 1; "D4", 2; "Q8", 2]), image));

\\ Proposition 6.1. The residual representations differ by a quadratic character, which is trivial where
\\ the trace is not 0. Those primes span the dual of K(S,2)_u modulo the self-twists.
(rule_out_twists(rho, Delta, image) =
  my(T = [t | t <- step(rho, "twist"), !has_trace_0(t)]);
  my(dimension = rho.quadratic.dimension - self_twist_dimension(rho.base, Delta, image));
  need_rank("twist", symbols_at(rho.quadratic, T), dimension));

\\ The factor number i of the resolvent R, and the radicand of delta there.
(resolvent_factor(quartic, i) = quartic.space.groups[i].over);
(delta_radicand(quartic, i) = radicand(quartic.space.groups[i], quartic.delta[i]));

\\ H^1 of the matrices of trace 0 is the sum, over the factors F of R, of the spaces of cubic fields
\\ over F of discriminant delta Delta. This is one of those spaces, and its forms above a point.
(adjoint_space(quartic, Delta, i) =
  my(F = resolvent_factor(quartic, i));
  cubic_space(characters(F, 3), delta_radicand(quartic, i) * embed(F, Delta)));
(adjoint_forms(quartic, i, V, t) = [cubic_form(V, Q) | Q <- above(resolvent_factor(quartic, i), t.at)]);

(is_scalar(quartic, t) = has_double_root(t) && #symbols_above(quartic.space, t.at) == 3);

\\ Theorem 6.2, for an absolutely irreducible image. The primes whose Frobenius is not scalar span the dual
\\ of that sum, each by its form at the one prime of R where delta Delta is a square. The other forms are 0.
(rule_out_differences_adjoint(rho, Delta, quartic) =
  my(spaces = [adjoint_space(quartic, Delta, i) | i <- [1..#quartic.delta]]);
  my(T = [t | t <- step(rho, "adjoint"), !is_scalar(quartic, t)]);
  my(forms = [concat([vecsum(adjoint_forms(quartic, i, spaces[i], t)) | i <- [1..#spaces]]) | t <- T]);
  need_rank("adjoint", forms, vecsum([#V.basis | V <- spaces])));

\\ Theorem 6.4, for C8. The space over K(sqrt Delta) has a dimension s over F_9, and its s^2 invariant
\\ quadratic forms are independent on the scalar primes. The others span the dual of the cubic characters.
(rule_out_differences_C8(rho, Delta, quartic) =
  my(V = adjoint_space(quartic, Delta, 2));
  my(s = #V.basis / 2);
  my(split = [t | t <- step(rho, "split"), is_scalar(quartic, t)]);
  need_rank("split", [invariant_forms(adjoint_forms(quartic, 2, V, t)) | t <- split], s^2);
  my(nonsplit = [t | t <- step(rho, "nonsplit"), !is_scalar(quartic, t)]);
  need_rank("nonsplit", symbols_at(rho.cubic, nonsplit), rho.cubic.dimension));

\\ Whether k more of the `candidates` extend the subspace `inside` to one that lies in the set, but for 0.
\\ The set has its entries lifted to integers, and is closed under negation.
(extends_within(set, inside, candidates, k) =
  if (k == 0, return(1));
  my(fitting = [v | v <- candidates, [setsearch(set, lift(u + v)) == 0 | u <- inside] == 0]);
  for (i = 1, #fitting,
    my(larger = [u + s * fitting[i] | u <- inside; s <- [0..2]]);
    if (extends_within(set, larger, fitting[i + 1..#fitting], k - 1), return(1)));
  0);

\\ Whether each subspace of dimension k of F_3^n has a line that passes a test. Theorems 6.5 and 6.6 take
\\ those lines from one subspace U, which meets every such subspace.
(passes_in_each_subspace(n, k, passes) =
  my(failing = [v | v <- lines_in(standard_basis(n, 3), n), !passes(v)]);
  !extends_within(Set(lift(concat(failing, -failing))), [zero_vector(n, 3)], failing, k));

\\ Theorem 6.7, for a reducible image. F(+-1) / pi is a quadratic form on the split points. If it is not 0,
\\ any one line in the span of its variables may take the place of U. These are those lines.
(lines_of_edge(rho, V) =
  my(n = #V.basis);
  my(T = [t | t <- step(rho, "split"), has_double_root(t)]);
  my(form = form_with_values([cubic_form(V, t.at) | t <- T], [at_double_root(rho.ring, t) | t <- T]~, n));
  need(#form > 0 && rank(form) <= 2, "the values are those of no representation");
  lines_in(basis_among(form), n));

\\ Whether enough fields of V = cubic_space(cubic, d) have cubic characters that pass a test: one in each
\\ subspace of dimension k, or one that Theorem 6.7 names.
(enough_fields_pass(rho, image, V, d, k, test) =
  if (#V.basis < k, return(1));
  my(base = rho.base);
  my(passes = v -> test(characters(extension(base, cubic_polynomial(base, V, v, d)), 3)));
  if (image == "reducible",
    foreach(lines_of_edge(rho, V), v,
      if (passes(v), return(1))));
  passes_in_each_subspace(#V.basis, k, passes));

\\ Whether the primes of degree 1 above the points span the dual of G.
(degree_1_primes_span(G, T) =
  rank([symbols(G, Q) | t <- T; Q <- above(G.over, t.at), Q.f == t.at.f]) == G.dimension);

\\ Theorem 6.5, for two characters whose ratio belongs to K(sqrt d). The trace is 0 at its inert primes.
\\ The split primes determine the quadratic forms on the space V of discriminant d. The inert ones span the
\\ dual of the cubic characters, over K and over a field in each plane of V.
(rule_out_differences_quadratic_ratio(rho, image, d) =
  my(V = cubic_space(rho.cubic, d));
  my(forms = [cubic_form(V, t.at) | t <- step(rho, "split"), !has_trace_0(t)]);
  need(determine_quadratic_forms(forms, #V.basis), "the step split leaves a quadratic form");
  my(inert = [t | t <- step(rho, "nonsplit"), has_trace_0(t)]);
  need_rank("nonsplit", symbols_at(rho.cubic, inert), rho.cubic.dimension);
  need(enough_fields_pass(rho, image, V, d, 2, G -> degree_1_primes_span(G, inert)),
    "the step nonsplit leaves a plane of cubic fields"));

\\ For the image C4, delta is (a, a, 1) in some order, and the ratio belongs to K(sqrt a).
(rule_out_differences_C4(rho, quartic) =
  my(i = if (quartic.delta[1] == 0, 2, 1));
  rule_out_differences_quadratic_ratio(rho, "C4", delta_radicand(quartic, i)));

\\ Whether the primes above the points determine the quadratic forms in the characters G.
(primes_above_determine_forms(G, T) =
  determine_quadratic_forms([symbols(G, Q) | t <- T; Q <- above(G.over, t.at)], G.dimension));

\\ Theorem 6.6, for two equal characters. The primes determine the quadratic forms in the cubic
\\ characters, over K and over a field in each space of dimension 3 of cyclic cubic fields.
(rule_out_differences_equal_characters(rho) =
  my(T = step(rho, "split"));
  need(determine_quadratic_forms(symbols_at(rho.cubic, T), rho.cubic.dimension),
    "the step split leaves a quadratic form");
  my(V = cubic_space(rho.cubic, 1));
  need(enough_fields_pass(rho, "reducible", V, 1, 3, G -> primes_above_determine_forms(G, T)),
    "the step split leaves a space of cyclic cubic fields"));

(prove_agreement_reducible_at_3(rho, Delta, residual, level) =
  prove_reducible_at_3(rho, Delta, residual);
  rule_out_twists(rho, Delta, "reducible");
  if (level == 1, return);
  if (is_square_in(rho.base, Delta),
    rule_out_differences_equal_characters(rho),
    rule_out_differences_quadratic_ratio(rho, "reducible", Delta)));

(prove_agreement_irreducible_at_3(rho, Delta, residual, level) =
  my(quartic = prove_irreducible_at_3(rho, Delta, residual));
  rule_out_twists(rho, Delta, residual.image);
  if (level == 1, return);
  if (
    residual.image == "C4", rule_out_differences_C4(rho, quartic),
    residual.image == "C8", rule_out_differences_C8(rho, Delta, quartic),
    rule_out_differences_adjoint(rho, Delta, quartic)));

(prove_agreement_at_3(rho, residual, level) =
  my(Delta = determinant_radicand(rho));
  if (residual.image == "reducible",
    prove_agreement_reducible_at_3(rho, Delta, residual, level),
    prove_agreement_irreducible_at_3(rho, Delta, residual, level)));
