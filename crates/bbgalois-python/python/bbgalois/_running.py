"""Running jobs, while Python stays awake for signals, other threads and the user's functions."""

from __future__ import annotations

import json
import operator
import os
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _native
from ._errors import Error, InternalError, UsageError
from ._job import Job
from ._objects import Field, integer
from ._progress import Observer, ProgressLine
from ._values import Prime

#: Python looks for Ctrl-C between waits of so many milliseconds.
_PATIENCE = 50

#: A batch reads no further while so many jobs, or so many characters of them, have no result.
_WINDOW = 1024
_WINDOW_CHARACTERS = 16 << 20

#: The last runner is the one in use. Another thread may have held its lock at a fork, so the
#: child takes a new one, and never drops the old.
_runners = [_native.Runner()]
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: _runners.append(_native.Runner()))


def loads(line: str) -> dict[str, Any]:
    """A result, with integers of any size."""
    try:
        result: dict[str, Any] = json.loads(line)
    except ValueError:
        result = json.loads(line, parse_int=integer)
    return result


def _thread_count(threads: int | None) -> int | None:
    if threads is not None and not (hasattr(threads, "__index__") and 0 < threads <= 1024):
        raise UsageError("threads: expected a whole number from 1 to 1024")
    return None if threads is None else operator.index(threads)


def answer(
    job: Job | str, threads: int | None = None, progress: Observer | None = None
) -> _native.Outcome:
    """Runs one job. Any exception on the way, such as Ctrl-C, cancels it."""
    text, attached = (job, []) if isinstance(job, str) else (job.json, job.attachments)
    files = [(name, source if isinstance(source, bytes) else None) for name, source in attached]
    task = _runners[-1].start(text, files, _thread_count(threads))
    try:
        while True:
            try:
                event = task.wait(_PATIENCE)
            except RuntimeError as error:
                raise InternalError(str(error)) from None
            if progress and (step := task.progress()):
                progress(*step)
            if isinstance(event, _native.Outcome):
                return event
            if isinstance(event, str) and isinstance(progress, ProgressLine):
                progress.announce(event)
            if isinstance(event, _native.Question) and isinstance(job, Job):
                _reply(event, job)
    finally:
        task.cancel()


def _reply(question: _native.Question, job: Job) -> None:
    label, norm, generators = question.prime()
    home = job.field.field or Field(map(integer, question.field()))
    prime = Prime({"label": label, "norm": integer(norm), "generators": generators}, home)
    _, function = job.attachments[question.attachment]
    value = None
    try:
        value = None if isinstance(function, bytes) else function(prime)
    finally:
        # A traceback keeps the question alive, and the job's thread would wait as long.
        question.reply(value)


def _written(job: Mapping[str, Any] | str) -> str | dict[str, Any]:
    """A job's JSON, or else the result that says why it has none."""
    if isinstance(job, str):
        return job
    try:
        return json.dumps(job, allow_nan=False)
    except (TypeError, ValueError):
        if not isinstance(job, Mapping):
            raise UsageError(f"a job is a dict, not {job!r}") from None
    try:
        return Job(job, may_attach=False).json
    except Error as error:
        return {"id": job.get("id"), "status": "error", "error": str(error), "kind": error.kind}


def run(job: Mapping[str, Any] | str, *, threads: int | None = None) -> dict[str, Any]:
    """Runs a job, and returns the dict that `bbgalois batch` would print for it.

    The job is a dict or its JSON. It may hold objects of Sage and cypari2, but no file or
    function. A failure is a result with the status `error`, not an exception.

    >>> run({"id": 7, "curve": [-1, 0]})["graph"]["vertices"]
    4
    """
    written = _written(job)
    return loads(answer(written, threads).json) if isinstance(written, str) else written


def batch(
    jobs: Iterable[Mapping[str, Any] | str], *, threads: int | None = None
) -> Iterator[dict[str, Any]]:
    """Runs jobs on all cores, and yields what `run` would give for each, in order.

    It reads at most about a thousand jobs ahead, so `jobs` may be endless. Blank lines are
    skipped. Closing the iterator cancels the jobs that are left.

    >>> [result["residual"]["image"] for result in batch({"curve": [n, 1]} for n in (0, 1))]
    ['reducible', 'S3']
    """
    if isinstance(jobs, (str, Mapping)):
        raise UsageError("`batch` takes many jobs; for one, use `run`")
    stream = _runners[-1].stream(_thread_count(threads))
    unanswered: deque[int] = deque()
    characters = 0

    def results(must_wait: bool) -> Iterator[dict[str, Any]]:
        """Those that are ready, and more while the stream is full or the caller needs all."""
        nonlocal characters
        while unanswered:
            waits = must_wait or len(unanswered) >= _WINDOW or characters >= _WINDOW_CHARACTERS
            if line := stream.pop(_PATIENCE if waits else 0):
                characters -= unanswered.popleft()
                yield loads(line)
            elif not waits:
                return

    try:
        for job in jobs:
            written = _written(job)
            if not isinstance(written, str):
                yield from results(must_wait=True)
                yield written
            elif written.strip():
                stream.push(written)
                unanswered.append(len(written))
                characters += len(written)
                yield from results(must_wait=False)
        yield from results(must_wait=True)
    finally:
        stream.cancel()
