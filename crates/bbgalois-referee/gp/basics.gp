\\ ---- Conditions, and linear algebra ----

\\ Every check is a call of this. Only the integer 1 counts as true.
(need(holds, message[..]) =
  if (!(holds === 1), error(strjoin(message, ""))));

(every(list, test) = #[item | item <- list, !test(item)] == 0);
(some(list, test) = #[item | item <- list, test(item)] > 0);
(is_among(item, list) = some(list, other -> other === item));

\\ A vector over F_l is a row of intmods, and a set of them is a list.
(rank(vectors) = matrank(Mat(Col(vectors))));
(dot(u, v) = u * v~);
(is_outside_kernels(forms, v) = vecprod([dot(form, v) | form <- forms]) != 0);
(zero_vector(n, l) = vector(n, i, Mod(0, l)));

\\ All products of two entries. So tensor(v, v) holds the quadratic monomials in v.
(tensor(u, v) = [s * t | s <- u; t <- v]);

\\ A basis of the vectors of length n that are orthogonal to the given ones.
(kernel(vectors, n, l) =
  my(M = matrix(#vectors + 1, n, i, j, if (i > 1, vectors[i - 1][j], 0)));
  [Vec(v) | v <- Vec(matker(M * Mod(1, l)))]);

(standard_basis(n, l) = kernel([], n, l));

\\ A basis of their span, chosen among the vectors.
(basis_among(vectors) = [vectors[i] | i <- Vec(matindexrank(Mat(Col(vectors)))[1])]);

\\ All the vectors of length n in the span of a basis.
(span(basis, n, l) =
  my(vectors = [zero_vector(n, l)]);
  foreach(basis, v,
    vectors = [u + s * v | u <- vectors; s <- [0..l - 1]]);
  vectors);

\\ Whether 0 is the only quadratic form in n variables that vanishes on all these vectors.
(determine_quadratic_forms(vectors, n) =
  rank([tensor(v, v) | v <- vectors]) == n * (n + 1) / 2);

\\ The quadratic form in n > 0 variables that has the given column of values at these vectors. This gives
\\ the rows of its symmetric matrix, or [] if there is no such form.
(form_with_values(vectors, values, n) =
  my(M = matinverseimage(Mat(Col([tensor(v, v) | v <- vectors])), values));
  if (#M == 0, return([]));
  vector(n, i, vector(n, j, M[n * (i - 1) + j] + M[n * (j - 1) + i])));

\\ If a group permutes the vectors, this holds the values at any of them of the invariant quadratic forms.
(invariant_forms(orbit) = vecsum([tensor(v, v) | v <- orbit]));

(need_rank(step_name, vectors, n) =
  need(rank(vectors) == n, "the primes of the step ", step_name, " have rank ", rank(vectors), ", not ", n));
