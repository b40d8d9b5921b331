\\ ---- Reducibility from many values, under GRH (docs/reducibility.md) ----

\\ The Frobenius polynomial has a root mod lambda at every prime outside S of norm up to T, and the
\\ inequality that an irreducible representation would satisfy is false.
(check_bound() =
  my(T = bound, L = log(T), kappa = (2 * sqrt(T) + 2 + L) / (sqrt(T) + 1 / sqrt(T) - 2));
  my(F = u -> (L - u) * exp(u / 2), G = u -> 2 * kappa * sinh((L - u) / 2));
  my(g = G(0), k = 2 * ell - 1, c = log(8 * Pi) + Euler, left = 0);
  my(weight = (P, H) -> my(N = P.p^P.f); 2 * log(N) * sum(m = 1, logint(T, N), H(m * log(N)) / sqrt(N)^m));
  my(has_root = t -> #polrootsmod(x^2 - digit(t.tr) * x + digit(t.det)));
  my(listed = Set([idealhnf(K, t.at) | t <- step("residual"), has_root(t)]));
  forprime(p = 2, T, foreach([P | P <- idealprimedec(K, p, logint(T, p)), !is_in_S(P)], P,
    need(setsearch(listed, idealhnf(K, P)), "the step residual lacks a root at a prime of norm ", p^P.f);
    left += weight(P, u -> F(u) - G(u))));
  my(f = P -> 2 * ell - 2 + if (P.p == 2, [4, 10][ell - 1] * P.e, P.p == 3, [1 + 3 * P.e, 6 * P.e][ell - 1]));
  my(poles = [(ij[1] - ij[2]) * (2 * (T - 1 - L) + L^2) + vecsum(ij) * 2 * L * g
    | ij <- if (ell == 2, [[0, 0], [0, 1]], [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2]])]);
  my(right = (k * g + L) * log(abs(K.disc)) + K.r1 * (g * log(2) + 3 * L^2 / 2) + vecmax(poles)
    + poldegree(K.pol) * (k * (2 * g * log(2) + kappa * (L + 1) / sqrt(T) - c * g) + Pi^2 / 2 - c * L));
  foreach(base.bad, P,
    left -= weight(P, u -> ell * F(u) + 2 * G(u));
    right += (g + L) * f(P) * log(P.p^P.f));
  need(left > right + 10^-8 * T, "the bound is too small");
  assume("GRH, through the bound for reducibility"));
