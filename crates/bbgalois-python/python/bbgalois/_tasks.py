"""A function for each task. Their keywords are the keys of jobs."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, overload

from ._errors import DataWarning, UsageError, of_result
from ._job import Job, source_key
from ._keywords import CharacterKeys, CurvesKeys, OneSide, Shared, TestSetsKeys
from ._progress import ProgressLine, is_watched
from ._results import (
    Analysis,
    Character,
    Comparison,
    Curves,
    Found,
    Images,
    Matching,
    Plan,
    Primes,
    Result,
    TestSets,
)
from ._running import answer, loads

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

_R = TypeVar("_R", bound=Result)


def _run(task: str, result_class: type[_R], given: Mapping[str, Any], **named: Any) -> _R:
    keys = dict(given)
    threads, progress = keys.pop("threads", None), keys.pop("progress", is_watched())
    if keys.get("task", task) != task:
        raise UsageError(f"the task here is {task}, not {keys['task']}")
    job = Job({**named, **keys, "task": task}, may_attach=True)
    line = ProgressLine()
    try:
        outcome = answer(job, threads, line if progress is True else progress)
    finally:
        line.clear()
    data = loads(outcome.json)
    if "error" in data:
        raise of_result(data)
    for warning in data.get("warnings", ()):
        warnings.warn(warning["message"], DataWarning, stacklevel=3)
    # A file of several forms turns a comparison into a matching.
    chosen: Any = Matching if "matches" in data else result_class
    result: _R = chosen(data, job.field.field, outcome.write, job.coefficients.field)
    return result


def _one_black_box(task: str, source: Any, **named: Any) -> dict[str, Any]:
    """The black box under its keyword, which the user may have left out."""
    if source is None:
        return named
    if any(value is not None for value in named.values()):
        raise UsageError(f"`{task}` takes one black box; for two, use `compare`")
    return {source_key(source): source}


def analyze(
    source: Any = None,
    /,
    *,
    field: Any = None,
    S: Any = None,
    curve: Any = None,
    traces: Any = None,
    table: Any = None,
    **keys: Unpack[OneSide],
) -> Analysis:
    """Proves what a representation is: its determinant, its residual image and its isogeny graph.

    The black box is one of these, and may also be given first, without its keyword:

    curve
        Five or two coefficients, an equation, or a curve of Sage or cypari2.
    traces
        A dict from primes to traces, or a function of a `Prime`. The function is called at most
        once for each prime, on the caller's thread, and may return None. A value may be a tuple
        (trace, determinant). The representation must be unramified outside `S`.
    table
        A file by its path or its text, a `table` object as in jobs, or a newform of Sage or
        cypari2.

    Further keys are `determinants`, `weight`, `level`, `precision`, `form`, `coefficients`,
    `lambda_`, `ell`, `max_width` and `assume_reducible`. Raises an `Error` if there is no answer.

    >>> analyze(curve=[-7, 6]).graph.vertices
    4
    >>> analyze(S=[2], traces=lambda p: 1 + p.norm**3, weight=4).residual.image
    'reducible'
    """
    sources = _one_black_box("analyze", source, curve=curve, traces=traces, table=table)
    return _run("analyze", Analysis, keys, field=field, S=S, **sources)


def find(
    source: Any = None,
    /,
    *,
    effort: Any = None,
    field: Any = None,
    S: Any = None,
    curve: Any = None,
    traces: Any = None,
    table: Any = None,
    **keys: Unpack[OneSide],
) -> Found:
    """Searches for the elliptic curve of a black box of weight 2, and proves it.

    The black box is given as for `analyze`. The result is true only if its `curve` is proved to
    have those traces. An `effort` of N searches N times as many lattices before it gives up.

    >>> found = find({3: -1, 5: 1, 7: -2, 13: 4, 17: -2, 19: 0, 23: -1, 29: 0, 31: 7, 37: 3, 41: -8,
    ...               43: -6, 47: 8, 53: -6, 59: 5, 61: 12}, S=[11])
    >>> bool(found), found.conductor.norm
    (True, 11)
    """
    sources = _one_black_box("find", source, curve=curve, traces=traces, table=table)
    return _run("find", Found, keys, effort=effort, field=field, S=S, **sources)


def curves(field: Any = None, S: Any = None, **keys: Unpack[CurvesKeys]) -> Curves:
    """Lists the elliptic curves with good reduction outside S that a search finds, up to twist.

    The list is not proved to be complete. A larger `reach` looks further, and with `all=True` the
    result also has every one of the `curves`.

    >>> found = curves(S=[11])
    >>> found.count, found.families[0].curve
    (12, ['0', '-1', '1', '0', '0'])
    """
    return _run("curves", Curves, keys, field=field, S=S)


def images(
    source: Any = None,
    /,
    *,
    up_to: Any = None,
    field: Any = None,
    S: Any = None,
    curve: Any = None,
    traces: Any = None,
    table: Any = None,
    **keys: Unpack[OneSide],
) -> Images:
    """Proves that the image modulo a prime of the field of the values contains SL2.

    It takes each such prime above the prime numbers `up_to` a bound, by default 100. The black box
    is given as for `analyze`. Where nothing is proved, a line has the types of subgroup `left`.

    >>> [(line.ell, line.left) for line in images([0, -1, 1, -10, -20]) if not line.large]
    [(5, ['reducible', 'S4'])]
    """
    sources = _one_black_box("images", source, curve=curve, traces=traces, table=table)
    return _run("images", Images, keys, up_to=up_to, field=field, S=S, **sources)


@overload
def compare(
    left: Any, right: None = None, *, field: Any = None, S: Any = None, **keys: Unpack[Shared]
) -> Plan: ...
@overload
def compare(
    left: Any, right: object, *, field: Any = None, S: Any = None, **keys: Unpack[Shared]
) -> Comparison: ...
def compare(
    left: Any, right: Any = None, *, field: Any = None, S: Any = None, **keys: Unpack[Shared]
) -> Any:
    """Proves two representations isomorphic, or finds a prime at which they differ.

    A side is a black box as for `analyze`, or a dict of its keywords, such as
    `{"traces": f, "weight": 4}`. The result is a `Comparison`. Without `right` it is a `Plan`:
    the values that another black box must have. A plan proves nothing, and is false. A file of
    several forms, with no `form`, gives a `Matching`.

    Further keys are `checks`, `congruence`, `ell` and `lambda_`.

    >>> compare([0, -1, 1, 0, 0], [0, -1, 1, -10, -20]).verdict
    'isomorphic'
    >>> compare([-1, 0], [1, 0]).witness.norm
    5
    """
    result_class = Plan if right is None else Comparison
    return _run("compare", result_class, keys, field=field, S=S, left=left, right=right)


def match(
    curves: Any, forms: Any, *, field: Any = None, S: Any = None, **keys: Unpack[Shared]
) -> Matching:
    """Pairs curves with forms by their values, and proves each pair, on all cores.

    Each of the two is a file, by its path or its text, or a list, or a dict by names. An entry is
    a side as for `compare`, but no function. It may have its own `field` and `id`.
    """
    return _run("match", Matching, keys, field=field, S=S, curves=curves, forms=forms)


def test_sets(field: Any = None, S: Any = None, **keys: Unpack[TestSetsKeys]) -> TestSets:
    """Lists the cubic fields unramified outside S, and the test sets T0, T1 and T2.

    Further keys are `basis`, `livne` and `ell`.

    >>> [p.norm for p in test_sets(S=[2]).T1]
    [3, 5]
    """
    return _run("test-sets", TestSets, keys, field=field, S=S)


test_sets.__test__ = False  # type: ignore[attr-defined]  # Its name would make pytest collect it.


def primes(field: Any = None, S: Any = None, up_to: Any = None, **keys: Unpack[Shared]) -> Primes:
    """Lists the primes that divide S, and all those up to a norm, with labels and generators.

    >>> [p.label for p in primes("x^2 + 1", up_to=9)]
    ['2.1', '5.1', '5.2', '9.1']
    """
    return _run("primes", Primes, keys, field=field, S=S, up_to=up_to)


def character(field: Any = None, S: Any = None, **keys: Unpack[CharacterKeys]) -> Character:
    """Identifies a character unramified outside S from its values on T1, which it also lists.

    Give `inert` for a quadratic one; or `values`, with `against` or a cyclotomic `power`.

    >>> character(S=[2], inert=[3]).discriminant
    '-1'
    """
    return _run("character", Character, keys, field=field, S=S)
