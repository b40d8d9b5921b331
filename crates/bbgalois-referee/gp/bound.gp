\\ ---- Reducibility from many values, under GRH (Theorem 3.1) ----

\\ The letters are those of the theorem, in which T is the bound and L = log T.
(bound_kappa(T) = (2 * sqrt(T) + 2 + log(T)) / (sqrt(T) + 1 / sqrt(T) - 2));
(bound_F(T, u) = (log(T) - u) * exp(u / 2));
(bound_G(T, u) = 2 * bound_kappa(T) * sinh((log(T) - u) / 2));

\\ w_P(H), where H is bound_F or bound_G.
(weight(T, P, H) =
  my(N = P.p^P.f);
  2 * log(N) * sum(m = 1, logint(T, N), H(T, m * log(N)) / sqrt(N)^m));

\\ f_P, which bounds the exponent of a prime of S in the discriminants.
(discriminant_exponent(ell, P) =
  if (ell == 2,
    if (P.p == 2, 2 + 4 * P.e, P.p == 3, 3 + 3 * P.e, 2),
    if (P.p == 2, 4 + 10 * P.e, P.p == 3, 4 + 6 * P.e, 4)));

\\ The term P, which comes from the poles.
(pole_term(ell, T) =
  my(L = log(T));
  my(pairs = if (ell == 2, [[0, 0], [0, 1]], [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2]]));
  my(of_F = 2 * (T - 1 - L) + L^2);
  my(of_G = 2 * L * bound_G(T, 0));
  vecmax([(ij[1] - ij[2]) * of_F + (ij[1] + ij[2]) * of_G | ij <- pairs]));

(bound_right_side(base, ell, T) =
  my(nf = base.field);
  my(L = log(T));
  my(g = bound_G(T, 0));
  my(k = 2 * ell - 1);
  my(c = log(8 * Pi) + Euler);
  my(from_K = (k * g + L) * log(abs(nf.disc)));
  my(from_S = (g + L) * vecsum([discriminant_exponent(ell, P) * log(P.p^P.f) | P <- base.bad]));
  my(per_degree = k * (2 * g * log(2) + bound_kappa(T) * (L + 1) / sqrt(T) - c * g) + Pi^2 / 2 - c * L);
  my(per_real_place = g * log(2) + 3 * L^2 / 2);
  from_K + from_S + poldegree(nf.pol) * per_degree + nf.r1 * per_real_place + pole_term(ell, T));

(bound_left_side(base, ell, T, good) =
  my(outside_S = vecsum([weight(T, P, bound_F) - weight(T, P, bound_G) | P <- good]));
  my(in_S = vecsum([ell * weight(T, P, bound_F) + 2 * weight(T, P, bound_G) | P <- base.bad]));
  outside_S - in_S);

(has_root(t) = #polrootsmod('x^2 - t.tr_mod_lambda * 'x + t.det_mod_lambda) > 0);

\\ The primes outside S of norm up to T. The Frobenius polynomial must have a root mod lambda at each.
(primes_with_roots(rho, T) =
  my(base = rho.base);
  my(listed = Set([idealhnf(base.field, t.at) | t <- step(rho, "residual"), has_root(t)]));
  my(good = List());
  forprime(p = 2, T,
    foreach([P | P <- idealprimedec(base.field, p, logint(T, p)), !is_in_S(base, P)], P,
      my(is_listed = setsearch(listed, idealhnf(base.field, P)) > 0);
      need(is_listed, "the step residual lacks a root at a prime of norm ", p^P.f);
      listput(~good, P)));
  Vec(good));

\\ The inequality that an irreducible representation would satisfy is false, by far more than the rounding.
(prove_reducible_by_bound(rho, T) =
  localprec(38);
  my(left = bound_left_side(rho.base, rho.ring.ell, T, primes_with_roots(rho, T)));
  my(right = bound_right_side(rho.base, rho.ring.ell, T));
  need(left > right + T / 10^8, "the bound is too small"));
