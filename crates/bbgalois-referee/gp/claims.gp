\\ ---- What the data says of the image and the graph ----

\\ The image modulo lambda. An irreducible one has a polynomial of degree ell + 1, or 0 if none is claimed.
\\ A reducible one has a route by which the others are ruled out, and perhaps a bound on norms.
(residual.image = residual[1]);
(residual.polynomial = residual[2]);
(residual.route = residual[3]);
(residual.bound = residual[4]);

(images(ell) =
  if (ell == 2,
    ["reducible", "C3", "S3"],
    ["reducible", "C4", "C8", "D4", "Q8", "SD16", "SL(2,3)", "GL(2,3)"]));

(read_irreducible(data, K, ell, image) =
  need_entry_if(data, "route", 0);
  need_entry_if(data, "bound", 0);
  if (ell == 3 && !has_entry(data, "polynomial"), return([image, 0, "fields", 0]));
  [image, read_polynomial(K, entry(data, "polynomial"), ell + 1), "fields", 0]);

(read_reducible(data) =
  my(route = read_choice(data, "route", ["fields", "bound", "assumption"]));
  need_entry_if(data, "polynomial", 0);
  need_entry_if(data, "bound", route == "bound");
  if (route != "bound", return(["reducible", 0, route, 0]));
  my(bound = entry(data, "bound"));
  need(is_at_least(bound, 2), "bound must be an integer, at least 2");
  ["reducible", 0, route, bound]);

(read_residual(data, K, ell) =
  my(image = read_choice(data, "image", images(ell)));
  if (image == "reducible", read_reducible(data), read_irreducible(data, K, ell, image)));

(state_route(residual, subject) =
  if (residual.route == "assumption", assume(subject, " reducible modulo lambda"));
  if (residual.route == "bound", assume("GRH for Hecke L-functions, in Theorem 3.1")));

\\ The lattices within `depth` of a path of length `stem`. That is the whole isogeny graph or a part of it.
\\ A whole graph has a leaf [vertex of the stem, polynomial] for each branch, or for each end of a path.
(graph.depth = graph[1]);
(graph.stem = graph[2]);
(graph.is_whole = graph[3]);
(graph.leaves = graph[4]);
(graph.width = 2 * graph[1] + graph[2]);

(read_leaf(leaf, K, ell, stem) =
  need(is_tuple(leaf, 2), "a leaf must be a vertex and a polynomial");
  need(is_at_least(leaf[1], 0) && leaf[1] <= stem, "the stem has no vertex ", leaf[1]);
  [leaf[1], read_polynomial(K, leaf[2], ell)]);

\\ [] if the data has no graph.
(read_graph(data, K, ell) =
  if (!has_entry(data, "graph"),
    need_entry_if(data, "leaves", 0);
    return([]));
  my(graph = entry(data, "graph"));
  need(is_tuple(graph, 3) && every(graph, n -> is_at_least(n, 0)), "graph must be three natural numbers");
  need(graph.width > 0 && graph.is_whole <= 1, "graph must have an edge, and end in 0 or 1");
  need_entry_if(data, "leaves", graph.is_whole);
  if (!graph.is_whole, return(concat(graph, [[]])));
  my(leaves = entry(data, "leaves"));
  my(count = if (graph.depth == 0, 2, (ell - 1) * graph.stem + ell + 1));
  need(is_tuple(leaves, count), "this graph must have a list of ", count, " leaves");
  concat(graph, [[read_leaf(leaf, K, ell, graph.stem) | leaf <- leaves]]));
