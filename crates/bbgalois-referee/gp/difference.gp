\\ ---- A difference (Proposition 5.11) ----

\\ Whether two elements of E differ, if they are known modulo lambda^n.
(differ(E, lambda, u, v, n) = if (n == oo, u != v, nfeltval(E.field, u - v, lambda) < n));

(differs_at(E, lambda, row, embedding) =
  my([t1, d1, m1, n1] = value_in(E, row, 1));
  my([t2, d2, m2, n2] = value_in(E, row, 2, embedding));
  differ(E, lambda, t1, t2, min(m1, m2)) || differ(E, lambda, d1, d2, min(n1, n2)));

(prove_difference(setting, lambda, embedding) =
  my(witnesses = [row | row <- setting.rows, differs_at(setting.E, lambda, row, embedding)]);
  need(#witnesses > 0, "the sides do not differ"));

\\ The images of c under all the isomorphisms from E2 to E, written in b.
(isomorphisms(E, E2) =
  if (poldegree(E2.equation) != poldegree(E.equation), return([]));
  [as_given(E, root) | root <- nfroots(E.field.pol, subst(E2.equation, 'c, 'x))]);

\\ Whether exact traces or determinants have different minimal polynomials over Q.
(is_not_conjugate_at(E, E2, row) =
  my([first, second] = row.values);
  if (!is_exact(first) || !is_exact(second), return(0));
  [minpoly(in_field(E, first[i])) | i <- [1, 2]] != [minpoly(in_field(E2, second[i])) | i <- [1, 2]]);

(verify_difference_in_two_fields(setting, lambda) =
  my(embeddings = isomorphisms(setting.E, setting.second_field));
  if (#embeddings,
    claim("under each isomorphism of E2 with E, rho_1 and rho_2 have different Frobenius polynomials");
    foreach(embeddings, embedding,
      prove_difference(setting, lambda, embedding));
    return);
  claim("under all embeddings of E and E2 in one field, rho_1 and rho_2 have different Frobenius polynomials");
  my(witnesses = [row | row <- setting.rows, is_not_conjugate_at(setting.E, setting.second_field, row)]);
  need(#witnesses > 0, "the sides do not differ"));

\\ A difference between exact values needs no lambda.
(verify_difference(data) =
  need_only(data, concat(setting_entries(), ["ell", "lambda", "E2"]));
  my(ell = read_ell(data));
  my(setting = read_setting_at(data, 2, ell));
  my(lambda = if (has_entry(data, "lambda"), read_lambda(data, setting.E, ell), []));
  foreach(setting.rows, row,
    foreach(row.values, value,
      need(#value > 0, "a side has no value at ", row.label);
      need(is_exact(value) || #lambda > 0, "the data has a precision, but no lambda")));

  state_fields(setting);
  if (#lambda, state_lambda(setting, lambda));
  state_side(setting, 1);
  state_side(setting, 2);

  if (#setting.second_field,
    verify_difference_in_two_fields(setting, lambda),
    claim("rho_1 and rho_2 have different Frobenius polynomials");
    prove_difference(setting, lambda, 0));
  1);
