"""A live line on the terminal while a search runs, and Ctrl-C as a call to stop it."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from time import monotonic

from ..domain.case import Case
from ..domain.score import score
from ..domain.words import figure
from ..engines.interface import Progress, Request


@contextmanager
def watched(case: Case, request: Request) -> Iterator[Request]:
    if not sys.stderr.isatty():
        yield request
        return
    from rich.console import Console
    from rich.live import Live

    line = _Line(case)
    console = Console(stderr=True, markup=False, highlight=False)
    with Live(get_renderable=line.text, console=console, transient=True, refresh_per_second=5):
        yield replace(request, progress=line.update)


@contextmanager
def announcing() -> Iterator[Callable[[str], None]]:
    """A function that names, on a terminal, what is being solved now."""
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    if not sys.stderr.isatty():
        yield lambda name: None
        return
    with Live(console=Console(stderr=True), transient=True) as live:
        yield lambda name: live.update(Text(f"Solving {name}; Ctrl-C stops"), refresh=True)


@contextmanager
def stop_on_interrupt(stop: threading.Event) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, lambda *_: stop.set())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


class _Line:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.began = monotonic()
        self.progress: Progress | None = None

    def update(self, progress: Progress) -> None:
        self.progress = progress

    def text(self) -> str:
        clock, progress = f"{monotonic() - self.began:3.0f} s", self.progress
        if progress is None or progress.schedule is None:
            return f"{clock}  looking for a first schedule"
        figures = score(self.case, progress.schedule)
        bound = f" (bound {figure(progress.value_bound, 2)})" if progress.value_bound else ""
        return (
            f"{clock}  value {figure(figures.value, 2)}{bound}, {len(progress.schedule.starts)} "
            f"jobs, finish day {figures.finish_day}, objective {figure(figures.objective)}\n"
            f"       working on the {progress.aim}; Ctrl-C stops and keeps the best so far"
        )
