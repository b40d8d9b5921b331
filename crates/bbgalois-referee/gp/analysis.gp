\\ ---- An analysis ----

\\ The radicands of the two characters of a reducible image at 3, or [] if none are claimed.
(read_summands(data, K) =
  if (!has_entry(data, "summands"), return([]));
  my(summands = entry(data, "summands"));
  need(is_tuple(summands, 2) && every(summands, d -> is_element(d, 'a)), "summands must be two elements of K");
  [in_field(K, d) | d <- summands]);

(claim_image(K, residual) =
  claim("modulo lambda, the image of rho_1 is ", residual.image);
  if (residual.polynomial != 0,
    claim("its projective image belongs to the splitting field of ", as_given(K, residual.polynomial))));

(claim_graph(K, graph) =
  my(tree = Str("the tree of depth ", graph.depth, " around a stem of length ", graph.stem));
  if (!graph.is_whole, return(claim("the isogeny graph of rho_1 contains ", tree)));
  my(leaves = [[leaf[1], as_given(K, leaf[2])] | leaf <- graph.leaves]);
  claim("the isogeny graph of rho_1 is ", tree, ", whose leaves have the [vertex of the stem, field] ", leaves));

(verify_analysis_at_2(K, rho, residual, graph) =
  claim_image(K, residual);
  prove_image_at_2(rho, residual);
  if (#graph == 0, return);
  claim_graph(K, graph);
  prove_graph_at_2(rho, graph));

(verify_analysis_at_3(K, rho, residual, summands, graph) =
  claim_image(K, residual);
  my(Delta = determinant_radicand(rho));
  if (residual.image == "reducible",
    prove_reducible_at_3(rho, Delta, residual),
    prove_irreducible_at_3(rho, Delta, residual));
  if (#summands == 0, return);
  claim("its two characters belong to the square roots of ", as_given(K, summands));
  prove_summands(rho, Delta, summands);
  if (#graph == 0, return);
  claim_graph(K, graph);
  prove_graph_at_3(rho, Delta, summands, graph));

(verify_analysis(data) =
  my(entries = ["ell", "lambda", "steps", "image", "polynomial", "route", "bound", "summands", "graph", "leaves"]);
  need_only(data, concat(setting_entries(), entries));
  my(ell = read_ell(data));
  my(setting = read_setting_at(data, 1, ell));
  my(ring = read_ring(data, setting.E, ell));
  my(points = read_points(setting, ring, 1));
  my(steps = read_steps(data, setting, ["determinant", "residual", "twist", "graph"]));
  my(residual = read_residual(data, setting.K, ell));
  my(summands = read_summands(data, setting.K));
  my(graph = read_graph(data, setting.K, ell));
  my(is_reducible = residual.image == "reducible");
  need(#summands == 0 || (ell == 3 && is_reducible), "only a reducible image at 3 has summands");
  need(#graph == 0 || is_reducible, "an irreducible image has only one lattice");
  need(#graph == 0 || ell == 2 || #summands > 0, "a graph at 3 needs the summands");

  state_fields(setting);
  state_lambda(setting, ring.lambda);
  state_side(setting, 1, "%s is defined over E_lambda, so every trace and determinant lies there, not only those that were read");
  state_route(residual, "rho_1 is");
  state_class_groups();

  my(rho = representation(setting.base, ring, points, steps));
  if (#mapget(steps, "determinant"),
    claim("the determinant of rho_1 is fixed by its values at ", labels_text(setting, mapget(steps, "determinant")));
    check_determinant_step(rho));
  if (ell == 2,
    verify_analysis_at_2(setting.K, rho, residual, graph),
    verify_analysis_at_3(setting.K, rho, residual, summands, graph));
  1);
