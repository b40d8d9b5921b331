\\ ---- The verdict ----

\\ Each of these functions reads and validates all of its data. It then prints what is assumed, and
\\ prints and proves each claim. It returns 1 from its last line, and raises an error at any failure.
(verify_result(data) =
  my(kind = entry(data, "kind"));
  if (
    kind === "analysis", verify_analysis(data),
    kind === "comparison", verify_comparison(data),
    kind === "plan", verify_plan(data),
    kind === "difference", verify_difference(data),
    kind === "images", verify_images(data),
    error("there is no result of the kind ", kind)));

(verify_results(text) =
  need(is_among(certify, [0, 1]), "certify must be 0 or 1");
  default(factor_proven, 1);
  my(found = results(text));
  need(#found > 0, "there is nothing to check");
  for (i = 1, #found,
    print("== Result ", i, " of ", #found);
    need(verify_result(found[i]), "the check did not reach its end")));

(fail(fault) =
  my(reason = if (errname(fault) == "e_USER", strjoin(component(fault, 1), ""), Str(fault)));
  print("FAILED: ", strjoin(split_at(reason, " \n"), " "));
  quit(1));

\\ The last statement of the script passes itself to this function, which reads the text that follows
\\ the call. It never returns, so GP runs none of that text.
(verify(caller) =
  my(call_text = "verify(self())");
  my(pieces = strsplit(Str(caller), call_text));
  iferr(verify_results(strjoin(pieces[^1], call_text)), fault, fail(fault));
  print("Not checked: the theorems that the comments cite, and the number after the dot in a label.");
  print("verified");
  quit(0));
