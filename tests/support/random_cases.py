"""Tiny random cases that use every rule, and their answers by brute force."""

from dataclasses import replace
from datetime import date
from itertools import combinations, permutations, product
from random import Random

from hypothesis import assume
from hypothesis import strategies as st

from cmavs_gamspy import Case, Condition, Job, Link, Schedule, Shop
from cmavs_gamspy.domain.calendar import WEEKDAYS, Calendar
from cmavs_gamspy.domain.case import State
from cmavs_gamspy.domain.case_variants import as_worked, with_jobs
from cmavs_gamspy.domain.checker import breaches
from cmavs_gamspy.domain.given_days import Elapsed
from cmavs_gamspy.domain.score import score
from cmavs_gamspy.domain.shop import Opening, WorkforceChange
from cmavs_gamspy.domain.time_lags import contradictory_loops
from cmavs_gamspy.domain.worked_days import WorkedDays
from cmavs_gamspy.problem.open_work import OpenWork

STEADY = st.sampled_from([State.ACTIVE, State.INACTIVE])
WORKERS = st.sampled_from([1, 1, 2, 2, 0.1, 0.2, 0.7, 1.125])
THURSDAY = date(2027, 1, 7)
CALENDARS = (
    Calendar(start_date=THURSDAY),
    Calendar(start_date=THURSDAY, workdays=WEEKDAYS[:6]),
    Calendar(start_date=THURSDAY, holidays=frozenset({date(2027, 1, 8), date(2027, 1, 11)})),
)
PRICES = st.sampled_from([0, 0, 1, 2.5])


def some(draw, items, most):
    items = list(items)
    return draw(st.lists(st.sampled_from(items), max_size=most, unique=True)) if items else []


def crews(draw, shops):
    return {shop: draw(WORKERS) for shop in some(draw, shops, 2)}


@st.composite
def tiny_cases(draw, most_jobs=3, most_days=6, mandatory=(False, False, True)):
    days = draw(st.integers(3, most_days))
    day = st.integers(1, days)
    # Half the cases keep to the thesis's consecutive days, and have no packages.
    plain = draw(st.booleans())

    def unless_plain(usual, *others):
        return usual if plain else draw(st.sampled_from([usual, *others]))

    shops = []
    for code in ("S1", "S2"):
        first, last = sorted((draw(day), draw(day)))
        change = WorkforceChange(from_day=first, to_day=last, workforce=draw(st.integers(0, 4)))
        changes = tuple(some(draw, [change], 1))
        first, last = sorted((draw(day), draw(day)))
        opening = Opening(from_day=first, to_day=min(last, first + 1), open=draw(st.booleans()))
        shops.append(
            Shop(
                code=code,
                workforce=draw(st.sampled_from([2, 3, 2.3, 1])),
                changes=changes,
                workdays=unless_plain(WEEKDAYS, WEEKDAYS[:6], WEEKDAYS[:5], ("mon", "fri", "sun")),
                openings=unless_plain((), (), (opening,)),
            )
        )
    conditions = {
        code: Condition(
            code=code,
            initial=draw(st.sampled_from([State.ACTIVE, State.INACTIVE] * 2 + list(State))),
            final=draw(st.sampled_from(["any", "any", "inactive", "inactive", "active"])),
            setup_crews=crews(draw, ["S1", "S2"]),
            takedown_crews=crews(draw, ["S1", "S2"]),
            setup_cost=draw(PRICES),
            takedown_cost=draw(PRICES),
            daily_cost=draw(PRICES),
        )
        for code in ("C1", "C2")[: draw(st.integers(0, 2))]
    }
    jobs = {
        f"J{number}": Job(
            code=f"J{number}",
            duration=draw(st.sampled_from([1, 1, 2, 3])),
            priority=draw(st.integers(1, 4)),
            value=draw(st.sampled_from([1, 2, 0.7])),
            earliest=draw(st.sampled_from([1, 1, 2, 3])),
            latest=draw(st.none() | day),
            mandatory=draw(st.sampled_from(mandatory)),
            due=draw(st.none() | st.integers(-1, days)),
            pin=draw(day) if draw(st.sampled_from([*mandatory, False, False])) else None,
            cost=draw(PRICES),
            finish_by=unless_plain(None, None, draw(day)),
            package=unless_plain("", "", "P", "P", "Q"),
            deferred=unless_plain("", *[""] * 10, "awaiting material"),
            crews=crews(draw, ["S1", "S2"]),
            needs={code: draw(STEADY) for code in some(draw, conditions, 2)},
        )
        for number in range(draw(st.integers(2, most_jobs)))
    }
    links = []
    for after, before in some(draw, permutations(jobs, 2), 3):
        least = draw(st.sampled_from([0, 0, 1, -1, -3]))
        most = draw(st.none() | st.integers(least, least + 2))
        least = unless_plain(least, least, Elapsed(least), Elapsed(least + 2))
        most = None if most is None else unless_plain(most, Elapsed(most + 1))
        most = None if most is None or most < least else most
        kind = draw(st.sampled_from(["FS", "SS", "FF", "SF"]))
        links.append(Link(job=after, predecessor=before, type=kind, min_lag=least, max_lag=most))
    assume(not contradictory_loops(links, jobs))
    return Case(
        days=days,
        jobs=tuple(jobs.values()),
        shops=tuple(shops),
        conditions=tuple(conditions.values()),
        links=tuple(links),
        exclusions=tuple(some(draw, combinations(conditions, 2), 1)),
        delay_weight=draw(st.sampled_from([0.01, 0.01, 0, 2])),
        budget=draw(st.sampled_from([None, None, 4, 12])),
        late_weight=draw(st.sampled_from([10, 10, 0, 300])),
        cost_weight=draw(st.sampled_from([0, 0, 0.1])),
        calendar=unless_plain(Calendar(), *CALENDARS),
        priority_weights=unless_plain((), (), (1000, 100, 10, 1), (2, 2, 0.5, 0.1)),
    )


@st.composite
def open_works(draw, cases):
    """A case with a random past, or with none. The past need not have kept any rule."""
    case = draw(cases)
    today = draw(st.integers(1, case.days - 1))
    if today == 1:
        return OpenWork(case)
    begun = {job: draw(st.integers(1, today - 1)) for job in some(draw, case.job, len(case.jobs))}
    started = ((case.job[job], day) for job, day in begun.items())
    case = with_jobs(case, *(as_worked(case, job, day, None, job.duration) for job, day in started))
    lived = st.tuples(*[st.sampled_from(State)] * (today - 2), STEADY | st.sampled_from(State))
    return OpenWork(case, Schedule(begun, {code: draw(lived) for code in case.condition}, today))


def on_shop_calendars(case, seed):
    """A larger case, given shop weeks, overtime, packages, elapsed lags and finish-by days."""
    random = Random(seed)
    weeks = [WEEKDAYS, WEEKDAYS[:6], WEEKDAYS[:6], WEEKDAYS[:5]]
    overtime = (Opening(from_day=14, to_day=14, open=True),)
    shops = (
        replace(shop, workdays=random.choice(weeks), openings=random.choice([(), (), overtime]))
        for shop in case.shops
    )
    packages = {}
    for link in (link for link in case.links if random.random() < 0.5):
        packages.setdefault(link.job, packages.setdefault(link.predecessor, link.predecessor))
    jobs = (
        replace(
            job,
            mandatory=False,
            package=packages.get(job.code, ""),
            finish_by=random.choice([None, None, case.days - 3]),
        )
        for job in case.jobs
    )
    links = (replace(x, min_lag=random.choice([x.min_lag, Elapsed(2)])) for x in case.links)
    return replace(
        case,
        jobs=tuple(jobs),
        shops=tuple(shops),
        links=tuple(replace(link, max_lag=None) for link in links),
        calendar=Calendar(start_date=date(2027, 1, 4), holidays=frozenset({date(2027, 1, 18)})),
    )


def valid_schedules(case):
    """Tries everything, with the checker as the only judge."""
    timelines = {each.code: _timelines(case, each) for each in case.conditions}
    bare = replace(
        case,
        jobs=tuple(replace(job, needs={}) for job in case.jobs),
        conditions=(),
        exclusions=(),
    )
    for days in product([None, *case.day_numbers], repeat=len(case.jobs)):
        starts = {job: day for job, day in zip(case.job, days, strict=True) if day}
        if breaches(bare, Schedule(starts)):
            continue
        worked = WorkedDays(case, Schedule(starts)).days
        fitting = [
            [line for line in lines if _serves(case, worked, code, line)]
            for code, lines in timelines.items()
        ]
        for chosen in product(*fitting):
            schedule = Schedule(starts, dict(zip(timelines, chosen, strict=True)))
            if not breaches(case, schedule):
                yield schedule


def _timelines(case, condition):
    free = replace(condition, setup_crews={}, takedown_crews={}, final="any")
    lines = [()]
    for day in case.day_numbers:
        alone = Case(days=day, jobs=(), shops=(), conditions=(free,))
        longer = ((*line, state) for line in lines for state in State)
        lines = [line for line in longer if not breaches(alone, Schedule({}, {free.code: line}))]
    return lines


def _serves(case, worked, code, line):
    return all(
        set(line[days[0] - 1 : days[-1]]) == {case.job[job].needs[code]}
        for job, days in worked.items()
        if code in case.job[job].needs
    )


def rank(case, schedule, goal="value"):
    """Less is better."""
    s = score(case, schedule)
    lead = (-s.value, s.finish_day) if goal == "shortest" else ()
    active = {
        (c, day)
        for c, x in schedule.conditions.items()
        for day, y in enumerate(x, 1)
        if y == "active"
    }
    needed = {
        (code, day)
        for job, days in WorkedDays(case, schedule).days.items()
        for code in case.job[job].needs
        for day in range(days[0], days[-1] + 1)
    }
    figures = (*lead, -s.objective, s.cost, s.weighted_start_sum, s.switches, len(active - needed))
    return tuple(round(figure, 9) for figure in figures)
