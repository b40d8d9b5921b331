"""The keywords that each function takes, so that a type checker finds a misspelt one.

They are the keys of JSON jobs, and a test compares the two lists. `Any` stands where an object of
Sage or cypari2 may be given.
"""

from __future__ import annotations

from typing import Any, SupportsFloat, SupportsIndex, TypedDict

from ._progress import Observer


class Shared(TypedDict, total=False):
    """Those of every task, but for `field` and `S`."""

    id: Any
    comment: Any
    ell: SupportsIndex | str | None
    lambda_: Any
    proof: str | None
    assume_reducible: bool | None
    many_values: bool | None
    max_width: SupportsIndex | None
    checks: SupportsIndex | None
    congruence: bool | None
    strict: bool | None
    timeout: SupportsFloat | None
    threads: int | None
    progress: bool | Observer | None


class OneSide(Shared, total=False):
    """Those of a task on one black box, but for the black box itself."""

    determinants: Any
    name: str | None
    weight: SupportsIndex | None
    precision: SupportsIndex | None
    level: Any
    coefficients: Any
    ap_list: bool | None
    form: str | None
    more: str | None


class CurvesKeys(Shared, total=False):
    reach: SupportsIndex | None
    all: bool | None


class TestSetsKeys(Shared, total=False):
    basis: Any
    special: bool | None
    livne: bool | None
    discriminant: Any


class CharacterKeys(Shared, total=False):
    inert: Any
    values: Any
    against: Any
    power: SupportsIndex | None
