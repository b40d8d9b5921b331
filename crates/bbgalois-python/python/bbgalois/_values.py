"""The parts of a result: records with attributes, and primes and elements that convert."""

from __future__ import annotations

import ast
import operator
from collections.abc import Callable
from functools import total_ordering
from keyword import iskeyword
from typing import Any, Union

from . import _pari, _sage
from ._objects import RATIONALS, Field, read_field

_System = Union[_sage.SageField, _pari.PariField]

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}

#: The keys of results whose text is an element of K, or a polynomial over it.
_ELEMENT_KEYS = {"generators", "discriminant", "twist", "basis", "special_basis", "labels"}
_ELEMENT_KEYS |= {"characters", "diagonal", "b", "c", "abcd", "det", "kernel_field"}
_POLYNOMIAL_KEYS = {"cubic", "quartic", "octic", "polynomial"}
#: The keys whose contents are about the coefficient field.
_FOREIGN_KEYS = {"lambda", "coefficients", "isomorphism", "conjugate"}


def _evaluate(text: str, field: _System) -> Any:
    """The value of an expression that bbgalois wrote, in which x is a variable."""

    def value(node: ast.expr) -> Any:
        if isinstance(node, ast.Constant) and isinstance(node.value, int):
            return field.integer(node.value)
        if isinstance(node, ast.Name):
            return field.variable() if node.id == "x" else field.generator()
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            return -value(node.operand)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
            return value(node.left) ** ast.literal_eval(node.right)
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        raise ValueError(f"cannot evaluate {text}")

    return value(ast.parse(text.replace("^", "**"), mode="eval").body)


class _Convertible:
    """Something over the field K of a job."""

    _home: Field

    def _build(self, field: _System) -> Any:
        raise NotImplementedError

    def _over(self, field: _System) -> Any:
        self._home.check_same(field)
        return self._build(field)

    def sage(self, field: Any = None) -> Any:
        """The same in Sage, over `field`, which must have the polynomial of K.

        By default that is the Sage field that the job was given, or else a new one.
        """
        return self._over(_sage.field_like(self._home) if field is None else _sage.field_of(field))

    def pari(self, field: Any = None) -> Any:
        """The same in cypari2, over `field`: an `nf` or a polynomial, by default the job's."""
        return self._over(_pari.field_like(self._home) if field is None else _pari.field_of(field))

    def __pari__(self) -> Any:
        return self.pari()


class _Expression(str, _Convertible):
    def _build(self, field: _System) -> Any:
        return _evaluate(self, field)


class Element(_Expression):
    """An element of K, such as a discriminant. It is its own text, with `a` for the generator.

    In Sage, `K(d)` and `d.sage()` give the element, whatever K calls its generator.
    """

    def _number_field_(self, field: Any) -> Any:
        is_rational = self._home.degree == 1
        return field(self.sage() if is_rational else self.sage(field))


class Polynomial(_Expression):
    """A polynomial in x over K, such as a cubic. It is its own text; `sage()` converts it."""

    def _polynomial_(self, ring: Any) -> Any:
        return ring(self.sage(None if self._home.degree == 1 else ring.base_ring()).list())


class Record:
    """A JSON object of a result, with its keys as attributes.

    A key that is undetermined or does not apply is None. The keys `class` and `lambda` are
    spelt `class_` and `lambda_`. `record[key]` and `key in record` work too.
    """

    def __init__(self, data: dict[str, Any], home: Field | None) -> None:
        self._data = data
        self._field = home

    def __getitem__(self, key: str) -> Any:
        home = None if key in _FOREIGN_KEYS else self._field
        return self._data[key] if key == "id" else _wrap(self._data[key], key, home, self)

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
class Prime(Record, _Convertible):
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

    def _build(self, field: _System) -> Any:
        return field.prime([_evaluate(generator, field) for generator in self.generators])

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


def home_of(data: dict[str, Any], outer: Field | None) -> Field | None:
    """The field that an object names, as the user's own object if `outer` is that."""
    if not isinstance(data.get("field"), str):
        return outer
    field, _ = read_field(data["field"])
    return outer if outer and outer.polynomial == field.polynomial else field


def _wrap(value: Any, key: str, home: Field | None, parent: Record) -> Any:
    if isinstance(value, list):
        return [_wrap(item, key, home, parent) for item in value]
    if isinstance(value, dict):
        if home and "label" in value and "norm" in value:
            return Prime(value, home)
        return parent._class_of(key)(value, home_of(value, home))
    if home and isinstance(value, str) and key in _ELEMENT_KEYS | _POLYNOMIAL_KEYS:
        expression = (Element if key in _ELEMENT_KEYS else Polynomial)(value)
        expression._home = home
        return expression
    return value
