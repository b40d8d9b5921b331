print("Not checked: the theorems that the comments quote, and the labels, which are only names here.");
if (#rests_on, print("This rests on ", strjoin(rests_on, ", and on "), "."), print("This does not rest on GRH."));
print("verified");
quit(0),

fault,
print("FAILED: ", if (errname(fault) == "e_USER", component(fault, 1)[1], strjoin(strsplit(Str(fault), "\n"), " ")));
quit(1))}
