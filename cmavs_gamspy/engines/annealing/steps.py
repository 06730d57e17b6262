"""The steps of simulated annealing: a job is forced in or moved, the rules that this breaks are
repaired, and the result is kept or undone.
"""

from math import log

from .arrays import DEFERRED, NEVER, Arrays
from .conditions import replan
from .placement import commit_or_rollback, is_within_budget
from .repair import (
    defer,
    energy,
    force,
    lightest_start,
    list_together,
    random,
    repair,
    weigh_starts,
)
from .rules import fade_weights, unlist_kept_rules

# A job to bring in, or to defer for its cost, is the best of up to so many that are drawn.
JOBS_DRAWN = 8
# For so many moves, a repair may not undo what its step began with.
FIRST_MOVES = 4
# Weights fade once in as many steps as this share of the jobs.
FADING_SHARE = 0.04
# Where money counts, this share of the steps defer a job.
SAVING_SHARE = 0.1
# Sums of floats that differ by less than this are equal.
TOLERANCE = 1e-3


def take_steps(a: Arrays, work: int) -> None:
    """Goes on until so much work is done. A solution that breaks rules is first repaired."""
    until = a.totals.work + work
    while a.totals.work < until:
        a.totals.work += 2
        was_valid = not a.counts.broken
        limit = energy(a, False) - a.settings.temperature * log(random(a)) if was_valid else NEVER
        if was_valid and not _disturb(a):
            continue
        is_valid = repair(a, limit)
        if is_valid and a.settings.price_under_budget:
            _save_money(a, limit)
        accepted = is_valid and energy(a, False) <= limit
        commit_or_rollback(a, accepted or not was_valid)
        unlist_kept_rules(a)
        if accepted:
            _keep_if_best(a)
        a.totals.steps += 1
        if not a.totals.steps % (4 + int(FADING_SHARE * len(a.jobs))):
            fade_weights(a)


def _disturb(a: Arrays) -> bool:
    """Whether it changed anything."""
    if a.settings.price_under_budget and random(a) < SAVING_SHARE:
        return _defer_a_dear_job(a)
    if a.counts.deferred and random(a) < a.settings.insert_share:
        return _insert(a)
    job = int(random(a) * len(a.jobs))
    start = _another_start(a, job) if a.placements[job].start != DEFERRED else DEFERRED
    if start != DEFERRED:
        force(a, job, start)
        a.placements[job].held_until = a.totals.moves + FIRST_MOVES
    return start != DEFERRED


def _another_start(a: Arrays, job: int) -> int:
    """Where delay counts it is a start of less delay: the lightest of them, or any."""
    first, last, now = a.jobs[job].first_start, a.jobs[job].last_start, a.placements[job].start
    most = a.delay[job, now] if a.settings.delay_weight else NEVER
    if most <= a.jobs[job].least_delay:
        return DEFERRED
    is_any = most == NEVER or random(a) < 0.5
    if not is_any:
        weigh_starts(a, job)
    for start in range(first, last + 1):
        if not a.may_start[job, start] or a.delay[job, start] >= most:
            a.start_weights[start] = NEVER
        elif is_any:
            # Only a job's planned day has no delay, and it comes first.
            a.start_weights[start] = random(a) - (a.delay[job, start] == 0)
    return lightest_start(a, job)


def _insert(a: Arrays) -> bool:
    """Brings in the job that breaks least for its worth, with those that it cannot do without."""
    best, least = -1, NEVER
    for _ in range(1 + int(random(a) * min(JOBS_DRAWN, a.counts.deferred))):
        job, weight = a.deferred[int(random(a) * a.counts.deferred)], 0.0
        gain = list_together(a, job, NEVER)
        if gain >= NEVER:
            continue
        for each in range(a.counts.together):
            weigh_starts(a, a.together[each])
            weight += a.start_weights[lightest_start(a, a.together[each])]
        if weight / gain < least:
            best, least = job, weight / gain
    if best < 0:
        return False
    list_together(a, best, NEVER)
    # Jobs are numbered with predecessors first, and come in in that order.
    for done in range(a.counts.together):
        for each in range(done + 1, a.counts.together):
            if a.together[each] < a.together[done]:
                a.together[done], a.together[each] = a.together[each], a.together[done]
        weigh_starts(a, a.together[done])
        force(a, a.together[done], lightest_start(a, a.together[done]))
    a.placements[best].kept_until = a.totals.moves + FIRST_MOVES
    return True


def _defer_a_dear_job(a: Arrays) -> bool:
    dearest, most = -1, 0.0
    for _ in range(JOBS_DRAWN):
        job = int(random(a) * len(a.jobs))
        if a.placements[job].start != DEFERRED and a.placements[job].kept_until < a.totals.moves:
            dearness = (a.jobs[job].cost + TOLERANCE) / a.jobs[job].penalty
            if dearness > most:
                dearest, most = job, dearness
    if dearest >= 0:
        defer(a, dearest)
    return dearest >= 0


def _save_money(a: Arrays, limit: float) -> None:
    """Defers jobs while the budget alone is in the way, and trims the moved jobs' conditions."""
    while energy(a, True) <= limit < energy(a, False) and _defer_a_dear_job(a):
        pass
    for index in range(a.counts.touched):
        job = a.jobs[a.touched[index]]
        for each in range(job.needs_from, job.needs_to):
            replan(a, a.needs[each].condition, True)


def _keep_if_best(a: Arrays) -> None:
    """The best solution is within the budget, has the most value net of cost, then least delay."""
    totals = a.totals
    more_loss = totals.penalty + a.settings.cost_weight * totals.cost - totals.best_loss
    less_delay = totals.delay < totals.best_delay - TOLERANCE
    better = more_loss < -TOLERANCE or (more_loss < TOLERANCE and less_delay)
    if better and is_within_budget(a):
        totals.best_loss = totals.penalty + a.settings.cost_weight * totals.cost
        totals.best_delay = totals.delay
        for job in range(len(a.jobs)):
            a.placements[job].best_start = a.placements[job].start
        for condition in range(len(a.conditions)):
            days = a.condition_days[condition]
            for day in range(a.settings.first_day, a.settings.last_day + 1):
                days[day].best_state = days[day].state
