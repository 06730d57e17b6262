"""The rules, and every breach of them. Shares no code with an engine, so that it can judge them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise

from .case import Case, Link, State
from .given_days import Elapsed, given_date, given_event
from .names import Names
from .phrases import STATE_WORDS, SWITCH_WORDS, count, figure, listed
from .schedule import Schedule
from .score import exact_budget, exact_cost, spent
from .shop import workers_sum
from .worked_days import WorkedDays


class Rule(StrEnum):
    MANDATORY = "mandatory"
    ONCE = "once"
    WINDOW = "window"
    WORKFORCE = "workforce"
    CYCLE = "cycle"
    NEED = "need"
    LINK = "link"
    EXCLUSION = "exclusion"
    INITIAL = "initial"
    BUDGET = "budget"
    FINAL = "final"
    PIN = "pin"
    CALENDAR = "calendar"
    PACKAGE = "package"
    DEFERRED = "deferred"


@dataclass(frozen=True)
class Breach:
    """One way in which a schedule breaks a rule."""

    rule: Rule
    message: str

    def __str__(self) -> str:
        return f"{self.rule}: {self.message}"


class BrokenRulesError(ValueError):
    """A schedule that breaks rules was about to be used. `breaches` lists them."""

    def __init__(self, breaches: Iterable[Breach]) -> None:
        self.breaches = tuple(breaches)
        super().__init__(self.breaches)

    def __str__(self) -> str:
        return "\n".join(map(str, self.breaches))


MAY_FOLLOW = {
    State.INACTIVE: (State.INACTIVE, State.SETUP),
    State.SETUP: (State.ACTIVE,),
    State.ACTIVE: (State.ACTIVE, State.TAKEDOWN),
    State.TAKEDOWN: (State.INACTIVE,),
}


def breaches(case: Case, schedule: Schedule) -> list[Breach]:
    """Lists every breach. `once` needs no check, as a Schedule has one start for each job."""
    checks = (
        _mandatory,
        _pin,
        _deferred,
        _package,
        _window,
        _calendar,
        _workforce,
        _cycle,
        _final,
        _need,
        _link,
        _exclusion,
        _budget,
    )
    names, days = Names(case), WorkedDays(case, schedule)
    return [breach for check in checks for breach in check(case, schedule, names, days)]


def require_valid(case: Case, schedule: Schedule) -> None:
    if found := breaches(case, schedule):
        raise BrokenRulesError(found)


def early_resumptions(case: Case, schedule: Schedule) -> Iterator[Breach]:
    """A stored plan may have a job go on before the event that it waits for, if that has moved."""
    for job in (job for job in case.jobs if job.holds):
        hold = job.holds[-1]
        event = case.event.get(given_event(hold.resume))
        if event and event.day > hold.until >= schedule.open_from:
            names = Names(case)
            waits = f"it waits for {names.event(event.code)}, on {names.given(event.day)}"
            told = f"{names.job(job.code)} resumes on {names.day(hold.until)}, but {waits}."
            yield Breach(Rule.WINDOW, told)


def _mandatory(
    case: Case, schedule: Schedule, names: Names, worked: WorkedDays
) -> Iterator[Breach]:
    for job in case.jobs:
        if job.mandatory and job.code not in schedule.starts:
            yield Breach(
                Rule.MANDATORY, f"{names.job(job.code)} is mandatory but is not scheduled."
            )


def _pin(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    for job in case.jobs:
        start = schedule.starts.get(job.code)
        if job.pin is not None and job.pin != start and not schedule.has_begun(job.code):
            fate = "is not scheduled" if start is None else f"starts on {names.day(start)}"
            pinned = f"{names.job(job.code)} is pinned to {names.day(job.pin)}"
            yield Breach(Rule.PIN, f"{pinned}, but {fate}.")


def _deferred(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    for code in schedule.starts:
        if case.job[code].deferred and not schedule.has_begun(code):
            yield Breach(Rule.DEFERRED, f"{names.set_aside(code)}, but is scheduled.")


def _package(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    for package in dict.fromkeys(job.package for job in case.jobs if job.package):
        steps = case.packages[package]
        missing = [step for step in steps if step not in schedule.starts]
        if 0 < len(missing) < len(steps):
            yield Breach(
                Rule.PACKAGE,
                f"The package {package} is done whole or not at all, but is scheduled without "
                f"{names.jobs(missing)}.",
            )


def _calendar(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    # A plan that was made on another calendar remembers its dates.
    for code, day in schedule.starts.items():
        when = given_date(day)
        if when and not (schedule.has_begun(code) or case.calendar.is_working(when)):
            told = f"{names.job(code)} starts on {names.given(day)}, which is not a working day."
            yield Breach(Rule.CALENDAR, told)
    starting = [
        (names.job(code), "starts", day, case.job[code].crews)
        for code, day in schedule.starts.items()
        if not schedule.has_begun(code) and worked.closed_shops(case.job[code].crews, day)
    ]
    switching = [
        (names.condition(code), f"is {STATE_WORDS[state]}", day, crews)
        for code, states in schedule.conditions.items()
        for day, state in enumerate(states[: case.days], start=1)
        if day >= schedule.open_from and (crews := case.condition[code].crews_in(state))
    ]
    for work, verb, day, crews in (*starting, *switching):
        if shops := worked.closed_shops(crews, day):
            closed = f"{listed(shops)} {'is' if len(shops) == 1 else 'are'} closed"
            yield Breach(Rule.CALENDAR, f"{work} {verb} on {names.day(day)}, when {closed}.")


def _window(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    def outside(code: str, end: str, day: int, limit: str, bound: int) -> Breach:
        told = f"{names.job(code)} {end} on {names.day(day)}, {limit}, {names.limit(bound)}."
        return Breach(Rule.WINDOW, told)

    for code, start in schedule.starts.items():
        job, begun = case.job[code], schedule.has_begun(code)
        if start < job.earliest and not begun:
            yield outside(code, "starts", start, "before its earliest start", job.earliest)
        if job.latest is not None and start > job.latest and not begun:
            yield outside(code, "starts", start, "after its latest start", job.latest)
        finish = worked.days[code][-1]
        if job.finish_by is not None and finish > job.finish_by and not begun:
            yield outside(code, "finishes", finish, "after the day to finish by", job.finish_by)
        if finish > case.days:
            end = "is under way and finishes" if begun else "finishes"
            yield outside(code, end, finish, "after the last day", int(case.days))


def _workforce(
    case: Case, schedule: Schedule, names: Names, worked: WorkedDays
) -> Iterator[Breach]:
    overloads = defaultdict(list)
    for (shop, day), crews in sorted(_crews_at_work(case, schedule, worked).items()):
        workforce = case.shop[shop].workforce_on(day)
        # Work under way goes on even in a shop that has shrunk, but nothing may join it there.
        added = any(workers and not schedule.has_begun(name) for name, workers in crews)
        if added and day >= schedule.open_from and _load(crews) > workforce:
            overloads[shop, workforce, tuple(crews)].append(day)
    for (shop, workforce, at_work), days in overloads.items():
        needed, lent = _load(at_work), names.lent(case.shop[shop], range(days[0], days[-1] + 1))
        yield Breach(
            Rule.WORKFORCE,
            f"{shop} has {count(workforce, 'worker')} but needs {needed} {names.during(days)}, "
            f"for {names.demands(at_work)}.{lent and f' It {lent}.'}",
        )


def _crews_at_work(
    case: Case, schedule: Schedule, worked: WorkedDays
) -> dict[tuple[str, int], list[tuple[str, float]]]:
    """By shop and day: what each crew works on, and its size."""
    crews = defaultdict(list)
    for code, days in worked.days.items():
        for day in filter(case.day_numbers.__contains__, days):
            for shop, workers in case.job[code].crews.items():
                crews[shop, day].append((code, workers))
    for code, states in schedule.conditions.items():
        for day, state in enumerate(states[: case.days], start=1):
            for shop, workers in case.condition[code].crews_in(state).items():
                crews[shop, day].append((f"{code} {SWITCH_WORDS[state]}", workers))
    return crews


def _load(crews: Iterable[tuple[str, float]]) -> float:
    return workers_sum(*(workers for _, workers in crews))


def _cycle(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    for condition in case.conditions:
        states = schedule.conditions.get(condition.code, ())
        if len(states) != case.days:
            yield Breach(
                Rule.CYCLE,
                f"{names.condition(condition.code)} has a state for {count(len(states), 'day')}, "
                f"but the case has {case.days}.",
            )
        for day, (before, state) in enumerate(pairwise((condition.initial, *states)), start=1):
            if day >= schedule.open_from and state not in MAY_FOLLOW[before]:
                allowed = listed((STATE_WORDS[after] for after in MAY_FOLLOW[before]), last="or")
                yield Breach(
                    Rule.INITIAL if day == 1 else Rule.CYCLE,
                    f"{names.condition(condition.code)} is {STATE_WORDS[before]} on "
                    f"{names.day(day - 1)}, so on {names.day(day)} it must be {allowed}, "
                    f"not {STATE_WORDS[state]}.",
                )


def _final(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    for condition in case.conditions:
        for state in schedule.conditions.get(condition.code, ())[case.days - 1 : case.days]:
            if not condition.may_end_in(state):
                yield Breach(
                    Rule.FINAL,
                    f"{names.condition(condition.code)} must end {condition.final}, "
                    f"but is {STATE_WORDS[state]} on the last day, {names.day(case.days)}.",
                )


def _need(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    for code, start in schedule.starts.items():
        job, end, today = case.job[code], worked.days[code][-1] + 1, schedule.open_from
        lacking = [
            condition
            for condition, needed in job.needs.items()
            if schedule.has_begun(code)
            if needed not in schedule.conditions.get(condition, ())[today - 2 : today - 1]
        ]
        # A job on hold that has lost a condition needs them all again, but only when it resumes.
        if lacking and any(hold.until >= today for hold in job.holds):
            start, lacking = next((day for day in worked.days[code] if day >= today), end), []
        for condition, needed in job.needs.items():
            states = schedule.conditions.get(condition, ())
            if condition in lacking:
                continue
            days = range(max(start, schedule.open_from), min(end, len(states) + 1))
            if wrong := [day for day in days if states[day - 1] != needed]:
                yield Breach(
                    Rule.NEED,
                    f"{names.job(code)} needs {names.condition(condition)} {needed} "
                    f"{names.during(range(start, end))}, "
                    f"but it is not {needed} {names.during(wrong)}.",
                )


def _link(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    def moment(code: str, end: str) -> int:
        return worked.days[code][-1] + 1 if end == "F" else schedule.starts[code]

    def dated_moment(code: str, end: str) -> int:
        is_finish = end == "F"
        reported = [*map(given_date, case.job[code].worked_on), None, None][is_finish]
        return (reported or worked.date(moment(code, end) - is_finish)).toordinal() + is_finish

    def gap(link: Link, lag: int) -> int:
        at = dated_moment if isinstance(lag, Elapsed) else moment
        return at(link.job, link.type[1]) - at(link.predecessor, link.type[0])

    def runs(code: str) -> str:
        return f"{code} runs {names.during(range(moment(code, 'S'), moment(code, 'F')))}"

    for link in case.links:
        if link.job not in schedule.starts or schedule.has_begun(link.job):
            continue
        if link.predecessor not in schedule.starts:
            yield Breach(
                Rule.LINK,
                f"{names.job(link.job)} is scheduled, but its predecessor "
                f"{names.job(link.predecessor)} is not.",
            )
            continue
        least, most = link.min_lag, link.max_lag
        if gap(link, least) < least or (most is not None and gap(link, most) > most):
            yield Breach(
                Rule.LINK, f"{names.link(link)}, but {runs(link.predecessor)} and {runs(link.job)}."
            )


def _exclusion(
    case: Case, schedule: Schedule, names: Names, worked: WorkedDays
) -> Iterator[Breach]:
    for one, other in case.exclusions:
        pairs = zip(
            schedule.conditions.get(one, ()), schedule.conditions.get(other, ()), strict=False
        )
        clashes = (day for day, pair in enumerate(pairs, 1) if set(pair) == {State.ACTIVE})
        if both := [day for day in clashes if day >= schedule.open_from]:
            yield Breach(
                Rule.EXCLUSION,
                f"{names.conditions((one, other))} exclude each other, but both are active "
                f"{names.during(both)}.",
            )


def _budget(case: Case, schedule: Schedule, names: Names, worked: WorkedDays) -> Iterator[Breach]:
    if (budget := exact_budget(case)) is None:
        return
    if (cost := exact_cost(case, schedule)) > max(budget, spent(case, schedule)):
        told, most, over = (figure(float(each)) for each in (cost, budget, cost - budget))
        yield Breach(
            Rule.BUDGET,
            f"The cost is {told}, over the budget of {most} by {over}.",
        )
