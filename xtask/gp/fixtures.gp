\\ What the scripts in fixtures/ share. Each of them prints rows of cells that are parted by tabs.

row(cells[..]) = print(strjoin(cells, "\t"));

\\ Only for a monic integral polynomial, whose root is then a itself.
plain_field(f) = bnfinit(subst(f, x, a), 1);

{
FIELDS = [
  [x, [1, 2, 3, 74, 30, 35]], [x^2 + 1, [1, 2, 10, 15]], [x^2 + x + 1, [2, 3, 14]], [x^2 - x + 6, [1, 2, 6]],
  [x^2 + 5, [1, 2, 7]], [x^2 - 79, [1, 2, 3]], [x^2 - 94, [2]], [x^2 - x + 825, [1, 2]], [x^2 + 210, [1, 2]],
  [x^2 + 1000000, [6]], [x^2 - 229 * 81, [1, 5]], [x^3 - x^2 + 2*x + 8, [1, 3]], [x^3 - 2, [6]],
  [x^3 - 7, [1, 2]], [x^3 - x^2 - 54*x + 169, [1, 2]], [x^4 + 1, [2, 3]], [x^4 - 10*x^2 + 1, [2]],
  [x^4 + 13*x^2 + 1, [1, 5]], [x^5 - x - 1, [2]], [x^6 + x^3 + 1, [1, 3]], [x^6 + 108, [2]],
  [x^7 - x - 1, [1, 2]], [x^8 + 1, [2]], [x^8 - x^7 + x^5 - x^4 + x^3 - x + 1, [1, 5]]
];
}

curve_row(f, K, coefficients) =
{
  my(E = ellinit(coefficients, K), cubic = two_division(K, E), tree = isogeny_tree(K, cubic), traces = []);
  my(S = ramified(K, E), leaves = if (poldegree(f) == 1, apply(d -> core(numerator(d) * denominator(d)), simplify(tree[4])), tree[4]));
  foreach([3, 5, 7, 101, 2003, 100003], p, foreach(idealprimedec(K, p), P,
    if (P.p^P.f < 10^11 && !#[Q | Q <- S, Q == P],
      traces = concat(traces, [Str("(", p, ", ", lift(nfbasistoalg(K, P.gen[2])), ")=", ellap(E, P))]))));
  row(f, lift(coefficients), vecsort([P.p^P.f | P <- S]), residual_image(K, cubic), tree[3], tree[1], leaves, strjoin(traces, ";"));
}

CURVE_HEADER = "# polynomial, curve, norms of S, image, width, vertices, leaves, traces";
