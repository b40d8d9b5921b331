\\ ---- Fields and their characters, by class field theory ----

(need(holds, hypothesis[..]) = if (!holds, error(strjoin(hypothesis, ""))));
(assume(what) = rests_on = setunion(rests_on, [what]));

\\ Vectors over F_l are lists. tensor(v, v) holds the quadratic monomials in v.
(rank(vectors) = matrank(Mat(Col(vectors))));
(tensor(u, v) = [s * t | s <- u; t <- v]);
(kernel(vectors, n, l) =
  my(M = matrix(#vectors + 1, n, i, j, if (i > 1, vectors[i - 1][j])));
  [Vec(v) | v <- Vec(matker(M * Mod(1, l)))]);
(span(basis, n, l) =
  my(all = [vector(n, i, Mod(0, l))]);
  foreach(basis, v, all = [u + c * v | u <- all; c <- [0..l - 1]]);
  all);

\\ The primes that divide an ideal, which may also be given by two generators, or factored.
(support(nf, A) =
  if (type(A) == "t_VEC" && #A == 2 && type(A[2]) != "t_MAT", A = idealhnf(nf, A[1], A[2]));
  if (type(A) == "t_MAT" && type(A[1, 1]) == "t_VEC", A = idealfactorback(nf, A));
  Vec(idealfactor(nf, A)[, 1]));
(the_prime(nf, A) = my(list = support(nf, A)); need(#list == 1, A, " is not prime"); list[1]);
(is_in_S(P) = #[Q | Q <- base.bad, idealval(K, Q, P)] > 0);

\\ A field comes with its primes above S. An extension also has the field below it, the image of
\\ that field's generator, and its own generator in terms of a root of the relative polynomial.
(F.field = F[1]); (F.bad = F[2]); (F.below = F[3]); (F.image = F[4]); (F.relative = F[5]);
(extension(F, f) =
  my(k = F.field, t = Mod(variable(k.pol), k.pol));
  if (poldegree(f) == 1, return([k, F.bad, k, t]));
  my([g, image, m] = rnfequation(k, f, 1), [h, root] = polredbest(subst(g, x, y), 1));
  my(L = [nfinit(h), [], k, subst(lift(image), x, root), subst(lift(modreverse(root)), y, x + m * t)]);
  L[2] = [Q | P <- F.bad; Q <- above(L, P)];
  L);
(algebra(F, f) =
  f *= Mod(1, F.field.pol);
  need(poldisc(f) != 0, liftall(f), " has a repeated root");
  [extension(F, g) | g <- nffactor(F.field, f)[, 1]]);
(embed(L, t) = subst(lift(nfbasistoalg(L.below, t)), variable(L.below.pol), L.image));
(extend(L, A) = my([u, v] = idealtwoelt(L.below, A)); idealhnf(L.field, u, embed(L, v)));
(above(L, P) = support(L.field, extend(L, P)));

\\ The algebra K[x]/(f), which must be unramified outside S, and the degrees of the primes above P.
(unramified(f) =
  my(A = algebra(base, f));
  foreach([[P, Q] | L <- A; P <- support(K, L.field.disc), !is_in_S(P); Q <- above(L, P)], pair,
    need(pair[1].e == pair[2].e, "the field of ", liftall(f), " ramifies outside S"));
  A);
(degrees(A, P) = vecsort([Q.f / P.f | L <- A; Q <- above(L, P)]));
(square_in_K(d) = #nfroots(K, x^2 - d) > 0);

\\ The characters of F of order l^n that are unramified outside S and infinity: those of a ray class
\\ group, since a unit that is 1 modulo P, or modulo l^(n+1) P above l, is a local l^n-th power.
(G.over = G[1]); (G.ray = G[2]); (G.order = G[3]); (G.dimension = G[4]);
(characters(F, l, n = 1) =
  my(bnf = bnfinit(F.field, 1), exponents = [1 + (P.p == l) * (n + 1) * P.e | P <- F.bad]);
  if (certify, need(bnfcertify(bnf) == 1, "bnfcertify fails for ", bnf.pol),
    poldegree(bnf.pol) > 1, assume("GRH, through bnfinit (set certify = 1 to remove it)"));
  my(ray = bnrinit(bnf, [idealfactorback(bnf, F.bad, exponents), vector(bnf.r1, i, 1)], 1, l^n));
  [F, ray, l, #[c | c <- ray.cyc, c % l == 0]]);

\\ The values at an ideal of a basis of the characters of order l, written additively.
(symbols(G, A) = my(v = bnrisprincipal(G.ray, A, 0)); vector(G.dimension, i, Mod(v[i], G.order)));

\\ The polynomial of the field that a character cuts out, and the d of a quadratic one.
(class_field(G, chi) =
  my(cyc = G.ray.cyc, H = charker(cyc, vector(#cyc, i, if (i <= #chi, lift(chi[i]) * cyc[i] / G.order))));
  bnrclassfield(G.ray, H, 1) * Mod(1, G.ray.pol));
(radicand(G, chi) = if (chi == 0, 1, poldisc(class_field(G, chi))));
(radicands(G, basis) = my(all = [1]); foreach(basis, chi, all = concat(all, all * radicand(G, chi))); all);

\\ The characters of the algebra F[x]/(f) that have trivial norm to F, where G = characters(F, l).
\\ Each vector of the basis has one part for each factor of the algebra.
(W.groups = W[1]); (W.basis = W[2]);
(norm_kernel(G, f) =
  my(groups = [characters(L, G.order) | L <- algebra(G.over, f)]);
  my(norms = [[s | H <- groups; s <- symbols(H, extend(H.over, A))] | A <- G.ray.gen]);
  my(basis = kernel(norms, vecsum([H.dimension | H <- groups]), G.order));
  [groups, apply(chi -> my(i = 0); [vector(H.dimension, j, chi[i++]) | H <- groups], basis)]);

\\ For each prime above P, its degree and the values there of that basis; the smallest degree first.
(frobenius(W, P) =
  my(list = List());
  for (i = 1, #W.groups, foreach(above(W.groups[i].over, P), Q,
    my(v = symbols(W.groups[i], Q));
    listput(~list, [Q.f / P.f, [chi[i] * v~ | chi <- W.basis]])));
  vecsort(Vec(list), 1));

\\ The cubic fields of discriminant d are the lines of norm_kernel(G, x^2 - d), for l = 3.
\\ P is inert in those on which this linear form is not 0.
(cubic_form(V, P) = frobenius(V, P)[1][2]);
