"""The compiled part. It speaks JSON, and releases the interpreter whenever it waits."""

from typing import final

__all__ = ["VERSION", "Outcome", "Question", "Runner", "Stream", "Task", "read_field"]

VERSION: str

def read_field(text: str) -> tuple[list[str], str]:
    """A field's primitive polynomial, with the constant first, and its variable; or ValueError."""

@final
class Runner:
    """The caches that jobs share."""

    def start(
        self, job: str, attachments: list[tuple[str, bytes | None]], threads: int | None
    ) -> Task:
        """Starts a job. An attachment is a name with a file's contents, or None for a function."""

    def stream(self, threads: int | None) -> Stream:
        """An empty queue of jobs."""

@final
class Task:
    def wait(self, milliseconds: int) -> str | Question | Outcome | None:
        """What the job says next, or None if nothing in this time. Text announces long work."""

    def progress(self) -> tuple[str, int, int] | None:
        """The stage, the steps done and their total, if they changed since the last call."""

    def cancel(self) -> None:
        """Tells the job to stop, and does not wait for that."""

@final
class Question:
    @property
    def attachment(self) -> int:
        """The position of the function that is asked."""

    def prime(self) -> tuple[str, str, list[str]]:
        """The label, the norm and the generators."""

    def field(self) -> list[str]:
        """The polynomial of the prime's field, with the constant first."""

    def reply(self, value: tuple[str, str | None] | None) -> None:
        """Gives the trace and perhaps the determinant, or None if they are unknown."""

@final
class Outcome:
    @property
    def json(self) -> str:
        """The line that `batch` would print."""

    def write(self, format: str) -> str | None:
        """The result as text, markdown, latex, svg, dot, csv or gp, if it has that form."""

@final
class Stream:
    def push(self, job: str) -> None:
        """Adds a job."""

    def pop(self, milliseconds: int) -> str | None:
        """The next result in order, if it comes in this time."""

    def cancel(self) -> None:
        """Stops the jobs that are left."""
