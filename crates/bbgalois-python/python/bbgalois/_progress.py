"""A line of progress on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable

#: Hears of a stage, the steps done and their total.
Observer = Callable[[str, int, int], object]

#: A shorter run shows nothing.
_QUIET_SECONDS = 1.0


def is_watched() -> bool:
    """Whether a person sees standard error: on a terminal, or in a notebook."""
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class ProgressLine:
    """An observer that rewrites one line."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._width = 0

    def __call__(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() - self._start >= _QUIET_SECONDS:
            self._show(f"{stage}: {done}/{total}")

    def announce(self, text: str) -> None:
        """Says on a line of its own that some work will be long."""
        self.clear()
        print(f"note: {text}", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            self._show("")

    def _show(self, text: str) -> None:
        print(text.ljust(self._width), end="\r", file=sys.stderr, flush=True)
        self._width = len(text)
