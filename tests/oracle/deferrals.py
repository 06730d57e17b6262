"""Holds the reason for a deferral, and the line on more work, to the brute force."""

import re
from copy import deepcopy

from .brute_force import at_work, best, link_holds, no_past, plans, solvable, workforce
from .plain_case import with_mandatory
from .reading import JOBS, NUMBER, days_in, named, near, numbered, said, workers_in

CREW = r"[\d.]+ (?:workers?|man-hours?)(?: a day)?"
# A word that the cause must have, for each category.
CATEGORY_WORDS = {
    "capacity": r"S\d",
    "ship condition": r"C\d",
    "predecessor": r"predecessor|follow|must (start|finish) .* [A-E] (starts|finishes)",
    "budget": r"budget|cost",
    "time": r"day -?\d",
}


def check_reason(case, code, told, this, states, everything, rank, past=None):
    """`this` is the plan that defers the job, and `states` has its conditions by day."""
    category, cause, way_in = re.fullmatch(
        r"Deferred(?: \((.+?)\))?: (.+?)\. ([A-Z].+)", numbered(told)
    ).groups()
    assert re.search(CATEGORY_WORDS.get(category, "nothing in this schedule"), cause), told
    holding = [plan for plan in everything if code in plan.starts]
    if way_in.startswith("One way past that is"):
        assert not holding
        check_quoted_data(case, code, cause)
        check_remedy(case, code, way_in, past)
        return
    if start := said(r"would fit on day (\d+), with nothing else moved", way_in):
        added = [plan for plan in holding if plan.starts == {**this.starts, code: start}]
        assert (min(map(rank, added)) <= rank(this)) == (category is None), told
        job = case.jobs[code]
        if category:
            assert (category == "budget") == (
                case.cost_weight * job.cost > job.value / job.priority
            )
        return
    check_blocker(case, code, cause, this, states, past or no_past(case))
    if way_in.startswith("It cannot fit"):
        assert not holding
        beside = re.findall(r"([A-E]) \((mandatory|pinned|under way)\)", way_in)
        for other, kind in beside:
            job = case.jobs[other]
            assert {"mandatory": job.mandatory, "pinned": job.pin, "under way": past}[kind]
        assert past or beside or not fits_alone(case, code)
        return
    added = {code} | named(f"together with {JOBS}", way_in)
    assert any(
        is_tradeoff(way_in, this, other, rank) and other.starts.keys() - this.starts.keys() == added
        for other in best(holding, rank)
    ), told


def fits_alone(case, code):
    alone, needed = with_mandatory(case, [code]), {code}
    for _ in case.links:
        needed |= {link.before for link in case.links if link.job in needed}
    for other in case.jobs.keys() - needed:
        alone.jobs[other].pin = None
    return solvable(alone)


def check_remedy(case, code, words, past):
    """Anything short of the change that is asked for leaves the job out."""
    short = deepcopy(case)
    if latest := said(r"a latest start of day (\d+) or later", words):
        short.jobs[code].latest = int(latest) - 1
    elif days := said(r"(\d+) more working days?", words):
        short.days += int(days) - 1
    elif found := re.search(r"at least (\d+) more workers? in (S\d)", words):
        short.shops[found[2]].workforce += int(found[1]) - 1
    elif found := re.search(rf"at least {NUMBER} more man-hours?(?: a day)? in (S\d)", words):
        short.shops[found[2]].workforce += said(NUMBER, found[1]) / 8 * 99 / 100
    elif money := said(f"at least {NUMBER} more in the budget", words):
        short.budget += money * 99 / 100
    assert not any(code in plan.starts for plan in plans(short, past)), words


def check_blocker(case, code, cause, this, states, past):
    """With every other job and every condition as it is in this plan."""
    job, links = case.jobs[code], [link for link in case.links if link.job == code]
    if deferred := named(f"predecessors? {JOBS} (?:is|are) deferred", cause):
        assert deferred == {link.before for link in links} - this.starts.keys()
        return
    if found := re.fullmatch(f"it costs {NUMBER}, and the other work leaves {NUMBER} of .*", cause):
        assert said(NUMBER, found[1]) == job.cost > said(NUMBER, found[2])
        assert said(NUMBER, found[2]) == max(case.budget - this.cost, 0)
        return
    if found := re.match(f"it costs at least {NUMBER} with (.+), and the other work leaves", cause):
        unused = [case.conditions[each] for each in found[2].split(" and ")]
        assert all(job.needs[each] == "active" for each in found[2].split(" and "))
        assert not any("active" in states[each][past.day - 1 :] for each in found[2].split(" and "))
        price = job.cost + sum(x.setup_cost + x.daily_cost * (job.duration + 1) for x in unused)
        price += sum(x.takedown_cost + x.daily_cost for x in unused if x.final == "inactive")
        assert said(NUMBER, found[1]) == price > said(f"leaves {NUMBER}", cause)
        assert said(f"leaves {NUMBER}", cause) == max(case.budget - this.cost, 0)
        return
    last = min(case.days - job.duration + 1, job.latest or case.days)
    followed = named(f"to follow {JOBS}", cause)
    for other, runs in re.findall(
        r"its predecessor ([A-E]) runs (\w+ day \d+(?: to day \d+)?)", cause
    ):
        start = this.starts[other]
        assert days_in(runs) == list(range(start, start + case.jobs[other].duration))
        followed.add(other)
    finished = {x for x, at in past.starts.items() if at + case.jobs[x].duration <= past.day}
    binding = [link for link in links if link.before in followed | finished]
    starts = [
        day
        for day in range(max(job.earliest, past.day), last + 1)
        if all(link_holds(case, link, {**this.starts, code: day}) for link in binding)
    ]
    if cause.startswith("its predecessor"):
        assert not starts
        return
    window = re.search(r"must start (?:on|between) day (\d+)(?: and day (\d+))?", cause)
    whole = (past.day, case.days - job.duration + 1)
    assert (starts[0], starts[-1]) == (
        (int(window[1]), int(window[2] or window[1])) if window else whole
    )
    assert window or said(r"^from day (\d+) on", cause, 1) == past.day
    assert said(r"(\d+) days in a row", cause, 1) == job.duration
    crews = dict(re.findall(rf"(S\d) does not have ({CREW})", cause))
    crews |= {shop: crew for crew, shop in re.findall(rf"({CREW}) free in (S\d)", cause)}
    needs = dict(re.findall(r"(C\d) (?:is never )?((?:in)?active)", cause))
    assert {shop: workers_in(crew) for shop, crew in crews.items()}.items() <= job.crews.items()
    assert needs.items() <= job.needs.items()

    def has_room(day):
        return all(states[each][day - 1] == state for each, state in needs.items()) and all(
            load(case, this, states, shop, day) + job.crews[shop]
            <= workforce(case.shops[shop], day)
            for shop in crews
        )

    assert not any(all(map(has_room, range(day, day + job.duration))) for day in starts), cause
    for holder in named(f"and {JOBS} needs? a conflicting", cause):
        assert holder in this.starts
        assert any(
            state != needs[each] if each in needs else case.exclusive and state == "active"
            for each, state in case.jobs[holder].needs.items()
        )


def load(case, plan, states, shop, day):
    jobs = (case.jobs[code].crews for code in at_work(case, plan.starts, day))
    switches = (vars(case.conditions[code]).get(x[day - 1], {}) for code, x in states.items())
    return sum(crews.get(shop, 0) for crews in (*jobs, *switches))


def is_tradeoff(words, this, other, rank):
    """Whether the words are true of `other`, as against `this`."""
    more = said(f"cost would rise by {NUMBER}", words)
    later = said(r"finish would be (\d+) days? later", words)
    moved = said(r"(\d+) more jobs? would move", words)
    missed = {job: int(days) for job, days in re.findall(r"([A-E]) \((\d+) days?\)", words)}
    slips = {job: days - this.late.get(job, 0) for job, days in other.late.items()}
    return (
        missed in ({}, {job: days for job, days in slips.items() if days > 0})
        and named(f"in place of {JOBS}", words) == this.starts.keys() - other.starts.keys()
        and ("worth less" not in words or other.value < this.value)
        and (not more or near(more, other.cost - this.cost))
        and ("start later overall" not in words or other.delay > this.delay)
        and later in (0, other.finish - this.finish)
        and (not moved or moved == rank(other)[1] - rank(this)[1])
        and ("would be a better schedule" in words) == (rank(other) < rank(this))
        and ("as good as this one" not in words or rank(other) == rank(this))
        and not re.search(r"best found|but \.|, \.", words)
    )


def check_quoted_data(case, code, words):
    """Figures that a sentence quotes from the files. Its dates have been numbered."""
    root = re.search(r".*(?:follows|and) ([A-E])(?:, and that job)? cannot fit because (.*)", words)
    job, words = (case.jobs[root[1]], root[2]) if root else (case.jobs[code], words)
    assert said(r"it takes (\d+) day", words, job.duration) == job.duration
    assert said(r"its latest start is day (\d+)", words, job.latest) == job.latest
    assert said(r"(?:ends on|to finish by) day (\d+)", words, case.days) == case.days
    last_start = case.days - job.duration + 1
    assert said(r"by day (\d+) to finish", words, last_start) == last_start
    assert said(f"it costs {NUMBER}", words, job.cost) == job.cost
    assert said(f"the budget is only {NUMBER}", words, case.budget) == case.budget
    for crew, shop in re.findall(rf"it needs ({CREW}) from (S\d)", words):
        assert job.crews[shop] == workers_in(crew)
    for condition, final in re.findall(r"(C\d) must be (\w+) when", words):
        assert case.conditions[condition].final == final
    for other, day in re.findall(r"([A-E]) is pinned to day (\d+)", words):
        assert case.jobs[other].pin == int(day)
    for condition, state in re.findall(r"it needs (C\d) ((?:in)?active)", words):
        assert job.needs[condition] == state
    for other, days in re.findall(r"([A-E]) (?:is mandatory and )?takes (\d+) day", words):
        assert case.jobs[other].duration == int(days)


def check_outlook(case, words, this, everything):
    most = max(plan.value for plan in everything)
    assert ("All the work fits" in words) == (this.starts.keys() == case.jobs.keys())
    if "No more work can fit" in words:
        assert this.value == most
    if "More work could fit" in words:
        assert this.value < most
    if "at no gain" in words:
        assert this.value < most
