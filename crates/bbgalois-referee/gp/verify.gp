\\ ---- The verdict ----

(verify() =
  print("== ", strjoin(names, " and "));
  read_values();
  if (kind == "comparison", check_comparison(), kind == "analysis", check_analysis(), check_difference()));
