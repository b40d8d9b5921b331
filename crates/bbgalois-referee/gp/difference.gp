\\ ---- Two representations that differ ----

\\ Whether the trace (i = 1) or the determinant (i = 2) differs, as far as it is known.
(differs(row, i) =
  my(u = value(row, 1), v = value(row, 2), n = min(u[i + 2], v[i + 2]));
  if (n == oo, u[i] != v[i], nfeltval(E, u[i] - v[i], the_prime(E, lambda)) < n));

\\ Values in fields with different polynomials must differ under each isomorphism. If there is none,
\\ two exact values must have different minimal polynomials.
(check_difference() =
  my(roots = if (#second, nfroots(E.pol, subst(second[1], c, x)), [0]));
  if (#second && (!#roots || poldegree(second[1]) != poldegree(E.pol)),
    my(apart = (row, i) -> minpoly(Mod(lift(value(row, 1)[i]), E.pol)) != minpoly(Mod(row[4][i], second[1])));
    my(exact = [row | row <- values, #row[3] == 2 && #row[4] == 2]);
    need(#[row | row <- exact, apart(row, 1) || apart(row, 2)], "the sides do not differ"),
    foreach(roots, root,
      if (#second, second[2] = lift(root));
      need(#[row | row <- values, differs(row, 1) || differs(row, 2)], "the sides do not differ")));
  print("Checked: the two sides differ."));
