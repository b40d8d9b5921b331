\\ ---- The image modulo a prime above 3 (Theorems 2.3 and 2.4) ----

(has_determinant_1(t) = t.det_mod_lambda == 1);
(has_trace_0(t) = t.tr_mod_lambda == 0);
\\ Whether the Frobenius polynomial has a root mod lambda, and whether that is double.
(has_fixed_line(t) = has_determinant_1(t) != has_trace_0(t));
(has_double_root(t) = has_determinant_1(t) && !has_trace_0(t));

\\ The determinant mod lambda is the character of K(sqrt Delta). This finds Delta from all the points.
(determinant_radicand(rho) =
  my(G = rho.quadratic);
  my(r = G.dimension);
  need_rank("determinant", symbols_at(G, rho.points), r);
  my(equations = [concat(symbols(G, t.at), !has_determinant_1(t)) | t <- rho.points]);
  my(solutions = kernel(equations, r + 1, 2));
  need(#solutions == 1, "the determinants are those of no character");
  radicand(G, solutions[1][1..r]));

\\ One vector on each line in the span of a basis over F_3.
(lines_in(basis, n) = [v | v <- span(basis, n, 3), v != 0 && [s | s <- v, s != 0][1] == 1]);

\\ The conjugate of a polynomial over M = K(sqrt d) in which `root` is the square root of d.
(conjugate_over(M, g, root) =
  Pol([subst(subst(lift(t), 'y, M.relative_generator), 'x, root) | t <- Vec(g)], 'x));

\\ The polynomial over K of the vector v of V = cubic_space(cubic, d). Class field theory gives a cubic g
\\ over K(sqrt d). The sum of a root of g and a suitable root of its conjugate descends to K.
(cubic_polynomial(base, V, v, d) =
  my(G = V.groups[1]);
  my(g = class_field(G, sum(i = 1, #v, v[i] * V.basis[i][1])));
  if (#V.groups == 2, return(g));
  my(root = Mod('y, 'y^2 - d));
  my(z = varhigher("z"));
  my(first = subst(conjugate_over(G.over, g, root), 'x, z));
  my(second = subst(conjugate_over(G.over, g, -root), 'x, 'x - z));
  my(sums = simplify(liftall(polresultant(first, second, z))));
  [f | f <- nffactor(base.field, sums)[, 1], poldegree(f) == 3][1]);

\\ The projective image lies in S4. It is given by a cubic algebra R of discriminant Delta, and an
\\ element delta of the space W of quadratic characters of R with trivial norm.
(quartic.space = quartic[1]);
(quartic.delta = quartic[2]);

\\ The four rows of the table of classes in S4. `forms` are the symbols on W above the point.
\\ The identity or a 3-cycle: delta is 0 at every prime above.
(fits_identity_or_3_cycle(forms, v) = [dot(form, v) | form <- forms] == 0);
\\ A double transposition: the prime splits in R, and delta is not 0 at all three primes.
(fits_double_transposition(forms, v) = #forms == 3 && [dot(form, v) | form <- forms] != 0);
\\ A transposition: delta is 0 at the prime of degree 1.
(fits_transposition(forms, v) = dot(forms[1], v) == 0);
\\ A 4-cycle: delta is 1 there.
(fits_4_cycle(forms, v) = dot(forms[1], v) == 1);

(fits_point(t, forms, v) =
  if (has_determinant_1(t),
    if (has_trace_0(t), fits_double_transposition(forms, v), fits_identity_or_3_cycle(forms, v)),
    if (has_trace_0(t), fits_transposition(forms, v), fits_4_cycle(forms, v))));

\\ Linear forms that vanish on each delta that fits. They keep the search below short.
(vanishing_forms(T, forms) =
  my(of_identities = [form | i <- [1..#T], has_double_root(T[i]); form <- forms[i]]);
  my(of_transpositions = [forms[i][1] | i <- [1..#T], !has_determinant_1(T[i]) && has_trace_0(T[i])]);
  my(of_4_cycles = [forms[i][1] | i <- [1..#T], !has_determinant_1(T[i]) && !has_trace_0(T[i])]);
  concat([of_identities, of_transpositions, [form - of_4_cycles[1] | form <- of_4_cycles]]));

\\ The [W, delta] that fit the points T, for one resolvent R.
(fitting_quartics_over(rho, R, T) =
  my(W = norm_kernel(rho.quadratic, R));
  my(n = #W.basis);
  my(forms = [symbols_above(W, t.at) | t <- T]);
  my(fitting = span(kernel(vanishing_forms(T, forms), n, 2), n, 2));
  for (i = 1, #T,
    fitting = [v | v <- fitting, fits_point(T[i], forms[i], v)]);
  my(trivial = [zero_vector(G.dimension, 2) | G <- W.groups]);
  [[W, sum(i = 1, n, v[i] * W.basis[i], trivial)] | v <- fitting]);

\\ At a point where the Frobenius polynomial F has a double root +-1 mod lambda, this is F(+-1) / pi mod lambda.
(at_double_root(ring, t) =
  need(t.precision >= 2, "a value is not known modulo lambda^2");
  my(root = centerlift(-t.tr_mod_lambda));
  digit(ring, root^2 - t.tr * root + t.det, 1));

\\ Lemma 2.6. If that is not 0, Frobenius is not scalar, so the prime is inert in a resolvent that is a field.
(is_surely_not_scalar(ring, t) = has_double_root(t) && t.precision >= 2 && at_double_root(ring, t) != 0);

\\ The points of the step residual at which both sides show this.
(not_scalar_points(rho) =
  my([ring, points, others] = [rho.ring, rho.points, rho.other_points]);
  my(positions = mapget(rho.steps, "residual"));
  [points[i] | i <- positions, is_surely_not_scalar(ring, points[i]) && is_surely_not_scalar(ring, others[i])]);

\\ The cubic fields of discriminant Delta in which the double transpositions split, and those points are inert.
(possible_resolvent_fields(rho, Delta, T) =
  my(V = cubic_space(rho.cubic, Delta));
  my(n = #V.basis);
  my(split_forms = [cubic_form(V, t.at) | t <- T, has_determinant_1(t) && has_trace_0(t)]);
  my(inert_forms = [cubic_form(V, t.at) | t <- not_scalar_points(rho)]);
  my(possible = [v | v <- lines_in(kernel(split_forms, n, 3), n), is_outside_kernels(inert_forms, v)]);
  [cubic_polynomial(rho.base, V, v, Delta) | v <- possible]);

\\ The [W, delta] that fit the step residual, for those fields and for R = K x K(sqrt Delta).
(fitting_quartics(rho, Delta) =
  my(T = step(rho, "residual"));
  my(resolvents = concat(['x * ('x^2 - Delta)], possible_resolvent_fields(rho, Delta, T)));
  [quartic | R <- resolvents; quartic <- fitting_quartics_over(rho, R, T)]);

\\ The image that belongs to [W, delta]. The parts of delta are as many as the factors of R.
(image_of(base, Delta, quartic) =
  my(delta = quartic.delta);
  if (delta == 0, return("reducible"));
  if (#delta == 1, return(if (is_square_in(base, Delta), "SL(2,3)", "GL(2,3)")));
  if (#delta == 3, return(if (some(delta, part -> part == 0), "C4", "Q8")));
  my(d = radicand(quartic.space.groups[1], delta[1]));
  if (is_square_in(base, d), "D4", is_square_in(base, d * Delta), "C8", "SD16"));

\\ How many delta give one quartic algebra: they are an orbit of the automorphisms of R.
(orbit_size(image) =
  mapget(Map(["GL(2,3)", 1; "C8", 1; "D4", 1; "SD16", 2; "SL(2,3)", 3; "C4", 3; "Q8", 6]), image));

\\ Reducible: only delta = 0 fits.
(prove_reducible_at_3(rho, Delta, residual) =
  foreach(rho.points, t,
    need(has_fixed_line(t), "a polynomial has no root, so the image is not reducible"));
  if (residual.route == "assumption", return);
  if (residual.route == "bound", return(prove_reducible_by_bound(rho, residual.bound)));
  foreach(fitting_quartics(rho, Delta), quartic,
    need(quartic.delta == 0, "the step residual leaves the image ", image_of(rho.base, Delta, quartic))));

\\ The algebra of f has a prime of degree 1 just where the Frobenius polynomial has a root mod lambda.
(check_quartic_fits(rho, Delta, f) =
  my(A = unramified_algebra(rho.base, f));
  need(is_square_in(rho.base, poldisc(f) * Delta), "the quartic has another discriminant");
  foreach(rho.points, t,
    need((degrees(A, t.at)[1] == 1) == has_fixed_line(t), "the quartic does not fit the values")));

\\ Irreducible: just one algebra fits. If a polynomial is claimed, it fits, so it gives that algebra.
\\ Returns its [W, delta].
(prove_irreducible_at_3(rho, Delta, residual) =
  my(fitting = fitting_quartics(rho, Delta));
  need(#fitting > 0, "the values are those of no representation");
  foreach(fitting, quartic,
    my(image = image_of(rho.base, Delta, quartic));
    need(image == residual.image, "the step residual leaves the image ", image));
  need(#fitting == orbit_size(residual.image), "the step residual leaves several quartic algebras");
  if (residual.polynomial != 0, check_quartic_fits(rho, Delta, residual.polynomial));
  fitting[1]);
