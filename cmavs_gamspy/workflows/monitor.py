"""How a front end follows a workflow, and cancels it."""

import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from threading import Event
from time import monotonic

from ..domain.case import Case
from ..domain.errors import CancelledError, Fault, Notice, grouped
from ..domain.next_steps import FrontEnd
from ..domain.schedule import Schedule
from ..domain.score import Score, score
from ..engines.interface import Request, SearchProgress
from ..tables.parse_context import ParseContext
from ..tables.writing.recovery import log_note

PACKAGE = str(Path(__file__).parents[1])


class Step(StrEnum):
    READING = "reading"
    SEARCHING = "searching"
    WRITING = "writing"


@dataclass(frozen=True)
class Progress:
    """`subject` says what is being worked on. A search gives its best `schedule` so far.

    `log` is a line that GAMS has printed.
    """

    step: Step
    subject: str = ""
    case: Case | None = None
    schedule: Schedule | None = None
    value_bound: float | None = None
    log: str | None = None

    @cached_property
    def score(self) -> Score | None:
        return score(self.case, self.schedule) if self.case and self.schedule else None


class Monitor:
    """Follows one call. With no `on_note`, notes on the input are raised as warnings."""

    def __init__(
        self,
        on_progress: Callable[[Progress], object] | None = None,
        on_note: Callable[[Fault], object] | None = None,
    ) -> None:
        self._on_progress = on_progress
        self._on_note = on_note
        self._stop = Event()
        # The time limit of a command counts from its own start.
        self._began: float | None = None
        self._front_end = FrontEnd.COMMAND

    def cancel(self) -> None:
        """From any thread. A search stops and keeps its best; other work raises CancelledError."""
        self._stop.set()


def silent_monitor() -> Monitor:
    """A monitor that drops all notes."""
    return Monitor(on_note=lambda _: None)


def workbench_monitor(
    on_progress: Callable[[Progress], object] | None = None,
    on_note: Callable[[Fault], object] = lambda _: None,
) -> Monitor:
    """A monitor whose messages suggest the workbench's pages and buttons, and never an option."""
    monitor = Monitor(on_progress, on_note)
    monitor._front_end = FrontEnd.WORKBENCH
    return monitor


class Run:
    """A workflow's side of a monitor."""

    def __init__(self, monitor: Monitor | None) -> None:
        self._monitor = monitor or Monitor()
        self.stop = self._monitor._stop
        self.began = self._monitor._began or monotonic()
        self.front_end = self._monitor._front_end
        self._is_searching = False

    def tell(self, progress: Progress) -> None:
        if self._monitor._on_progress:
            self._monitor._on_progress(progress)

    def notify(self, notice: Notice) -> None:
        if self._is_searching and not notice.is_failure:
            self.tell(Progress(Step.SEARCHING, "preparing the fast search"))
        self.remark(notice)

    def remark(self, note: Fault) -> None:
        """With no `on_note` it is logged, as some programs turn warnings into errors."""
        (self._monitor._on_note or log_note)(note)

    def begin(self, step: Step) -> None:
        self.tell(Progress(step))
        self.raise_if_cancelled()

    def raise_if_cancelled(self) -> None:
        if self.stop.is_set():
            raise CancelledError("Cancelled. Nothing was written.")

    def searching(self, case: Case, request: Request) -> Request:
        """Begins the search, and gives a request that reports on it."""

        def tell(now: SearchProgress) -> None:
            self.tell(Progress(Step.SEARCHING, str(now.aim), case, now.schedule, now.value_bound))

        self.raise_if_cancelled()
        self._is_searching = True
        self.tell(Progress(Step.SEARCHING))
        return replace(request, progress=tell)

    @contextmanager
    def reading(self, context: ParseContext | None = None) -> Iterator[ParseContext]:
        self.begin(Step.READING)
        with self.noting(context) as noted:
            yield noted

    @contextmanager
    def noting(self, context: ParseContext | None = None) -> Iterator[ParseContext]:
        """Gathers notes and passes them on, even if reading fails, as they may say why."""
        context, on_note = context or ParseContext(), self._monitor._on_note
        context.front_end = self.front_end
        try:
            yield context
        finally:
            if on_note:
                for note in grouped(dict.fromkeys(context.notes)):
                    on_note(note)
        for note in () if on_note else grouped(dict.fromkeys(context.notes)):
            warnings.warn(str(note), stacklevel=_callers_level())


def _callers_level() -> int:
    """The stack level of the user's own line, which is where a warning should point."""
    files = [frame.filename for frame in inspect.stack(0)]
    return max(level for level, file in enumerate(files) if file.startswith(PACKAGE)) + 1
