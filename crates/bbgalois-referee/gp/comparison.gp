\\ ---- Two representations with the same values ----

\\ The sides agree modulo lambda^level, which is exactly if the level is infinite. A prime that is only
\\ spare, or in the guide's graph, may lack digits or a side. Returns the least level of a difference.
(check_agreement() =
  my(needed = Set([label | s <- steps, s[1] != "graph" && s[1] != "check"; label <- s[2]]), least = oo);
  if (#second, need(subst(second[1], c, Mod(second[2], E.pol)) == 0, "the map of the fields is wrong"));
  foreach([row | row <- values, setsearch(needed, row[1]) || (#row[3] && #row[#row])], row,
    my(u = value(row, 1), v = value(row, #names), known = vecmin(concat(u[3..4], v[3..4])));
    need(known >= level || !setsearch(needed, row[1]), "the values at ", row[1], " lack digits");
    need(min(val(u[1] - v[1]), val(u[2] - v[2])) >= min(level, known), "the sides do not agree at ", row[1]);
    if (val(u[1] - v[1]) < min(u[3], v[3]), least = min(least, val(u[1] - v[1]))));
  least);

\\ The values at a prime of the quadratic forms on W that the group of the algebra fixes.
(invariant_forms(vectors) = vecsum([tensor(v, v) | v <- vectors]));

(check_comparison() =
  read_points();
  my(least = check_agreement());
  check_determinant();
  check_image();
  if (ell == 3, check_criterion_at_3(),
    level > 1, if (image == "reducible", check_reducible_at_2(), check_irreducible_at_2()));
  print("Checked: ", if (
    #names == 1, "the values in the steps, without the step graph, determine the semisimplification",
    level == oo, "the semisimplifications are isomorphic",
    Str("traces and determinants agree modulo lambda^", level, if (least == level, ", and no further", ""))), "."));
