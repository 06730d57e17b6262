"""Mends broken rules by moving and deferring jobs: Morris's breakout method (1993).

Each move is the one that takes the most off the weight of the broken rules. Where none does, those
rules grow heavier, until a move or a deferral is worth its price.
"""

from .arrays import ACTIVE, DEFERRED, NEVER, Arrays
from .conditions import replan
from .placement import arrange_conditions, end_of, free_switch_crews, set_start
from .rules import (
    CLASH_WEIGHT,
    LINK_WEIGHT,
    is_broken,
    link_of,
    list_if_broken,
    overload_weight,
    raise_weights,
    unlist_kept_rules,
)

MODULUS = 2**31 - 1
# Of a clash with another job, the share that a day weighs if the condition has only to be changed.
CHANGE_SHARE = 0.25
# The chance that a condition is planned afresh before any job is moved for its sake.
REPLAN_CHANCE = 0.15
MOST_INVOLVED = 10
LEAST_GAIN = 1e-4


def random(a: Arrays) -> float:
    """Lehmer's generator. It needs no overflow, so it gives the same numbers compiled or not."""
    a.totals.random_state = a.totals.random_state * 48271 % MODULUS
    return a.totals.random_state / MODULUS


def energy(a: Arrays, may_overspend: bool) -> float:
    """The budget may be exceeded on the way, at a steeper price unless `may_overspend`."""
    over, settings = a.totals.cost - a.settings.budget, a.settings
    is_steep = over > 0 and not may_overspend
    money = over * (settings.price_over_budget if is_steep else settings.price_under_budget)
    return a.totals.penalty + a.totals.delay + money


def repair(a: Arrays, limit: float) -> bool:
    """Whether all rules came to be kept. It gives up once the energy is well above `limit`."""
    for _ in range(a.settings.most_moves):
        a.totals.moves += 1
        unlist_kept_rules(a)
        if energy(a, True) > limit + a.settings.slack:
            return False
        if not a.counts.broken:
            return True
        cell = a.broken[int(random(a) * a.counts.broken)]
        if not _is_mended_by_conditions(a, cell.row, cell.column):
            _find_involved(a, cell.row, cell.column)
            if not _make_best_move(a):
                raise_weights(a)
    return False


def _is_mended_by_conditions(a: Arrays, row: int, day: int) -> bool:
    if row < len(a.shop_days):
        return free_switch_crews(a, row, day, False)
    if row < len(a.subjects) and random(a) < REPLAN_CHANCE:
        for each in range(a.subjects[row].conditions_from, a.subjects[row].conditions_to):
            replan(a, a.lists[each], False)
    return not is_broken(a, row, day)


def _find_involved(a: Arrays, row: int, column: int) -> None:
    if row >= len(a.subjects):
        view = link_of(a, row, column)
        a.involved[0], a.involved[1] = a.links[view].other, a.links[view + 1].other
        a.counts.involved = 2
        return
    first, end, found = a.subjects[row].jobs_from, a.subjects[row].jobs_to, 0
    # A switch takes a day, so a job that ends the day before can be in a condition's way.
    reach, index = int(row >= len(a.shop_days)), first + int(random(a) * (end - first))
    for _ in range(first, end):
        job, index = a.lists[index], index + 1 if index + 1 < end else first
        start = a.placements[job].start
        if start != DEFERRED and start - reach <= column < end_of(a, job, start) + reach:
            a.involved[found] = job
            found += 1
            if found == MOST_INVOLVED:
                break
    a.counts.involved = found


def _make_best_move(a: Arrays) -> bool:
    best_job, best_start, best_gain = -1, DEFERRED, LEAST_GAIN
    settings, now = a.settings, a.totals.moves
    for each in range(a.counts.involved):
        job = a.involved[each]
        placement = a.placements[job]
        if placement.held_until >= now:
            continue
        weigh_starts(a, job)
        here, start = a.start_weights[placement.start], lightest_start(a, job)
        if here - a.start_weights[start] > best_gain:
            best_job, best_start, best_gain = job, start, here - a.start_weights[start]
        here -= settings.delay_weight * a.jobs[job].deferred_delay
        if placement.kept_until < now and here > best_gain:
            most = (here - best_gain) / settings.penalty_weight
            loss = list_together(a, job, most)
            if loss < most:
                best_job, best_start = job, DEFERRED
                best_gain = here - settings.penalty_weight * loss
    if best_job < 0:
        return False
    a.placements[best_job].held_until = now + 1
    if best_start == DEFERRED:
        defer(a, best_job)
    else:
        force(a, best_job, best_start)
    return True


def force(a: Arrays, number: int, start: int) -> None:
    """Starts the job on that day, and lists the rules that this breaks."""
    job, end = a.jobs[number], end_of(a, number, start)
    set_start(a, number, start)
    arrange_conditions(a, number, False)
    for each in range(job.crews_from, job.crews_to):
        for day in range(start, end):
            list_if_broken(a, a.crews[each].shop, day)
    for each in range(job.needs_from, job.needs_to):
        for day in range(start, end):
            list_if_broken(a, len(a.shop_days) + a.needs[each].condition, day)
    for each in range(job.links_from, job.links_to):
        list_if_broken(a, a.links[a.lists[each]].rule_row, a.links[a.lists[each]].rule_column)


def defer(a: Arrays, job: int) -> None:
    list_together(a, job, NEVER)
    for each in range(a.counts.together):
        set_start(a, a.together[each], DEFERRED)


def list_together(a: Arrays, first: int, most: float) -> float:
    """Fills `together` with the jobs that would be deferred with this one; or, if it is deferred,
    with those that must come in with it. Returns their penalty, less what their cost is worth.

    It stops short once that is `most`. If a job is barred, the result is NEVER.
    """
    is_deferred = a.placements[first].start == DEFERRED
    a.together[0], count, done, total = first, 1, 0, 0.0
    a.placements[first].is_listed = True
    while done < count and total < most:
        job = a.jobs[a.together[done]]
        worth = max(job.penalty - a.settings.price_under_budget * job.cost, 0.1 * job.penalty)
        total += NEVER if job.barred else worth
        done += 1
        for each in range(job.links_from, job.links_to):
            other, is_predecessor = a.links[a.lists[each]].other, a.lists[each] % 2 == 0
            placement = a.placements[other]
            follows = is_predecessor == is_deferred == (placement.start == DEFERRED)
            if follows and not placement.is_listed:
                placement.is_listed, a.together[count] = True, other
                count += 1
    for each in range(count):
        a.placements[a.together[each]].is_listed = False
    a.counts.together = count
    return total


def weigh_starts(a: Arrays, number: int) -> None:
    """Fills `start_weights`: for each start, its delay and the rules that it would break."""
    job, sums, weights = a.jobs[number], a.day_weights, a.start_weights
    first, last, total = job.first_start, job.last_start, 0.0
    end = end_of(a, number, last)
    _weigh_days(a, number, end)
    for day in range(first, end + 1):
        total, sums[day] = total + sums[day], total
    for start in range(first, last + 1):
        own = sums[end_of(a, number, start)] - sums[start]
        own += a.settings.delay_weight * a.delay[number, start]
        weights[start] = own if a.may_start[number, start] else NEVER
    for each in range(job.links_from, job.links_to):
        link = a.links[a.lists[each]]
        if a.placements[link.other].start != DEFERRED:
            allowed = a.link_days[link.timing][a.placements[link.other].start]
            weight = LINK_WEIGHT * a.rules[link.rule_row][link.rule_column].weight
            for start in range(first, min(allowed.first, last + 1)):
                weights[start] += weight * (allowed.first - start)
            for start in range(max(allowed.last + 1, first), last + 1):
                weights[start] += weight * (start - allowed.last)
    a.totals.work += end - first + 10


def _weigh_days(a: Arrays, number: int, end: int) -> None:
    job, weights, own_start = a.jobs[number], a.day_weights, a.placements[number].start
    first, own_end = max(job.first_start, 0), end_of(a, number, own_start) * (own_start != DEFERRED)
    for day in range(first, end + 1):
        weights[day] = 0
    for each in range(job.crews_from, job.crews_to):
        shop, workers = a.crews[each].shop, a.crews[each].workers
        shop_days = a.shop_days[shop]
        for day in range(first, end):
            own = workers * ((own_start <= day) & (day < own_end))
            idle = shop_days[day].free - shop_days[day].switching + own
            weights[day] += overload_weight(a, shop, day, workers, idle) * a.works[job.timing, day]
    for each in range(job.needs_from, job.needs_to):
        condition, state = a.needs[each].condition, a.needs[each].state
        days, rules = a.condition_days[condition], a.rules[len(a.shop_days) + condition]
        for day in range(first, end):
            against = days[day].against_active if state == ACTIVE else days[day].against_inactive
            share = (against > 0) + CHANGE_SHARE * (days[day].state != state)
            weights[day] += CLASH_WEIGHT * rules[day].weight * share
        rivals_from = a.conditions[condition].rivals_from
        for index in range(rivals_from, a.conditions[condition].rivals_to * (state == ACTIVE)):
            rival = a.lists[index]
            days, rules = a.condition_days[rival], a.rules[len(a.shop_days) + rival]
            for day in range(first, end):
                gained = rules[day].weight - 1
                weights[day] += CLASH_WEIGHT * gained * (days[day].needed_active > 0)


def lightest_start(a: Arrays, job: int) -> int:
    """By `start_weights`. Ties go to the first from a random day on."""
    first, last = a.jobs[job].first_start, a.jobs[job].last_start
    best = drawn = first + int(random(a) * (last - first + 1))
    least = a.start_weights[drawn]
    for start in range(drawn, last + 1):
        if a.start_weights[start] < least:
            best, least = start, a.start_weights[start]
    for start in range(first, drawn):
        if a.start_weights[start] < least:
            best, least = start, a.start_weights[start]
    return best
