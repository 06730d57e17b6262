"""Each job's float, through links, crews and conditions.

Each shop's workers are handed from one activity to the next (the chaining of Policella, Cesta, Oddi
and Smith, 2009), so that any timing which keeps that order keeps the workforce too.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from heapq import heapify, heappop, heappush
from itertools import product
from math import inf

from ..domain.case import Case, State
from ..domain.day_sets import days_between, each_day
from ..domain.findings.risk import Cause, Floats, Wait
from ..domain.phrases import SWITCH_WORDS
from ..domain.schedule import Schedule, past_of
from ..problem.lowering import Lowering
from ..problem.open_work import OpenWork
from .activity_network import NEXT_DAY, Activity, ActivityNetwork, Precedence
from .worker_pools import Workers, latest_end, take

# Round loops of links, exact float takes work that grows as the square of the jobs. It gets so
# many steps, about a second's worth, and so many for each job if that is more. Counting steps
# and not seconds gives a plan the same float on every page and every machine.
LOOP_STEPS, LOOP_STEPS_PER_JOB = 1_000_000, 60


def floats_of(case: Case, schedule: Schedule) -> Floats:
    lowering = Lowering(OpenWork(case, past_of(schedule)))
    network = ActivityNetwork(lowering.problem, lowering.solution(schedule))
    finder = _FloatFinder(network)
    days, at_least = {}, []
    for (job, number), in_place in zip(
        network.of_job.items(), _last_finishes_in_place(network), strict=True
    ):
        # Handing workers on is a guess, and can make a job look tighter than it is as things stand.
        activity, code = network.activities[number], lowering.job_codes[job]
        days[code], most = (
            activity.timing.days_worked(activity.end, max(last, in_place))
            for last in finder.last_finish(number)
        )
        at_least += [code] * (days[code] < most)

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
    return Floats(days, tuple(dict.fromkeys(waits)), frozenset(at_least))


def _own_last_finish(network: ActivityNetwork, number: int) -> int:
    """The last day on which the activity's own limits let it finish; at least its planned one."""
    each, last = network.activities[number], network.problem.last_day
    if each.job and each.job.last_finish is not None:
        last = min(last, each.job.last_finish)
    return max(last, each.end - 1)


def _last_finishes_in_place(network: ActivityNetwork) -> Iterator[int]:
    """For each job, the day until which it can overrun with nothing else moved."""
    problem = network.problem
    spare = problem.spare_workers(network.solution, range(len(problem.shops)))
    leaving = _by_before([*network.precedences, *network.maximum_lags()])
    for number in network.of_job.values():
        job = network.activities[number]
        limits = (network.last_day(each) for each in leaving[number] if each.type[0] == "F")
        last = int(min([_own_last_finish(network, number), *limits]))
        crowded = (
            day - 1
            for day in range(job.end, last + 1)
            for shop, workers in job.crews.items()
            if spare[shop][day] < workers and not job.timing.closed >> day & 1
        )
        yield next(crowded, last)


class _FloatFinder:
    """By activity: `finish_by` is the last day that its own limits let it finish, and `room` is how
    much later it may start when all that follows it is counted too.
    """

    def __init__(self, network: ActivityNetwork) -> None:
        self.network = network
        self.activities = network.activities
        self.precedences = [*network.precedences, *network.maximum_lags()]
        self.finish_by: list[float] = [
            _own_last_finish(network, number) if each.job or number in network.closing else inf
            for number, each in enumerate(self.activities)
        ]
        self._heed_budget()
        self.precedences += self._crew_chains(self._room())
        self.room = self._room()
        self.leaving = _by_before(self.precedences)
        self.entering = _by_after(self.precedences)
        self.looped = _in_or_between_loops(self.precedences)
        self._jobs_left = len(self.looped.intersection(network.of_job.values()))
        self._steps_left = LOOP_STEPS
        self._is_even = not any(each.timing.closed for each in self.activities) and not any(
            each.gap.calendar for each in self.precedences
        )

    def last_finish(self, number: int) -> tuple[int, int]:
        """The least and the most that it can be. They differ only if its steps ran out."""
        pushed = [each for each in self.leaving[number] if each.type[0] == "F"]

        def last_with(room: Mapping[int, float], most: float = inf) -> int:
            limits = (
                self.network.last_day(p, min(room.get(p.after, self.room[p.after]), most))
                for p in pushed
            )
            return int(min([self.finish_by[number], *limits]))

        last = last_with({})
        job = self.activities[number]
        self._jobs_left -= number in self.looped
        if number not in self.looped or last < job.end:
            return last, last
        share = min(3 / (self._jobs_left + 1), 1)
        stop_at = self._steps_left - max(share * self._steps_left, LOOP_STEPS_PER_JOB)
        if self._is_even:
            room, reached = self._room_round_loops(number, last - job.end + 1, stop_at)
            return last_with(room, reached), last_with(room)
        # With days off, a maximum lag can rule out one finish and yet allow a later one.
        starts: dict[int, int] = {}
        for day in (day for day in range(job.end, last + 1) if job.timing.days_worked(day, day)):
            if not (possible := self._can_push(number, day, starts, stop_at)):
                return day - 1, last if possible is None else day - 1
        return last, last

    def _can_push(
        self, number: int, finish: int, starts: dict[int, int], stop_at: float
    ) -> bool | None:
        """Pushes what follows the job, into `starts`, and says whether this finish is possible.

        The answer is None if the steps run out first.
        """
        own = {"S": self.activities[number].start, "F": finish}
        waiting = [number]
        while waiting:
            if self._steps_left < stop_at:
                return None
            before = self.activities[pushing := waiting.pop()]
            self._steps_left -= len(self.leaving[pushing])
            for each in self.leaving[pushing]:
                end, other_end, after = each.type[0], each.type[1], self.activities[each.after]
                day = own[end] if pushing == number else before.day_of(end, starts[pushing])
                needed = each.gap.first_after(day)
                if each.after == number:
                    if needed > own[other_end]:
                        return False
                    continue
                start = after.timing.first_start(needed) if other_end == "F" else needed
                if start > starts.get(each.after, after.start):
                    starts[each.after] = start = after.timing.next_work_day(start)
                    if start > after.start + self.room[each.after]:
                        return False
                    waiting += [each.after] * (each.after in self.looped)
        return True

    def _room_round_loops(
        self, number: int, enough: int, stop_at: float
    ) -> tuple[dict[int, float], float]:
        """Round a loop, a push can come back to the job's own start, which is fixed.

        Returns the activities that have less room for that reason. Room only grows on the way
        back, so `enough` of it ends the search. If the steps run out first, those that are not yet
        settled have at least the room that is returned with them.
        """
        room: dict[int, float] = {}
        waiting: list[tuple[float, int]] = [(0, number)]
        while waiting and waiting[0][0] < enough:
            days, reached = heappop(waiting)
            if self._steps_left < stop_at:
                return room, days
            self._steps_left -= len(self.entering[reached])
            for each in self.entering[reached] if days == room.get(reached, 0) else ():
                before, own_finish = each.before, reached == number and each.type[1] == "F"
                if before in self.looped and before != number and not own_finish:
                    left = self.network.room_before(each, days)
                    if left < room.get(before, self.room[before]):
                        room[before] = left
                        heappush(waiting, (left, before))
        return room, inf

    def _own_room(self, number: int) -> float:
        each = self.activities[number]
        room = each.room_until("F", self.finish_by[number])
        if each.job and each.job.last_start is not None:
            return min(room, each.room_until("S", each.job.last_start))
        return room

    def _room(self) -> list[float]:
        """Passes each activity's room back to those before it, the least room first."""
        room = [*map(self._own_room, range(len(self.activities)))]
        entering = _by_after(self.precedences)
        heapify(waiting := [(days, number) for number, days in enumerate(room)])
        while waiting:
            days, number = heappop(waiting)
            for each in entering[number] if days == room[number] else ():
                if (left := self.network.room_before(each, days)) < room[each.before]:
                    room[each.before] = left
                    heappush(waiting, (left, each.before))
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
                self._limit_finish(number, self.activities[number].start + days)

    def _limit_finish(self, number: int, last: float) -> None:
        self.finish_by[number] = min(self.finish_by[number], last)

    def _crew_chains(self, room: list[float]) -> Iterator[Precedence]:
        """Hands workers on. From the last day back, each activity takes those who can best wait."""
        problem, leaving = self.network.problem, _by_before(self.precedences)
        used = {shop for each in self.activities for shop in each.crews}
        sizes = {shop: problem.capacities(shop) for shop in used}
        most = {shop: max(days[problem.first_day :]) for shop, days in sizes.items()}
        pools = {shop: [Workers(most[shop], inf, inf)] for shop in used}
        fixed = self._lending_their_crews(sizes)
        for number in fixed:
            each, room[number] = self.activities[number], 0
            self._limit_finish(number, each.end - 1)
            for day, shop in product(each.timing.work_days(each.start), each.crews):
                sizes[shop][day] -= each.crews[shop]
        # Workers who are away on a day are as good as booked for it, and cannot be pushed.
        absences = [
            (day + 1, False, shop)
            for shop in used
            for day in each_day(problem.day_set & ~problem.shops[shop].closed)
            if sizes[shop][day] < most[shop]
        ]
        work = [(each.end, True, n) for n, each in enumerate(self.activities) if n not in fixed]
        for end, is_work, number in sorted([*absences, *work], reverse=True):
            if not is_work:
                away = most[number] - sizes[number][end - 1]
                take(pools[number], away, end, end)
                pools[number].append(Workers(away, end - 1, end - 1))
                continue
            each = self.activities[number]
            pushes = (self.network.room_before(p, room[p.after]) for p in leaving[number])
            limits = (latest_end(pools[shop], n, end) for shop, n in each.crews.items())
            kept_until = min([self.finish_by[number] + 1, *limits])
            room[number] = min([room[number], each.room_until("F", kept_until - 1), *pushes])
            for shop, amount in each.crews.items():
                for taken in take(pools[shop], amount, end, kept_until):
                    if taken.by is not None:
                        yield Precedence(number, taken.by, "FS", NEXT_DAY, Cause.CREW, shop)
                    else:
                        self._limit_finish(number, taken.latest - 1)
                pools[shop].append(Workers(amount, each.start, each.start + room[number], number))

    def _lending_their_crews(self, sizes: Mapping[int, Sequence[int]]) -> set[int]:
        """The jobs that pause on a day when a shop of theirs is open and cannot spare their crew.

        Such a job cannot keep its workers from start to finish, so it is held where it is.
        """
        problem, paused = self.network.problem, defaultdict[tuple[int, int], list[int]](list)
        for number, each in enumerate(self.activities):
            pauses = days_between(each.timing.closed, each.start, each.end - 1)
            for shop in each.crews:
                for day in each_day(pauses & ~problem.shops[shop].closed):
                    paused[shop, day].append(number)
        spare = problem.spare_workers(self.network.solution, sizes) if paused else {}
        return {
            number
            for (shop, day), jobs in paused.items()
            if sum(self.activities[each].crews[shop] for each in jobs) > spare[shop][day]
            for number in jobs
        }


def _by_before(precedences: Iterable[Precedence]) -> dict[int, list[Precedence]]:
    leaving = defaultdict(list)
    for each in precedences:
        leaving[each.before].append(each)
    return leaving


def _by_after(precedences: Iterable[Precedence]) -> dict[int, list[Precedence]]:
    entering = defaultdict(list)
    for each in precedences:
        entering[each.after].append(each)
    return entering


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
