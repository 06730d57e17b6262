"""Going back to a kept plan, with the case that it was made for."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from ...domain.checker import BrokenRulesError
from ...domain.errors import InputError, input_error
from ...domain.phrases import count
from ...tables.writing.writer import Contents, contents_of
from ...workflows.monitor import workbench_monitor
from .case_differences import difference_lines, renames
from .draft import draft_of
from .open_case import OpenCase
from .progress.entries import choices_in
from .runs import CLOSED, CLOSED_RECORD, CURRENT, REPLACED_UPDATE, SCHEDULE, Plan
from .typed_table import typed_file
from .updating import BEFORE_UPDATE

BEFORE_GOING_BACK = "Before going back"


@dataclass(frozen=True)
class WayBack:
    """What the planner is asked. `case_changes` lead from the case as it is to that of the plan."""

    name: str
    plan: Plan
    lines: list[str]
    case_changes: list[str]
    restores_case: bool
    rests_on: Contents


def kept_at(session: OpenCase, name: str) -> datetime:
    return datetime.fromtimestamp(session.runs.path(name, SCHEDULE).stat().st_mtime)


def updates_taken(session: OpenCase) -> list[str]:
    """The names of the plans that updates have replaced, the last one first."""
    return [
        name for name in session.runs.names() if name.startswith((BEFORE_UPDATE, "Before day "))
    ]


def updates_replaced(session: OpenCase) -> list[str]:
    """The names of the updates that were current until the planner went back."""
    return [name for name in session.runs.names() if name.startswith(REPLACED_UPDATE)]


def way_back(session: OpenCase, name: str) -> WayBack:
    if (plan := session.runs.plan(name)) is None:
        raise input_error(name, "is no longer among the kept plans.")
    rests_on, case = _rests_on(session, name), session.files().case
    lines = [f"That plan has {_progress_words(plan)}."]
    if session.runs.has_progress_beyond(session.runs.contents(name)):
        lines.append("The progress that has been recorded since then will no longer count.")
    typed, choices = session.entered_files(name)
    if rests_on[typed] or rests_on[choices]:
        lines.append("What had been entered against it is back on the Progress page.")
    if _swaps_entries(session, name) and (
        rows := typed_file(session.entered_files()[0], "progress").rows
    ):
        lines.append(
            f"The progress typed for {count(len(rows), 'job')} is set aside with the current plan."
        )
    lines.append("The current plan is kept on the What-if page, and Undo takes all this back.")
    if session.runs.path(CLOSED, CLOSED_RECORD).exists():
        lines.append("The close-out, and what it taught, stay as they are until you close again.")
    if case is None:
        lines.append("The case has errors, so it stays as it is.")
    changes = difference_lines(case, plan.on_file) if case else []
    # Edits that were made around an update are no part of it.
    is_plain_update = (
        name in updates_taken(session) and not choices_in(rests_on[choices]).changed_case
    )
    return WayBack(name, plan, lines, changes, not is_plain_update, rests_on)


def _progress_words(plan: Plan) -> str:
    return (
        f"progress up to {plan.names.date(plan.status_date)}" if plan.status_date else "no progress"
    )


def _rests_on(session: OpenCase, name: str) -> Contents:
    entered = [*session.entered_files(), *session.entered_files(name)]
    return {**session.case_and_plan(), **contents_of([*entered, session.runs.path(name, SCHEDULE)])}


def _swaps_entries(session: OpenCase, name: str) -> bool:
    """What is typed speaks for the days after the current plan's status date."""
    has_own = any(path.exists() for path in session.entered_files(name))
    return (
        has_own
        or session.runs.has_progress_beyond(session.runs.contents(name))
        or (not session.has_past() and bool((plan := session.runs.plan(name)) and plan.status_date))
    )


def _replaced_name(session: OpenCase) -> str:
    with suppress(InputError, BrokenRulesError):
        if (plan := session.runs.plan()) and plan.status_date:
            return f"{REPLACED_UPDATE} of {plan.names.date(plan.status_date)}"
    return REPLACED_UPDATE


def go_back(session: OpenCase, way: WayBack, with_case: bool) -> None:
    session.require_idle()
    runs, name = session.runs, way.name
    if _rests_on(session, name) != way.rests_on:
        raise input_error(
            name, "was not taken, as the case or its plan has just changed. Try again."
        )
    edit = None
    if with_case and way.case_changes:
        draft, case = draft_of(session.path, workbench_monitor()), way.plan.on_file
        edit = draft.with_renames(renames(draft.case, case)).becoming(case, ()).edit
    current, wanted = runs.contents(), runs.contents(name)
    entered = contents_of(session.entered_files() if _swaps_entries(session, name) else ())
    files, kept = {}, ""
    if current[SCHEDULE] and (any(entered.values()) or runs.edited_files() or not runs.is_kept()):
        kept = runs.spare_name(
            _replaced_name(session) if runs.has_progress_beyond(wanted) else BEFORE_GOING_BACK
        )
        files = runs.as_run(kept, current)
        files |= {runs.path(kept, path.name): data for path, data in entered.items()}
    also = [*files]
    files |= runs.as_run(CURRENT, wanted)
    files |= {path: way.rests_on[runs.path(name, path.name)] for path in entered}
    with session.history.step(f"Go back to {name}", also):
        runs.put(files, {**runs.as_run(CURRENT, current), **entered}, edit)
    session.discard([f"The plan that was current is kept as {kept}."] * bool(kept))
