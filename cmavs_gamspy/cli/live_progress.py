"""A workflow on the terminal: its notes, a live line while it searches, and Ctrl-C to stop it."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import TYPE_CHECKING

from ..domain.names import Names
from ..domain.phrases import count

if TYPE_CHECKING:
    from ..workflows.monitor import Monitor, Progress


began: ContextVar[float | None] = ContextVar("began", default=None)


@contextmanager
def terminal_monitor() -> Iterator["Monitor"]:
    from ..workflows.monitor import Monitor, Step

    line = _LiveLine()

    def on_progress(progress: "Progress") -> None:
        if progress.step == Step.SEARCHING and line.progress is None:
            # Until there is something to keep, Ctrl-C ends the command as it ends any other.
            stack.enter_context(_on_interrupt(monitor.cancel))
            stack.enter_context(line.shown())
        if progress.step == Step.SEARCHING:
            line.progress = progress
        if progress.log is not None:
            print(progress.log, flush=True)

    monitor = Monitor(on_progress, lambda note: print(f"Note: {note}", file=sys.stderr))
    monitor._began = began.get()
    with ExitStack() as stack:
        yield monitor


@contextmanager
def _on_interrupt(action: Callable[[], None]) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, lambda *_: action())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


class _LiveLine:
    def __init__(self) -> None:
        self.began = monotonic()
        self.progress: Progress | None = None

    @contextmanager
    def shown(self) -> Iterator[None]:
        if not sys.stderr.isatty():
            yield
            return
        from rich.console import Console
        from rich.live import Live

        self.began = monotonic()
        console = Console(stderr=True, markup=False, highlight=False)
        with Live(get_renderable=self.text, console=console, transient=True, refresh_per_second=5):
            yield

    def text(self) -> str:
        clock, progress = f"{monotonic() - self.began:3.0f} s", self.progress
        if progress is None or not progress.subject:
            return f"{clock}  looking for a first schedule"
        working = f"working on {progress.subject}; Ctrl-C stops and keeps the best so far"
        if progress.case is None or progress.schedule is None or progress.score is None:
            return f"{clock}  {working}"
        jobs, finish = len(progress.schedule.starts), progress.score.finish_day
        so_far = f"{jobs:,} of {count(len(progress.case.jobs), 'job')} scheduled"
        so_far += f", finishing on {Names(progress.case).day(finish)}" * bool(finish)
        return f"{clock}  {so_far}\n       {working}"
