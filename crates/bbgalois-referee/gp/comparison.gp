\\ ---- Comparisons and plans (Theorem 5.1) ----

(proof_entries() = ["ell", "lambda", "steps", "image", "polynomial", "route", "bound", "graph", "leaves"]);

\\ The steps at which both sides must have values. Besides them, `graph` has primes at which only the
\\ guide is read, and `check` has spare ones.
(shared_steps(ell, image) =
  my(own = if (
    ell == 2 && image == "S3", ["inert", "quartic"],
    ell == 2 && image == "C3", ["inert", "split"],
    ell == 2, ["differences", "livne"],
    is_among(image, ["reducible", "C4", "C8"]), ["twist", "split", "nonsplit"],
    ["twist", "adjoint"]));
  concat(["determinant", "residual"], own));

\\ What a comparison and a plan have in common. `shared` holds the positions of the rows of the shared steps.
(proof.residual = proof[1]);
(proof.graph = proof[2]);
(proof.shared = proof[3]);
\\ proof.steps is the Map of the steps.

(read_proof(data, setting, ell) =
  my(residual = read_residual(data, setting.K, ell));
  my(graph = read_graph(data, setting.K, ell));
  need(#graph == 0 || (ell == 2 && residual.image == "reducible"), "this proof has no use for a graph");
  my(names = shared_steps(ell, residual.image));
  my(steps = read_steps(data, setting, concat(names, if (#graph, ["check", "graph"], ["check"]))));
  [residual, graph, Set(concat([mapget(steps, name) | name <- names])), steps]);

(prove_agreement_at_2(rho, residual, graph, level) =
  prove_image_at_2(rho, residual);
  if (#graph, prove_graph_at_2(rho, graph));
  if (level == 1, return);
  if (residual.image == "reducible",
    rule_out_differences_reducible_at_2(rho, graph, level),
    rule_out_differences_irreducible_at_2(rho, residual)));

\\ A representation that agrees with the guide modulo lambda^level on the shared steps does so everywhere.
\\ It has the same determinant and the same image, and no first difference of the traces is left.
(prove_agreement(rho, proof, level) =
  check_determinant_step(rho);
  if (rho.ring.ell == 2,
    prove_agreement_at_2(rho, proof.residual, proof.graph, level),
    prove_agreement_at_3(rho, proof.residual, level)));

\\ Hypothesis 1.1. It cannot be seen from the values, and without it the theorems are false.
(all_values_in_E_lambda() = "every trace and determinant of %s lies in E_lambda, not only those that were read");

\\ The image in E of the generator c of E2, or 0 if there is no E2.
(read_embedding(data, setting) =
  need_entry_if(data, "embedding", #setting.second_field > 0);
  if (#setting.second_field == 0, return(0));
  my(embedding = entry(data, "embedding"));
  need(is_element(embedding, 'b), "embedding must be an element of E");
  need(in_field(setting.E, subst(setting.second_field.equation, 'c, embedding)) == 0, "embedding is no root of E2");
  embedding);

\\ Both sides have values at the shared primes, known modulo lambda^level.
(check_shared_values(setting, proof, level) =
  my(rows = setting.rows);
  foreach(proof.shared, i,
    foreach(rows[i].values, value,
      need(#value > 0, "a side has no value at ", rows[i].label);
      need(min(value[3], value[4]) >= level, "the values at ", rows[i].label, " lack digits"))));

\\ Wherever both sides have a value, they agree modulo lambda^level, or as far as it is known.
\\ Returns the least valuation of a difference of traces that is known not to be 0.
(check_values_agree(setting, ring, embedding, level) =
  my(E = setting.E);
  my(least = oo);
  foreach([row | row <- setting.rows, #row.values[1] && #row.values[2]], row,
    my([t1, d1, m1, n1] = value_in(E, row, 1));
    my([t2, d2, m2, n2] = value_in(E, row, 2, embedding));
    need(val(ring, t1 - t2) >= min(level, min(m1, m2)), "the sides do not agree at ", row.label);
    need(val(ring, d1 - d2) >= min(level, min(n1, n2)), "the sides do not agree at ", row.label);
    if (val(ring, t1 - t2) < min(m1, m2), least = min(least, val(ring, t1 - t2))));
  least);

(verify_comparison(data) =
  need_only(data, concat([setting_entries(), proof_entries(), ["E2", "embedding", "level", "guide"]]));
  my(ell = read_ell(data));
  my(setting = read_setting_at(data, 2, ell));
  my(ring = read_ring(data, setting.E, ell));
  my(embedding = read_embedding(data, setting));
  my(guide = read_choice(data, "guide", [1, 2]));
  my(points = read_points(setting, ring, guide, embedding));
  \\ At 2 the other side may lack some values, and nothing but its agreement is used.
  my(other_points = if (ell == 3, read_points(setting, ring, 3 - guide, embedding), points));
  my(proof = read_proof(data, setting, ell));
  my(level = entry(data, "level"));
  need(is_exponent(level), "level must be a positive integer or oo");

  state_fields(setting);
  if (#setting.second_field, print("E2 is embedded in E by c = ", embedding, "."));
  state_lambda(setting, ring.lambda);
  state_side(setting, 1, all_values_in_E_lambda());
  state_side(setting, 2, all_values_in_E_lambda());
  state_route(proof.residual, "rho_1 and rho_2 are");
  state_class_groups();

  if (level == oo,
    claim("the semisimplifications of rho_1 and rho_2 are isomorphic"),
    claim("all traces and determinants of rho_1 and rho_2 agree modulo lambda^", level));
  check_shared_values(setting, proof, level);
  my(least = check_values_agree(setting, ring, embedding, level));
  prove_agreement(representation(setting.base, ring, points, proof.steps, other_points), proof, level);
  if (level < oo && least == level,
    claim("the traces do not all agree modulo lambda^", level + 1));
  1);

(verify_plan(data) =
  need_only(data, concat(setting_entries(), proof_entries()));
  my(ell = read_ell(data));
  my(setting = read_setting_at(data, 1, ell));
  my(ring = read_ring(data, setting.E, ell));
  my(points = read_points(setting, ring, 1));
  my(proof = read_proof(data, setting, ell));

  state_fields(setting);
  state_lambda(setting, ring.lambda);
  state_side(setting, 1, all_values_in_E_lambda());
  assume("rho_2 is a continuous 2-dimensional representation, unramified outside S");
  assume(strprintf(all_values_in_E_lambda(), "rho_2"));
  assume("rho_2 has the traces and determinants of rho_1 at the primes below");
  my(rows = setting.rows);
  foreach(proof.shared, i,
    state_value(rows[i], 1));
  state_route(proof.residual, "rho_1 and rho_2 are");
  state_class_groups();

  claim("for every such rho_2, the semisimplifications of rho_1 and rho_2 are isomorphic");
  check_shared_values(setting, proof, oo);
  prove_agreement(representation(setting.base, ring, points, proof.steps), proof, oo);
  1);
