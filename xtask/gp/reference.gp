\\ What bbgalois computes, by other routes: class field theory and explicit isogenies.
\\ A field is a bnf in the variable a, and S is a vector of prime ideals.

default(parisizemax, 2*10^9);
default(debugmem, 0);

\\ The class field theory is that of the referee's scripts, under GRH.
checker_part(name) = strjoin(readstr(Str("crates/bbgalois-referee/gp/", name, ".gp")), "\n");
eval(Str("my(certify = 0);\n", checker_part("basics"), "\n", checker_part("fields")));

\\ The field of any irreducible polynomial in x, and its root as an element of that field.
field(f) =
{
  my(g = subst(f / content(f), x, a), c = pollead(g), n = poldegree(g));
  if (n == 1, return([bnfinit(a, 1), Mod(-polcoef(g, 0) / c, a)]));
  my([h, root] = polredbest(c^(n - 1) * subst(g, a, a / c), 1));
  [bnfinit(h, 1), root / c];
}

ell_rank(cyc, l) = sum(i = 1, #cyc, cyc[i] % l == 0);

\\ The dimension of K(S,l), from the S-units and the S-class group.
selmer_dimension(K, S, l) =
{
  my(M = matdiagonal(K.cyc));
  foreach(S, P, M = concat(M, bnfisprincipal(K, P, 0)));
  K.r1 + K.r2 - 1 + #S + (K.tu[1] % l == 0) + if (#K.cyc, ell_rank(matsnf(mathnf(M)), l));
}

is_square(K, d) = #nfroots(K, x^2 - d) > 0;

\\ The primes above 2 and those of bad reduction.
ramified(K, E) = support(K, idealmul(K, 2, ellglobalred(E)[1]));

two_division(K, E) = Mod(1, K.pol) * (x^3 + E.b2 * x^2 + 8 * E.b4 * x + 16 * E.b6);

\\ A tree is [vertices, height, diameter, leaves]. This one has a root, which is a leaf if `leaves` has
\\ an entry, and these trees below it.
join_trees(trees, leaves) =
{
  my(heights = vecsort(concat([0, 0], [tree[2] + 1 | tree <- trees]), , 4));
  my(diameter = vecmax(concat(heights[1] + heights[2], [tree[3] | tree <- trees])));
  [1 + vecsum([tree[1] | tree <- trees]), heights[1], diameter, concat(leaves, [leaf | tree <- trees; leaf <- tree[4]])];
}

\\ The tree of the 2-isogenies from y^2 = f(x), but for the one with kernel (0, 0) if that leads `back`,
\\ down to `depth` more steps. A leaf is its discriminant.
isogeny_tree(K, f, back = 0, depth = 14) =
{
  my(roots = nfroots(K, f), step = e ->
    my(g = subst(f, x, x + Mod(lift(e), K.pol)), s = polcoef(g, 2), t = polcoef(g, 1));
    isogeny_tree(K, x^3 - 2 * s * x^2 + (s^2 - 4 * t) * x, 1, depth - 1));
  join_trees(if (depth, [step(e) | e <- roots, !back || e != 0], []), if (#roots == 1, [lift(poldisc(f))], []));
}

residual_image(K, f) = if (#nfroots(K, f), "reducible", is_square(K, poldisc(f)), "C3", "S3");
