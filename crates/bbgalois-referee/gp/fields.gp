\\ ---- Fields and their extensions ----

\\ A field F is PARI's nf with its primes above S. The ground field K is called `base`.
(F.field = F[1]);
(F.bad = F[2]);
\\ An extension also has the nf below it, the image of that field's generator, and its own generator
\\ in terms of a root x of the relative polynomial.
(F.below = F[3]);
(F.image_of_generator = F[4]);
(F.relative_generator = F[5]);

\\ The primes that divide an ideal.
(support(nf, A) = Vec(idealfactor(nf, A)[, 1]));

(is_in_S(F, P) = #[Q | Q <- F.bad, Q.p == P.p && idealval(F.field, Q, P) > 0] > 0);
(is_square_in(F, d) = #nfroots(F.field, 'x^2 - d) > 0);

\\ An element of the field below L, an ideal of it, and the primes of L above one of its primes.
(embed(L, t) =
  subst(lift(nfbasistoalg(L.below, t)), variable(L.below.pol), L.image_of_generator));
(extend(L, A) =
  my([u, v] = idealtwoelt(L.below, A));
  idealhnf(L.field, u, embed(L, v)));
(above(L, P) = support(L.field, extend(L, P)));

\\ The field F[x]/(f), for an irreducible f.
(extension(F, f) =
  my(nf = F.field);
  my(generator = Mod(variable(nf.pol), nf.pol));
  if (poldegree(f) == 1, return([nf, F.bad, nf, generator]));
  my([absolute, image, m] = rnfequation(nf, f, 1));
  my([reduced, root] = polredbest(subst(absolute, 'x, 'y), 1));
  my(relative = subst(lift(modreverse(root)), 'y, 'x + m * generator));
  my(L = [nfinit(reduced), [], nf, subst(lift(image), 'x, root), relative]);
  L[2] = [Q | P <- F.bad; Q <- above(L, P)];
  L);

\\ The algebra F[x]/(f) as a list of fields, by increasing degree.
(algebra(F, f) =
  f *= Mod(1, F.field.pol);
  need(poldisc(f) != 0, liftall(f), " has a repeated root");
  my(factors = vecsort(Vec(nffactor(F.field, f)[, 1]), g -> poldegree(g)));
  [extension(F, g) | g <- factors]);

\\ The same, for an algebra that must be unramified outside S.
(unramified_algebra(F, f) =
  my(A = algebra(F, f));
  foreach(A, L,
    foreach([P | P <- support(F.field, L.field.disc), !is_in_S(F, P)], P,
      foreach(above(L, P), Q,
        need(Q.e == P.e, "the field of ", liftall(f), " ramifies outside S"))));
  A);

\\ The degrees of the primes of an algebra above P, in increasing order.
(degrees(A, P) = vecsort([Q.f / P.f | L <- A; Q <- above(L, P)]));

\\ ---- Characters, by class field theory ----

\\ The characters of F of order dividing l^n that are unramified outside S and infinity.
\\ Those of order l are a vector space, with a fixed basis.
(G.over = G[1]);
(G.ray = G[2]);
(G.order = G[3]);
(G.dimension = G[4]);

\\ They are characters of a ray class group, because a unit that is 1 modulo P, or modulo l^(n+1) P if
\\ P is above l, is a local l^n-th power.
(characters(F, l, n = 1) =
  my(bnf = bnfinit(F.field, 1));
  if (certify, need(bnfcertify(bnf) == 1, "bnfcertify fails for ", bnf.pol));
  my(exponents = [if (P.p == l, 1 + (n + 1) * P.e, 1) | P <- F.bad]);
  my(modulus = [idealfactorback(bnf, F.bad, exponents), vector(bnf.r1, i, 1)]);
  my(ray = bnrinit(bnf, modulus, 1, l^n));
  [F, ray, l, #[m | m <- ray.cyc, m % l == 0]]);

\\ The values of the basis at an ideal, written additively.
(symbols(G, A) =
  my(logarithm = bnrisprincipal(G.ray, A, 0));
  vector(G.dimension, i, Mod(logarithm[i], G.order)));

\\ The polynomial of the field that a character of order l cuts out.
(class_field(G, chi) =
  my(cyc = G.ray.cyc);
  my(on_generators = vector(#cyc, i, if (i <= #chi, lift(chi[i]) * cyc[i] / G.order, 0)));
  bnrclassfield(G.ray, charker(cyc, on_generators), 1) * Mod(1, G.ray.pol));

\\ The d for which a quadratic character belongs to F(sqrt d); and the same for all in a span.
(radicand(G, chi) = if (chi == 0, 1, poldisc(class_field(G, chi))));
(radicands(G, basis) =
  my(found = [1]);
  foreach(basis, chi,
    found = concat(found, found * radicand(G, chi)));
  found);

\\ The characters of an algebra over F whose norm to F is trivial. There is a group for each field
\\ in the algebra, and each vector of the basis has a part in each group.
(W.groups = W[1]);
(W.basis = W[2]);

(in_parts(chi, groups) =
  my(i = 0);
  [vector(H.dimension, j, chi[i++]) | H <- groups]);

\\ That space for the algebra F[x]/(f), where G = characters(F, l).
(norm_kernel(G, f) =
  my(groups = [characters(L, G.order) | L <- algebra(G.over, f)]);
  my(conditions = [[s | H <- groups; s <- symbols(H, extend(H.over, A))] | A <- G.ray.gen]);
  my(basis = kernel(conditions, vecsum([H.dimension | H <- groups]), G.order));
  [groups, [in_parts(chi, groups) | chi <- basis]]);

\\ For each prime of the algebra above P, the values there of the basis of W. The least degree is first.
(symbols_above(W, P) =
  my(found = List());
  for (i = 1, #W.groups,
    my(H = W.groups[i]);
    foreach(above(H.over, P), Q,
      my(v = symbols(H, Q));
      listput(~found, [Q.f, [dot(chi[i], v) | chi <- W.basis]])));
  [pair[2] | pair <- vecsort(Vec(found), 1)]);

\\ Theorem 1.6. The cubic fields of discriminant d over F are the lines of this space, where
\\ cubic = characters(F, 3). A prime is inert in those on which its linear form is not 0.
(cubic_space(cubic, d) = norm_kernel(cubic, 'x^2 - d));
(cubic_form(V, P) = symbols_above(V, P)[1]);
