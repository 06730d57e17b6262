"""Every schedule of a plain case, found by trying everything, in exact fractions."""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from types import SimpleNamespace as Record

from .days import all_open, dates, finish_of, work_days, workforce

NEXT = {
    "inactive": ("inactive", "setup"),
    "setup": ("active",),
    "active": ("active", "takedown"),
    "takedown": ("inactive",),
}
ENDS = {"active": ("active", "setup"), "inactive": ("inactive", "takedown")}


def no_past(case):
    states = {code: each.initial for code, each in case.conditions.items()}
    return Record(day=1, starts={}, states=states, spent=0)


def plans(case, past=None):
    """Each set of start days that can be made to work, with its cheapest conditions for
    each day on which the last final state can be reached.

    `past` has the first open `day`, the `starts` before it, the conditions' last `states`, and
    what was `spent` on them.
    """
    past = past or no_past(case)
    choices = [_start_days(case, code, past) for code in case.jobs]
    next_days = _next_days_of(case, past)
    for days in product(*choices):
        starts = {code: day for code, day in zip(case.jobs, days, strict=True) if day}
        yield from _plans_of(case, starts, past, next_days)


def solvable(case, past=None):
    return any(plans(case, past))


def allowed_starts(case, code, first=1):
    """By the job's own window and its shops' calendars."""
    job = case.jobs[code]
    last = case.days if job.finish_by is None else min(case.days, job.finish_by)
    return [
        day
        for day in range(max(job.earliest, first), (job.latest or last) + 1)
        if all_open(case, job.crews, day) and finish_of(case, code, day) <= last
    ]


def _start_days(case, code, past):
    job = case.jobs[code]
    if code in past.starts:
        return [past.starts[code]] * (finish_of(case, code, past.starts[code]) <= case.days)
    days = [] if job.deferred else allowed_starts(case, code, past.day)
    if job.pin:
        return [job.pin] * (job.pin in days)
    return [None] * (not job.mandatory) + days


def steps_with(case, code):
    package = case.jobs[code].package
    return {x for x, job in case.jobs.items() if x == code or (package and job.package == package)}


def needed_for(case, code):
    """The job, and all that must be scheduled if it is."""
    needed = steps_with(case, code)
    for _ in case.links:
        needed = needed.union(*(steps_with(case, x.before) for x in case.links if x.job in needed))
    return needed


def worth(case, code):
    job = case.jobs[code]
    weights = case.priority_weights or [Fraction(1, priority) for priority in (1, 2, 3, 4)]
    return job.value * weights[job.priority - 1]


def value_of(case, codes):
    wholes = {frozenset(steps_with(case, code)) for code in codes}
    return sum(max(worth(case, step) for step in steps) for steps in wholes)


def _links_and_packages_hold(case, starts, past):
    waiting = [link for link in case.links if link.job in starts and link.job not in past.starts]
    whole = all(steps_with(case, code) <= starts.keys() for code in starts)
    return whole and all(link_holds(case, link, starts) for link in waiting)


def _plans_of(case, starts, past, next_days):
    if not _links_and_packages_hold(case, starts, past):
        return []
    spent = past.spent + sum(case.jobs[code].cost for code in past.starts)
    fixed = past.spent + sum(case.jobs[code].cost for code in starts)
    costs = {
        closing: fixed + ahead
        for closing, ahead in _cheapest_conditions(case, starts, past, next_days).items()
        if case.budget is None or fixed + ahead <= max(case.budget, spent)
    }
    ends = max((finish_of(case, *start) for start in starts.items()), default=0) if costs else 0
    return [_scored(case, starts, cost, max(ends, closing)) for closing, cost in costs.items()]


def days_late(case, code, start):
    due = case.jobs[code].due
    return 0 if due is None else max(0, finish_of(case, code, start) - max(due, 0))


def _scored(case, starts, cost, finish):
    late = {code: days_late(case, code, day) for code, day in starts.items()}
    lateness = sum(Fraction(days, case.jobs[code].priority) for code, days in late.items())
    value = value_of(case, starts)
    rate = case.delay_weight * min(job.value for job in case.jobs.values()) / case.days
    net, delay = value - case.cost_weight * cost, sum(starts.values())
    return Record(
        starts=starts,
        value=value,
        cost=cost,
        net=net,
        delay=delay,
        late={code: days for code, days in late.items() if days},
        objective=net - rate * (delay + case.late_weight * lateness),
        finish=finish,
    )


def link_holds(case, link, starts):
    if link.before not in starts:
        return False
    least, most = (gap(case, link, starts, lag in link.elapsed) for lag in ("least", "most"))
    return link.least <= least and (link.most is None or most <= link.most)


def gap(case, link, starts, elapsed):
    """A start is the midnight that begins its day, and a finish the one that ends its last day."""

    def midnight(code, end):
        day = finish_of(case, code, starts[code]) if end == "F" else starts[code]
        return (dates(case)[day].toordinal() if elapsed else day) + (end == "F")

    return midnight(link.job, link.type[1]) - midnight(link.before, link.type[0])


def at_work(case, starts, day):
    """The jobs that hold their crews."""
    return [code for code, start in starts.items() if day in work_days(case, code, start)]


def day_cost(case, states):
    return sum(
        each.setup_cost * (states[code] == "setup")
        + each.takedown_cost * (states[code] == "takedown")
        + each.daily_cost * (states[code] != "inactive")
        for code, each in case.conditions.items()
    )


def day_holds(case, starts, day, states, begun=()):
    """A job under way keeps its crew, even in a shop that has too few."""
    return _day_holds(case, _jobs_by_day(case, starts)[day], day, states, begun)


def _jobs_by_day(case, starts):
    """The jobs that span each day, each with whether it works then or is paused."""
    jobs = defaultdict(tuple)
    for code, start in starts.items():
        worked = work_days(case, code, start)
        for day in range(start, worked[-1] + 1):
            jobs[day] += ((code, day in worked),)
    return jobs


def _day_holds(case, jobs, day, states, begun):
    load, kept = Counter(), Counter()
    for code, works in jobs:
        job = case.jobs[code]
        if not job.needs.items() <= states.items():
            return False
        if works:
            load.update(job.crews)
            kept.update(job.crews if code in begun else {})
    for code, state in states.items():
        crews = vars(case.conditions[code]).get(state, {})
        if not all_open(case, crews, day):
            return False
        load.update(crews)
    if case.exclusive and set(states.values()) == {"active"}:
        return False
    return all(n <= max(workforce(case.shops[s], day), kept[s]) for s, n in load.items())


def is_valid(case, starts, conditions):
    """Judges one whole schedule. `conditions` has a state for each day."""
    past, last = no_past(case), case.days
    days = [past.states, *({c: x[day] for c, x in conditions.items()} for day in range(last))]
    cost = sum(case.jobs[x].cost for x in starts) + sum(day_cost(case, x) for x in days[1:])
    return (
        all(starts.get(code) in _start_days(case, code, past) for code in case.jobs)
        and _links_and_packages_hold(case, starts, past)
        and all(new[c] in NEXT[old[c]] for old, new in pairwise(days) for c in old)
        and all(day_holds(case, starts, day, days[day]) for day in range(1, last + 1))
        and all(
            x.final == "any" or days[last][c] in ENDS[x.final] for c, x in case.conditions.items()
        )
        and (case.budget is None or cost <= case.budget)
    )


def _next_days_of(case, past):
    """Gives a function for the states that may follow on a day with such jobs, and their cost."""

    @cache
    def next_days(old, jobs, day):
        options = (dict(zip(past.states, x, strict=True)) for x in product(*map(NEXT.get, old)))
        return [
            (new, tuple(new.values()), day_cost(case, new))
            for new in options
            if _day_holds(case, jobs, day, new, past.starts)
        ]

    return next_days


def _cheapest_conditions(case, starts, past, next_days):
    """By the day of the last switch of a condition that has a final state."""
    finals = {code: each.final for code, each in case.conditions.items() if each.final != "any"}
    jobs, reached = _jobs_by_day(case, starts), {(tuple(past.states.values()), 0): 0}
    for day in range(past.day, case.days + 1):
        before, reached = reached, {}
        for (old, closing), cost in before.items():
            for named, new, price in next_days(old, jobs[day], day):
                switches = any(named[code] in ("setup", "takedown") for code in finals)
                key, total = (new, day if switches else closing), cost + price if price else cost
                if key not in reached or total < reached[key]:
                    reached[key] = total
    cheapest = {}
    for (last, closing), cost in reached.items():
        named = dict(zip(past.states, last, strict=True))
        if all(named[code] in ENDS[final] for code, final in finals.items()):
            cheapest[closing] = min(cost, cheapest.get(closing, cost))
    return cheapest


def by_ties(case):
    """Among plans of one objective: the lower cost, then the job of more worth starting first."""
    return lambda plan: (plan.cost, sum(worth(case, x) * day for x, day in plan.starts.items()))


def by_objective(plan):
    return (-plan.objective,)


def by_finish(plan):
    return -plan.value, plan.finish, -plan.objective


def by_moves(planned, days):
    def rank(plan):
        moved = sum(plan.starts.get(code) != day for code, day in planned.items())
        shift = sum(
            abs(plan.starts[x] - day) if x in plan.starts else days for x, day in planned.items()
        )
        return -plan.net, moved, shift, -plan.objective

    return rank


def best(among, rank=by_objective):
    """All that tie for first."""
    among = list(among)
    least = min(map(rank, among), default=None)
    return [plan for plan in among if rank(plan) == least]
