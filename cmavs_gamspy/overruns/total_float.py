"""Each job's float, through links, crews and conditions.

Each shop's workers are handed from one activity to the next (the chaining of Policella, Cesta, Oddi
and Smith, 2009), so that any timing which keeps that order keeps the workforce too.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from heapq import heapify, heappop, heappush
from math import inf

from ..domain.case import Case, State
from ..domain.findings.risk import Cause, Floats, Wait
from ..domain.phrases import SWITCH_WORDS
from ..domain.schedule import Schedule, past_of
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from .activity_network import Activity, ActivityNetwork, Precedence


def floats_of(case: Case, schedule: Schedule) -> Floats:
    lowering = Lowering(OpenWork(case, past_of(schedule)))
    network = ActivityNetwork(lowering.problem, lowering.solution(schedule))
    finder = _FloatFinder(network)
    days = {}
    for (job, number), in_place in zip(
        network.of_job.items(), _room_in_place(network), strict=True
    ):
        # Handing workers on is a guess, and can make a job look tighter than it is as things stand.
        room = max(finder.float_of(number), in_place)
        if (last := network.problem.jobs[job].last_finish) is not None:
            room = min(room, last + 1 - network.activities[number].end)
        days[lowering.job_codes[job]] = room

    def name(each: Activity) -> str:
        if each.switch is None:
            return lowering.job_codes[each.subject]
        return f"{case.conditions[each.subject].code} {SWITCH_WORDS[each.switch]}"

    def subject(each: Precedence) -> str:
        if each.shop is not None:
            return case.shops[each.shop].code
        return "" if each.condition is None else case.conditions[each.condition].code

    names = [name(each) for each in network.activities]
    waits = (
        Wait(names[each.before], names[each.after], each.cause, subject(each), network.slack(each))
        for each in finder.precedences
        if each.cause != Cause.MAXIMUM_LAG and min(each.before, each.after) < len(network.of_job)
    )
    return Floats(days, tuple(dict.fromkeys(waits)))


def _room_in_place(network: ActivityNetwork) -> Iterator[int]:
    """For each job, the days by which it can overrun with nothing else moved."""
    problem = network.problem
    spare = problem.spare_workers(network.solution, range(len(problem.shops)))
    leaving = _by_before([*network.precedences, *network.maximum_lags()])
    for number in network.of_job.values():
        job = network.activities[number]
        slacks = (network.slack(each) for each in leaving[number] if each.type[0] == "F")
        most = min([problem.last_day + 1 - job.end, *slacks])
        crowded = (
            day - job.end
            for day in range(job.end, job.end + most)
            for shop, workers in job.crews.items()
            if spare[shop][day] < workers
        )
        yield next(crowded, most)


@dataclass
class _Workers:
    """Some of a shop's workers, who are next wanted on `wanted`, and at the latest on `latest`."""

    amount: int
    wanted: float
    latest: float
    by: int | None = None


class _FloatFinder:
    """By activity: `end_room` is how far its own limits let its finish slip, and `room` is how far
    it may be pushed when all that follows it is counted too.
    """

    def __init__(self, network: ActivityNetwork) -> None:
        self.network = network
        self.activities = network.activities
        self.precedences = [*network.precedences, *network.maximum_lags()]
        self.end_room = [
            network.problem.last_day + 1 - each.end
            if each.job or number in network.closing
            else inf
            for number, each in enumerate(self.activities)
        ]
        self._heed_budget()
        self.precedences += self._crew_chains(self._room())
        self.room = self._room()
        self.leaving = _by_before(self.precedences)
        self.looped = _in_or_between_loops(self.precedences)

    def float_of(self, number: int) -> int:
        slack = self.network.slack
        pushed = [(slack(p), p.after) for p in self.leaving[number] if p.type[0] == "F"]
        days = min([self.end_room[number], *(gap + self.room[after] for gap, after in pushed)])
        # Round a loop, the push can come back to the job's own start, which is fixed.
        heapify(waiting := [pair for pair in pushed if number in self.looped])
        seen = {number}
        while waiting and waiting[0][0] < days:
            gap, reached = heappop(waiting)
            if reached not in seen and reached in self.looped:
                seen.add(reached)
                for each in self.leaving[reached]:
                    if each.after == number and each.type[1] == "S":
                        days = min(days, gap + slack(each))
                    heappush(waiting, (gap + slack(each), each.after))
        return int(days)

    def _own_room(self, number: int) -> float:
        each, room = self.activities[number], self.end_room[number]
        if each.job and each.job.last_start is not None:
            return min(room, each.job.last_start - each.start)
        return room

    def _room(self) -> list[float]:
        """Dijkstra's search, backwards over the slacks, none of which is negative."""
        room = [*map(self._own_room, range(len(self.activities)))]
        entering = defaultdict(list)
        for each in self.precedences:
            entering[each.after].append((self.network.slack(each), each.before))
        heapify(waiting := [(days, number) for number, days in enumerate(room)])
        while waiting:
            days, number = heappop(waiting)
            for slack, before in entering[number] if days == room[number] else ():
                if days + slack < room[before]:
                    room[before] = days + slack
                    heappush(waiting, (room[before], before))
        return room

    def _heed_budget(self) -> None:
        """Limits how far take-downs may slip, as each day more is paid for from the budget."""
        problem = self.network.problem
        paid = {
            number: each.costs[State.ACTIVE]
            for condition, each in enumerate(problem.conditions)
            for number in self.network.switches_to(condition, State.TAKEDOWN)
            if each.costs[State.ACTIVE]
        }
        if paid and problem.budget is not None:
            spare = max(problem.budget - problem.cost(self.network.solution), 0)
            days = spare // sum(paid.values())
            for number in paid:
                self.end_room[number] = min(self.end_room[number], days)

    def _crew_chains(self, room: list[float]) -> Iterator[Precedence]:
        """Hands workers on. From the last day back, each activity takes those who can best wait."""
        problem, leaving = self.network.problem, _by_before(self.precedences)
        used = {shop for each in self.activities for shop in each.crews}
        sizes = {shop: problem.capacities(shop) for shop in used}
        most = {shop: max(days[problem.first_day :]) for shop, days in sizes.items()}
        pools = {shop: [_Workers(most[shop], inf, inf)] for shop in used}
        # Workers who are away on a day are as good as booked for it, and cannot be pushed.
        absences = [
            (day + 1, False, shop)
            for shop in used
            for day in problem.days
            if sizes[shop][day] < most[shop]
        ]
        work = [(each.end, True, number) for number, each in enumerate(self.activities)]
        for end, is_work, number in sorted([*absences, *work], reverse=True):
            if not is_work:
                away = most[number] - sizes[number][end - 1]
                _take(pools[number], away, end, end)
                pools[number].append(_Workers(away, end - 1, end - 1))
                continue
            each = self.activities[number]
            pushes = (self.network.slack(p) + room[p.after] for p in leaving[number])
            limits = (_latest_end(pools[shop], n, end) - end for shop, n in each.crews.items())
            crew_room = min([self.end_room[number], *limits])
            room[number] = min([room[number], crew_room, *pushes])
            for shop, amount in each.crews.items():
                for taken in _take(pools[shop], amount, end, end + crew_room):
                    if taken.by is not None:
                        yield Precedence(number, taken.by, "FS", 0, Cause.CREW, shop)
                    else:
                        self.end_room[number] = min(self.end_room[number], taken.latest - end)
                pools[shop].append(_Workers(amount, each.start, each.start + room[number], number))


def _latest_end(pool: Sequence[_Workers], amount: int, end: int) -> float:
    """The day until which so many of the workers who are free at `end` can be kept."""
    for each in sorted((w for w in pool if w.wanted >= end), key=lambda w: -w.latest):
        if (amount := amount - each.amount) <= 0:
            return each.latest
    return end


def _take(pool: list[_Workers], amount: int, end: int, until: float) -> list[_Workers]:
    """Takes workers who can be kept `until` that day. Those wanted soonest go first, which leaves
    the rest for activities that need longer.
    """
    taken = []
    free = (each for each in pool if each.wanted >= end and each.latest >= until)
    for each in sorted(free, key=lambda each: each.latest):
        if amount:
            taken.append(each)
            share = min(amount, each.amount)
            each.amount, amount = each.amount - share, amount - share
    pool[:] = [each for each in pool if each.amount]
    return taken


def _by_before(precedences: Iterable[Precedence]) -> dict[int, list[Precedence]]:
    leaving = defaultdict(list)
    for each in precedences:
        leaving[each.before].append(each)
    return leaving


def _in_or_between_loops(precedences: Sequence[Precedence]) -> set[int]:
    """What is left once activities with nothing before them, or nothing after, are taken away."""
    pairs = [(each.before, each.after) for each in precedences]
    for _ in range(2):
        sorter: TopologicalSorter[int] = TopologicalSorter()
        for before, after in pairs:
            sorter.add(after, before)
        with suppress(CycleError):
            sorter.prepare()
        gone: set[int] = set()
        while ready := sorter.get_ready():
            gone.update(ready)
            sorter.done(*ready)
        pairs = [(after, before) for before, after in pairs if gone.isdisjoint((before, after))]
    return {number for pair in pairs for number in pair}
