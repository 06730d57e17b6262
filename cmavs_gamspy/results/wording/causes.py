"""The sentences for why a job has no start day at all, and what it would need."""

from collections.abc import Sequence

from ...domain.case import State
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
    SetAside,
    ShopsClosed,
    StartBy,
    StepCannotFit,
    TooLong,
)
from ...domain.findings.conflict import ExclusivePair
from ...domain.names import Names
from ...domain.phrases import count, figure, listed, one_line
from ...domain.shop import Shop, workers_sum
from .conflict import (
    budget_words,
    finished_link_words,
    switch_words,
    whole_package_words,
    window_words,
    workforce_words,
)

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
        case SetAside(reason):
            return f"it is marked as deferred ({one_line(reason)})"
        case TooLong(duration, earliest, last_day, finish_by, paused_for=shops):
            ends = f"the availability ends on {names.day(last_day)}"
            if finish_by is not None:
                ends = f"it must finish by {names.limit(finish_by)}"
            finish = names.day(cause.finish)
            paused = f"so with the days off of {listed(shops)} it would end on {finish}, "
            return (
                f"it takes {count(duration, 'day')} and cannot start before {names.day(earliest)}, "
                f"{paused * bool(shops)}but {ends}"
            )
        case ShopsClosed(shops, first, final_start):
            closed = (
                f"{shops[0]} is closed"
                if len(shops) == 1
                else f"{listed(shops)} are never open together"
            )
            return f"it must start {names.between(first, final_start)}, when {closed}"
        case StepCannotFit(package, step, inner):
            whole = f"{whole_package_words(package)}, and its step {names.job(step)}"
            return f"{whole} {_cannot_fit_words(inner, names)}"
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
        case MaxLagMissed(link, last, first, has_started):
            verb = "started on" if has_started else "starts by"
            return (
                f"{names.link(link)}, and {link.predecessor} {verb} {names.day(last)}, "
                f"but {link.job} cannot start before {names.day(first)}"
            )
        case PredecessorCannotFit(chain, root):
            first_job = "that job" if len(chain) == 1 else chain[0]
            fate = _cannot_fit_words(root, names)
            return f"it follows {chain_words(chain, names)}, and {first_job} {fate}"


def _cannot_fit_words(cause: Cause, names: Names) -> str:
    if isinstance(cause, SetAside):
        return f"is marked as deferred ({one_line(cause.reason)})"
    return f"cannot fit because {cause_words(cause, names)}"


def remedy_words(cause: Cause, names: Names) -> str:
    """One of the changes that remove this cause. Other things may still keep the job out."""
    match cause:
        case LatestStartPassed(latest):
            return _later_limit(latest, None, names)
        case EmptyWindow(earliest, latest):
            return _later_limit(latest, earliest, names)
        case SetAside():
            return "to stop deferring it"
        case TooLong(finish_by=finish_by):
            return _later_finish(cause.finish, finish_by is not None, names)
        case ShopsClosed(shops):
            return f"overtime in {listed(shops)}"
        case StepCannotFit(_, step, SetAside()):
            return f"to stop deferring {step}"
        case StepCannotFit(
            cause=TooLong(finish_by=None) | PredecessorsTooLate(limit=StartBy(last_day=int()))
        ):
            return _later_finish(cause.finish, False, names)
        case StepCannotFit(cause=inner):
            return remedy_words(inner, names)
        case PredecessorCannotFit(chain, SetAside()):
            return f"to stop deferring {chain[0]}"
        case ExclusivePair():
            return "to do without one of the two conditions"
        case OverBudget(cost, budget):
            return f"at least {figure(cost - budget.budget)} more in the budget"
        case CrewTooLarge(shop, workers, days) if not (shop.changes or shop.loans):
            amount, unit = names.workers(workers_sum(workers, -shop.workforce), days).split(" ", 1)
            return f"at least {amount} more {unit} in {shop.code}"
        case CrewTooLarge(shop, workers, days, window):
            stretch = f" for {days} working days in a row" if days > 1 else " on a working day"
            when = window and f", starting {window_words(window, names)}"
            return f"to have {names.workers(workers, days)} in {shop.code}{stretch}{when or ''}"
        case ConditionNotReady(need, short_crews) if short_crews:
            shops = tuple(shop.code for shop, _ in short_crews)
            overtime = " or overtime" * any(names.case.closed_days[shop] for shop in shops)
            return f"more workers{overtime} in {listed(shops)}"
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


def _later_finish(finish: int, by_own_limit: bool, names: Names) -> str:
    if by_own_limit:
        return f"a finish-by date of {names.day(finish)} or later"
    return f"at least {count(finish - names.case.days, 'more working day')} in the availability"


def _later_limit(limit: StartBy, first: int | None, names: Names) -> str:
    if limit.link:
        return f"a longer maximum lag after {limit.link.predecessor}"
    if first is not None and (limit.last_day, limit.finish_by) != (None, None):
        return _later_finish(limit.timing.finish(first), limit.finish_by is not None, names)
    noun = "pin" if limit.pinned else "latest start"
    return f"a new {noun}" if first is None else f"a {noun} of {names.day(first)} or later"


def _short_crew_words(shop: Shop, workers: float, days: int, names: Names, when: str = "") -> str:
    crew = names.workers(workers, days)
    return f"{crew} from {shop.code}{when}, but {workforce_words(shop, names)}"


def _switch_crew_words(shop: Shop, workers: float, ready: int | None, names: Names) -> str:
    waited = range(1, ready or names.case.days + 1)
    if not (closed := [day for day in waited if not names.case.is_open(shop.code, day)]):
        return _short_crew_words(shop, workers, 1, names)
    if all(shop.workforce_on(day) >= workers for day in waited):
        return f"{names.workers(workers)} from {shop.code}, which is closed {names.closed(closed)}"
    return f"{_short_crew_words(shop, workers, 1, names)} and is closed {names.closed(closed)}"


def _not_ready_words(cause: ConditionNotReady, names: Names) -> str:
    work = "set-up" if cause.need.state == State.ACTIVE else "take-down"
    short = "; ".join(
        _switch_crew_words(*crew, cause.first_day, names) for crew in cause.short_crews
    )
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
    if limit.finish_by is not None:
        return f"it must start by {day} to finish by {names.limit(limit.finish_by)}"
    if limit.last_day is None:
        return f"its latest start is {names.limit(limit.day)}"
    if limit.last_day == limit.day:
        return f"the availability ends on {day}"
    return f"it must start by {day} to finish by {names.day(limit.last_day)}"
