"""The one search that may be at work on a case, on a thread of its own."""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Lock, Thread
from time import monotonic

from ...domain.case import Case
from ...domain.errors import CancelledError, Fault, Notice, input_error
from ...domain.schedule import Schedule
from ...tables.stale_formulas import StaleFormulas
from ...workflows.monitor import Progress, Run, workbench_monitor


@dataclass
class Search:
    """`notes` are about the input, and `notice` says that the fast search is awaited or failed.

    `warnings` are those of the notes that must be seen with the plan. `log` is what GAMS printed.
    """

    label: str
    seconds: float
    began: float = field(default_factory=monotonic)
    progress: Progress | None = None
    notes: list[str] = field(default_factory=list)
    warnings: dict[str, None] = field(default_factory=dict)
    notice: Notice | None = None
    case: Case | None = None
    log: list[str] = field(default_factory=list)
    is_for_preview: bool = False

    def __post_init__(self) -> None:
        self.monitor = workbench_monitor(self._on_progress, self._on_note)

    @property
    def was_stopped(self) -> bool:
        return Run(self.monitor).stop.is_set()

    def jobs_in(self, schedule: Schedule) -> int:
        """A package counts as one job. A Project file may bring jobs that the case lacks."""
        known = [job for job in schedule.starts if self.case and job in self.case.job]
        wholes = self.case.whole_jobs(known) if self.case else []
        return len(schedule.starts) - len(known) + len(wholes)

    def _on_progress(self, progress: Progress) -> None:
        if progress.log is not None:
            self.log.append(progress.log)
        if progress.schedule or not self.progress:
            self.progress = progress
        if progress.schedule and self.notice and not self.notice.is_failure:
            # The wait is over.
            self.notice = None

    def _on_note(self, note: Fault) -> None:
        if isinstance(note, Notice):
            self.notice = note
        else:
            self.notes.append(str(note))
        if isinstance(note, StaleFormulas):
            self.warnings[str(note)] = None


class SearchRunner:
    """`turn` counts finished searches; `trouble` and `remarks` are of the last."""

    def __init__(self) -> None:
        self.search: Search | None = None
        self.turn = 0
        self.trouble: Exception | None = None
        self.remarks: list[str] = []
        self._thread: Thread | None = None
        self._starting = Lock()

    def stop(self, wait: bool = False) -> None:
        if search := self.search:
            search.monitor.cancel()
        if wait and self._thread:
            self._thread.join()

    def require_idle(self) -> None:
        if search := self.search:
            raise input_error(search.label, "is still running. Wait for it, or stop it.")

    def start(self, search: Search, work: Callable[[Search], None]) -> None:
        def run() -> None:
            try:
                work(search)
            except CancelledError:
                self.remarks = ["Stopped before there was a plan to keep."]
            except Exception as error:
                self.trouble = error
            finally:
                if search.notice and search.notice.is_failure:
                    self.remarks = [*self.remarks, str(search.notice)]
                self.remarks = [*self.remarks, *search.warnings]
                self.turn += 1
                self.search = None

        with self._starting:
            self.require_idle()
            self.search, self.remarks, self.trouble = search, [], None
            self._thread = Thread(target=run, daemon=True)
            self._thread.start()
