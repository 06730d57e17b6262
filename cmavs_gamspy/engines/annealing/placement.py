"""Finds where a job fits, puts it there, and undoes that again."""

from .arrays import ACTIVE, DEFERRED, SETUP, TAKEDOWN, Arrays
from .conditions import days_in, replan, restore_old_states

# So many openings are tried, of those that the other jobs leave, for one that suits the conditions.
STARTS_TRIED = 20


def end_of(a: Arrays, job: int, start: int) -> int:
    """The day after the job's finish."""
    end: int = a.ends[a.jobs[job].timing, start]
    return end


def set_start(a: Arrays, job: int, start: int) -> None:
    """Moves, schedules or defers a job, whether or not it fits."""
    placement = a.placements[job]
    old = placement.start
    if not placement.touched:
        placement.touched, placement.old_start = True, old
        a.touched[a.counts.touched] = job
        a.counts.touched += 1
    if old != DEFERRED:
        _book(a, job, old, -1)
    if start != DEFERRED:
        _book(a, job, start, 1)
    placement.start = start
    a.totals.delay += _delay(a, job, start) - _delay(a, job, old)
    if (old == DEFERRED) == (start == DEFERRED):
        return
    times = 1 if start == DEFERRED else -1
    a.totals.penalty += times * a.jobs[job].penalty
    a.totals.cost -= times * a.jobs[job].cost
    if start == DEFERRED:
        placement.deferred_index = a.counts.deferred
        a.deferred[a.counts.deferred] = job
    else:
        last = a.deferred[a.counts.deferred - 1]
        a.deferred[placement.deferred_index] = last
        a.placements[last].deferred_index = placement.deferred_index
    a.counts.deferred += times


def _delay(a: Arrays, job: int, start: int) -> float:
    return a.jobs[job].deferred_delay if start == DEFERRED else a.delay[job, start]


def _book(a: Arrays, number: int, start: int, times: int) -> None:
    job, end = a.jobs[number], end_of(a, number, start)
    a.totals.work += end - start
    for each in range(job.crews_from, job.crews_to):
        days, workers = a.shop_days[a.crews[each].shop], times * a.crews[each].workers
        for day in range(start, end):
            days[day].free -= workers * a.works[job.timing, day]
    for each in range(job.needs_from, job.needs_to):
        _book_need(a, a.needs[each].condition, a.needs[each].state, start, end, times)


def _book_need(a: Arrays, condition: int, state: int, start: int, end: int, times: int) -> None:
    """A switch takes a day, so the opposite state is ruled out for one more day on each side."""
    days = a.condition_days[condition]
    if state == ACTIVE:
        for day in range(start, end):
            days[day].needed_active += times
        for day in range(start - 1, end + 1):
            days[day].against_inactive += times
        for each in range(a.conditions[condition].rivals_from, a.conditions[condition].rivals_to):
            rival_days = a.condition_days[a.lists[each]]
            for day in range(start, end):
                rival_days[day].against_active += times
    else:
        for day in range(start, end):
            days[day].needed_inactive += times
        for day in range(start - 1, end + 1):
            days[day].against_active += times


def linked_starts(a: Arrays, number: int) -> tuple[int, int]:
    """The first and last start that the job's window and its scheduled neighbours allow."""
    job = a.jobs[number]
    first, last = job.first_start, job.last_start
    for each in range(job.links_from, job.links_to):
        link = a.links[a.lists[each]]
        if a.placements[link.other].start != DEFERRED:
            allowed = a.link_days[link.timing][a.placements[link.other].start]
            first, last = max(first, allowed.first), min(last, allowed.last)
    return first, last


def place(a: Arrays, job: int, start: int, last: int, step: int) -> bool:
    """Schedules the job on the first day, from `start` to `last`, on which it breaks no rule of a
    shop or a condition. With a `step` of -1 the days run backward.
    """
    tries = 0
    while (last - start) * step >= 0 and tries < STARTS_TRIED:
        blocked = _blocked_day(a, job, start, step) if a.may_start[job, start] else DEFERRED
        if blocked != DEFERRED:
            start = blocked + 1 if step > 0 else min(start - 1, blocked - a.jobs[job].duration)
            continue
        if a.may_start[job, start]:
            set_start(a, job, start)
            if arrange_conditions(a, job, True) and _move_switches_aside(a, job):
                return True
            set_start(a, job, DEFERRED)
            tries += 1
        start += step
    return False


def _blocked_day(a: Arrays, number: int, start: int, step: int) -> int:
    """The furthest of its days on which other jobs keep a crew or a condition from it, if any."""
    job, finish = a.jobs[number], end_of(a, number, start) - 1
    furthest, outside = (finish, start - 1) if step > 0 else (start, finish + 1)
    blocked = outside
    for each in range(job.crews_from, job.crews_to):
        shop_days, workers, day = a.shop_days[a.crews[each].shop], a.crews[each].workers, furthest
        while day != blocked and (shop_days[day].free >= workers or not a.works[job.timing, day]):
            day -= step
        blocked = day
    for each in range(job.needs_from, job.needs_to):
        days, active = a.condition_days[a.needs[each].condition], a.needs[each].state == ACTIVE
        day = furthest
        while day != blocked and not (
            days[day].against_active if active else days[day].against_inactive
        ):
            day -= step
        blocked = day
    return DEFERRED if blocked == outside else blocked


def arrange_conditions(a: Arrays, job: int, strictly: bool) -> bool:
    """Replans each condition that is not as the job needs it, after any rival in its way."""
    start = a.placements[job].start
    end = end_of(a, job, start)
    for each in range(a.jobs[job].needs_from, a.jobs[job].needs_to):
        need = a.needs[each]
        if days_in(a, need.condition, need.state, start, end) == end - start:
            continue
        subject = a.subjects[len(a.shop_days) + need.condition]
        for index in range(subject.conditions_from, subject.conditions_to):
            other = a.lists[index]
            in_the_way = need.state == ACTIVE and days_in(a, other, ACTIVE, start, end) > 0
            if (in_the_way or other == need.condition) and not replan(a, other, strictly):
                return False
    return True


def _move_switches_aside(a: Arrays, job: int) -> bool:
    start = a.placements[job].start
    for each in range(a.jobs[job].crews_from, a.jobs[job].crews_to):
        shop = a.crews[each].shop
        days = a.shop_days[shop]
        for day in range(start, end_of(a, job, start)):
            if days[day].free < days[day].switching and not free_switch_crews(a, shop, day, True):
                return False
    return True


def free_switch_crews(a: Arrays, shop: int, day: int, strictly: bool) -> bool:
    """Replans conditions that are switched on that day, until the shop is no longer overloaded."""
    today = a.shop_days[shop][day]
    for each in range(a.subjects[shop].conditions_from, a.subjects[shop].conditions_to):
        state = a.condition_days[a.lists[each]][day].state
        if today.free < today.switching and state in (SETUP, TAKEDOWN):
            replan(a, a.lists[each], strictly)
    return today.free >= today.switching


def is_within_budget(a: Arrays) -> bool:
    """Allows for the rounding of floats. Callers hold the final solution to the exact budget."""
    return a.totals.cost <= a.settings.budget * (1 + 1e-12)


def commit_or_rollback(a: Arrays, commit: bool) -> None:
    """Keeps or undoes all that was done to the touched jobs and the changed conditions."""
    for each in range(a.counts.touched):
        placement = a.placements[a.touched[each]]
        if not commit and placement.start != placement.old_start:
            set_start(a, a.touched[each], placement.old_start)
        placement.touched = False
    for each in range(a.counts.changed):
        a.conditions[a.changed[each]].changed = False
        if not commit:
            restore_old_states(a, a.changed[each])
    a.counts.touched = a.counts.changed = 0


def place_in_order(a: Arrays, step: int) -> None:
    """Puts each job of `together` in turn as early as it fits; or, with a `step` of -1, as late.

    One that finds no place stays where it was.
    """
    for each in range(a.counts.together):
        job = a.together[each]
        set_start(a, job, DEFERRED)
        first, last = linked_starts(a, job)
        placed = place(a, job, first if step > 0 else last, last if step > 0 else first, step)
        commit_or_rollback(a, placed and is_within_budget(a))
    for condition in range(len(a.conditions)):
        replan(a, condition, True)
    commit_or_rollback(a, True)
