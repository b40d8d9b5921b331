"""The numbers, polynomials and ideals of a result, and their way back to Sage and cypari2."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Union

from . import _pari, _sage
from ._objects import Field

if TYPE_CHECKING:
    from typing_extensions import Self

System = Union[_sage.SageField, _pari.PariField]

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def evaluate(text: str, field: System) -> Any:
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


def _coefficient(text: str, field: System) -> Any:
    """The same for an element of E, whose generator has the user's name for it, perhaps x."""
    return evaluate(re.sub(r"[^\W\d]\w*", "b", text), field)


class Convertible:
    """Something over a field of a job: K, or the field E of the values."""

    _home: Field
    #: The name of the generator, if Sage's field has to be made here.
    _letter = "a"

    def _in(self, home: Field) -> Self:
        self._home = home
        return self

    def _build(self, field: System) -> Any:
        raise NotImplementedError

    def _over(self, field: System) -> Any:
        self._home.check_same(field)
        return self._build(field)

    def sage(self, field: Any = None) -> Any:
        """The same in Sage, over `field`, which must have the polynomial that the result has.

        By default that is the Sage field that the job was given, or else a new one.
        """
        if field is None:
            return self._over(_sage.field_like(self._home, self._letter))
        return self._over(_sage.field_of(field))

    def pari(self, field: Any = None) -> Any:
        """The same in cypari2, over `field`: an `nf` or a polynomial, by default the job's."""
        return self._over(_pari.field_like(self._home) if field is None else _pari.field_of(field))

    def __pari__(self) -> Any:
        return self.pari()


class _Expression(str, Convertible):
    def _build(self, field: System) -> Any:
        return evaluate(self, field)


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


class EllipticCurve(list[Element], Convertible):
    """An elliptic curve over K. It is the list of a1, a2, a3, a4 and a6; `sage()` converts it."""

    def _build(self, field: System) -> Any:
        return field.curve([evaluate(coefficient, field) for coefficient in self])


class Coefficient(str, Convertible):
    """A trace or a determinant in the field E of the values. It is its own text."""

    _letter = "b"

    def _build(self, field: System) -> Any:
        return _coefficient(self, field)


class IntegerCoefficient(int, Convertible):
    """A trace or a determinant where E is Q. It is an `int` that also has `sage()` and `pari()`."""

    def _over(self, field: System) -> Any:
        return field.integer(int(self))


class Lambda(str, Convertible):
    """A prime of the field E of the values. It is its own text, such as `(2, b + 1)`."""

    _letter = "b"

    def _build(self, field: System) -> Any:
        generators = [_coefficient(text, field) for text in self[1:-1].split(", ")]
        return field.prime([generators[0], generators[-1]])
