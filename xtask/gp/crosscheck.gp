\\ Judges what bbgalois says of one case. Each function raises an error at the first disagreement.
\\ K is the field, and `root` the image in it of the generator a of the field as it was given.

start(f) = [K, root] = field(f); given = f / content(f);

here(t) = Mod(lift(subst(t, a, root)), K.pol);

prime_of(P) =
{
  my(list = support(K, idealhnf(K, P[1], here(P[2]))));
  need(#list == 1, P, " is not prime");
  list[1];
}

use_S(S) = base = [K, apply(prime_of, S)];

check_order(discriminant, signature, basis) =
{
  need(K.disc == discriminant && K.sign == signature, "discriminant and signature: ", [K.disc, K.sign]);
  my(M = matconcat([nfalgtobasis(K, here(b)) | b <- basis]));
  need(denominator(M, 1) == 1 && abs(matdet(M)) == 1, "the integral basis is wrong");
}

\\ What orders the primes above p: f, e, and the p-adic digits of their factors of the monic polynomial.
label_keys(p, list) =
{
  my(c = abs(pollead(given)), g = c^poldegree(given) * subst(given, x, x / c) / pollead(given));
  my(digits = 10 + 2 * valuation(poldisc(g), p), factors = apply(liftall, factorpadic(g, p, digits)[, 1]));
  my(key = P ->
    my(h = vecsort(factors, h -> -min(10^6, nfeltval(K, subst(h, x, c * root), P)))[1]);
    concat([P.f, P.e], concat([apply(t -> t \ p^i % p, Vecrev(h)) | i <- [0..digits - 1]])));
  apply(key, list);
}

\\ The primes are in label order, each as [p, generator, e, f].
check_primes(p, list) =
{
  my(ours = apply(prime_of, list));
  need(#Set([idealhnf(K, P) | P <- ours]) == #idealprimedec(K, p) && #ours == #idealprimedec(K, p), "primes above ", p);
  for (i = 1, #list, need([ours[i].e, ours[i].f] == list[i][3..4], "e and f of ", list[i]));
  if (#list > 1, my(keys = label_keys(p, ours)); need(keys == vecsort(keys), "the order of the primes above ", p));
}

check_selmer(S, dimensions, basis, T1) =
{
  use_S(S);
  my(theirs = [selmer_dimension(K, base.bad, 2), selmer_dimension(K, base.bad, 3), characters(base, 2).dimension]);
  need(theirs == dimensions, "dimensions of K(S,2), K(S,3), K(S,2)_u: ", theirs);
  for (i = 1, #basis,
    my(A = unramified_algebra(base, x^2 - here(basis[i])));
    for (j = 1, #T1, need((degrees(A, prime_of(T1[j])) == [2]) == (i == j), basis[i], " at ", T1[j])));
}

\\ `cubics` holds some fields of discriminant d, each as [polynomial, [[prime, whether it is inert], ...]].
check_cubics(S, d, dimension, cubics) =
{
  use_S(S);
  my(theirs = #cubic_space(characters(base, 3), here(d)).basis);
  need(theirs == dimension, "dimension for ", d, ": ", theirs);
  foreach(cubics, cubic,
    my(f = here(cubic[1]), A = unramified_algebra(base, f));
    need(#A == 1 && is_square(K, poldisc(f) * here(d)), "the cubic ", cubic[1]);
    foreach(cubic[2], test, need((degrees(A, prime_of(test[1])) == [3]) == test[2], cubic[1], " at ", test[1])));
}

\\ The curve E for the checks below. Its S is no larger than it must be, and its traces are these.
start_curve(coefficients, l, S, traces) =
{
  E = ellinit(apply(here, coefficients), K);
  my(as_set = list -> Set([idealhnf(K, P) | P <- list]));
  need(as_set(support(K, idealmul(K, l, ellglobalred(E)[1]))) == as_set(apply(prime_of, S)), "the bad primes");
  foreach(traces, t, need(ellap(E, prime_of(t[1])) == t[2], "the trace at ", t[1]));
}

\\ Whether f and g have the same splitting field, judged by the order of Frobenius at 60 primes.
same_splitting(f, g) =
{
  my(left = 60, order = (h, P) -> lcm(factormod(Pol([nfmodpr(K, c, P) | c <- Vec(h)]), , 1)[, 1]));
  my(discriminants = norm(Mod(1, K.pol) * poldisc(f) * poldisc(g)), scale = denominator(liftall([Vec(f), Vec(g)]), 1));
  forprime(p = 1000, oo, if (gcd(p, numerator(discriminants) * scale * K.index) > 1, next);
    foreach(idealprimedec(K, p, 1), P, my(at = nfmodprinit(K, P));
      if (order(f, at) != order(g, at), return(0), !left--, return(1))));
}

\\ Against the tree of explicit isogenies. A width of -1 says that the graph is infinite.
check_tree(tree, width, vertices, leaves) =
{
  if (width < 0, return(need(tree[2] == DEPTH, "the graph is finite")));
  need([tree[3], tree[1], #tree[4]] == [width, vertices, #leaves], "width and vertices: ", [tree[3], tree[1]]);
  leaves = apply(here, leaves);
  foreach(Set(leaves), f,
    my(count = list -> #[g | g <- list, same_splitting(f, g)]);
    need(count(leaves) == count(tree[4]), "the leaves are ", tree[4]));
}

check_curve_at_2(image, cubic, width, vertices, leaves) =
{
  my(f = two_division(K, E), tree = isogeny_tree(K, f, 0, DEPTH = 14));
  need(residual_image(K, f) == image, "the image is ", residual_image(K, f));
  need(image == "reducible" || same_splitting(f, here(cubic)), "the cubic ", cubic);
  tree[4] = [x^2 - d | d <- tree[4]];
  check_tree(tree, width, vertices, leaves);
}

\\ The image on E[3], from the Galois group of the division polynomial, whose resolvent is x^3 - disc.
image_at_3(f) =
{
  my(factors = nffactor(K, f)[, 1], special = is_square(K, -3), resolvent = nfroots(K, x^3 - E.disc));
  if (poldegree(factors[1]) == 1, return("reducible"));
  if (#factors == 2, return(if (special, "C4", "D4")));
  if (!#resolvent, return(if (special, "SL(2,3)", "GL(2,3)")));
  if (special, return("Q8"));
  \\ The quartic field is cyclic if it holds the square root of its discriminant, -3.
  if (#nfroots(extension([K, []], f).field, x^2 + 3), "C8", "SD16");
}

\\ As isogeny_tree, for the 3-isogenies from y^2 = x^3 + A x + B. The way back has the kernel x = back.
isogeny_tree_at_3(A, B, back, depth) =
{
  my(curve = ellinit([A, B] * Mod(1, K.pol)), f = elldivpol(curve, 3) / 3, roots = nfroots(K, f) * Mod(1, K.pol));
  my(step = e -> my(next_curve = ellisogeny(curve, x - e, 1)); isogeny_tree_at_3(next_curve[4], next_curve[5], -3 * e, depth - 1));
  join_trees(if (depth, [step(e) | e <- roots, e != back], []), if (#roots == 1, [f \ (x - roots[1])], []));
}

check_curve_at_3(image, quartic, octic, summands, width, vertices, leaves) =
{
  my([A, B] = [-E.c4 / 48, -E.c6 / 864] * Mod(1, K.pol), f = elldivpol(ellinit([A, B]), 3) / 3, y2 = x^3 + A * x + B);
  need(image_at_3(f) == image, "the image is ", image_at_3(f));
  if (image == "reducible",
    my(d = subst(y2, x, nfroots(K, f)[1]), [u, v] = apply(here, summands));
    need(is_square(K, -3 * u * v) && (is_square(K, d * u) || is_square(K, d * v)), "a character is that of ", d),
    need(same_splitting(f, here(quartic)), "the quartic ", quartic);
    \\ The polynomial of y + k x at the points of order 3.
    my(k = 0, points);
    until (issquarefree(points), k++; points = subst(polresultant(f, (y - k * x)^2 - y2), y, x));
    need(same_splitting(points, here(octic)), "the octic ", octic));
  check_tree(isogeny_tree_at_3(A, B, x, DEPTH = 9), width, vertices, leaves);
}

\\ Prints the newforms of a space whose character is the j-th, by order, with the right parity. Each has a line
\\ with its field in b, and then one for each good prime up to the bound: p, trace, determinant.
print_newforms(N, k, j, bound) =
{
  my(G = znstar(N, 1), all = vecsort([chi | chi <- chargalois(G), zncharisodd(G, chi) == k % 2], chi -> charorder(G, chi)));
  if (j > #all || charorder(G, all[j]) > 9, return);
  my(mf = mfinit([N, k, [G, all[j]]], 0), cyclotomic = mfparams(mf)[5], o = charorder(G, all[j]));
  if (mfdim(mf) * poldegree(cyclotomic) > 20, return);
  my(forms = mfeigenbasis(mf), fields = mffields(mf), all_coefficients = mfcoefs(mf, bound));
  for (i = 1, #forms,
    my([g, t0, m] = rnfequation(cyclotomic, fields[i], 1), [h, r] = polredbest(subst(g, y, b), 1));
    my(zeta = subst(lift(t0), y, r), absolute = c -> lift(substvec(liftall(c), [t, y], [zeta, r - m * zeta])));
    my(coefficients = all_coefficients * mftobasis(mf, forms[i]));
    print("form\t", h);
    forprime(p = 2, bound, if (N % p,
      my(value = chareval(G, all[j], p, [if (o > 2, t, -1), if (o > 2, o, 2)]));
      print(p, "\t", absolute(coefficients[p + 1]), "\t", absolute(value * p^(k - 1))))));
}

\\ "ok", or "slow" if PARI needs more than so many seconds, or else what is wrong.
verdict(seconds, checks) =
{
  my(outcome = iferr(alarm(seconds, checks(); "ok"), fault, fault));
  if (type(outcome) != "t_ERROR", outcome, errname(outcome) == "e_ALARM", "slow", strjoin(strsplit(Str(outcome), "\n"), " "));
}

\\ The curve `found` is isogenous to the `hidden` one, as far as traces and PARI's isogenies show. It
\\ has this conductor, and is minimal but for the primes of `excess`, of which there are none if
\\ any model is minimal everywhere.
check_found(hidden, found, conductor, excess) =
{
  my(E = ellinit(apply(here, hidden), K), F = ellinit(apply(here, found), K), N = ellglobalred(F)[1]);
  need(N == ellglobalred(E)[1], "the conductors differ");
  need(N == idealhnf(K, idealfactorback(K, [prime_of(t[1]) | t <- conductor], [t[2] | t <- conductor])), "the conductor");
  forprime(p = 2, 1000, foreach(idealprimedec(K, p), P,
    if (P.p^P.f < 10^4, need(ellap(E, P) == ellap(F, P), "the traces differ above ", p))));
  if (poldegree(K.pol) == 1,
    my(over_Q = C -> ellminimalmodel(ellinit(simplify(lift(C[1..5])))), class = ellisomat(over_Q(E), , 1)[1]);
    need(#[c | c <- class, ellminimalmodel(ellinit(c))[1..5] == simplify(lift(F[1..5]))] == 1, "the isogeny class"));
  foreach(F[1..5], c, need(denominator(nfalgtobasis(K, c)) == 1, "the model is not integral"));
  my(spare = idealpow(K, idealfactorback(K, apply(prime_of, excess)), 12));
  need(idealhnf(K, F.disc) == idealhnf(K, idealmul(K, ellminimaldisc(F), spare)), "the discriminant");
  need(#excess == (type(ellminimalmodel(F)) != "t_VEC"), "a global minimal model");
}
