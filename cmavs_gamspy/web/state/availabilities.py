"""What the Start page says of each case: its dates, its size and its state."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import StrEnum

from ...domain.checker import BrokenRulesError
from ...domain.errors import InputError
from ...domain.names import Names
from ...domain.phrases import count, long_date
from .case_files import CaseFiles
from .closing_out import is_closed
from .folder import RUNS, WorkFolder
from .open_case import OpenCase
from .runs import CLOSED, CLOSED_RECORD, CURRENT, SCHEDULE
from .unanswered import build_files, unanswered_mafs

MOST_LISTED = 20


class State(StrEnum):
    NOT_PLANNED = "Not planned"
    PLANNED = "Planned"
    OUT_OF_DATE = "Plan out of date"
    UNDER_WAY = "Under way"
    CLOSED = "Closed out"
    HAS_ERRORS = "Has errors"


@dataclass(frozen=True)
class Summary:
    """`title` is the name that its reports carry, and `detail` says more of its `state`."""

    state: State
    detail: str = ""
    title: str = ""
    dates: str = ""
    jobs: int | None = None
    unanswered: int = 0


@dataclass(frozen=True)
class Listing:
    """Some of `total`, in the order of their names. One that is still to be read has no summary."""

    cases: Mapping[str, Summary | None]
    total: int


class Availabilities:
    """Reading a large case takes a while, so each is read again only once it has changed."""

    def __init__(self, folder: WorkFolder) -> None:
        self._folder = folder
        self._known: dict[str, tuple[object, Summary]] = {}

    def listed(self, words: str = "", most: int = MOST_LISTED) -> Listing:
        """Of those with `words` in their names, the `most` that were changed last."""
        names = [x for x in self._folder.cases() if words.strip().casefold() in x.casefold()]
        shown = sorted(sorted(names, key=self._changed_at)[-most:], key=str.casefold)
        return Listing({x: self._if_current(x, self._stamp(x)) for x in shown}, len(names))

    def _changed_at(self, name: str) -> float:
        times = [0.0]
        for path in (self._folder.root / name, self._folder.root / RUNS / name / CURRENT):
            with suppress(OSError):
                times.append(path.lstat().st_mtime)
        return max(times)

    def summary(self, name: str) -> Summary:
        stamp = self._stamp(name)
        if not (summary := self._if_current(name, stamp)):
            summary = _summary_of(OpenCase(self._folder, name))
            self._known[name] = stamp, summary
        return summary

    def _if_current(self, name: str, stamp: object) -> Summary | None:
        seen, summary = self._known.get(name, (None, None))
        return summary if seen == stamp else None

    def _stamp(self, name: str) -> object:
        with suppress(InputError, OSError):
            case = OpenCase(self._folder, name)
            paths = [*case.path.iterdir()] if case.path.is_dir() else [case.path]
            paths += [case.runs.path(file=SCHEDULE), *build_files(self._folder, name)]
            paths += [case.runs.path(CLOSED, CLOSED_RECORD), *case.entered_files()]
            found = ((path, path.stat()) for path in paths if path.is_file())
            return {(path, seen.st_mtime_ns, seen.st_size) for path, seen in found}
        return ()


def _summary_of(opened: OpenCase) -> Summary:
    try:
        files, unanswered = opened.files(), len(unanswered_mafs(opened.path))
    except (InputError, OSError):
        return Summary(State.HAS_ERRORS, "Its files cannot be read.")
    if (case := files.case) is None:
        return replace(_unreadable(files), unanswered=unanswered)
    names, start = Names(case), case.calendar.start_date
    length = count(case.days, "working day")
    dates = f"{names.day(1)} to {names.full_day(case.days)}" if start else f"{length}, no dates"
    jobs = len(case.whole_jobs(case.job))
    summary = Summary(State.NOT_PLANNED, "", case.name, dates, jobs, unanswered)
    try:
        plan = opened.runs.plan()
    except (InputError, BrokenRulesError, OSError):
        return replace(summary, detail="Its last plan cannot be read.")
    if plan is None:
        return summary
    if is_closed(opened):
        return replace(summary, state=State.CLOSED)
    is_stale = opened.is_stale(plan)
    if opened.has_past():
        detail = f"Status date {plan.names.day(plan.schedule.open_from - 1)}"
        return replace(
            summary, state=State.UNDER_WAY, detail=detail + ", plan out of date" * is_stale
        )
    if is_stale:
        return replace(summary, state=State.OUT_OF_DATE, detail="The case has changed since.")
    return replace(summary, state=State.PLANNED, detail=f"{plan.jobs_scheduled} scheduled")


def _unreadable(files: CaseFiles) -> Summary:
    """A case that has just been started lacks only its jobs."""
    start = files.context.calendar.start_date
    dates = f"From {long_date(start)}" if start else ""
    with suppress(InputError):
        if files.faults == (*files.faults_of("jobs"),) and not files.table("jobs").rows:
            return Summary(State.NOT_PLANNED, "It has no jobs yet.", dates=dates, jobs=0)
    return Summary(State.HAS_ERRORS, count(len(files.faults), "error"), dates=dates)
