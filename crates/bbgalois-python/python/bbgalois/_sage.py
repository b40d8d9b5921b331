"""Sage's objects. Sage is used only once the user has imported it."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from importlib import import_module
from typing import Any

from ._errors import InputError, UsageError
from ._objects import RATIONALS, Curve, Field, Ideal, Newform, Number, Series, Unordered


@lru_cache(maxsize=256)
def _ancestors(kind: type) -> frozenset[str]:
    """The names of the Sage classes from which a class descends."""
    return frozenset(c.__name__ for c in kind.__mro__ if c.__module__.startswith("sage."))


def owns(thing: object) -> bool:
    """Whether this is an object of Sage."""
    return _is(thing, "SageObject")


def _is(thing: object, *names: str) -> bool:
    kind: type = type(thing)
    return not _ancestors(kind).isdisjoint(names)


def _rationals() -> Any:
    return import_module("sage.rings.rational_field").QQ


def _fraction(x: Any) -> Fraction:
    return Fraction(int(x.numerator()), int(x.denominator()))


class SageField(Field):
    """QQ or a number field of Sage. A relative field goes by its absolute polynomial."""

    def __init__(self, field: Any) -> None:
        self.field = self.absolute = field
        self.is_relative = not field.is_absolute()
        if self.is_relative:
            self.absolute = field.absolute_field("a")
        if _is(field, "RationalField"):
            super().__init__(RATIONALS.polynomial)
            return
        super().__init__(map(_fraction, self.absolute.defining_polynomial().list()))
        self.name = None if self.is_relative else field.variable_name()

    def read(self, x: Any) -> Number:
        """An element, or something that Sage coerces to one."""
        x = self.field(x)
        if self.is_relative:
            x = self.absolute.structure()[1](x)
        return Number([_fraction(c) for c in x.list()], self)

    def generator(self) -> Any:
        generator = self.absolute.gen()
        return self.absolute.structure()[0](generator) if self.is_relative else generator

    def integer(self, n: int) -> Any:
        return self.field(n)

    def variable(self) -> Any:
        return self.field["x"].gen()

    def prime(self, generators: Sequence[Any]) -> Any:
        if _is(self.field, "RationalField"):
            return self.field.ring_of_integers().ideal(generators[0])
        return self.field.ideal(list(generators))

    def curve(self, coefficients: Sequence[Any]) -> Any:
        make = import_module("sage.schemes.elliptic_curves.constructor").EllipticCurve
        return make(self.field, list(coefficients))


@lru_cache(maxsize=16)
def _field(field: Any) -> SageField:
    return SageField(field)


def field_of(thing: Any) -> SageField:
    """A field, or the field of fractions of an order."""
    if _is(thing, "Order", "IntegerRing_class"):
        thing = thing.fraction_field()
    if not _is(thing, "RationalField", "NumberField_generic"):
        raise InputError(f"expected QQ or a number field, not {thing}")
    return _field(thing)


def field_like(home: Field, letter: str = "a") -> SageField:
    """A job's field in this system: the user's own, else a new one."""
    if isinstance(home, SageField):
        return home
    if "sage" not in sys.modules:
        raise UsageError("import Sage first")
    if home.polynomial == RATIONALS.polynomial:
        return SageField(_rationals())
    make = import_module("sage.rings.number_field.number_field").NumberField
    return SageField(make(_rationals()["x"](list(home.polynomial)), letter))


def read(thing: Any) -> object:
    """What a Sage object is, as one of the plain objects."""
    if _is(thing, "RationalField", "IntegerRing_class", "NumberField_generic", "Order"):
        return field_of(thing)
    if _is(thing, "EllipticCurve_generic"):
        field = field_of(thing.base_ring())
        numbers = [_number(c) for c in thing.a_invariants()]
        return Curve(numbers, None if _is(field.field, "RationalField") else field)
    if _is(thing, "Ideal_generic"):
        return _ideal(thing)
    if _is(thing, "ModularForm_abstract"):
        return _newform(thing)
    if _is(thing, "PowerSeries"):
        return Series([_number(c) for c in thing.padded_list()])
    if _is(thing, "Polynomial") and thing.degree() > 0:
        return _polynomial(thing)
    if _is(thing, "Factorization"):
        return [factor for factor, _ in thing]
    if _is(thing, "Set_object_enumerated"):
        return Unordered(thing)
    if _is(thing, "FreeModuleElement", "Sequence_generic"):
        return list(thing)
    return _number(thing)


def _number(x: Any) -> Number:
    if _is(x, "Integer", "Rational"):
        return Number([_fraction(x)])
    if _is(x, "NumberFieldElement"):
        return field_of(x.parent()).read(x)
    # Sage would turn a residue, a p-adic or a real number into a rational one without a word.
    if _is(x, "AlgebraicNumber_base", "UniversalCyclotomicFieldElement"):
        if x in _rationals():
            return _number(_rationals()(x))
        raise InputError(f"give {x} as an element of a number field")
    if _is(x, "Expression") and (x.is_numeric() and _is(x.pyobject(), "Integer", "Rational")):
        return _number(x.pyobject())
    if _is(x, "Polynomial") and x.degree() < 1:
        return _number(x.constant_coefficient())
    home = x.parent() if _is(x, "Element") else type(x).__name__
    raise InputError(f"cannot read {x}, of {home}, as an exact element of a number field")


def _polynomial(f: Any) -> Field:
    numbers = [_number(c) for c in f.list()]
    if any(number.field for number in numbers):
        raise InputError(f"{f} is not over QQ; give its number field instead")
    return Field(number.coefficients[0] for number in numbers)


def _ideal(ideal: Any) -> Ideal:
    if not (_is(ideal, "NumberFieldIdeal") or _is(ideal.ring(), "IntegerRing_class")):
        raise InputError(f"{ideal} is no ideal of ZZ or of a number field")
    return Ideal([_number(generator) for generator in ideal.gens()])


def _newform(form: Any) -> Newform:
    field = field_of(form.base_ring())
    try:
        character = form.character()
    except ValueError as error:
        raise InputError(f"the modular form has no character: {error}") from None

    @cache
    def coefficient(n: int) -> Any:
        # A newform computes just this one, where `form[n]` would compute all before it.
        return field.field(form.coefficients([n])[0])

    level, weight = int(form.level()), int(form.weight())
    newform = Newform(
        level, weight, field, coefficient, lambda p: field.field(character(p)), field.read
    )
    return newform if _is(form, "Newform") else newform.checked()
