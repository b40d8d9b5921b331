\\ ---- The fields, the set S and the values ----

\\ A number field as the data gives it: a polynomial in a letter, which stands for a root in the nf.
\\ N.field is the nf.
(N.root = N[2]);
(N.letter = N[3]);
(N.equation = N[4]);

\\ If a list of primes is given, the order of the nf is maximal only at those.
(read_field(data, name, letter, maximal_at = []) =
  my(f = entry(data, name));
  need(is_polynomial(f, letter, is_integer), name, " must be a polynomial in ", letter, " over Z");
  need(polisirreducible(f) == 1, "the polynomial of ", name, " is reducible");
  \\ PARI wants a monic polynomial. The root times the leading coefficient has one.
  my(leading = pollead(f));
  my(w = if (leading == 1, letter, 'w));
  my(monic = subst(f, letter, w / leading) * leading^(poldegree(f) - 1));
  my(nf = if (#maximal_at, nfinit([monic, maximal_at]), nfinit(monic)));
  [nf, Mod(w, monic) / leading, letter, f]);

\\ From the letter of the data to PARI's elements, and back.
(in_field(N, value) = subst(value, N.letter, N.root) * Mod(1, N.field.pol));
(as_given(N, value) = subst(liftall(value), variable(N.field.pol), pollead(N.equation) * N.letter));

\\ A polynomial in x over K.
(read_polynomial(K, f, degree) =
  need(is_polynomial(f, 'x, t -> is_element(t, 'a)), f, " is no polynomial in x over K");
  need(poldegree(f) == degree, f, " does not have degree ", degree);
  in_field(K, f));

\\ A prime is written p if it is the only one above p, or [p, g] if it is the only one that divides g.
(read_prime(N, generators) =
  my([p, g] = if (is_tuple(generators, 2), generators, [generators, 0]));
  need(is_at_least(p, 2) && isprime(p) && is_element(g, N.letter), generators, " does not name a prime");
  g = in_field(N, g);
  my(dividing = [P | P <- idealprimedec(N.field, p), nfeltval(N.field, g, P) != 0]);
  need(#dividing == 1 && nfeltval(N.field, g, dividing[1]) > 0, generators, " does not name a prime");
  dividing[1]);

(prime_text(N, P) =
  if (P.f == poldegree(N.equation),
    Str("(", P.p, ")"),
    Str("(", P.p, ", ", as_given(N, nfbasistoalg(N.field, P.gen[2])), ")")));

\\ S alone may use a few of GP's functions, and in them K is the nf.
(entry_S(data, N) =
  my(allowed = ["a", "K", "Mod", "idealfactor", "idealhnf", "idealmul", "idealprimedec"]);
  my(text = entry_text(data, "S", "+-*/^()[],;~", allowed));
  my(K = N.field);
  my(a = lift(N.root));
  eval(text));

\\ An integral ideal, from two generators, from a factorisation, or from anything that idealhnf takes.
(read_ideal(nf, A) =
  if (is_tuple(A, 2), A = idealhnf(nf, A[1], A[2]));
  if (type(A) == "t_MAT" && #A == 2 && is_list(A[1, 1]), A = idealfactorback(nf, A));
  A = idealhnf(nf, A);
  need(#A == poldegree(nf.pol) && denominator(A) == 1, "an ideal in S is 0 or is not integral");
  my([u, v] = idealtwoelt(nf, A));
  idealhnf(nf, u, v));

\\ K with the primes that divide the ideals in S.
(read_base(data, K) =
  my(nf = K.field);
  my(ideals = entry_S(data, K));
  need(is_list(ideals), "S must be a list of ideals");
  my(bad = []);
  foreach([P | A <- ideals; P <- support(nf, read_ideal(nf, A))], P,
    if (!is_in_S([nf, bad], P), bad = concat(bad, [P])));
  \\ They divide the discriminants of the extensions, which PARI has to factor.
  addprimes([P.p | P <- bad, P.p > 10^6]);
  [nf, bad]);

\\ A value is [trace, determinant, m, n], in the letter of the data. The trace is known modulo lambda^m,
\\ and the determinant modulo lambda^n. A side that has no value at a prime has [].
(read_value(value, letter) =
  if (value === [], return([]));
  if (is_tuple(value, 2), value = concat(value, [oo, oo]));
  need(is_tuple(value, 4), value, " is not [trace, determinant], with or without two precisions");
  need(is_element(value[1], letter) && is_element(value[2], letter), value[1..2], " is not written in ", letter);
  need(is_exponent(value[3]) && is_exponent(value[4]), value[3..4], " are no precisions");
  value);

(is_exact(value) = value[3..4] === [oo, oo]);

\\ A row is a prime outside S, with the value of each side.
(row.label = row[1]);
(row.generators = row[2]);
(row.ideal = row[3]);
(row.values = row[4]);

(is_label(label, P) =
  my(parts = if (is_string(label), strsplit(label, "."), []));
  #parts == 2 && parts[1] == Str(P.p^P.f) && is_numeral(parts[2]));

(read_row(row, K, base, letters) =
  need(is_tuple(row, 2 + #letters), row, " is not a label, a prime and one value for each side");
  my(P = read_prime(K, row[2]));
  need(is_label(row[1], P), row[1], " is no label of a prime of norm ", P.p^P.f);
  need(!is_in_S(base, P), "the prime ", row[1], " has a value, but is in S");
  [row[1], row[2], P, vector(#letters, side, read_value(row[2 + side], letters[side]))]);

(read_rows(data, K, base, letters) =
  my(values = entry(data, "values"));
  need(is_list(values), "values must be a list");
  my(rows = [read_row(row, K, base, letters) | row <- values]);
  need(has_no_repeats([row.label | row <- rows]), "two rows have the same label");
  need(has_no_repeats([idealhnf(K.field, row.ideal) | row <- rows]), "two rows have the same prime");
  rows);

\\ The coefficients of a side that is a curve, and [] for any other side.
(read_curve(K, coefficients) =
  need(is_list(coefficients) && is_among(#coefficients, [0, 2, 5]), coefficients, " is no curve");
  need(every(coefficients, t -> is_element(t, 'a)), coefficients, " is not over K");
  [in_field(K, t) | t <- coefficients]);

\\ The curve has good reduction outside S, and its Frobenius polynomials are the values of its side.
(check_curve(base, coefficients, rows, side) =
  my(curve = ellinit(coefficients, base.field));
  need(#curve > 0, "the curve is singular");
  foreach(support(base.field, ellglobalred(curve)[1]), P,
    need(is_in_S(base, P), "S lacks a prime above ", P.p, " at which the curve is bad"));
  foreach([row | row <- rows, #row.values[side]], row,
    my(P = row.ideal);
    my(counted = [ellap(curve, P), P.p^P.f]);
    need(row.values[side][1..2] === counted, "at ", row.label, " the curve has the values ", counted)));

\\ What every kind of result has. E2 is the field of the second side's values if that has a polynomial
\\ of its own, and otherwise [].
(setting.K = setting[1]);
(setting.base = setting[2]);
(setting.E = setting[3]);
(setting.second_field = setting[4]);
(setting.names = setting[5]);
(setting.curves = setting[6]);
(setting.rows = setting[7]);

(setting_entries() = ["kind", "names", "K", "S", "curves", "E", "values"]);

\\ For so many sides. The primes lambda that will be used lie above the primes `ells`.
(read_setting(data, sides, ells) =
  my(names = entry(data, "names"));
  need(is_tuple(names, sides) && every(names, is_string), "names must have a string for each side");
  my(K = read_field(data, "K", 'a));
  my(base = read_base(data, K));
  my(E = read_field(data, "E", 'b, ells));
  my(E2 = if (has_entry(data, "E2"), read_field(data, "E2", 'c, ells), []));
  my(letters = vector(sides, side, if (side == 2 && #E2, 'c, 'b)));
  my(rows = read_rows(data, K, base, letters));
  my(curves = entry(data, "curves"));
  need(is_tuple(curves, sides), "curves must have a list for each side");
  curves = [read_curve(K, coefficients) | coefficients <- curves];
  for (side = 1, sides,
    if (#curves[side], check_curve(base, curves[side], rows, side)));
  [K, base, E, E2, names, curves, rows]);

\\ The prime 2 or 3, and a setting for it. The Tate module of a curve also ramifies above ell.
(read_ell(data) = read_choice(data, "ell", [2, 3]));
(read_setting_at(data, sides, ell) =
  my(setting = read_setting(data, sides, [ell]));
  if (some(setting.curves, coefficients -> #coefficients),
    foreach(idealprimedec(setting.base.field, ell), P,
      need(is_in_S(setting.base, P), "S lacks a prime above ", ell, ", where a Tate module ramifies")));
  setting);

(read_lambda(data, E, ell) =
  my(lambda = read_prime(E, entry(data, "lambda")));
  need(lambda.p == ell, "lambda is not above ", ell);
  lambda);

\\ The value of a side in a row, as elements of E. The letter c stands for the element `embedding` of E.
(value_in(E, row, side, embedding = 0) =
  my([t, d, m, n] = row.values[side]);
  [in_field(E, subst(t, 'c, embedding)), in_field(E, subst(d, 'c, embedding)), m, n]);

\\ ---- The statement ----

\\ Each line is printed from the data as it was read, and from nothing else.
(assume(parts[..]) = print("Assumed: ", strjoin(parts, ""), "."));
(claim(parts[..]) = print("Claim: ", strjoin(parts, ""), "."));

(field_text(N) =
  if (poldegree(N.equation) == 1 && N.root == 0, "Q", Str("Q(", N.letter, "), where ", N.equation, " = 0")));

(state_fields(setting) =
  print("K = ", field_text(setting.K), ".");
  print("S consists of the primes [", strjoin([prime_text(setting.K, P) | P <- setting.base.bad], ", "), "].");
  print("E = ", field_text(setting.E), ".");
  if (#setting.second_field, print("E2 = ", field_text(setting.second_field), ".")));

(state_lambda(setting, lambda) =
  print("lambda is the prime ", prime_text(setting.E, lambda), " of E, and E_lambda is the completion."));

(known_text(number, n) = if (n == oo, Str(number), Str(number, " mod lambda^", n)));

(state_value(row, side) =
  my([t, d, m, n] = row.values[side]);
  print("  at ", row.label, " = ", row.generators, ": trace ", known_text(t, m), ", determinant ", known_text(d, n)));

\\ A curve needs no assumption. Any other side is taken at its word, and then `hypothesis` says what
\\ else is assumed of it, with %s for its name.
(state_side(setting, side, hypothesis = "") =
  my(rho = Str("rho_", side));
  my(called = Str(rho, ", called \"", setting.names[side], "\","));
  if (#setting.curves[side],
    print(called, " is the Tate module of the curve ", as_given(setting.K, setting.curves[side]), ".");
    return);
  assume(called, " is a continuous 2-dimensional representation, unramified outside S, with the values below");
  foreach([row | row <- setting.rows, #row.values[side]], row,
    state_value(row, side));
  if (hypothesis != "", assume(strprintf(hypothesis, rho))));

(state_class_groups() =
  if (!certify, assume("GRH, for the class groups of bnfinit (set certify = 1 to remove this)")));
