\\ ---- One representation modulo powers of lambda ----

\\ The integers of E_lambda, whose residue field is F_ell. ring.field is the nf of E.
(ring.lambda = ring[2]);
(ring.uniformiser = ring[3]);
(ring.ell = ring[4]);

(read_ring(data, E, ell) =
  my(lambda = read_lambda(data, E, ell));
  need(lambda.f == 1, "the residue field of lambda is not F_", ell);
  my(pi = if (lambda.e == 1, ell, nfbasistoalg(E.field, lambda.gen[2])));
  [E.field, lambda, pi, ell]);

(val(ring, z) = nfeltval(ring.field, z, ring.lambda));

\\ z / pi^n modulo lambda. Wherever this is called, a theorem says that lambda^n divides z.
(digit(ring, z, n) =
  for (d = 0, ring.ell - 1,
    if (val(ring, z - d * ring.uniformiser^n) > n, return(Mod(d, ring.ell))));
  error("the values are those of no representation: lambda^", n, " does not divide ", lift(z)));

\\ A point is a prime with the trace and determinant there, which are known modulo lambda^precision.
(t.at = t[1]);
(t.tr = t[2]);
(t.det = t[3]);
(t.precision = t[4]);
(t.tr_mod_lambda = t[5]);
(t.det_mod_lambda = t[6]);

(point(ring, P, tr, det, n) = [P, tr, det, n, digit(ring, tr, 0), digit(ring, det, 0)]);

\\ The points of one side, which must have a value in every row.
(read_points(setting, ring, side, embedding = 0) =
  my(E = setting.E);
  my(points = List());
  foreach(setting.rows, row,
    need(#row.values[side] > 0, "side ", side, " has no value at ", row.label);
    my([tr, det, m, n] = value_in(E, row, side, embedding));
    need(val(ring, tr) >= 0, "the trace at ", row.label, " is not integral at lambda");
    need(val(ring, det) == 0, "the determinant at ", row.label, " is not a unit at lambda");
    listput(~points, point(ring, row.ideal, tr, det, min(m, n))));
  Vec(points));

\\ A Map from each of the given names to the positions of the rows of that step. A step that the data
\\ does not list has no primes.
(read_steps(data, setting, names) =
  my(listed = entry(data, "steps"));
  need(is_list(listed) && every(listed, item -> is_tuple(item, 2)), "steps must be a list of pairs");
  need(has_no_repeats([item[1] | item <- listed]), "a step is listed twice");
  my(rows = setting.rows);
  my(position = Map());
  for (i = 1, #rows,
    mapput(~position, rows[i].label, i));
  my(steps = Map());
  foreach(names, name,
    mapput(~steps, name, []));
  foreach(listed, item,
    my([name, labels] = item);
    need(is_among(name, names), "this proof has no step ", name);
    need(is_list(labels) && has_no_repeats(labels), "the step ", name, " must be a list of distinct labels");
    foreach(labels, label,
      need(mapisdefined(position, label), "the step ", name, " has ", label, ", which labels no row"));
    mapput(~steps, name, [mapget(position, label) | label <- labels]));
  steps);

(labels_text(setting, positions) =
  my(rows = setting.rows);
  Str("[", strjoin([rows[i].label | i <- positions], ", "), "]"));

\\ All that the proofs know of a representation. rho.base is K with S, as in a setting. `other_points`
\\ are those of the side that it is compared with, or else its own again.
(rho.ring = rho[1]);
(rho.points = rho[3]);
(rho.steps = rho[4]);
(rho.quadratic = rho[5]);
(rho.cubic = rho[6]);
(rho.other_points = rho[7]);

(representation(base, ring, points, steps, other_points = points) =
  [ring, base, points, steps, characters(base, 2), characters(base, 3), other_points]);

(step(rho, name) =
  my(points = rho.points);
  [points[i] | i <- mapget(rho.steps, name)]);

(symbols_at(G, points) = [symbols(G, t.at) | t <- points]);

\\ Theorem 1.3. The units of the ring are a pro-2 group, or +-1 times a pro-3 group. So the determinant
\\ is fixed by primes that span the dual of the quadratic characters, and at 3 of the cubic ones too.
(check_determinant_step(rho) =
  my(T = step(rho, "determinant"));
  need_rank("determinant", symbols_at(rho.quadratic, T), rho.quadratic.dimension);
  if (rho.ring.ell == 3,
    need_rank("determinant", symbols_at(rho.cubic, T), rho.cubic.dimension)));
