\\ ---- Large images (Theorem 7.1) ----

\\ A Frobenius modulo lambda: its prime, and its trace and determinant in the residue field F.
(frob.frobenius_prime = frob[1]);
(frob.residue_trace = frob[2]);
(frob.residue_determinant = frob[3]);

(reduce_witness(setting, lambda, modpr, row) =
  my(nf = setting.E.field);
  my([t, d] = value_in(setting.E, row, 1));
  need(row.ideal.p != lambda.p, "the witness ", row.label, " lies above ", lambda.p);
  need(nfeltval(nf, t, lambda) >= 0, "the trace at ", row.label, " is not integral at lambda");
  need(nfeltval(nf, d, lambda) == 0, "the determinant at ", row.label, " is no unit at lambda");
  [row.ideal, nfmodpr(nf, t, modpr), nfmodpr(nf, d, modpr)]);

\\ The number of distinct roots in F of the polynomial of Frobenius.
(root_count(frob) =
  my(one = frob.residue_determinant^0);
  #polrootsmod(one * 'x^2 - frob.residue_trace * 'x + frob.residue_determinant));

\\ It depends only on the projective image of Frobenius, and shows its order (Lemma 7.2).
(invariant_u(frob) = frob.residue_trace^2 / frob.residue_determinant);

(fits_A4(u) = u == 0 || u == 1 || u == 4);
(fits_S4(u) = fits_A4(u) || u == 2);
(fits_A5(u) = fits_A4(u) || u^2 - 3 * u + 1 == 0);

\\ The rows of the theorem. `quadratic` holds the quadratic characters unramified outside S and ell.
(rules_out_reducible(frobs) = some(frobs, frob -> root_count(frob) == 0));
(rules_out_nonsplit_cartan(frobs) = some(frobs, frob -> root_count(frob) == 2));
(rules_out_dihedral(frobs, quadratic) =
  my(nonzero = [frob | frob <- frobs, frob.residue_trace != 0]);
  rank([symbols(quadratic, frob.frobenius_prime) | frob <- nonzero]) == quadratic.dimension);
(rules_out_A4(frobs, q) =
  q <= 3 || some(frobs, frob -> !fits_A4(invariant_u(frob))));
(rules_out_S4(frobs, q) =
  q <= 3 || q % 2 == 0 || some(frobs, frob -> !fits_S4(invariant_u(frob))));
(rules_out_A5(frobs, q) =
  q <= 5 || (q * (q^2 - 1)) % 5 != 0 || some(frobs, frob -> !fits_A5(invariant_u(frob))));
(rules_out_subfields(frobs, degree) =
  lcm([poldegree(minpoly(invariant_u(frob))) | frob <- frobs]) == degree);

(prove_large_image(setting, lambda, witnesses) =
  my(q = lambda.p^lambda.f);
  my(modpr = nfmodprinit(setting.E.field, lambda));
  my(frobs = [reduce_witness(setting, lambda, modpr, row) | row <- witnesses]);
  my(base = setting.base);
  my(above_ell = [P | P <- idealprimedec(base.field, lambda.p), !is_in_S(base, P)]);
  my(quadratic = characters([base.field, concat(base.bad, above_ell)], 2));
  need(q >= 3, "the theorem does not apply to F_2");
  need(rules_out_reducible(frobs), "the image could be reducible");
  need(rules_out_nonsplit_cartan(frobs), "the image could lie in a non-split Cartan subgroup");
  need(rules_out_dihedral(frobs, quadratic), "the projective image could be dihedral");
  need(rules_out_A4(frobs, q), "the projective image could be A4");
  need(rules_out_S4(frobs, q), "the projective image could be S4");
  need(rules_out_A5(frobs, q), "the projective image could be A5");
  need(rules_out_subfields(frobs, lambda.f), "the projective image could be defined over a subfield"));

\\ An item of `large` is a prime of E, written p or [p, g], and the labels of its witnesses.
(characteristic_of_item(item) =
  need(is_tuple(item, 2), item, " is not a prime with its witnesses");
  my(ell = if (is_tuple(item[1], 2), item[1][1], item[1]));
  need(is_at_least(ell, 2) && isprime(ell), item[1], " does not name a prime");
  ell);

(read_witnesses(setting, labels) =
  need(is_list(labels) && #labels > 0 && every(labels, is_string), labels, " is no list of labels");
  my(rows = [row | row <- setting.rows, some(labels, label -> label === row.label)]);
  need(#rows == #labels, "the labels ", labels, " are not those of distinct rows");
  rows);

(state_system(setting) =
  if (#setting.curves[1], return(state_side(setting, 1)));
  assume("for each lambda below, rho_1, called \"", setting.names[1], "\", is a continuous 2-dimensional ",
    "representation, unramified outside S and the primes above ell, with these values away from ell");
  foreach(setting.rows, row,
    state_value(row, 1));
  assume("every trace and determinant of rho_1 lies in E_lambda, not only those above"));

(verify_images(data) =
  need_only(data, concat(setting_entries(), ["large"]));
  my(large = entry(data, "large"));
  need(is_list(large) && #large > 0, "large must be a list that is not empty");
  my(setting = read_setting(data, 1, Set([characteristic_of_item(item) | item <- large])));
  my(lambdas = [read_prime(setting.E, item[1]) | item <- large]);
  my(witnesses = [read_witnesses(setting, item[2]) | item <- large]);
  foreach(setting.rows, row,
    need(#row.values[1] > 0, "there is no value at ", row.label);
    need(is_exact(row.values[1]) || #large == 1, "values with a precision serve only one lambda"));

  state_fields(setting);
  state_system(setting);
  state_class_groups();

  for (i = 1, #large,
    my(lambda = lambdas[i]);
    claim("the image of rho_1 modulo lambda = ", prime_text(setting.E, lambda), " contains SL2(F_", lambda.p^lambda.f, ")");
    prove_large_image(setting, lambda, witnesses[i]));
  1);
