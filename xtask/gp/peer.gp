\\ What `cargo xtask bench` times. These only count, so they do less than the checker in reference.gp.

\\ The rank of the group of characters of order l that are unramified outside S and infinity.
character_rank(K, S, l) =
{
  my(m = 1);
  foreach(S, P, m = idealmul(K, m, idealpow(K, P, if (P.p == l, 1 + l * P.e \ (l - 1), 1))));
  ell_rank(bnrinit(K, [m, vector(K.r1, i, l == 2)], 0, l).cyc, l);
}

\\ There are (3^k - 1)/2 cubic fields of discriminant d unramified outside S, for this k. The cubic
\\ characters of K(sqrt d) that conjugation fixes come from K, and the others give the S3 fields.
cubic_dimension(K, S, d, cyclic = character_rank(K, S, 3)) =
{
  if (is_square(K, d), return(cyclic));
  d = Mod(d, K.pol) * denominator(content(lift(d)))^2;
  my(equation = rnfequation(K, x^2 - d, 1), [h, root] = polredbest(subst(equation[1], x, a), 1));
  my(L = bnfinit(h, 1), down = subst(lift(equation[2]), x, root), T = []);
  foreach(S, P,
    my(g = subst(lift(nfbasistoalg(K, P.gen[2])), a, down));
    T = concat(T, [Q | Q <- idealprimedec(L, P.p), nfeltval(L, g, Q) > 0]));
  character_rank(L, T, 3) - cyclic;
}

\\ All of K(S,2)_u, as the discriminants of the quadratic extensions.
all_discriminants(K, S) =
{
  my(m = 1, all = [1]);
  foreach(S, P, m = idealmul(K, m, idealpow(K, P, if (P.p == 2, 1 + 2 * P.e, 1))));
  my(ray = bnrinit(K, [m, vector(K.r1, i, 1)], 0, 2));
  if (#ray.cyc, foreach(bnrclassfield(ray, 2), f, all = concat(all, all * Mod(lift(poldisc(f)) / 4, K.pol))));
  apply(lift, all);
}

\\ [r, number of C3 fields, number of S3 fields]
field_counts(K, S) =
{
  my(all = all_discriminants(K, S), cyclic = character_rank(K, S, 3));
  my(total = vecsum([3^cubic_dimension(K, S, d, cyclic) \ 2 | d <- all]));
  [logint(#all, 2), 3^cyclic \ 2, total - 3^cyclic \ 2];
}
