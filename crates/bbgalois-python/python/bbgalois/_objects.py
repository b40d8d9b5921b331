"""What the objects of Sage and PARI are read into, and how bbgalois writes them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import InputError


def digits(n: int) -> str:
    """`str(n)`, which Python refuses beyond 4300 digits."""
    return str(Decimal(n))


def integer(text: str) -> int:
    """`int(text)`, for any number of digits."""
    return int(Decimal(text))


def polynomial_text(coefficients: Sequence[Fraction | int], letter: str) -> str:
    """The polynomial with these coefficients, the constant first."""
    terms = []
    for power, c in enumerate(coefficients):
        number = digits(c.numerator) + (f"/{digits(c.denominator)}" if c.denominator > 1 else "")
        factor = {"1": "", "-1": "-"}.get(number, f"{number}*")
        if c:
            terms.append({0: number, 1: factor + letter}.get(power, f"{factor}{letter}^{power}"))
    return " + ".join(reversed(terms)).replace("+ -", "- ") or "0"


class Field:
    """A number field with a chosen generator. Sage's and PARI's are subclasses."""

    #: What the user calls the generator.
    name: str | None = None
    #: Whether the user knows the field by other generators, as an extension of a subfield.
    is_relative = False

    def __init__(self, coefficients: Iterable[Fraction | int]) -> None:
        fractions = list(coefficients)
        while fractions and not fractions[-1]:
            fractions.pop()
        if len(fractions) < 2:
            raise InputError("the polynomial of a field cannot be constant")
        scale = math.lcm(*(c.denominator for c in fractions))
        scaled = [int(c * scale) for c in fractions]
        content = math.gcd(*scaled) * (1 if scaled[-1] > 0 else -1)
        #: The primitive polynomial of the generator, with the constant first.
        self.polynomial = tuple(c // content for c in scaled)

    def __str__(self) -> str:
        """What a message calls it."""
        if self.polynomial == RATIONALS.polynomial:
            return "Q"
        return f"the field of {polynomial_text(self.polynomial, 'x')}"

    @property
    def degree(self) -> int:
        return len(self.polynomial) - 1

    def check_same(self, other: Field) -> None:
        """Fails unless the two have one polynomial, on which elements and labels depend."""
        if self.polynomial != other.polynomial:
            raise InputError(f"{self} and {other} are mixed; use one polynomial throughout")


RATIONALS = Field([0, 1])


@lru_cache(maxsize=64)
def read_field(text: str) -> tuple[Field, str]:
    """The field with this text, and its variable."""
    try:
        coefficients, variable = _native.read_field(text)
    except ValueError as error:
        raise InputError(str(error)) from None
    return Field(map(integer, coefficients)), variable


@dataclass(frozen=True)
class Number:
    """An algebraic number, by its coefficients in the powers of its field's generator."""

    coefficients: Sequence[Fraction]
    field: Field | None = None

    @property
    def is_rational(self) -> bool:
        return not any(self.coefficients[1:])


@dataclass(frozen=True)
class Ideal:
    generators: Sequence[Number]


@dataclass(frozen=True)
class Curve:
    """An elliptic curve. Without a field it is over Q, unless the job names another."""

    coefficients: Sequence[Number]
    field: Field | None


@dataclass(frozen=True)
class Series:
    """A q-expansion, from a_0 on."""

    coefficients: Sequence[Number]


class Unordered(list[Any]):
    """The members of a set of Sage, which need not be hashable."""


@dataclass(frozen=True)
class Column:
    """A PARI column of rationals, which is a list or an element on an integral basis."""

    entries: Sequence[Number]
    element: Number | None


@dataclass(frozen=True)
class Newform:
    """A classical eigenform. `coefficient` and `character` give the values of its own system,
    which `number` reads into `field`."""

    level: int
    weight: int
    field: Field
    coefficient: Callable[[int], Any]
    character: Callable[[int], Any]
    number: Callable[[Any], Number]

    def __str__(self) -> str:
        return f"the eigenform of level {self.level} and weight {self.weight}"

    def determinant(self, p: int) -> Any:
        return self.character(p) * p ** (self.weight - 1)

    def value(self, p: int, degree: int = 1) -> tuple[Number, Number]:
        """The trace and the determinant at a prime of this residue degree above p, which does not
        divide the level. Its Frobenius is that power of the Frobenius of p."""
        a, d = self.coefficient(p), self.determinant(p)
        before, trace = 2, a
        for _ in range(degree - 1):
            before, trace = trace, a * trace - d * before
        return self.number(trace), self.number(d if degree == 1 else d**degree)

    def good_primes(self, bound: int) -> list[int]:
        """The primes below `bound` that do not divide the level."""
        primes = (n for n in range(2, bound) if all(n % d for d in range(2, math.isqrt(n) + 1)))
        return [p for p in primes if self.level % p]

    def checked(self) -> Newform:
        """Fails unless the first coefficients are those of a normalised eigenform. Otherwise
        a_p is no trace of Frobenius."""
        a = self.coefficient
        if a(1) != 1:
            raise InputError("the modular form is not normalised: a_1 is not 1")
        for p in self.good_primes(CHECKED_COEFFICIENTS // 2):
            for n in range(2, CHECKED_COEFFICIENTS // p + 1):
                if a(p * n) != a(p) * a(n) - (0 if n % p else self.determinant(p) * a(n // p)):
                    raise InputError(f"the modular form is no eigenform of T_{p}: see a_{p * n}")
        return self


#: The Hecke relations are checked this far, which takes in p^2 for the first five primes.
CHECKED_COEFFICIENTS = 121
