\\ ---- Enough primes, for a reducible image at 2 (Theorems 5.5 and 5.8) ----

\\ If the traces agree modulo lambda^n and no further, the next digit of their difference is a function
\\ tau of the quadratic symbols v. It is not 0, and it lies in a family that depends on n and on the graph.
\\ So each family is checked to have no member but 0 that vanishes at all the primes of the step.
\\ A quadratic character is a vector, and its value at v is their dot product.

\\ The symbols of the primes of the step. A polynomial of degree at most 3 is 0 if it vanishes on the
\\ probes, which are the vectors with at most three entries 1.
(test.step_name = test[1]);
(test.tested = test[2]);
(test.probes = test[3]);

(test_set(rho, step_name) =
  my(r = rho.quadratic.dimension);
  my(units = concat([zero_vector(r, 2)], standard_basis(r, 2)));
  my(probes = Set([u + v + w | u <- units; v <- units; w <- units]));
  [step_name, symbols_at(rho.quadratic, step(rho, step_name)), probes]);

(spans(vectors, more) = rank(concat(vectors, more)) == rank(vectors));

\\ The family of the functions dot(p, terms(v)), for all p that are orthogonal to the `conditions`.
(rule_out_family(test, source, terms, conditions = []) =
  my(equations = concat(conditions, apply(terms, test.tested)));
  need(spans(equations, apply(terms, test.probes)),
    "the step ", test.step_name, " leaves a possible difference of the traces, in ", source));

\\ The same for the p whose last entry is 1. Often none of them vanishes on the primes.
(rule_out_affine_family(test, source, terms, conditions) =
  my(n = #terms(test.probes[1]));
  my(last_entry = vector(n, i, Mod(i == n, 2)));
  if (spans(concat(conditions, apply(terms, test.tested)), [last_entry]), return);
  rule_out_family(test, source, terms, conditions));

\\ Proposition 5.7, for any ring: at level 1, tau is a quadratic form.
(rule_out_quadratic_forms(test) = rule_out_family(test, "Proposition 5.7", v -> tensor(v, v)));

\\ Theorem 5.5, for any ring and level: tau has degree at most 3, and each of the independent `leaves`
\\ divides its cubic part. With no leaves this is Livne's theorem.
(cubic_terms(leaves, v) =
  my(cubic_part = [vecprod([dot(b, v) | b <- leaves])]);
  for (degree = #leaves + 1, 3,
    cubic_part = tensor(cubic_part, v));
  concat(tensor(v, v), cubic_part));

(rule_out_cubic_polynomials(test, leaves) =
  rule_out_family(test, "Theorem 5.5", v -> cubic_terms(leaves, v)));

\\ What Theorem 5.8 uses of the guide: the width of its graph, a basis of the span of its leaves, two
\\ leaves b and c, and the character e for which the determinant is 1 + 2e modulo 4.
(shape.graph_width = shape[1]);
(shape.leaf_basis = shape[2]);
(shape.b = shape[3]);
(shape.c = shape[4]);
(shape.det_character = shape[5]);

(character_with_values(X, column) =
  my(chi = matinverseimage(X, column));
  need(#chi > 0, "the values are those of no character");
  chi~);

\\ The graph has been proved. If it is not whole it is wider than 2, and then b and c are not used.
(shape_of(rho, graph) =
  need(graph.is_whole || graph.width > 2, "too little of the graph is known");
  my(T = step(rho, "graph"));
  my(X = Mat(Col(symbols_at(rho.quadratic, T))));
  my(e = character_with_values(X, [digit(rho.ring, t.det - 1, 1) | t <- T]~));
  if (!graph.is_whole, return([graph.width, [], 0 * e, 0 * e, e]));
  my(leaves = [character_with_values(X, leaf_square(rho, 1, leaf[2], T)) | leaf <- graph.leaves]);
  [graph.width, basis_among(leaves), leaves[1], leaves[2], e]);

(is_edge_with_two_leaves(shape) = shape.graph_width == 1 && #shape.leaf_basis == 2);
(is_star_with_three_leaves(shape) = shape.graph_width == 2 && #shape.leaf_basis == 3);

\\ The functions bc; Q and R, which are bc for the widths 1 and 2 and otherwise 0; and h, half the trace.
(form_bc(shape, v) = dot(shape.b, v) * dot(shape.c, v));
(form_Q(shape, v) = (shape.graph_width == 1) * form_bc(shape, v));
(form_R(shape, v) = (shape.graph_width == 2) * form_bc(shape, v));
(half_trace(shape, v) = 1 + dot(shape.det_character, v) + form_Q(shape, v));

\\ D holds the radicands of the basis of the quadratic characters. These are the symbols of the complex
\\ conjugations, and of the element that d gives at P by local class field theory.
(conjugations(nf, D) = [[Mod(nfeltsign(nf, d, place) < 0, 2) | d <- D] | place <- [1..nf.r1]]);
(local_symbols(nf, D, d, P) = [Mod(nfhilbert(nf, d, other, P) < 0, 2) | other <- D]);

\\ The matrices H of the Hilbert symbols at the real places and at S. If the cup product x u y is 0,
\\ then dot(x H, y) = 0 for each. As H is symmetric, y u y is linear in y.
(hilbert_matrices(base, D) =
  my(at_infinity = [v~ * v | v <- conjugations(base.field, D)]);
  my(at_S = [Mat([local_symbols(base.field, D, d, P)~ | d <- D]) | P <- base.bad]);
  concat(at_infinity, at_S));
(cup_square(H) = vector(#H, i, H[i, i]));

\\ The rows with an x are taken for each x in turn. They hold only quadratic forms, so there is nothing
\\ to do if the primes determine those.
(characters_to_try(test) =
  my(r = #test.probes[1]);
  if (determine_quadratic_forms(test.tested, r), [], span(standard_basis(r, 2), r, 2)));

\\ Row (a), level 1, first case: Q + xy, with x u y = 0. Here p = (y, 1).
(rule_out_row_a_product(test, shape, hilbert) =
  foreach(characters_to_try(test), x,
    my(terms = v -> concat(dot(x, v) * v, form_Q(shape, v)));
    my(conditions = [concat(x * H, 0) | H <- hilbert]);
    rule_out_affine_family(test, "Theorem 5.8 (a)", terms, conditions)));

\\ Row (a), second case: Q + x^2 + xy + y^2, with x u x + x u y + y u y = 0. Here p = (y, 1).
(rule_out_row_a_norm(test, shape, hilbert) =
  foreach(characters_to_try(test), x,
    my(terms = v -> concat((dot(x, v) + 1) * v, form_Q(shape, v) + dot(x, v)));
    my(conditions = [concat(x * H + cup_square(H), dot(x * H, x)) | H <- hilbert]);
    rule_out_affine_family(test, "Theorem 5.8 (a)", terms, conditions)));

\\ Row (b), level 2, an edge with b != c: alpha h + beta c + gamma b, with beta u c + gamma u b = 0.
\\ Here p = (alpha, beta, gamma).
(rule_out_row_b(test, shape, hilbert) =
  my(terms = v -> concat([half_trace(shape, v) * v, dot(shape.c, v) * v, dot(shape.b, v) * v]));
  my(conditions = [concat([0 * shape.b, shape.c * H, shape.b * H]) | H <- hilbert]);
  rule_out_family(test, "Theorem 5.8 (b)", terms, conditions));

\\ Row (c), level 2, width at least 2: R + alpha h + xy, with x u (x + e) = y u (y + e) = x u y = 0.
\\ Here p = (alpha, y, 1).
(rule_out_row_c(test, shape, hilbert) =
  my(e = shape.det_character);
  my(liftable = [cup_square(H) + e * H | H <- hilbert]);
  foreach([x | x <- characters_to_try(test), [dot(form, x) | form <- liftable] == 0], x,
    my(terms = v -> concat([half_trace(shape, v) * v, dot(x, v) * v, [form_R(shape, v)]]));
    my(on_y = concat(liftable, [x * H | H <- hilbert]));
    my(conditions = [concat([0 * e, form, [0]]) | form <- on_y]);
    rule_out_affine_family(test, "Theorem 5.8 (c)", terms, conditions)));

\\ Lemma 5.9 at an odd prime P of S, with the tame inertia s and a Frobenius f. Each item is a list
\\ of vectors over which the sum of tau is 0.
(tame_relations(nf, D, shape, P) =
  my(s = [Mod(idealval(nf, d, P), 2) | d <- D]);
  my(f = local_symbols(nf, D, if (P.e == 1, P.p, P.gen[2]), P));
  if (half_trace(shape, s) == 1, return([[s], [f, f + s]]));
  my(where_h_is_1 = [[v] | v <- [f, f + s], half_trace(shape, v) == 1]);
  concat([[s]], if (#where_h_is_1, where_h_is_1, [[f], [f + s]])));

\\ All of Lemma 5.9, which holds from level 3 on. tau also vanishes at each complex conjugation.
(local_relations(base, D, shape) =
  my(at_infinity = [[v] | v <- conjugations(base.field, D)]);
  my(at_S = [relation | P <- base.bad, P.p > 2; relation <- tame_relations(base.field, D, shape, P)]);
  concat(at_infinity, at_S));

(rule_out_under_relations(test, source, terms, relations) =
  rule_out_family(test, source, terms, [vecsum(apply(terms, relation)) | relation <- relations]));

\\ Row (d), from level 3 on, an edge with b != c: alpha (e + bc) + beta c + gamma b.
(rule_out_row_d(test, shape, relations) =
  my([b, c, e] = [shape.b, shape.c, shape.det_character]);
  my(terms = v -> concat([(dot(e, v) + form_bc(shape, v)) * v, dot(c, v) * v, dot(b, v) * v]));
  rule_out_under_relations(test, "Theorem 5.8 (d)", terms, relations));

\\ Row (e), from level 3 on, width 2 with independent leaves: alpha e + beta c + gamma b, or that plus ebc.
(rule_out_row_e(test, shape, relations) =
  my([b, c, e] = [shape.b, shape.c, shape.det_character]);
  my(terms = v -> concat([dot(e, v) * v, dot(c, v) * v, dot(b, v) * v, [dot(e, v) * form_bc(shape, v)]]));
  rule_out_under_relations(test, "Theorem 5.8 (e)", terms, relations));

\\ Row (f), any other graph: the polynomials of Theorem 5.5. At level 2 there are no relations.
(rule_out_row_f(test, shape, relations) =
  rule_out_under_relations(test, "Theorem 5.8 (f)", v -> cubic_terms(shape.leaf_basis, v), relations));

\\ Theorem 5.8, over Z_2, for each level of tau that is below the `level` claimed.
(rule_out_differences_over_Z2(rho, test, shape, level) =
  my(D = [radicand(rho.quadratic, chi) | chi <- standard_basis(rho.quadratic.dimension, 2)]);
  my(hilbert = hilbert_matrices(rho.base, D));
  rule_out_row_a_product(test, shape, hilbert);
  rule_out_row_a_norm(test, shape, hilbert);
  if (level == 2, return);
  if (
    is_edge_with_two_leaves(shape), rule_out_row_b(test, shape, hilbert),
    shape.graph_width >= 2, rule_out_row_c(test, shape, hilbert),
    rule_out_row_f(test, shape, []));
  if (level == 3, return);
  my(relations = local_relations(rho.base, D, shape));
  if (
    is_edge_with_two_leaves(shape), rule_out_row_d(test, shape, relations),
    is_star_with_three_leaves(shape), rule_out_row_e(test, shape, relations),
    rule_out_row_f(test, shape, relations)));

\\ The guide's graph has been proved, or is []. Without quadratic characters there is no function tau.
(rule_out_differences_reducible_at_2(rho, graph, level) =
  if (rho.quadratic.dimension == 0, return);
  my(test = test_set(rho, if (#graph, "differences", "livne")));
  my(shape = if (#graph, shape_of(rho, graph), []));
  if (
    #graph && rho.ring.lambda.e == 1, rule_out_differences_over_Z2(rho, test, shape, level),
    level == 2, rule_out_quadratic_forms(test),
    rule_out_cubic_polynomials(test, if (#graph, shape.leaf_basis, []))));
