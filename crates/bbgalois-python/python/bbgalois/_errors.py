"""An exception for each kind of failure."""

from __future__ import annotations

from typing import Any, ClassVar


class Error(Exception):
    """The base of all failures of bbgalois. An undetermined result is not one."""

    #: The JSON key `kind` of the same failure.
    kind: ClassVar[str] = "error"
    #: For text that cannot be read, the JSON key `place`: the line, the column and the text there.
    place: dict[str, Any] | None = None


class UsageError(Error, TypeError):
    """A keyword is unknown, or keywords do not go together."""

    kind = "usage"


class InputError(Error, ValueError):
    """Input cannot be read, or is not what it must be."""

    kind = "input"


class ContradictionError(Error):
    """No representation unramified outside S has these values."""

    kind = "contradiction"


class LimitError(Error):
    """The input, or the arithmetic of the field, is beyond a stated limit."""

    kind = "limit"


class AuxiliaryLimitError(LimitError):
    """The extensions that the proof needs are beyond a stated limit."""

    kind = "auxiliary_limit"


class NoLambdaError(LimitError):
    """No prime of the coefficient field above l has a residue field of l elements."""

    kind = "no_lambda"


class TimedOutError(Error, TimeoutError):
    """The `timeout` has passed."""

    kind = "timeout"


class OracleError(InputError):
    """A function gave something that is not a value. Its own exceptions come through unchanged."""

    kind = "oracle"


class StrictError(Error):
    """There was a warning, and `strict` was set."""

    kind = "warning"


class FileError(Error, OSError):
    """A file cannot be read."""

    kind = "io"


class InternalError(Error):
    """A consistency check failed, which means a bug."""

    kind = "internal"


class DataWarning(UserWarning):
    """The values are likely to be mistaken, or the result is hardly checked."""


def of_result(result: dict[str, Any]) -> Error:
    """The exception for a result with the status `error`."""
    error = _of_kind(result["kind"])(result["error"])
    error.place = place = result.get("place")
    if place and hasattr(error, "add_note"):
        caret = " " * len(place["before"]) + "^" * max(1, len(place["marked"]))
        error.add_note(f"{place['before']}{place['marked']}{place['after']}\n{caret}")
    return error


def _of_kind(kind: str) -> type[Error]:
    """The class of the failures with this JSON `kind`."""
    classes = [Error]
    for known in classes:
        if known.kind == kind:
            return known
        classes.extend(known.__subclasses__())
    return Error
