"""The parts of a result: records with attributes, and primes."""

from __future__ import annotations

import operator
from functools import total_ordering
from keyword import iskeyword
from typing import Any

from . import _sage
from ._expressions import (
    Coefficient,
    Convertible,
    Element,
    EllipticCurve,
    IntegerCoefficient,
    Lambda,
    Polynomial,
    System,
    evaluate,
)
from ._objects import RATIONALS, Field, read_field

#: The keys of results whose text is an element of K, or a polynomial over it.
_ELEMENT_KEYS = {"generators", "discriminant", "discriminants", "twist", "basis", "special_basis"}
_ELEMENT_KEYS |= {"labels", "characters", "diagonal", "b", "c", "abcd", "det", "kernel_field", "j"}
_POLYNOMIAL_KEYS = {"cubic", "quartic", "octic", "polynomial"}
#: The keys whose contents are in the field E of the values.
_COEFFICIENT_KEYS = {"trace", "determinant"}


class Record:
    """A JSON object of a result, with its keys as attributes.

    A key that is undetermined or does not apply is None. The keys `class` and `lambda` are
    spelt `class_` and `lambda_`. `record[key]` and `key in record` work too.
    """

    #: The field E of the values, if they all lie in one.
    _coefficients: Field | None = None

    def __init__(self, data: dict[str, Any], home: Field | None) -> None:
        self._data = data
        self._field = home

    def __getitem__(self, key: str) -> Any:
        return self._data[key] if key == "id" else self._wrap(self._data[key], key)

    def _wrap(self, value: Any, key: str) -> Any:
        """The JSON under a key, as objects that know their field."""
        home, coefficients = self._field, self._coefficients
        if home and key == "curve":
            return EllipticCurve(Element(text)._in(home) for text in value)._in(home)
        if isinstance(value, list):
            return [self._wrap(item, key) for item in value]
        if isinstance(value, dict):
            return self._inner(value, key)
        if coefficients and key in _COEFFICIENT_KEYS:
            kind = IntegerCoefficient if isinstance(value, int) else Coefficient
            return kind(value)._in(coefficients)
        if coefficients and key == "lambda":
            return Lambda(value)._in(coefficients)
        if home and isinstance(value, str) and key in _ELEMENT_KEYS | _POLYNOMIAL_KEYS:
            return (Element if key in _ELEMENT_KEYS else Polynomial)(value)._in(home)
        return value

    def _inner(self, data: dict[str, Any], key: str) -> Record:
        record: Record
        if self._field and "label" in data and "norm" in data:
            record = Prime(data, self._field)
        else:
            record = self._class_of(key)(data, field_named(data, "field", self._field))
        record._coefficients = field_named(data, "coefficients", self._coefficients)
        return record

    def __contains__(self, key: str) -> bool:
        return key in self._data

    def __getattr__(self, name: str) -> Any:
        key = name[:-1] if iskeyword(name[:-1]) and name.endswith("_") else name
        if not name.startswith("_") and key in self._data:
            return self.__dict__.setdefault(name, self[key])
        if name in self._declared():
            return None
        raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")

    @classmethod
    def _declared(cls) -> list[str]:
        names = (name for base in cls.__mro__ for name in getattr(base, "__annotations__", ()))
        return [name for name in names if not name.startswith("_")]

    def __dir__(self) -> list[str]:
        keys = (key + "_" if iskeyword(key) else key for key in self._data)
        return sorted({*super().__dir__(), *keys, *self._declared()})

    def __eq__(self, other: object) -> bool:
        return self._data == (other._data if isinstance(other, Record) else other)

    def __repr__(self) -> str:
        pairs = ", ".join(f"{key}={self[key]!r}" for key in self._data)
        return f"{type(self).__name__}({pairs})"

    def to_dict(self) -> dict[str, Any]:
        """The plain JSON."""
        return self._data

    def _class_of(self, key: str) -> type[Record]:
        """The class of the objects under a key."""
        return Record


@total_ordering
class Prime(Record, Convertible):
    """A prime ideal of K. Primes sort by their labels.

    `sage()` and `pari()` give the ideal. Over Q a prime is also an integer, so `E.ap(p)` works.
    In a result it may have further keys, such as `trace`.
    """

    #: The LMFDB's label N.i, for the i-th prime of norm N.
    label: str
    norm: int
    #: The prime number below, and an element that generates the ideal with it.
    generators: list[Element]

    def __init__(self, data: dict[str, Any], home: Field) -> None:
        super().__init__(data, home)
        self._home = home

    def _build(self, field: System) -> Any:
        return field.prime([evaluate(generator, field) for generator in self.generators])

    def __index__(self) -> int:
        if self._home.degree > 1:
            raise TypeError(f"the prime {self} is no integer; use its norm, label or generators")
        return self.norm

    def _integer_(self, integers: Any = None) -> Any:
        return _sage.field_like(RATIONALS).integer(operator.index(self)).numerator()

    def _key(self) -> tuple[int, int, tuple[int, ...]]:
        return self.norm, int(self.label.split(".")[1]), self._home.polynomial

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Prime) and self._key() == other._key()

    def __lt__(self, other: Prime) -> bool:
        return self._key() < other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        return self.label

    def __repr__(self) -> str:
        return f"Prime({self.label})"


def field_named(data: dict[str, Any], key: str, outer: Field | None) -> Field | None:
    """The field that an object names under a key, as the user's own object if `outer` is that."""
    if not isinstance(data.get(key), str):
        return outer
    field, _ = read_field(data[key])
    return outer if outer and outer.polynomial == field.polynomial else field
