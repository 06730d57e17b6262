"""The clauses for what keeps a deferred job out of a schedule as it stands."""

from collections.abc import Sequence

from ...domain.findings.blockers import (
    Blocker,
    BudgetSpent,
    DeferredPredecessors,
    FreeStart,
    LinksLeaveNoStart,
    NoRoom,
    StepBlocked,
)
from ...domain.names import Names, named_list
from ...domain.phrases import count, figure, listed

MOST_HOLDERS = 3


def blocker_words(blocker: Blocker, duration: int, names: Names) -> str:
    """A clause about a job of this `duration`, which is `it`."""
    match blocker:
        case StepBlocked(step, inner, follows_other_steps):
            after = " after the steps before it" * follows_other_steps
            if isinstance(inner, LinksLeaveNoStart):
                words = _links_words(
                    inner, names.case.job[step].duration, names, names.case.steps_with(step)
                )
            else:
                words = blocker_words(inner, names.case.job[step].duration, names)
            return f"its step {names.job(step)} does not fit{after}, because {words}"
        case DeferredPredecessors((job,)):
            return f"its predecessor {names.job(job)} is deferred"
        case DeferredPredecessors(jobs):
            return f"its predecessors {names.jobs(jobs)} are deferred"
        case BudgetSpent(cost, left, conditions):
            price = figure(cost)
            if conditions:
                price = f"at least {price} with {names.conditions(conditions)}"
            return f"it costs {price}, and the other work leaves {figure(left)} of the budget"
        case LinksLeaveNoStart():
            return _links_words(blocker, duration, names)
        case NoRoom():
            return _no_room_words(blocker, duration, names)
        case FreeStart(worth_adding=True):
            return "nothing in this schedule stands in its way"
        case FreeStart(for_cost=True):
            return "its cost outweighs its value, at the weight that this case gives to cost"
        case FreeStart(start):
            return (
                f"at the weight that this case gives to delay, starting it on {names.day(start)} "
                "would count against the schedule"
            )


def _links_words(
    found: LinksLeaveNoStart, duration: int, names: Names, tried: Sequence[str] = ()
) -> str:
    """The `tried` jobs are not scheduled, but were put on those days to see whether it fits."""
    placed = named_list(
        f"its predecessor {names.job(job)} {'would run' if job in tried else 'runs'} "
        f"{names.during(days)}"
        for job, days in found.predecessors
    )
    if found.first <= found.last:
        return f"{placed}, and the lags then allow no day on which it may start"
    last_day = names.case.days
    if found.first > last_day:
        limit = f"which is after the last day, {names.day(last_day)}"
    elif (end := found.limit.finish_by or found.limit.last_day) is not None:
        limit = f"too late for its {count(duration, 'day')} to end by {names.limit(end)}"
    elif found.first > found.limit.day:
        limit = f"which is after its latest start, {names.limit(found.limit.day)}"
    else:
        limit = "and its shops are closed from then until after its latest start"
    lag = ", with the lag," * (found.first != max(days.stop for _, days in found.predecessors))
    return f"{placed}, so{lag} it cannot start before {names.day(found.first)}, {limit}"


def _no_room_words(found: NoRoom, duration: int, names: Names) -> str:
    words = _lack_words(found, duration, names)
    if found.is_narrowed:
        when = names.between(found.first, found.last)
        aims = [f"to follow {names.jobs(found.after)}"] * bool(found.after)
        if found.finish_by is not None:
            aims.append(f"to finish by {names.limit(found.finish_by)}")
        linked = f"{' and '.join(aims)}, " * bool(aims)
        words = f"{linked}it must start {when}, when {words}"
    elif found.first > 1:
        words = f"from {names.day(found.first)} on, {words}"
    for code, _ in found.crews:
        if lent := names.lent(names.case.shop[code], range(found.first, found.last + duration)):
            words += f" ({code} {lent})"
    if found.held_by:
        verb = "needs" if len(found.held_by) == 1 else "need"
        words += f", and {names.jobs(found.held_by, MOST_HOLDERS)} {verb} a conflicting condition"
    return words


def _lack_words(found: NoRoom, duration: int, names: Names) -> str:
    crews = [(shop, names.workers(workers, duration)) for shop, workers in found.crews]
    states = [(names.condition(code), state) for code, state in found.conditions]
    in_a_row = f"{count(duration, 'day')} in a row"
    stretch = f" for {in_a_row}" if duration > 1 else "" if found.is_narrowed else " on any day"
    if len(crews) == 1 and not states:
        return f"{crews[0][0]} does not have {crews[0][1]} free{stretch}"
    if len(states) == 1 and not crews:
        return f"{states[0][0]} is never {states[0][1]}{f' for {in_a_row}' * (duration > 1)}"
    wanted = [f"{workers} free in {shop}" for shop, workers in crews]
    wanted += [f"{condition} {state}" for condition, state in states]
    return f"there {f'are no {in_a_row}' if duration > 1 else 'is no day'} with {listed(wanted)}"
