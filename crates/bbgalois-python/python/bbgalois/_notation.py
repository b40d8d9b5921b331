"""Writing the user's numbers and ideals as a job wants them, all in one field."""

from __future__ import annotations

import math
import numbers
import operator
import re
from collections.abc import Collection, Iterator, Mapping, MappingView
from collections.abc import Set as AbstractSet
from fractions import Fraction
from typing import Any

from . import _pari, _sage
from ._errors import InputError
from ._expressions import Element
from ._objects import (
    RATIONALS,
    Column,
    Curve,
    Field,
    Ideal,
    Number,
    Unordered,
    polynomial_text,
    read_field,
)
from ._values import Prime

#: A float below this has not lost a digit.
_EXACT_FLOATS = 2.0**53
_LETTER = re.compile(r"[^\W\d]")


def read(thing: Any, field: Field | None = None) -> Any:
    """One of the plain objects for a number, and for anything of Sage or PARI."""
    if _sage.owns(thing):
        return _sage.read(thing)
    if _pari.owns(thing):
        return _pari.read(thing, field)
    if isinstance(thing, bool):
        return thing
    if isinstance(thing, numbers.Integral):
        return Number([Fraction(operator.index(thing))])
    if isinstance(thing, Fraction):
        return Number([thing])
    if isinstance(thing, float):
        if not (thing.is_integer() and abs(thing) < _EXACT_FLOATS):
            raise InputError(f"{thing} is not exact; a label such as '5.1' must be a string")
        return Number([Fraction(thing)])
    return thing


def is_list(thing: object) -> bool:
    """Whether this has entries, and is neither text nor a dict."""
    is_other = isinstance(thing, (str, bytes, bytearray, Mapping))
    return isinstance(thing, (Collection, Iterator)) and not is_other


def check_ordered(entries: object) -> None:
    """Refuses a set where the order of the entries, and their repeats, have a meaning."""
    if isinstance(entries, (AbstractSet, Unordered)) and not isinstance(entries, MappingView):
        raise InputError("a set has no order, and drops repeats; give a list")


class Notation:
    """One field of a job, with the elements and ideals that belong to it.

    The job may name the field. Otherwise the first object that has a field decides. An object of
    any other polynomial is an error, since its coefficients would mean something else.
    """

    #: What the job's text calls the generator, and the variable of the field's polynomial.
    letter, variable = "a", "x"

    def __init__(self) -> None:
        self.field: Field | None = None
        #: The field as the user wrote it.
        self._text: str | None = None
        #: Whether the job itself names the field.
        self.is_named = False

    def name(self, given: Any) -> None:
        """Takes the field that the job names, if it does."""
        if given is None:
            return
        self.is_named = True
        field = _pari.field_of(given) if _pari.owns(given) else read(given)
        if isinstance(field, str):
            self._name_by_text(field)
        elif isinstance(field, Field):
            self.adopt(field)
        elif isinstance(field, (list, tuple)):
            check_ordered(field)
            self.adopt(Field(map(_rational, field)))
        else:
            raise InputError(f"cannot read {given!r} as a field")

    def inner(self, given: Any) -> Notation:
        """The notation of one entry of a list, whose field is `given`, else this one if named."""
        inner = Notation()
        inner.name((self._text or self.field) if given is None and self.is_named else given)
        return inner

    def _name_by_text(self, text: str) -> None:
        if self.field or self._text:
            self.adopt(read_field(text)[0])
        else:
            self._text = text

    def adopt(self, field: Field) -> None:
        """Says that an object of this field is in the job."""
        if self.field is None and self._text is not None:
            self.field = read_field(self._text)[0]
        if self.field is not None:
            self.field.check_same(field)
        # The object of Sage or PARI is the one worth keeping, for the way back.
        if self.field is None or type(self.field) is Field:
            self.field = field

    def text(self) -> str | None:
        """The field, for the job."""
        if self._text is None and self.field:
            return polynomial_text(self.field.polynomial, self.variable)
        return self._text

    def read(self, thing: Any) -> Any:
        return read(thing, self.field)

    def one(self, thing: Any) -> str:
        """The text of an element or an ideal. A tuple is an ideal by its generators."""
        value = self.read(thing)
        if isinstance(value, Prime):
            self.adopt(value._home)
            return _prime_text(value)
        if isinstance(value, Element):
            if _LETTER.search(value):
                self.adopt(value._home)
            return str(value)
        if isinstance(value, str):
            return self._written(value)
        if isinstance(value, Column) and value.element:
            value = value.element
        if isinstance(value, Number):
            return self._number(value)
        if isinstance(value, Ideal):
            return self._ideal(value)
        if isinstance(thing, tuple):
            return f"({', '.join(map(self.one, thing))})"
        raise InputError(f"cannot read {_short(thing)} as an element or an ideal")

    def several(self, thing: Any, *, is_ordered: bool = True) -> list[str] | str:
        """A list of elements or ideals, which may be a single one, or be written as text."""
        value = self.read(thing)
        if isinstance(value, Curve):
            if value.field or not self.is_named:
                self.adopt(value.field or RATIONALS)
            value = value.coefficients
        if isinstance(value, Column):
            if value.element:
                raise InputError(f"{thing} may be a list or an element; use Vec or nfbasistoalg")
            value = value.entries
        if is_list(value):
            if is_ordered:
                check_ordered(value)
            return [self.one(entry) for entry in value]
        return self.one(value) if isinstance(value, str) else [self.one(value)]

    def _number(self, number: Number) -> str:
        if number.field:
            self.adopt(number.field)
        return polynomial_text(number.coefficients, self.letter)

    def _ideal(self, ideal: Ideal) -> str:
        texts = [self._number(generator) for generator in ideal.generators]
        if all(re.fullmatch(r"-?\d+", text) for text in texts):
            # Several integers in brackets look like a list that was meant for S.
            return str(math.gcd(*map(int, texts)))
        return f"({', '.join(texts)})"

    def _written(self, text: str) -> str:
        """Text, in which the generator may have the name that Sage or PARI gives it."""
        if self.field and self.field.is_relative and _LETTER.search(text):
            raise InputError(f"over a relative field, give its elements, not the text {text!r}")
        # In an equation, x and y are the coordinates.
        if self.field is None or self.field.name is None or "=" in text:
            return text
        return re.sub(rf"(?<![^\W\d]){re.escape(self.field.name)}(?!\w)", self.letter, text)


class Coefficients(Notation):
    """The field of a side's traces. A rational number belongs to any."""

    letter = variable = "b"

    def adopt(self, field: Field) -> None:
        super().adopt(field)
        if self._text is not None:
            self.letter = read_field(self._text)[1]

    def _number(self, number: Number) -> str:
        return super()._number(Number(number.coefficients) if number.is_rational else number)

    def value(self, thing: Any) -> tuple[str, str | None] | None:
        """A trace, or a pair of a trace and a determinant, or None."""
        trace, determinant = (
            thing if isinstance(thing, tuple) and len(thing) == 2 else (thing, None)
        )
        if trace is None:
            return None
        return self.element(trace), None if determinant is None else self.element(determinant)

    def element(self, thing: Any) -> str:
        value = self.read(thing)
        if not isinstance(value, (Number, str)):
            raise InputError(f"expected a number or a tuple (trace, determinant): {_short(thing)}")
        return self.one(value)


def _prime_text(prime: Prime) -> str:
    """By its generators, since over some fields a bare label is suspected of being the LMFDB's."""
    if prime._home.degree == 1:
        return prime.label
    p, generator = prime.generators
    return f"({p}, {generator})" if _LETTER.search(generator) else f"({p})"


def _rational(thing: Any) -> Fraction:
    number = read(thing)
    if isinstance(number, str) and re.fullmatch(r"\s*-?\d+(/[1-9]\d*)?\s*", number):
        return Fraction(number)
    if not (isinstance(number, Number) and number.is_rational):
        raise InputError(f"the coefficient {_short(thing)} of a field is not rational")
    return sum(number.coefficients, Fraction(0))


def _short(thing: object) -> str:
    text = repr(thing)
    return text if len(text) <= 80 else text[:77] + "..."
