"""The sentences for a deferral: its category, its cause, and what would make the job fit."""

from ...domain.findings.blockers import FreeStart
from ...domain.findings.categories import Category, category_of
from ...domain.findings.causes import SetAside, StepCannotFit
from ...domain.findings.conflict import (
    BudgetLimit,
    Conflict,
    Constraint,
    DeferredJob,
    FinalState,
    FinishBy,
    LinkConstraint,
    MandatoryJob,
    PinnedJob,
    ShopCalendar,
    StartWindow,
    WorkforceLimit,
)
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
from ...domain.phrases import count, figure, listed, one_line
from .blockers import blocker_words
from .causes import cause_words, remedy_words
from .conflict import whole_package_words

MOST_SWAPPED = 4
MOST_LIMITS = 3
BETTER = "That would be a better schedule than this one."


def reason_words(job: str, reason: Reason, names: Names) -> str:
    if told := _set_aside_words(reason):
        return told
    return f"Deferred{_categorised(job, reason, names)} {_way_in(job, reason, names)}"


def dated_cause_words(job: str, reason: Reason, names: Names, day: int) -> str:
    """For the close-out, by when it is too late for what would have made the job fit."""
    when = names.day(day) if day > 1 else "arrival"
    return _set_aside_words(reason) or f"Deferred on {when}{_categorised(job, reason, names)}"


def planner_words(text: str) -> str:
    return f"Deferred ({Category.PLANNER}): {one_line(text).removesuffix('.')}."


def _set_aside_words(reason: Reason) -> str:
    match reason:
        case NeverFits(SetAside(text)):
            return planner_words(text)
        case NeverFits(StepCannotFit(package, step, SetAside(text))):
            whole = whole_package_words(package)
            return f"{planner_words(text)} That is given for step {step}, and {whole}."
    return ""


def _categorised(job: str, reason: Reason, names: Names) -> str:
    category = category_of(reason)
    return f"{f' ({category})' if category else ''}: {_cause(job, reason, names)}."


def offers_a_swap(reason: Reason) -> bool:
    return isinstance(reason, FitsInstead) and not isinstance(reason.blocker, FreeStart)


def _cause(job: str, reason: Reason, names: Names) -> str:
    if isinstance(reason, NeverFits):
        return cause_words(reason.cause, names)
    words = blocker_words(reason.blocker, names.case.job[job].duration, names)
    if len(names.case.steps_with(job)) == 1:
        return words
    return f"{whole_package_words(names.case.job[job].package)}, and {words}"


def _way_in(job: str, reason: Reason, names: Names) -> str:
    match reason:
        case NeverFits(cause):
            return f"One way past that is {remedy_words(cause, names)}."
        case RuledOut(JobConflict(conflict=Conflict() as conflict)):
            return _conflict_words(job, conflict, names)
        case RuledOut(alone=alone):
            return (
                f"It would not fit even if every {'other' if alone else 'optional'} job gave way."
            )
    if isinstance(reason.blocker, FreeStart):
        return f"It would fit on {names.day(reason.blocker.start)}, with nothing else moved."
    if isinstance(reason, FitsInstead):
        return _swap_words(reason, names)
    return "No way to fit it in was found in the time allowed."


def _conflict_words(job: str, conflict: Conflict, names: Names) -> str:
    fixed: dict[str, str] = {}
    for each in conflict.constraints:
        if isinstance(each, PinnedJob):
            fixed[each.job] = "pinned"
        elif isinstance(each, MandatoryJob) and each.package_begun and not each.under_way:
            fixed[each.job] = "its package has begun"
        elif isinstance(each, MandatoryJob):
            fixed[each.job] = "under way" if each.under_way else "mandatory"
    others = named_list((f"{names.job(x)} ({why})" for x, why in fixed.items()), MOST_SWAPPED)
    resources_first = sorted(
        conflict.constraints, key=lambda each: not isinstance(each, WorkforceLimit | BudgetLimit)
    )
    limits = [*filter(None, dict.fromkeys(_limit(job, each, names) for each in resources_first))]
    over_money = any(isinstance(each, BudgetLimit) for each in conflict.constraints)
    # More days never bring more money, so a conflict over the budget does not point to them.
    if conflict.last_day is not None and not over_money:
        limits.append("the length of the availability")
    # Easing one limit may leave another conflict, so none of them is promised to be a fix.
    where = listed(limits[:MOST_LIMITS])
    return (
        f"It cannot fit{others and f' beside {others}'} without a change to the case."
        f"{where and f' Look first at {where}.'}"
    )


def _limit(job: str, constraint: Constraint, names: Names) -> str:
    match constraint:
        case WorkforceLimit(shop):
            return f"the workforce of {shop.code}"
        case BudgetLimit():
            return "the budget"
        case ShopCalendar(shop):
            return f"overtime in {shop}"
        case FinishBy(other):
            return (
                "its own finish-by date"
                if other == job
                else f"the finish-by date of {names.job(other)}"
            )
        case DeferredJob(other):
            return f"the deferral of {names.job(other)}"
        case PinnedJob(other):
            return f"the pin on {other}"
        case StartWindow(other):
            return "its start dates" if other == job else f"the start dates of {names.job(other)}"
        case LinkConstraint(link):
            return f"the link from {names.job(link.predecessor)}"
        case FinalState(condition):
            return f"the final state of {names.condition(condition)}"
    return ""


def _swap_words(reason: FitsInstead, names: Names) -> str:
    found, fits = reason.tradeoff, "It would fit"
    if reason.together:
        fits += f", together with {names.whole_jobs(reason.together, MOST_SWAPPED)},"
    if found.dropped:
        fits += f" in place of {names.whole_jobs(found.dropped, MOST_SWAPPED)}."
    else:
        price = price_words(found, names)
        fits += f" if the plan were rearranged{price and f', but {price}'}."
    return f"{fits} {BETTER}" if found.better else fits


def price_words(found: Tradeoff, names: Names) -> str:
    """Why the other schedule ranks below this one, as a clause. It is empty if they are equal."""
    losses = []
    if found.decided_by is None or found.better:
        return ""
    if found.value_lost > 0:
        losses.append("the work done would be worth less")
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
