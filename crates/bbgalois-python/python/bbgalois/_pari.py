"""The objects of cypari2. It is used only once the user has imported it."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from ._errors import InputError, UsageError
from ._objects import (
    CHECKED_COEFFICIENTS,
    RATIONALS,
    Column,
    Curve,
    Field,
    Ideal,
    Newform,
    Number,
    Series,
)

#: The tags that `ellinit` gives to a curve over any ring, over Q, and over a number field.
_OVER_A_RING, _OVER_Q, _OVER_A_FIELD = 0, 1, 5


def owns(thing: object) -> bool:
    """Whether this is an object of cypari2."""
    return type(thing).__module__ == "cypari2.gen"


@cache
def _gp(code: str) -> Any:
    """The value of some GP code, which is mostly a function."""
    if "cypari2" not in sys.modules:
        raise UsageError("import cypari2 first")
    return sys.modules["cypari2"].Pari()(code)


def _is_rational(x: Any) -> bool:
    return x.type() in ("t_INT", "t_FRAC")


def _fractions(vector: Any) -> list[Fraction]:
    if not all(map(_is_rational, vector)):
        raise InputError(f"expected exact rational coefficients, not {vector}")
    return [Fraction(int(c.numerator()), int(c.denominator())) for c in vector]


def _has_shape(thing: Any, length: int, *types: str) -> bool:
    """Whether this is a vector of this length, whose first entries have these types."""
    if thing.type() != "t_VEC" or len(thing) != length:
        return False
    return all(thing[i].type() == expected for i, expected in enumerate(types))


def _is_field(thing: Any) -> bool:
    """Whether this is an `nf`, a `bnf` or a `bnr`."""
    if _has_shape(thing, 10, "t_MAT"):
        return _is_field(thing[6])
    if _has_shape(thing, 6, "t_VEC") and _has_shape(thing[0], 10, "t_MAT"):
        return _is_field(thing[0])
    return _has_shape(thing, 9, "t_POL", "t_VEC", "t_INT", "t_INT")


class PariField(Field):
    """The field of a polynomial of PARI, with its `nf` if the user has one."""

    def __init__(self, modulus: Any, nf: Any = None) -> None:
        super().__init__(_fractions(modulus.Vecrev()))
        self.modulus, self.nf = modulus, nf
        self.name = str(modulus.variable())

    def read(self, x: Any) -> Number:
        return Number(_fractions(x.liftpol().Vecrev()), self)

    def generator(self) -> Any:
        return self.modulus.variable().Mod(self.modulus)

    def integer(self, n: int) -> Any:
        return _gp("n -> n")(n)

    def variable(self) -> Any:
        # A polynomial's variable must rank above that of its coefficients.
        return _gp("'x" if self.name != "x" else 'varhigher("X")')

    def prime(self, generators: Sequence[Any]) -> Any:
        if self.nf is None and self.polynomial == RATIONALS.polynomial:
            return generators[0]
        if self.nf is None and self.polynomial[-1] != 1:
            raise InputError(f"PARI has no ideals for {self}, whose polynomial is not monic")
        nf = self.modulus.nfinit() if self.nf is None else self.nf
        find = _gp("(K, p, g) -> [P | P <- idealprimedec(K, p), idealval(K, g, P) > 0][1]")
        return find(nf, *generators)

    def curve(self, coefficients: Sequence[Any]) -> Any:
        if self.nf is None and self.polynomial == RATIONALS.polynomial:
            return _gp("v -> ellinit(v)")(list(coefficients))
        if self.nf is None and self.polynomial[-1] != 1:
            raise InputError(f"PARI has no curves over {self}, whose polynomial is not monic")
        nf = self.modulus.nfinit() if self.nf is None else self.nf
        return _gp("(v, K) -> ellinit(v, K)")(list(coefficients), nf)


class _Tower(PariField):
    """The extension by `upper` of the field of `lower`, as a field over Q."""

    is_relative = True

    def __init__(self, lower: Any, upper: Any) -> None:
        modulus, lower_root, shift = _gp("(T, P) -> rnfequation(T, P, 1)")(lower, upper.liftpol())
        super().__init__(modulus)
        self.name = None
        self.variables = [lower.variable(), upper.variable()]
        self.roots = [lower_root, self.generator() - shift * lower_root]

    def read(self, x: Any) -> Number:
        return super().read(x.liftpol().substvec(self.variables, self.roots))


def field_of(thing: Any) -> PariField:
    """The field of a polynomial, an `nf`, a `bnf` or a `bnr`."""
    if _is_field(thing):
        return PariField(_gp("K -> K.pol")(thing), _gp("K -> K.nf")(thing))
    if thing.type() != "t_POL":
        raise InputError("expected a polynomial, or what nfinit or bnfinit gives for a monic one")
    return PariField(thing)


def field_like(home: Field) -> PariField:
    """A job's field in this system: the user's own, else a new one."""
    if isinstance(home, PariField):
        return home
    return PariField(_gp("v -> Polrev(v, 'y)")(list(home.polynomial)))


def read(thing: Any, field: Field | None) -> object:
    """What an object of PARI is, as one of the plain objects. `field` is the job's so far."""
    kind = thing.type()
    if _is_field(thing):
        return field_of(thing)
    if _has_shape(thing, 16) and thing[13].type() == "t_VECSMALL":
        return _curve(thing)
    if _has_shape(thing, 5, "t_INT", "t_COL", "t_INT", "t_INT"):
        return _prime(thing, _with_basis(field))
    if kind == "t_VEC" and len(thing) and _has_shape(thing[0], 2, "t_VECSMALL", "t_VEC"):
        return _newform(thing)
    if kind == "t_COL" and all(map(_is_rational, thing)):
        return _column(thing, field)
    if kind in ("t_VEC", "t_COL", "t_VECSMALL", "t_LIST"):
        return list(thing.Vec())
    if kind == "t_MAT":
        return _matrix(thing, field)
    if kind == "t_SER":
        terms = _gp("f -> [polcoef(f, n) | n <- [0 .. serprec(f, variable(f)) - 1]]")(thing)
        return Series([_number(term) for term in terms])
    if kind == "t_STR" or (kind == "t_POL" and thing.poldegree() > 0):
        return str(thing)
    return thing if kind == "t_CLOSURE" else _number(thing)


def _number(x: Any) -> Number:
    x = x.simplify()
    if _is_rational(x):
        return Number(_fractions([x]))
    if x.type() != "t_POLMOD":
        raise InputError(f"cannot read {x}, a {x.type()}; expected a rational or Mod(..., pol)")
    modulus = x.mod()
    below = [c.mod() for f in (modulus, x.lift()) for c in f.Vec() if c.type() == "t_POLMOD"]
    return (_Tower(below[0], modulus) if below else PariField(modulus)).read(x)


def _curve(curve: Any) -> Curve:
    tag = curve[13][0]
    if tag not in (_OVER_A_RING, _OVER_Q, _OVER_A_FIELD):
        raise InputError("the curve is over a finite or a p-adic field, not over a number field")
    field = field_of(curve[14][0]) if tag == _OVER_A_FIELD else None
    coefficients = [_number(curve[i]) for i in range(5)]
    return Curve(coefficients, field or next((c.field for c in coefficients if c.field), None))


def _with_basis(field: Field | None) -> PariField:
    if not isinstance(field, PariField) or field.nf is None:
        raise InputError("an ideal of PARI depends on an integral basis, so give its nf as `field`")
    return field


def _on_basis(column: Any, field: PariField) -> Number:
    return field.read(field.nf.nfbasistoalg(column))


def _prime(prime: Any, field: PariField) -> Ideal:
    p, generator = prime[0], prime[1]
    is_alike = _gp("(K, P) -> idealnorm(K, idealhnf(K, P.p, P[2])) == P.p^P.f")
    if len(generator) != field.degree or not is_alike(field.nf, prime):
        raise InputError(f"the prime {prime} is not of {field}")
    return Ideal([_number(p), _on_basis(generator, field)])


def _column(column: Any, field: Field | None) -> Column:
    entries = [_number(c) for c in column]
    if isinstance(field, PariField) and field.nf is not None and len(column) == field.degree > 1:
        return Column(entries, _on_basis(column, field))
    return Column(entries, None)


def _matrix(matrix: Any, field: Field | None) -> object:
    """The primes of a factorisation, or an ideal in Hermite normal form."""
    rows, columns = matrix.matsize()
    if columns == 0:
        return []
    if columns == 2 and (rows != 2 or matrix[1, 0] != 0):
        return list(matrix[0])
    field = _with_basis(field)
    is_ideal = _gp("(K, M) -> iferr(my(v = idealtwoelt(K, M)); idealhnf(K, v[1], v[2]) == M, e, 0)")
    if not (rows == columns == field.degree and is_ideal(field.nf, matrix)):
        raise InputError(f"{matrix} is no factorisation, and no ideal of {field}")
    return Ideal([_on_basis(generator, field) for generator in field.nf.idealtwoelt(matrix)])


def _newform(form: Any) -> Newform:
    level, weight, character, upper, lower = form.mfparams()
    if weight.type() != "t_INT" or level < 1:
        raise InputError("the modular form needs a level and an integral weight")
    if upper.poldegree() > 1:
        field = _Tower(lower, upper) if lower.poldegree() > 1 else PariField(upper.liftpol())
    else:
        field = PariField(lower)
    known: list[Any] = []

    def coefficient(n: int) -> Any:
        if n >= len(known):
            known[:] = form.mfcoefs(max(2 * n, CHECKED_COEFFICIENTS))
        return known[n]

    def character_value(p: int) -> Any:
        if character.type() == "t_INT":
            return _gp("(D, p) -> kronecker(D, p)")(character, p)
        # Conrey's character has its values in the powers of t, a root of unity of its own order.
        turn = _gp("(c, p) -> chareval(znstar(c.mod, 1), lift(c), p) * znorder(c)")(character, p)
        return lower.variable().Mod(lower) ** turn

    newform = Newform(int(level), int(weight), field, coefficient, character_value, field.read)
    return newform.checked()
