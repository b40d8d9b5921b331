default(recover, 0); default(breakloop, 0); default(debugmem, 0); default(colors, "no");
default(parisizemax, 4 * 10^9);
{iferr(
\\ A result of bbgalois, and a checker for it. Run it with PARI/GP 2.15 or later: gp -q FILE
\\ The last line of output is "verified", or else names the check that failed, and gp exits with 1.
\\ The script is one expression, so that no part of it can run after an error or without the rest.

\\ With 1 here, bnfcertify frees the class groups from GRH, and primes above 2^64 are proved prime.
certify = 0;

default(factor_proven, certify); rests_on = Set();
[a, b, c, w, x, y, z] = ['a, 'b, 'c, 'w, 'x, 'y, varhigher("z")];
