\\ ---- The image modulo a prime above 2 (Theorem 2.1) ----

\\ A trace is odd exactly at the primes that are inert in the cubic field of the representation.
(is_odd(t) = t.tr_mod_lambda == 1);

\\ The number of cubic fields of discriminant d in which the odd points are inert, and the even ones not.
(count_cubic_fields_of(rho, d, odd, even) =
  my(V = cubic_space(rho.cubic, d));
  my(n = #V.basis);
  my(inert_forms = [cubic_form(V, t.at) | t <- odd]);
  my(candidates = span(kernel([cubic_form(V, t.at) | t <- even], n, 3), n, 3));
  my(fitting = [v | v <- candidates, v != 0 && is_outside_kernels(inert_forms, v)]);
  #fitting / 2);

\\ The same for all discriminants. An inert prime splits in K(sqrt d), which leaves few of them.
(count_cubic_fields(rho, T) =
  my(odd = [t | t <- T, is_odd(t)]);
  my(even = [t | t <- T, !is_odd(t)]);
  my(basis = kernel(symbols_at(rho.quadratic, odd), rho.quadratic.dimension, 2));
  vecsum([count_cubic_fields_of(rho, d, odd, even) | d <- radicands(rho.quadratic, basis)]));

\\ Reducible: the traces are even, and no cubic field fits them.
(prove_reducible_at_2(rho, residual) =
  need(!some(rho.points, is_odd), "a trace is odd, so the image is not reducible");
  if (residual.route == "assumption", return);
  if (residual.route == "bound", return(prove_reducible_by_bound(rho, residual.bound)));
  need(count_cubic_fields(rho, step(rho, "residual")) == 0, "the step residual leaves a cubic field"));

\\ C3 or S3: a trace is odd, the field of the polynomial fits the traces, and no other field does.
(prove_irreducible_at_2(rho, residual) =
  my(T = step(rho, "residual"));
  need(some(T, is_odd), "the step residual leaves the reducible case");
  my(A = unramified_algebra(rho.base, residual.polynomial));
  need(#A == 1, "the cubic is reducible");
  my(group = if (is_square_in(rho.base, poldisc(residual.polynomial)), "C3", "S3"));
  need(group == residual.image, "the group of the cubic is ", group);
  foreach(rho.points, t,
    need((degrees(A, t.at) == [3]) == is_odd(t), "the cubic does not fit the parities"));
  need(count_cubic_fields(rho, T) == 1, "the step residual leaves another cubic field"));

\\ This holds for any representation with the same residues on the step residual (Proposition 5.2).
(prove_image_at_2(rho, residual) =
  if (residual.image == "reducible",
    prove_reducible_at_2(rho, residual),
    prove_irreducible_at_2(rho, residual)));
