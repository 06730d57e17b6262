"""The clauses for requirements that cannot all be met."""

from ...domain.case import Link, State
from ...domain.findings.conflict import (
    BudgetLimit,
    CannotPause,
    ConditionNeed,
    Conflict,
    Constraint,
    DeferredJob,
    ExclusivePair,
    FinalState,
    FinishBy,
    LinkConstraint,
    MandatoryJob,
    PinnedJob,
    ShopCalendar,
    StartWindow,
    WholePackage,
    WorkforceLimit,
)
from ...domain.names import MOST_SHARING, Names, named_list
from ...domain.phrases import count, figure
from ...domain.shop import Shop

CONFLICT_TITLE = "These requirements cannot all be met"


def conflict_lines(conflict: Conflict, names: Names) -> list[str]:
    lines = [constraint_words(each, names) for each in conflict.constraints]
    if conflict.last_day is not None:
        lines.append(f"the availability ends on {names.day(conflict.last_day)}")
    return lines


def constraint_words(constraint: Constraint, names: Names) -> str:
    match constraint:
        case MandatoryJob(job, days, resumes=int(day)):
            held = f"is on hold until {names.day(day)}"
            return f"{names.job(job)} {held}, with {count(days, 'day')} remaining"
        case MandatoryJob(job, days, under_way=True):
            return f"{names.job(job)} is under way, with {count(days, 'day')} remaining"
        case MandatoryJob(job, days, package_begun=True):
            step = f"{names.job(job)} is a step of a package that has begun"
            return f"{step}, and takes {count(days, 'day')}"
        case WholePackage(package, steps):
            parts = (f"{names.job(step)} ({count(days, 'day')})" for step, days in steps)
            return f"{whole_package_words(package)}: {named_list(parts, MOST_SHARING)}"
        case DeferredJob(job):
            return names.set_aside(job)
        case FinishBy(job, day):
            return f"{names.job(job)} must finish by {names.limit(day)}"
        case ShopCalendar(shop, closed):
            return f"{shop} is closed {names.closed(closed) or 'on some days after the last'}"
        case MandatoryJob(job, days):
            return f"{names.job(job)} is mandatory and takes {count(days, 'day')}"
        case PinnedJob(job, day, days, has_passed):
            pinned = f"is pinned to {names.day(day)}{', which has passed,' * has_passed}"
            return f"{names.job(job)} {pinned} and takes {count(days, 'day')}"
        case FinalState(code, final, initial):
            condition = names.condition(code)
            return f"{condition} must be {final} when the boat leaves{_first(final, initial)}"
        case CannotPause(job, on_hold=True):
            return f"{names.job(job)} keeps its conditions while on hold, and then cannot pause"
        case CannotPause(job):
            return f"{names.job(job)} cannot pause"
        case StartWindow(job, link=link, has_passed=has_passed):
            when = f"{window_words(constraint, names)}{finished_link_words(link, names)}"
            return f"{names.job(job)} must start {when}{', which has passed' * has_passed}"
        case LinkConstraint(link, predecessor_under_way=True) if (
            link.min_lag and link.type[0] == "F"
        ):
            # A lag from its start is partly used up, so only one from its finish is as typed.
            return f"{names.link(link)}, and {link.predecessor} is under way"
        case LinkConstraint(link, predecessor_under_way=True):
            return (
                f"{names.job(link.job)} follows {names.job(link.predecessor)}, which is under way"
            )
        case LinkConstraint(link, days):
            return f"{names.link(link)}, and {link.predecessor} takes {count(days, 'day')}"
        case ConditionNeed(job, code, state, initial):
            return f"{names.job(job)} needs {names.condition(code)} {state}{_first(state, initial)}"
        case ExclusivePair(one, other):
            return f"{names.conditions((one, other))} cannot both be active"
        case WorkforceLimit(shop, ()):
            # A search that was cut short may leave in a shop that no listed job uses.
            return workforce_words(shop, names)
        case WorkforceLimit(shop, crews):
            purpose = ", to staff" if shop.changes else " for"
            purpose = ", and must also staff" if any(shop.lent.values()) else purpose
            return f"{workforce_words(shop, names)}{purpose} {names.demands(crews)}"
        case BudgetLimit(paid_for=paid_for):
            items = named_list((_priced(code, names) for code in paid_for), MOST_SHARING)
            return f"{budget_words(constraint)} to pay for {items}"


def whole_package_words(package: str) -> str:
    return f"the package {package} is done whole or not at all"


def budget_words(limit: BudgetLimit) -> str:
    amount = figure(limit.budget)
    if limit.partly_spent:
        return f"the work so far leaves only {amount} of the budget"
    return f"the budget is only {amount}"


def finished_link_words(link: Link | None, names: Names) -> str:
    return f" ({names.link(link)}, and {link.predecessor} is finished)" if link else ""


def window_words(window: StartWindow, names: Names) -> str:
    first, last = window.earliest, window.latest
    if first is not None and last is not None:
        return names.between(first, last)
    return f"by {names.day(last)}" if last is not None else f"on or after {names.day(first or 1)}"


def workforce_words(shop: Shop, names: Names) -> str:
    lent = names.lent(shop, range(1, names.case.days + 1))
    return f"{_size_words(shop, names)}{lent and f', and {lent}'}"


def _size_words(shop: Shop, names: Names) -> str:
    if not (changes := [each for each in shop.changes if each.from_day <= each.to_day]):
        return f"{shop.code} has {count(shop.workforce, 'worker')}"
    spans = ", ".join(
        f"{count(each.workforce, 'worker')} {names.during(range(each.from_day, each.to_day + 1))}"
        for each in changes
    )
    return f"{shop.code} has {spans} and {shop.workforce or 'none'} on other days"


def switch_words(wanted: State, initial: State) -> str:
    """What must be done to a condition first, if anything."""
    if initial.settled == wanted:
        return ""
    return "set up" if wanted == State.ACTIVE else "taken down"


def _first(wanted: State, initial: State) -> str:
    work = switch_words(wanted, initial)
    return work and f" (it must first be {work})"


def _priced(code: str, names: Names) -> str:
    job = names.case.job.get(code)
    return f"{names.job(code)} ({figure(job.cost)})" if job else names.condition(code)
