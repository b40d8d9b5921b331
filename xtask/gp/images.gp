\\ Draws a curve, and judges the primes at which bbgalois calls its image large.

\\ The j-invariants of curves whose image mod ell is small, as functions of a parameter: in a Borel
\\ subgroup, in the normaliser of a split or a non-split Cartan subgroup, or projectively S4.
{
FAMILIES = [
  ["isogeny of degree 5", 5, t -> (t^2 + 10*t + 5)^3 / t],
  ["isogeny of degree 7", 7, t -> (t^2 + 13*t + 49) * (t^2 + 5*t + 1)^3 / t],
  ["isogeny of degree 13", 13, t -> (t^2 + 5*t + 13) * (t^4 + 7*t^3 + 20*t^2 + 19*t + 1)^3 / t],
  ["split normaliser at 5", 5, t -> (t + 5)^3 * (t^2 - 5)^3 * (t^2 + 5*t + 10)^3 / (t^2 + 5*t + 5)^5],
  ["non-split normaliser at 5", 5, t -> 125 * (t + 1) * (2*t + 1)^3 * (2*t^2 - 3*t + 3)^3 / (t^2 + t - 1)^5],
  ["S4 at 5", 5, t -> t^3 * (t^2 + 5*t + 40)]];
}
CM_DISCRIMINANTS = [-3, -4, -7, -8, -11, -12, -15, -16, -19, -20, -23, -24, -27, -28, -31, -35, -43, -67];

any(list) = list[1 + random(#list)];
small_element(f) = Mod(Pol(vector(poldegree(f), i, random(5) - 2), a), f);

small_field(degree) =
{
  my(f = a);
  while (poldegree(f) != degree || !polisirreducible(f),
    f = a^degree + Pol(vector(degree, i, random(7) - 3), a));
  f;
}

\\ [kind, polynomial of K, curve, the primes at which the image is known to be small]. It may be singular.
attempt() =
{
  my(f = small_field(any([1, 1, 2, 2, 3])), choice = random(3));
  if (choice == 0, return(["random", f, vector(5, i, small_element(f)), []]));
  if (choice == 1,
    my([kind, ell, j] = any(FAMILIES));
    return([kind, f, ellfromj(j(small_element(f))), [ell]]));
  \\ A curve with CM over its own field, or over the drawn one if j is rational.
  my(H = polclass(any(CM_DISCRIMINANTS), 0, a));
  if (poldegree(H) == 1, return(["CM", f, ellfromj(-polcoef(H, 0)), primes([5, 100])]));
  my([g, j] = polredabs(H, 1));
  ["CM", g, ellfromj(j), primes([5, 100])];
}

draw(seed) =
{
  setrand(seed);
  while (1,
    my(case = iferr(attempt(), fault, [], errname(fault) == "e_INV"));
    if (#case && #ellinit(case[3]), return(case)));
}

print_case(seed) = my([kind, f, curve] = draw(seed)); print(kind, "\n", subst(f, a, x), "\n", liftall(curve));

print_verdict(seed, large) =
{
  my([kind, f, curve, small] = draw(seed), K = nfinit(f), j = ellinit(curve).j * Mod(1, f));
  foreach(large, ell,
    if (setsearch(small, ell), return(print("the image is small at ", ell)));
    \\ An image that contains SL2 permutes the ell + 1 isogenies transitively. If one is rational,
    \\ or they fall into several orbits, the modular polynomial has different factors.
    if (#nffactor(K, subst(polmodular(ell), y, j))~ > 1, return(print("the modular polynomial factors at ", ell))));
  print("ok");
}
