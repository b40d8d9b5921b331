default(recover, 0); default(breakloop, 0); default(debugmem, 0); default(colors, "no");
default(parisizemax, 4 * 10^9);
{eval(() ->
\\ A result of bbgalois, and a checker for it. Run it with PARI/GP 2.15 or later: gp -q FILE
\\
\\ It prints what is assumed and what is claimed, and then checks the claim. The last line of output
\\ is "verified". Otherwise it names the check that failed, and gp exits with 1.
\\
\\ The data is at the end of this file, so that the checker has control before any of it can run.
\\ The checker does not depend on the data. Read it from the function `verify`, just above the data.
\\ The numbers of theorems are those of docs/proofs in the source of bbgalois.
\\ The script is one expression, so no part of it can run after an error or without the rest.

\\ With 1 here, bnfcertify frees the class groups from GRH.
my(certify = 0);
