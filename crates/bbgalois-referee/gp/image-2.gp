\\ ---- The image modulo a prime above 2 ----

\\ A trace is odd exactly at the primes that are inert in the cubic field of the representation, and
\\ those split in K(sqrt d) for its discriminant d. This counts the cubic fields that fit T.
(fitting_cubics(T) =
  my(odd = [t | t <- T, digit(t.tr)], even = [t | t <- T, !digit(t.tr)], count = 0);
  foreach(radicands(quadratic, kernel([symbols(quadratic, t.at) | t <- odd], quadratic.dimension, 2)), d,
    my(V = norm_kernel(cubic, x^2 - d), n = #V.basis, inert = [cubic_form(V, t.at) | t <- odd]);
    foreach(span(kernel([cubic_form(V, t.at) | t <- even], n, 3), n, 3), v,
      count += v != 0 && vecprod([form * v~ | form <- inert]) != 0));
  count / 2);

\\ Reducible: the traces are even, and no cubic field fits.
\\ Irreducible: a trace is odd, the field of `polynomial` fits, and no other does.
(check_image() =
  my(T = step("residual"));
  if (image == "reducible",
    need(!#[t | t <- everywhere, digit(t.tr)], "a trace is odd, so the image is not reducible");
    return(need(has_shortcut() || fitting_cubics(T) == 0, "the step residual leaves a cubic field")));
  need(#[t | t <- T, digit(t.tr)], "the step residual leaves the reducible case");
  my(A = unramified(polynomial));
  need(#A == 1 && poldegree(polynomial) == 3, "the polynomial gives no cubic field");
  need(image == if (square_in_K(poldisc(polynomial)), "C3", "S3"), "the cubic's group is not ", image);
  foreach(everywhere, t, need((degrees(A, t.at) == [3]) == digit(t.tr), "the cubic does not fit the parities"));
  need(fitting_cubics(T) == 1, "the step residual leaves another cubic field"));
