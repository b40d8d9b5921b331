\\ ---- The values ----

\\ A point is a prime with the trace and the determinant there, known modulo lambda^digits.
(t.at = t[1]); (t.tr = t[2]); (t.det = t[3]); (t.digits = t[4]);
(step(name) = [mapget(points, label) | s <- steps, s[1] == name; label <- s[2]]);
(need_rank(name, vectors, n) =
  need(rank(vectors) == n, "the primes of the step ", name, " have rank ", rank(vectors), ", not ", n));

\\ The valuation at lambda, and z / pi^n modulo lambda.
(val(z) = nfeltval(E, z, lambda));
(digit(z, n = 0) =
  for (d = 0, ell - 1, if (val(z - d * pi^n) > n, return(Mod(d, ell))));
  error("the values are those of no representation: lambda^", n, " does not divide ", lift(z)));

\\ The trace and the determinant that side i has in a row, and how far each is known.
(value(row, i) =
  my(v = concat(row[2 + i], [oo, oo]));
  if (i == 2 && #second, v[1] = subst(v[1], c, second[2]); v[2] = subst(v[2], c, second[2]));
  concat(v[1..2] * Mod(1, E.pol), v[3..4]));

\\ The Tate module of a curve is unramified outside S, and has these Frobenius polynomials.
(check_curve(i) =
  my(curve = ellinit(curves[i], K), conductor = ellglobalred(curve)[1]);
  foreach(support(K, idealmul(K, ell, conductor)), P,
    need(is_in_S(P), "S lacks a prime above ", P.p, " at which the curve's Tate module ramifies"));
  foreach([row | row <- values, #row[2 + i]], row,
    my(P = the_prime(K, row[2]), v = [ellap(curve, P), idealnorm(K, P)]);
    need(value(row, i)[1..2] == v, "at ", row[1], " the curve has the values ", v)));

(read_values() =
  my(list = [P | A <- S; P <- support(K, A)]);
  addprimes([P.p | P <- list, P.p > 10^6]);
  base = [K, support(K, idealfactorback(K, list))];
  foreach(values, row, need(!is_in_S(the_prime(K, row[2])), row[1], " is in S"));
  for (i = 1, #names,
    if (#curves[i], check_curve(i),
      print("Taken on trust: ", names[i], " has its traces in E, is unramified outside S, and has these values."))));

\\ The residue field is F_ell. The points are those of one side, the guide.
(read_points() =
  lambda = the_prime(E, lambda);
  need(lambda.p == ell && lambda.f == 1, "the residue field of lambda is not F_", ell);
  pi = if (lambda.e == 1, ell, nfbasistoalg(E, lambda.gen[2]));
  points = Map();
  foreach(values, row,
    my([tr, det, m, n] = value(row, guide));
    need(val(tr) >= 0 && val(det) == 0 && min(m, n) > 0, "the values at ", row[1], " have no residue");
    mapput(~points, row[1], [the_prime(K, row[2]), tr, det, min(m, n)]));
  everywhere = [mapget(points, row[1]) | row <- values];
  quadratic = characters(base, 2);
  cubic = characters(base, 3));

\\ The units of the ring are a pro-2 group, or +-1 times a pro-3 group. So the values fix the
\\ determinant if the primes span the duals of the quadratic characters, and at 3 of the cubic ones.
(check_determinant() =
  foreach(if (ell == 2, [quadratic], [quadratic, cubic]), G,
    need_rank("determinant", [symbols(G, t.at) | t <- step("determinant")], G.dimension)));

\\ Whether the reducible case is settled without a list of the fields of the other cases.
(has_shortcut() =
  if (route == "assumption", assume("the assumption that the image is reducible"), route == "bound", check_bound());
  route == "assumption" || route == "bound");
