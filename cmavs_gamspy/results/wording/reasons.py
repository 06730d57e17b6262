"""The sentences for a deferral: its category, its cause, and what would make the job fit."""

from collections.abc import Sequence

from ...domain.findings.blockers import FreeStart
from ...domain.findings.categories import category_of
from ...domain.findings.conflict import Conflict, Constraint, MandatoryJob, PinnedJob
from ...domain.findings.reasons import (
    FitsInstead,
    JobConflict,
    NeverFits,
    Reason,
    RuledOut,
    Tradeoff,
)
from ...domain.goals import Aim
from ...domain.names import Names, named_list
from ...domain.phrases import count, figure, listed
from .blockers import blocker_words
from .causes import cause_words, remedy_words
from .conflict import job_conflict_words

MOST_SWAPPED = 4
BETTER = "That would be a better schedule than this one."


def reason_words(job: str, reason: Reason, names: Names) -> str:
    category = category_of(reason)
    cause, way_in = _cause(job, reason, names), _way_in(reason, names)
    return f"Deferred{f' ({category})' if category else ''}: {cause}. {way_in}"


def offers_a_swap(reason: Reason) -> bool:
    return isinstance(reason, FitsInstead) and not isinstance(reason.blocker, FreeStart)


def _cause(job: str, reason: Reason, names: Names) -> str:
    match reason:
        case NeverFits(cause):
            return cause_words(cause, names)
        case RuledOut(JobConflict(duration, Conflict() as conflict)):
            return job_conflict_words(duration, conflict, names)
    return blocker_words(reason.blocker, names.case.job[job].duration, names)


def _way_in(reason: Reason, names: Names) -> str:
    match reason:
        case NeverFits(cause):
            return f"To fit, it needs {remedy_words(cause, names)}."
        case RuledOut(JobConflict(conflict=None), alone):
            return (
                f"It would not fit even if every {'other' if alone else 'optional'} job gave way."
            )
        case RuledOut(JobConflict(conflict=Conflict(constraints)), alone):
            others = "" if alone else _fixed_work(constraints)
            return f"It cannot fit{others and f' beside {others}'} unless one of these changes."
    if isinstance(reason.blocker, FreeStart):
        return f"It would fit on {names.day(reason.blocker.start)}, with nothing else moved."
    if isinstance(reason, FitsInstead):
        return _swap_words(reason, names)
    return "No way to fit it in was found in the time allowed."


def _fixed_work(constraints: Sequence[Constraint]) -> str:
    under_way = {each.under_way for each in constraints if isinstance(each, MandatoryJob)}
    kinds = ["the work under way"] * (True in under_way)
    kinds += ["the mandatory jobs"] * (False in under_way)
    kinds += ["the pinned jobs"] * any(isinstance(each, PinnedJob) for each in constraints)
    return listed(kinds)


def _swap_words(reason: FitsInstead, names: Names) -> str:
    found, fits = reason.tradeoff, "It would fit"
    if reason.brings:
        fits += f", together with {names.jobs(reason.brings, MOST_SWAPPED)},"
    if found.dropped:
        fits += f" in place of {names.jobs(found.dropped, MOST_SWAPPED)}."
    else:
        price = "" if found.better else price_words(found, names)
        fits += f" if the plan were rearranged{price and f', but {price}'}."
    if reason.also:
        fits += f" That would also make room for {names.jobs(reason.also, MOST_SWAPPED)}."
    return f"{fits} {BETTER}" if found.better else fits


def price_words(found: Tradeoff, names: Names) -> str:
    """Why the other schedule ranks below this one, as a clause. It is empty if they are equal."""
    losses = []
    if found.decided_by is None or found.better:
        return ""
    if found.value_lost > 0:
        losses.append(f"the value of the work done would fall by {figure(found.value_lost, 2)}")
    if found.weighs_cost and found.more_cost > 0 and found.decided_by in (Aim.VALUE, Aim.OBJECTIVE):
        losses.append(f"the cost would rise by {figure(found.more_cost, 2)}")
    if found.decided_by == Aim.FINISH:
        losses.append(f"the finish would be {count(found.later_finish, 'day')} later")
    if found.decided_by == Aim.MOVES:
        more = f"{count(found.more_moves, 'more job')} would move"
        losses.append(more if found.more_moves else "jobs would move further")
    if found.decided_by == Aim.OBJECTIVE and found.value_lost <= 0:
        losses += ["work would start later overall"] * (found.more_delay > 0)
        if late := found.more_days_late.items():
            jobs = named_list(f"{names.job(job)} ({count(days, 'day')})" for job, days in late)
            losses.append(f"there would be more lateness for {jobs}")
    return listed(losses)
