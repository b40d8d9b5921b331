\\ ---- One representation ----

\\ An irreducible residual representation has one stable lattice, so its graph needs no check.
(check_analysis() =
  read_points();
  if (#[s | s <- steps, s[1] == "determinant"],
    check_determinant();
    print("Checked: the values in the step determinant fix the determinant."));
  check_image();
  print("Checked: the image modulo lambda is ", image, if (polynomial, Str(", from ", lift(polynomial)), ""), ".");
  if (ell == 3 && #summands,
    check_summands();
    print("Checked: its two characters are those of ", lift(summands), "."));
  if (#graph,
    check_graph();
    print("Checked: the graph ", if (graph[3], "is", "contains"), " the tree of depth ", graph[1],
      " and stem ", graph[2], if (graph[3], ", with these leaves.", ".")));
  print("Not checked: the determinant's closed form, how far the representation is trivial",
    if (ell == 3, ", and the octic.", ".")));
