"""The plans that can be compared: the current one, the what-ifs', and those that were kept."""

from dataclasses import dataclass

from ....domain.checker import BrokenRulesError
from ....domain.errors import InputError
from ..case_differences import difference_lines
from ..runs import CURRENT, Plan
from ..session import CaseSession
from .store import WhatIf

CURRENT_TITLE = "The current plan"
CHANGED_SINCE = "It has been adopted, and the real case has had other changes too."
OUT_OF_DATE = "The real case, its progress or the other boats' crews have changed since this copy."


@dataclass(frozen=True)
class ListedPlan:
    """It has no `plan` if none fits its case. `state` says why, or what else should be known."""

    key: str
    title: str
    plan: Plan | None
    what_if: WhatIf | None = None
    state: str = ""
    details: tuple[str, ...] = ()
    is_behind: bool = False
    is_adopted: bool = False


def what_if_key(name: str) -> str:
    """No kept plan has a slash in its name."""
    return f"what-if/{name}"


def listed_plans(session: CaseSession) -> list[ListedPlan]:
    """A kept plan is not read until it is wanted, as there may be many."""
    plan = session.plan()
    return [
        ListedPlan(CURRENT, CURRENT_TITLE, plan),
        *(_listed(session, plan, each) for each in session.what_ifs()),
    ]


def _listed(session: CaseSession, current: Plan, what_if: WhatIf) -> ListedPlan:
    named = what_if_key(what_if.name), what_if.name
    try:
        case, plan, is_behind = what_if.case, what_if.opened.plan(), what_if.is_behind(current)
    except (InputError, BrokenRulesError) as error:
        return ListedPlan(*named, None, what_if, "Has errors", (*str(error).splitlines()[:3],))
    real, is_stale = session.files().case, what_if.opened.is_stale(plan)
    is_alike = is_behind and real is not None and not difference_lines(real, case)
    if what_if.is_adopted() or (is_alike and difference_lines(what_if.original, case)):
        told = "The real case has its changes." if is_alike else CHANGED_SINCE
        return ListedPlan(
            *named, None if is_stale else plan, what_if, "Adopted", (told,), is_adopted=True
        )
    failure = what_if.failure()
    if failure and is_behind:
        return ListedPlan(*named, None, what_if, "Out of date", (OUT_OF_DATE,), True)
    if failure:
        return ListedPlan(*named, None, what_if, "No schedule was found", (*failure,), is_behind)
    if is_stale:
        told = "Its case has changed since its plan was made. Open it, and replan."
        return ListedPlan(*named, None, what_if, "Not replanned", (told,), is_behind)
    if not is_behind:
        return ListedPlan(*named, plan, what_if)
    return ListedPlan(*named, plan, what_if, "Out of date", (OUT_OF_DATE,), True)
