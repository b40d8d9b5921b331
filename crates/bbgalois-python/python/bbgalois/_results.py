"""The results of the tasks.

Every key of the JSON is an attribute. Those declared here are also known to editors, and are
None where the result lacks them.

A result is true only if it proves what was asked, so that `assert` is a safe way to use one.
"""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterator
from typing import Any

from ._errors import UsageError
from ._expressions import Element, EllipticCurve, Lambda, Polynomial
from ._objects import RATIONALS, Field
from ._values import Prime, Record, field_named

_FORMATS = ("text", "markdown", "latex", "svg", "dot", "csv", "gp")


class Residual(Record):
    """The representation modulo the prime."""

    image: str
    cubic: Polynomial | None
    discriminant: Element | None
    quartic: Polynomial | None
    octic: Polynomial | None
    characters: list[Element] | None
    primes: list[Prime]


class Graph(Record):
    """The isogeny graph. If it is not `exact`, the numbers are lower bounds."""

    exact: bool
    stopped_by: str | None
    precision_needed: int | None
    width: int
    vertices: int
    depth: int
    stem: int
    leaves: list[Record]
    branches: list[Record]
    edges: list[list[int]] | None
    labels: list[Element | None] | None


class Match(Record):
    """What `match` proved of one curve.

    With the status `ok`, it is isomorphic to `form`, or different from each if that is None.
    A line is true only if it has a form, and then it also has the keys of their comparison.
    """

    id: Any
    status: str
    form: str | None
    others: list[str] | None
    candidates: list[str] | None
    needs: list[Prime] | None
    error: str | None

    def __bool__(self) -> bool:
        return self.form is not None


class Image(Record):
    """What `images` proved at one prime. It is true only if the image is proved large."""

    ell: int
    lambda_: Lambda
    #: The size of the residue field.
    q: int
    large: bool
    #: If q is 2 or 3, the name that `analyze` gives to the image.
    image: str | None
    #: If it is large, the primes that prove it, each with its `trace` and `determinant`.
    witnesses: list[Prime] | None
    #: If it is not, the types of subgroup that are not ruled out.
    left: list[str] | None
    discriminants: list[Element] | None
    agreeing: int | None
    queried: list[Prime] | None
    needs: list[Prime] | None
    reason: str | None
    assumes: list[str]

    def __bool__(self) -> bool:
        return self.large


class Family(Record):
    """The quadratic twists of one curve that have good reduction outside S."""

    curve: EllipticCurve
    j: Element
    #: That of `curve`, with its `norm`, and its `factors`: primes with an `exponent`.
    conductor: Record
    #: The primes at which the model is not minimal, if there are any.
    not_minimal_at: list[Prime] | None
    #: The number of curves.
    twists: int


class Result(Record):
    """The result of any task. It prints as the report, and Jupyter typesets it.

    It is false if it is undetermined.
    """

    id: Any
    #: `ok`, or `undetermined`.
    status: str
    #: If undetermined, the primes whose values would let the work go on.
    needs: list[Prime] | None
    field: str
    S: list[Prime]
    #: What the result rests on, besides the black box, such as `GRH`.
    assumes: list[str]
    notes: list[str]
    #: Each with its `kind` and `message`.
    warnings: list[Record]

    def __init__(
        self,
        data: dict[str, Any],
        home: Field | None,
        write: Callable[[str], str | None],
        coefficients: Field | None = None,
    ) -> None:
        super().__init__(data, field_named(data, "field", home))
        self._write = write
        self._coefficients = RATIONALS
        if "coefficients" in data:
            # Sides that were told apart without a prime may have their values in different fields.
            is_shared = "lambda" in data or "verdict" not in data
            named = field_named(data, "coefficients", coefficients)
            self._coefficients = named if is_shared else None

    def __bool__(self) -> bool:
        return self.status == "ok"

    def _class_of(self, key: str) -> type[Record]:
        classes = {
            "graph": Graph,
            "residual": Residual,
            "matches": Match,
            "images": Image,
            "families": Family,
        }
        return classes.get(key, Record)

    def _written(self, format: str, needs: str) -> str:
        text = self._write(format)
        if text is None:
            raise UsageError(f"there is no {format} without {needs}")
        return text

    def text(self) -> str:
        """The report."""
        return self._written("text", "an answer")

    def latex(self) -> str:
        """The proof in LaTeX, which compiles alone or inside a paper."""
        return self._written("latex", "a proof or a plan")

    def gp(self) -> str:
        """A PARI/GP script that checks the claims again, and ends by printing `verified`."""
        return self._written("gp", "a claim to check")

    def svg(self) -> str:
        """The picture of the isogeny graph."""
        return self._written("svg", "an isogeny graph")

    def dot(self) -> str:
        """The isogeny graph, for Graphviz."""
        return self._written("dot", "an isogeny graph")

    def csv(self) -> str:
        """A plan, as a table to fill in."""
        return self._written("csv", "a whole plan")

    def __repr__(self) -> str:
        return self.text().rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return self._write("svg")

    def _repr_markdown_(self) -> str | None:
        # Jupyter shows only one form of an object, so this one holds the picture too.
        proof, picture = self._write("markdown"), self._write("svg")
        if proof is None or picture is None:
            return proof
        encoded = base64.b64encode(picture.encode()).decode()
        return f'{proof}\n\n<img alt="The isogeny graph" src="data:image/svg+xml;base64,{encoded}">'

    def __reduce__(self) -> tuple[Any, ...]:
        texts = {format: self._write(format) for format in _FORMATS}
        return type(self), (self._data, self._field, texts.get, self._coefficients)


class Analysis(Result):
    """The result of `analyze`."""

    coefficients: str | None
    lambda_: Lambda | None
    rank: int
    determinant: Record | None
    residual: Residual | None
    T2: list[Prime] | None
    class_: str | None
    graph: Graph | None
    triviality: Record | None
    trivial_semisimplification: bool | None
    #: The primes on which the result rests, each with its `trace` and `determinant`.
    queried: list[Prime]
    checked: int


class Comparison(Result):
    """The result of `compare` with two sides. It is true only if they are proved isomorphic."""

    #: `isomorphic`, `different`, or None if undetermined.
    verdict: str | None
    witness: Prime | None
    reason: str | None
    coefficients: str | None
    lambda_: Lambda | None
    isomorphism: str | None
    conjugate: Record | None
    congruence: Record | None
    residual: Residual | None
    steps: list[Record]
    #: The primes on which the verdict rests, each with the values `left` and `right`.
    queried: list[Prime]

    def __bool__(self) -> bool:
        return self.verdict == "isomorphic"


class Found(Comparison):
    """The result of `find`. It is true only if there is a curve, and that is proved to be right."""

    #: A curve that has all the values, or None if none was found.
    curve: EllipticCurve | None
    j: Element | None
    #: With its `norm`, and its `factors`: primes with an `exponent`.
    conductor: Record | None
    #: The primes at which the model is not minimal, if there are any.
    not_minimal_at: list[Prime] | None
    #: If the curve is not proved, how many of its twists have all the values.
    twists: int | None
    reach: int
    algebras: int
    lattices: int


class Curves(Result):
    """The result of `curves`. It iterates over the families, and is not proved to be complete."""

    families: list[Family]
    #: The number of curves, up to isomorphism over the field.
    count: int
    #: With `all=True`, each with its `curve`, its `conductor_norm` and the number of its `family`.
    curves: list[Record] | None
    reach: int
    algebras: int
    lattices: int

    def __iter__(self) -> Iterator[Family]:
        return iter(self.families)


class Plan(Result):
    """The result of `compare` with one side. It proves nothing yet, so it is never true."""

    reason: str | None
    residual: Residual | None
    steps: list[Record]
    #: The primes to compute, each with the `trace` and `determinant` that it must have.
    expected: list[Prime]

    def __bool__(self) -> bool:
        return False


class Matching(Result):
    """The result of `match`. It iterates over the curves' lines, and is true if each has a form."""

    matches: list[Match]
    totals: Record
    #: The forms that are left without a curve.
    unmatched: list[str]

    def __iter__(self) -> Iterator[Match]:
        return iter(self.matches)

    def __bool__(self) -> bool:
        return bool(self.matches) and all(self)


class Images(Result):
    """The result of `images`. It iterates over the primes' lines, and is true if each is large."""

    coefficients: str | None
    up_to: int
    images: list[Image]

    def __iter__(self) -> Iterator[Image]:
        return iter(self.images)

    def __bool__(self) -> bool:
        return bool(self.images) and all(self)


class TestSets(Result):
    """The result of `test_sets`."""

    __test__ = False  # Its name would make pytest collect it.

    T0: list[Prime] | None
    T1: list[Prime] | None
    T2: list[Prime] | None
    basis: list[Element] | None
    cubics: list[Record] | None
    quartics: list[Record] | None
    special_basis: list[Element] | None
    special_T2: list[Prime] | None
    livne: list[Prime] | None


class Primes(Result):
    """The result of `primes`. It iterates over `primes`, or over S without `up_to`."""

    primes: list[Prime] | None

    def __iter__(self) -> Iterator[Prime]:
        return iter(self.S if self.primes is None else self.primes)


class Character(Result):
    """The result of `character`. It is true if it identifies a character, or proves two equal."""

    T1: list[Prime]
    discriminant: Element | None
    verdict: str | None
    witness: Prime | None

    def __bool__(self) -> bool:
        return self.verdict == "equal" or self.discriminant is not None
