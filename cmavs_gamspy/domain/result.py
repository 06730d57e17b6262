"""All that one run has to say."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from .case import Case, State
from .digest import case_digest
from .errors import Fault, InputError
from .findings.advice import Advice, Repair
from .findings.conflict import Conflict
from .findings.notes import Note, Proof
from .findings.project_edits import PlanAsItCame, ProjectEdits
from .findings.reasons import Reason
from .findings.risk import Floats
from .goals import Goal, Status
from .overrides import Overrides
from .schedule import Schedule, late_jobs
from .score import Score, score
from .timeline import Timeline
from .updates import Revision
from .written import WrittenFiles


@dataclass(frozen=True, kw_only=True)
class Findings:
    """The data that a result's sentences are made from."""

    proof: Proof | None = None
    reasons: Mapping[str, Reason] = field(default_factory=dict)
    conflict: Conflict | None = None
    repairs: tuple[Repair, ...] = ()
    advice: tuple[Advice, ...] = ()
    better_initial_states: Mapping[str, State] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    floats: Floats = field(default_factory=Floats)
    project_edits: ProjectEdits | None = None
    as_it_came: PlanAsItCame | None = None


@dataclass(frozen=True, kw_only=True)
class Result:
    """`schedule` is None if none was found. `proof` to `notes` put the `findings` into words.

    Those sentences go into reports, so they name no option or button.
    """

    case: Case
    status: Status
    schedule: Schedule | None = None
    value_bound: float | None = None
    proof: str = ""
    unscheduled: Mapping[str, str] = field(default_factory=dict)
    conflict: tuple[str, ...] = ()
    repairs: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    goal: Goal = Goal.VALUE
    overrides: Overrides = field(default_factory=Overrides)
    revision: Revision | None = None
    findings: Findings = field(default_factory=Findings)
    written: WrittenFiles | None = field(default=None, compare=False)

    @cached_property
    def score(self) -> Score | None:
        return None if self.schedule is None else score(self.case, self.schedule)

    @property
    def floats(self) -> Mapping[str, int]:
        """The days by which each job that is not yet over may overrun alone."""
        return self.findings.floats.days

    @cached_property
    def late(self) -> Mapping[str, int]:
        """The days late of each job that misses its due day."""
        return {} if self.schedule is None else late_jobs(self.case, self.schedule)


def timeline_of(result: Result) -> Timeline | None:
    if result.schedule is None:
        return None
    return Timeline(
        result.case, result.schedule, result.revision.record if result.revision else None
    )


def with_findings(result: Result, **found: Any) -> Result:
    return replace(result, findings=replace(result.findings, **found))


def with_notes(result: Result, *notes: Note) -> Result:
    known = result.findings.notes
    return with_findings(result, notes=(*known, *(note for note in notes if note not in known)))


class UnwrittenResultError(InputError):
    """The run has its `result`, but the folder asked for cannot take it."""

    def __init__(self, faults: Iterable[Fault], result: Result | None = None) -> None:
        super().__init__(faults)
        self.result = result


def as_run_with(result: Result, on_file: Case, overrides: Overrides) -> Result:
    """Records what the run was given, which its repairs rest on."""
    given: dict[str, Any] = {"found_for": case_digest(on_file), "found_with": overrides}
    repairs = tuple(replace(repair, **given) for repair in result.findings.repairs)
    return with_findings(replace(result, overrides=overrides.used_on(on_file)), repairs=repairs)
