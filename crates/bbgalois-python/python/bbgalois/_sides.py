"""Tables and functions of the user's values."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import count
from typing import Any

from ._errors import InputError, OracleError, UsageError
from ._notation import Coefficients, Notation, check_ordered, is_list
from ._objects import Newform, Number, Series, integer
from ._values import Prime

#: Where a newform cannot be asked as the proof goes, it gives its values at the primes below this.
NEWFORM_BOUND = 500
#: A dict with one of these keys is a `table` object. Any other maps primes to values.
_TABLE_KEYS = ("traces", "an", "ap")


class Function:
    """The user's function of a prime, as one that gives text."""

    def __init__(self, traces: Callable[[Prime], Any], determinants: Any, values: Coefficients):
        if not (determinants is None or callable(determinants)):
            raise UsageError("`determinants` must be a function, as `traces` is")
        self._traces, self._determinants, self._values = traces, determinants, values

    @classmethod
    def of_newform(cls, form: Newform, values: Coefficients) -> Function:
        """Over a field other than Q, this is the form's base change."""

        def value(prime: Prime) -> tuple[Number, Number]:
            p = integer(prime.generators[0])
            return form.value(p, next(f for f in count(1) if p**f == prime.norm))

        return cls(value, None, values)

    def __call__(self, prime: Prime) -> tuple[str, str | None] | None:
        value = self._traces(prime)
        if value is not None and self._determinants is not None:
            value = (value, self._determinants(prime))
            if value[1] is None:
                return None
        field = self._values.text()
        try:
            texts = self._values.value(value)
        except InputError as error:
            raise OracleError(f"the value at {prime}: {error}") from None
        if self._values.text() != field:
            raise OracleError(f"the value at {prime} is not rational; give `coefficients`")
        return texts


def newform_table(form: Newform, values: Coefficients) -> dict[str, Any]:
    """The `table` object of a newform."""
    return _rows({p: form.value(p) for p in form.good_primes(NEWFORM_BOUND)}, Notation(), values)


def table_object(source: Any, keys: dict[str, Any], field: Notation, values: Coefficients) -> Any:
    """The JSON of a dict, a list or a q-expansion. It takes what it uses out of `keys`."""
    if isinstance(source, Series):
        source = {"an": source.coefficients}
    elif not isinstance(source, Mapping):
        source = _list_object(source, bool(keys.pop("ap_list", False)))
    elif not any(str(key).lower() in _TABLE_KEYS for key in source):
        source = {"traces": source}
    given = {str(key).lower(): value for key, value in source.items() if value is not None}
    if "determinants" in keys and "determinants" not in given:
        given["determinants"] = keys.pop("determinants")

    field.name(given.pop("field", None))
    values.name(given.pop("coefficients", None))
    table: dict[str, Any] = {}
    for key, value in given.items():
        if key == "traces":
            _merge(table, _rows(value, field, values))
        elif key == "determinants":
            _merge(table, {key: _rows(value, field, values)["traces"]})
        elif key in ("an", "ap"):
            table[key] = _column(value, values)
        else:
            table[key] = field.one(value)
    return table


def _list_object(source: Any, is_ap: bool) -> dict[str, Any]:
    """Rows of a prime, a trace and perhaps a determinant; or else just the values."""
    entries = list(source)
    if entries and all(isinstance(row, (list, tuple)) and len(row) in (2, 3) for row in entries):
        return {
            "traces": [(row[0], row[1] if len(row) == 2 else tuple(row[1:])) for row in entries]
        }
    check_ordered(source)
    return {"ap" if is_ap else "an": entries}


def _column(given: Any, values: Coefficients) -> list[str | None]:
    entries = values.read(given)
    if not is_list(entries):
        raise InputError(f"expected a list of values, not {given!r}")
    check_ordered(entries)
    return [None if entry is None else values.element(entry) for entry in entries]


def _rows(rows: Any, field: Notation, values: Coefficients) -> dict[str, dict[str, str]]:
    """The traces and the determinants of a dict, or of a list of its items."""
    if not isinstance(rows, (Mapping, list)):
        raise InputError(f"expected a dict from primes to values, not {rows!r}")
    table: dict[str, dict[str, str]] = {"traces": {}}
    for prime, value in rows.items() if isinstance(rows, Mapping) else rows:
        name = field.one(prime)
        try:
            texts = values.value(value) or ()
        except InputError as error:
            raise InputError(f"the value at {name}: {error}") from None
        for key, text in zip(("traces", "determinants"), texts):
            if text is not None:
                _merge(table, {key: {name: text}})
    return table


def _merge(table: dict[str, Any], more: Mapping[str, Mapping[str, str]]) -> None:
    for key, column in more.items():
        known = table.setdefault(key, {})
        for name, text in column.items():
            if known.setdefault(name, text) != text:
                raise InputError(f"the prime {name} has the {key} {known[name]} and {text}")
