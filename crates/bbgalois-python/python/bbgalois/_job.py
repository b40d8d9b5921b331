"""From keywords and the user's objects to a JSON job.

Only the keys that can hold such objects are known here. All others pass through to the runner.
"""

from __future__ import annotations

import io
import json
import math
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._errors import Error, FileError, InputError, UsageError
from ._notation import Coefficients, Notation, is_list, read
from ._objects import RATIONALS, Curve, Newform, Number, Series
from ._sides import Function, newform_table, table_object

#: The keys that hold sets over K, and those that hold lists, whose order matters.
_SETS = ("s", "inert")
_LISTS = ("basis", "values", "against")
#: The keys that say where a side's values come from, and those that depend on it.
_SOURCES = ("curve", "table", "traces")
_SIDE_KEYS = (*_SOURCES, "determinants", "coefficients", "level", "weight", "ap_list", "name")
#: Text with a letter, a dot or a slash, and none of the punctuation of a table or a curve.
_FILE_NAME = re.compile(r"(?=.*[^\W\d])(?=.*[./\\])[\w.~/\\ -]+")


@contextmanager
def _at(key: str) -> Iterator[None]:
    """Names the key in the errors that its value causes."""
    try:
        yield
    except Error as error:
        raise type(error)(f"{key}: {error}") from None


class Job:
    """A job's JSON, and what is attached to it.

    Files and functions need `may_attach`. Without it the job is one that `batch` could read.
    """

    def __init__(self, keys: Mapping[str, Any], *, may_attach: bool) -> None:
        self.field = Notation()
        #: Functions, and the contents of files with their names.
        self.attachments: list[tuple[str, bytes | Function]] = []
        self._may_attach = may_attach
        keys = _spelt(keys)
        with _at("field"):
            self.field.name(keys.pop("field", None))
        # The sides come first, since a curve may bring the field that the other keys need.
        job, self.coefficients = self._sides(keys)
        for key, value in keys.items():
            with _at(key):
                if key.lower() in _SETS + _LISTS:
                    job[key] = self.field.several(value, is_ordered=key.lower() in _LISTS)
                elif key == "discriminant":
                    job[key] = self.field.one(value)
                elif key == "lambda":
                    job[key] = self.coefficients.one(value)
                else:
                    job[key] = _plain(value, key)
        if self.field.text() is not None:
            job["field"] = self.field.text()
        self.json = json.dumps(job)

    def _sides(self, keys: dict[str, Any]) -> tuple[dict[str, Any], Coefficients]:
        """Takes the black boxes out of `keys`. Returns their JSON, and the field of `lambda`."""
        job: dict[str, Any] = {}
        fields = []
        if any(key in keys for key in _SOURCES):
            fields.append(Coefficients())
            own = [key for key in _SIDE_KEYS if key in keys]
            job = self._side({key: keys.pop(key) for key in own}, self.field, fields[0])
        for key in ("left", "right"):
            if key in keys:
                fields.append(Coefficients())
                with _at(key):
                    side = _side_keys(keys.pop(key))
                    job[key] = self._side(side, self.field, fields[-1])
        for key in ("curves", "forms"):
            if key in keys:
                with _at(key):
                    job[key] = self._many(keys.pop(key), "curve" if key == "curves" else "table")
        return job, next((field for field in fields if field.text()), Coefficients())

    def _side(self, keys: dict[str, Any], field: Notation, values: Coefficients) -> dict[str, Any]:
        with _at("coefficients"):
            values.name(keys.pop("coefficients", None))
        side: dict[str, Any] = {}
        if "curve" in keys:
            with _at("curve"):
                side["curve"] = field.several(keys.pop("curve"))
        if "traces" in keys and "table" in keys:
            raise UsageError("expected only one of `traces` and `table`")
        for key in ("table", "traces") if self._may_attach else ("table",):
            if key in keys:
                with _at(key):
                    side.update(self._source(keys.pop(key), keys, field, values))
        for key, value in keys.items():
            with _at(key):
                written = field.one(value) if key == "level" else _plain(value, key)
                if str(side.setdefault(key, written)) != str(written):
                    raise InputError(f"the newform has the {key} {side[key]}, not {written}")
        if values.text() is not None:
            table = side.get("table")
            (table if isinstance(table, dict) else side)["coefficients"] = values.text()
        return side

    def _source(
        self, given: Any, keys: dict[str, Any], field: Notation, values: Coefficients
    ) -> dict[str, Any]:
        """The keys for a table or a function. Takes `determinants` out of the side's `keys`."""
        source = field.read(given)
        if isinstance(source, Newform):
            is_asked = self._may_attach and field is self.field
            # As for a curve over Q, only a field that the job names gives the base change.
            if not (is_asked and field.is_named):
                field.adopt(RATIONALS)
            if source.field.degree > 1:
                values.adopt(source.field)
            if field is self.field:
                keys.setdefault("name", str(source))
            facts = {"level": source.level, "weight": source.weight}
            if is_asked:
                return self._attach("", Function.of_newform(source, values)) | facts
            return {"table": newform_table(source, values)} | facts
        if callable(source) and self._may_attach:
            function = Function(source, keys.pop("determinants", None), values)
            return self._attach("", function)
        if _is_file(source):
            return self._file(source, "table")
        if isinstance(source, (Mapping, Series)) or is_list(source):
            return {"table": table_object(source, keys, field, values)}
        raise InputError(f"expected a dict, a newform, a file or a function, not {given!r}")

    def _many(self, given: Any, key: str) -> Any:
        """The curves or the forms of `match`: a file, a list, or a dict by their names."""
        if _is_file(given):
            return self._entry(given, key)
        if isinstance(given, Mapping):
            return [self._entry(entry, key, name) for name, entry in given.items()]
        if not is_list(given):
            raise InputError("expected a file, a list or a dict")
        return [self._entry(entry, key) for entry in given]

    def _entry(self, entry: Any, key: str, name: Any = None) -> Any:
        """One curve, form or file of `match`. It may have a field of its own."""
        if _is_file(entry) and name is None:
            file = self._file(entry, key)
            return file.get(key, file)
        keys = _side_keys(entry, key)
        field = self.field.inner(keys.pop("field", None))
        side = self._side(keys if name is None else {**keys, "id": name}, field, Coefficients())
        return side if field.text() is None else {**side, "field": field.text()}

    def _file(self, source: Any, key: str) -> dict[str, Any]:
        """The keys for a file: its path, an open file, or its contents."""
        if isinstance(source, str) and not (self._may_attach and is_file_name(source)):
            return {key: source}
        if not self._may_attach:
            raise UsageError("a job cannot name a file; give its text")
        if isinstance(source, bytes):
            return self._attach(key, source)
        try:
            if isinstance(source, io.IOBase):
                name, contents = getattr(source, "name", key), source.read()
            else:
                name, contents = source, Path(source).expanduser().read_bytes()
        except OSError as error:
            raise FileError(f"cannot read {source}: {error.strerror}") from None
        return self._attach(str(name), contents.encode() if isinstance(contents, str) else contents)

    def _attach(self, name: str, source: bytes | Function) -> dict[str, Any]:
        self.attachments.append((name, source))
        return {"attached": len(self.attachments) - 1}


def is_file_name(text: str) -> bool:
    """Whether text is meant as a path. It need not exist, so that a typo is reported."""
    return bool(_FILE_NAME.fullmatch(text)) or ("\n" not in text and os.path.isfile(text))


def source_key(source: Any) -> str:
    """The key under which a black box stands, if the user gave it without one."""
    if isinstance(source, str):
        return "table" if "\n" in source.strip() or is_file_name(source) else "curve"
    value = read(source)
    if isinstance(value, (list, tuple)) and len(value) in (2, 5):
        return "table" if any(isinstance(entry, (list, tuple)) for entry in value) else "curve"
    return "curve" if isinstance(value, Curve) else "table"


def _side_keys(side: Any, source: str | None = None) -> dict[str, Any]:
    """The keys of a side, which may be given as just its curve, table or function."""
    if isinstance(side, Mapping) and any(key in side for key in _SOURCES):
        return _spelt(side)
    return {source or source_key(side): side}


def _is_file(source: Any) -> bool:
    """Whether this is a path, an open file, or what a file holds."""
    return isinstance(source, (str, bytes, os.PathLike, io.IOBase))


def _spelt(keys: Mapping[str, Any]) -> dict[str, Any]:
    """The keys that have a value, under their names in JSON."""
    if "lambda" in keys and keys.get("lambda_") is not None:
        raise UsageError("`lambda` and `lambda_` are the same key")
    given = {str(key): value for key, value in keys.items() if value is not None}
    return {"lambda" if key == "lambda_" else key: value for key, value in given.items()}


def _plain(value: Any, key: str) -> Any:
    """JSON for a value that belongs to no field, such as a weight that Sage made an Integer."""
    if value is None or isinstance(value, (str, bool, int)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, Mapping):
        return {str(name): _plain(entry, key) for name, entry in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(entry, key) for entry in value]
    if key == "timeout" and hasattr(value, "__float__"):
        return float(value)
    try:
        number = read(value)
    except InputError:
        number = None
    if isinstance(number, Number) and not number.field and number.coefficients[0].denominator == 1:
        return int(number.coefficients[0])
    return str(value)
