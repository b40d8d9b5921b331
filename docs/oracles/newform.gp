\\ A newform of level 16 with a character of order 4, as an oracle. It gives determinants too.
\\   bbgalois analyze -S 2 --weight 2 --coefficients 't^2+1' --oracle 'gp -q -f docs/oracles/newform.gp'
[G, chi] = znchar(Mod(5, 16));
f = mfeigenbasis(mfinit([16, 2, [G, chi]], 0))[1];
questions = fileopen("/dev/stdin");
{
while (line = filereadstr(questions),
  p = eval(line)[2];
  print([mfcoef(f, p), p * chareval(G, chi, p, [Mod(t, t^2 + 1), 4])]));
}
quit
