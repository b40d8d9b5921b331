\\ ---- The image modulo a prime above 3 ----

\\ The determinant mod lambda is a quadratic character, which a spanning set identifies.
(determinant_character() =
  my(T = step("determinant"), r = quadratic.dimension);
  need_rank("determinant", [symbols(quadratic, t.at) | t <- T], r);
  my(found = kernel([concat(symbols(quadratic, t.at), digit(t.det) != 1) | t <- T], r + 1, 2));
  need(#found, "the determinants are those of no character");
  found[1][1..r]);

(lines(basis, n) = [v | v <- span(basis, n, 3), v != 0 && select(c -> c, v)[1] == 1]);

\\ The cubic field of a vector v of V = norm_kernel(cubic, x^2 - d). Class field theory gives a
\\ cubic g over M = K(sqrt d); the sum of a root of g and one of its conjugate descends to K.
(cubic_field(V, v, d) =
  my(G = V.groups[1], g = class_field(G, sum(i = 1, #v, v[i] * V.basis[i][1])));
  if (#V.groups == 2, return(g));
  my(over = root -> Pol([subst(subst(lift(c), y, G.over.relative), x, root) | c <- Vec(g)]));
  my(root = Mod(y, y^2 - d), sums = polresultant(subst(over(root), x, z), subst(over(-root), x, x - z), z));
  [f | f <- nffactor(K, simplify(liftall(sums)))[, 1], poldegree(f) == 3][1]);

\\ The projective image in S4 is given by a cubic algebra R of discriminant Delta, and a quadratic
\\ character delta of R of trivial norm. These are the [W, delta] that fit the points, for one R.
\\   det -1, trace 0:     a transposition; delta is 0 at the prime of degree 1
\\   det -1, trace not 0: a 4-cycle; it is 1 there
\\   det 1, trace 0:      a double transposition; the prime splits in R, and delta is not 0 at all three
\\   det 1, trace not 0:  the identity or a 3-cycle; delta is 0 at all the primes above
(fitting_quartics(R, T) =
  my(W = norm_kernel(quadratic, R), n = #W.basis, zero = [], one = [], double = []);
  foreach(T, t,
    my(forms = [Q[2] | Q <- frobenius(W, t.at)]);
    if (digit(t.det) == 1,
      if (digit(t.tr), zero = concat(zero, forms), double = concat(double, [forms])),
      if (digit(t.tr), one = concat(one, forms[1..1]), zero = concat(zero, forms[1..1]))));
  my(fits = v -> vecprod([f * v~ | f <- one]) && !#[p | p <- double, [f * v~ | f <- p] == 0]);
  my(candidates = span(kernel(concat(zero, [f - one[1] | f <- one]), n, 2), n, 2));
  [[W, sum(i = 1, n, v[i] * W.basis[i], [vector(G.dimension) | G <- W.groups])] | v <- candidates, fits(v)]);

\\ The same for every R in which the double transpositions split.
(all_fitting_quartics(T) =
  my(V = norm_kernel(cubic, x^2 - Delta), n = #V.basis);
  my(forms = [cubic_form(V, t.at) | t <- T, digit(t.det) == 1 && !digit(t.tr)]);
  my(all = concat([x * (x^2 - Delta)], [cubic_field(V, v, Delta) | v <- lines(kernel(forms, n, 3), n)]));
  [found | R <- all; found <- fitting_quartics(R, T)]);

\\ The image that belongs to [W, delta], and the number of conjugates of delta under Aut(R).
(image_of(W, delta) =
  if (delta == 0, return(["reducible"]));
  if (#delta == 1, return(if (square_in_K(Delta), ["SL(2,3)", 3], ["GL(2,3)", 1])));
  if (#delta == 3, return(if (#[part | part <- delta, part == 0], ["C4", 3], ["Q8", 6])));
  my(d = radicand(W.groups[1], delta[1]));
  if (square_in_K(d), ["D4", 1], square_in_K(d * Delta), ["C8", 1], ["SD16", 2]));

\\ Reducible: only delta = 0 fits. Irreducible: one delta fits, with its conjugates and no more;
\\ and the algebra of `polynomial` fits, so it is that one.
(check_image() =
  Delta = radicand(quadratic, determinant_character());
  if (image == "reducible" && has_shortcut(), return);
  my(T = step("residual"), all = all_fitting_quartics(T));
  need(#all, "the values are those of no representation");
  foreach(all, found,
    my(kind = image_of(found[1], found[2]));
    need(kind[1] == image, "the step residual leaves the image ", kind[1]);
    need(image == "reducible" || #all == kind[2], "the step residual leaves several quartic algebras"));
  projective = all[1];
  if (image == "reducible" || !polynomial, return);
  my(A = unramified(polynomial));
  need(poldegree(polynomial) == 4 && square_in_K(poldisc(polynomial) * Delta), "the quartic's discriminant");
  foreach(everywhere, t, need((degrees(A, t.at)[1] == 1) == ((digit(t.det) == 1) == (digit(t.tr) != 0)),
    "the quartic does not fit the values")));
