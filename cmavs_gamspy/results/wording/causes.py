"""The sentences for why a job has no start day at all, and what it would need."""

from collections.abc import Sequence

from ...domain.case import Shop, State, workers_sum
from ...domain.findings.causes import (
    Cause,
    ConditionMustEnd,
    ConditionNotReady,
    CrewTooLarge,
    EmptyWindow,
    LatestStartPassed,
    MaxLagMissed,
    OnlyStarts,
    OverBudget,
    PinOutsideWindow,
    PredecessorCannotFit,
    PredecessorsTooLate,
    StartBy,
    TooLong,
)
from ...domain.findings.conflict import ExclusivePair
from ...domain.names import Names
from ...domain.phrases import count, figure, listed
from .conflict import budget_words, finished_link_words, switch_words, window_words, workforce_words

LONGEST_CHAIN = 3


def cause_words(cause: Cause, names: Names) -> str:
    """A clause about the job, which is `it`."""
    match cause:
        case LatestStartPassed(latest):
            return f"{_limit_words(latest, names)}, and that day has passed"
        case EmptyWindow(earliest, latest):
            return (
                f"it cannot start before {names.day(earliest)}, but {_limit_words(latest, names)}"
            )
        case TooLong(duration, earliest, last_day):
            return (
                f"it takes {count(duration, 'day')} and cannot start before {names.day(earliest)}, "
                f"but the availability ends on {names.day(last_day)}"
            )
        case ExclusivePair(one, other):
            return f"it needs {names.conditions((one, other))} active, but they exclude each other"
        case OverBudget(cost, budget):
            return f"it costs {figure(cost)}, but {budget_words(budget)}"
        case CrewTooLarge(shop, workers, days, window):
            when = window and f" for {count(days, 'day')}, starting {window_words(window, names)}"
            return f"it needs {_short_crew_words(shop, workers, days, names, when or '')}"
        case ConditionNotReady(need):
            needed = f"{names.condition(need.condition)} {need.state}"
            return f"it needs {needed}, {_not_ready_words(cause, names)}"
        case ConditionMustEnd(need, final, last, finish):
            when = f"after {names.day(last)}" if last else "at all"
            return (
                f"it needs {names.condition(need.condition)} {need.state} until at least "
                f"{names.day(finish)}, but {need.condition} must be {final} when the boat leaves, "
                f"so it cannot be {need.state} {when}"
            )
        case PinOutsideWindow(pin, starts):
            return f"it is pinned to {names.day(pin)}, but it can only start {names.during(starts)}"
        case PredecessorsTooLate(chain, first, limit):
            lags = ", with the lags," * _has_lags(chain, names)
            return (
                f"it follows {chain_words(chain, names)}, so{lags} "
                f"it cannot start before {names.day(first)}, but {_limit_words(limit, names)}"
            )
        case MaxLagMissed(link, last, first):
            return (
                f"{names.link(link)}, and {link.predecessor} starts by {names.day(last)}, "
                f"but {link.job} cannot start before {names.day(first)}"
            )
        case PredecessorCannotFit(chain, root):
            first_job = "that job" if len(chain) == 1 else chain[0]
            return (
                f"it follows {chain_words(chain, names)}, and {first_job} cannot fit because "
                f"{cause_words(root, names)}"
            )


def remedy_words(cause: Cause, names: Names) -> str:
    """One of the changes that remove this cause. Other things may still keep the job out."""
    match cause:
        case LatestStartPassed(latest):
            return _later_limit(latest, None, names)
        case EmptyWindow(earliest, latest):
            return _later_limit(latest, earliest, names)
        case TooLong(duration, earliest, last_day):
            return _later_limit(StartBy(last_day - duration + 1, last_day), earliest, names)
        case ExclusivePair():
            return "to do without one of the two conditions"
        case OverBudget(cost, budget):
            return f"at least {figure(cost - budget.budget)} more in the budget"
        case CrewTooLarge(shop, workers, days) if not shop.changes:
            amount, unit = names.workers(workers_sum(workers, -shop.workforce), days).split(" ", 1)
            return f"at least {amount} more {unit} in {shop.code}"
        case CrewTooLarge(shop, workers, days, window):
            stretch = f" for {days} working days in a row" if days > 1 else " on a working day"
            when = window and f", starting {window_words(window, names)}"
            return f"to have {names.workers(workers, days)} in {shop.code}{stretch}{when or ''}"
        case ConditionNotReady(need, short_crews) if short_crews:
            return f"more workers in {listed(shop.code for shop, _ in short_crews)}"
        case ConditionNotReady(need, first_day=None):
            return f"for {need.condition} to be {need.state} already"
        case ConditionNotReady(first_day=first, deadline=deadline):
            return _later_limit(deadline, first, names)
        case ConditionMustEnd(need):
            return f"a longer availability, or for {need.condition} to be left {need.state}"
        case PinOutsideWindow():
            return "to pin it to one of those days, or to unpin it"
        case PredecessorsTooLate(_, first, limit):
            if isinstance(limit, StartBy):
                return _later_limit(limit, first, names)
            scarce = listed((*limit.shops, *limit.conditions))
            return f"for its predecessors to finish sooner, or {scarce} to be available later"
        case MaxLagMissed():
            return "a longer maximum lag on that link"
        case PredecessorCannotFit(chain):
            return f"to make room for {names.job(chain[0])}"


def chain_words(jobs: Sequence[str], names: Names) -> str:
    """The jobs of a chain, from its last back to its first."""
    if len(jobs) > LONGEST_CHAIN:
        last, first = names.job(jobs[-1]), names.job(jobs[0])
        return f"{last}, the last of a chain of {len(jobs)} jobs that begins with {first}"
    return ", which follows ".join(map(names.job, reversed(jobs)))


def _has_lags(chain: Sequence[str], names: Names) -> bool:
    return any(link.min_lag for job in chain for link in names.case.links_from[job])


def _later_limit(limit: StartBy, first: int | None, names: Names) -> str:
    if limit.link:
        return f"a longer maximum lag after {limit.link.predecessor}"
    if limit.last_day is not None and first is not None:
        return f"at least {count(first - limit.day, 'more working day')} in the availability"
    noun = "pin" if limit.pinned else "latest start"
    return f"a new {noun}" if first is None else f"a {noun} of {names.day(first)} or later"


def _short_crew_words(shop: Shop, workers: float, days: int, names: Names, when: str = "") -> str:
    crew = names.workers(workers, days)
    return f"{crew} from {shop.code}{when}, but {workforce_words(shop, names)}"


def _not_ready_words(cause: ConditionNotReady, names: Names) -> str:
    work = "set-up" if cause.need.state == State.ACTIVE else "take-down"
    short = "; ".join(_short_crew_words(*crew, 1, names) for crew in cause.short_crews)
    crew = short and f"whose {work} takes {short}"
    if cause.first_day is None:
        return crew or f"but its {work} cannot be done in time on any day"
    first = switch_words(cause.need.state, cause.need.initial)
    why = crew or f"which must first be {first or cause.need.state}"
    return (
        f"{why}, so the job cannot start before {names.day(cause.first_day)}, "
        f"and {_limit_words(cause.deadline, names)}"
    )


def _limit_words(limit: StartBy | OnlyStarts, names: Names) -> str:
    if isinstance(limit, OnlyStarts):
        needs = [f"a crew from {shop}" for shop in limit.shops]
        needs += map(names.condition, limit.conditions)
        return f"it needs {listed(needs)}, and so can only start {names.during(limit.days)}"
    day = names.day(limit.day)
    if limit.pinned:
        return f"it is pinned to {day}"
    if limit.link:
        return f"it must start by {day}{finished_link_words(limit.link, names)}"
    if limit.last_day is None:
        return f"its latest start is {day}"
    if limit.last_day == limit.day:
        return f"the availability ends on {day}"
    return f"it must start by {day} to finish by {names.day(limit.last_day)}"
