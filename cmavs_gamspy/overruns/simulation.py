"""Plays a schedule out, day by day, in many runs at once.

Each day, every activity that is due and ready starts if its shops have the workers: first the work
that the boat cannot sail without, then in the plan's order. None waits for one that is not ready.
A package may be put off as a whole, but once it has begun, the boat waits for all its steps.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from math import inf

import numpy as np
from numpy.typing import NDArray

from ..domain.case import LAST_DAY
from ..domain.findings.risk import DEFAULT_RATIOS, Cause
from ..domain.time_lags import in_ranked_order
from ..domain.timing import Gap, Timing
from ..problem.problem import ProblemJob
from .activity_network import ActivityNetwork, Precedence
from .day_arrays import Days, finishes, first_after, first_starts

Runs = NDArray[np.intp]
# These stand in for the start of an activity that has none yet, or never will.
WAITING = 10**8
PUT_OFF = -WAITING


@dataclass(frozen=True)
class Outcome:
    """By activity and run. `spare` has each shop's idle workers, by day and run.

    `spans` are the days from start to finish, which are the durations and any pauses.
    """

    starts: Days
    durations: Days
    spans: Days
    spare: dict[int, Days]

    @property
    def done(self) -> NDArray[np.bool_]:
        return self.starts > PUT_OFF

    @property
    def ends(self) -> Days:
        """The first day after each. Work that was put off has a negative one."""
        return self.starts + self.spans


@dataclass
class _Queue:
    """The runs in which an activity is `held` by other work, and is `ready` but for its crews."""

    held: Runs
    ready: Runs
    not_before: Days
    longest: int


def sampled_days(job: ProblemJob, runs: int, unplanned: float, random: np.random.Generator) -> Days:
    """Draws the job's duration in each run. `unplanned` is the mean extra days per planned day."""
    planned = job.timing.duration
    if job.shortest is None and job.longest is None:
        quantiles, ratios = zip(*DEFAULT_RATIOS, strict=True)
        days = planned * np.interp(random.random(runs), quantiles, ratios)
    else:
        # Half a day more at each end gives every whole day in the range its chance.
        low, high = (job.shortest or planned) - 0.5, (job.longest or planned) + 0.5
        days = np.minimum(random.triangular(low, planned, high, runs), high - 0.5)
    whole = np.maximum(np.floor(days + 0.5), 1)
    if unplanned:
        whole += random.poisson(unplanned * planned, runs)
    return np.array(np.minimum(whole, LAST_DAY), np.int32)


class Simulation:
    """`required` are the jobs that must be done. `essential` are the activities that they and the
    final states cannot do without. The boat is ready when all the `goals` that were begun are over.
    """

    def __init__(self, network: ActivityNetwork, required: Collection[int]) -> None:
        self.network = network
        self.problem = network.problem
        self.activities = network.activities
        self.precedences = list(_without_loops(network))
        self.packages = _packages(network, self.precedences)
        self.precedences += _held_by_first_steps(network, self.packages)
        self.entering: dict[int, list[Precedence]] = defaultdict(list)
        for each in self.precedences:
            self.entering[each.after].append(each)
        musts = [network.of_job[job] for job in required if job in network.of_job]
        musts += network.closing
        self.goals = list(dict.fromkeys(musts + [n for steps in self.packages for n in steps]))
        self.last_first = _in_order(len(self.activities), self.precedences, lambda n: (n,))[::-1]
        self.last_start, self.essential = self._last_starts(musts)
        self.kept = self._keep_packages_whole()
        self.decided = self._decision_days()
        self.rank = self._ranks()
        self.largest: dict[int, int] = defaultdict(int)
        for activity in self.activities:
            for shop, amount in activity.crews.items():
                self.largest[shop] = max(self.largest[shop], amount)

    def _last_starts(self, musts: Collection[int]) -> tuple[list[float], set[int]]:
        """When each must start, for all of these to end in time; and the activities that they
        cannot do without. Other jobs can be put off, so they ask nothing of the work before them.
        """
        last = [inf] * len(self.activities)
        essential = set(musts)
        for number in essential:
            last[number] = self.activities[number].timing.last_start(self.problem.last_day)
        for number in (n for n in self.last_first if n in essential):
            for each in self.entering[number]:
                before = self.activities[each.before]
                room = self.network.room_before(each, last[number] - self.activities[number].start)
                last[each.before] = min(last[each.before], before.start + room)
                essential.update([] if before.job else [each.before])
        return last, essential

    def _keep_packages_whole(self) -> set[int]:
        """Returns the jobs that are never put off for lateness, as a package may be waiting on
        them. A first step is put off once its package could no longer end in time.
        """
        of_job, kept = self.network.of_job, set[int]()
        for first, *others in self.packages:
            jobs = self.problem.with_predecessors([self.activities[first].subject])
            kept |= {of_job[job] for job in jobs} - {first}
            kept.update(others)
        last, _ = self._last_starts(self.goals) if self.packages else ([], ())
        for first, *_ in self.packages:
            self.last_start[first] = last[first]
        return kept

    def _decision_days(self) -> list[int]:
        """The day on which each activity is booked. A predecessor is booked no later than its
        successor, even if it starts later.
        """
        days = [each.start for each in self.activities]
        for number in self.last_first:
            for each in self.entering[number]:
                days[each.before] = min(days[each.before], days[number])
        return days

    def _ranks(self) -> dict[int, int]:
        def may_share_a_day(each: Precedence) -> bool:
            booked_ahead = self.decided[each.after] < self.activities[each.after].start
            return each.type != "FS" or each.gap.days < 1 or booked_ahead

        goals = set(self.goals)
        order = _in_order(
            len(self.activities),
            filter(may_share_a_day, self.precedences),
            lambda n: (
                not self._is_under_way(n),
                n not in self.essential,
                n not in goals,
                self.activities[n].start,
            ),
        )
        return {number: rank for rank, number in enumerate(order)}

    def _is_under_way(self, number: int) -> bool:
        job = self.activities[number].job
        return job is not None and job.under_way

    def play(self, durations: Days) -> Outcome:
        """Plays out all the runs, with these durations by activity and run."""
        outcome = Outcome(np.full_like(durations, WAITING), durations, durations.copy(), {})
        due = defaultdict(list)
        for number, day in enumerate(self.decided):
            due[day].append(number)
        waiting: dict[int, _Queue] = {}
        day, runs = self.problem.first_day - 1, durations.shape[1]
        while due or waiting:
            day += 1
            for number in due.pop(day, ()):
                waiting[number] = _Queue(
                    np.arange(runs),
                    np.arange(0),
                    np.zeros(runs, np.int32),
                    int(durations[number].max()),
                )
            for number in sorted(waiting, key=self.rank.__getitem__):
                queue = waiting[number]
                start = day + self.activities[number].start - self.decided[number]
                self._release(outcome, number, start, queue)
                queue.ready = self._book(outcome, number, start, queue)
                # Workers are kept for essential work, or smaller jobs would take them for ever.
                while queue.ready.size and number in self.essential:
                    queue.ready = self._book(outcome, number, start := start + 1, queue)
                if not (queue.held.size or queue.ready.size):
                    del waiting[number]
        return outcome

    def earliest(self, outcome: Outcome, each: Precedence, runs: Runs | slice) -> Days:
        """The first start that a precedence allows."""
        day: Days = outcome.starts[each.before][runs]
        if each.type[0] == "F":
            day = day + outcome.spans[each.before][runs] - 1
        day, closed = first_after(each.gap, day), self.activities[each.after].timing.closed
        if each.type[1] == "F":
            day = first_starts(closed, day, outcome.durations[each.after, runs])
        # The start is the first day from then on that the activity can work.
        return finishes(closed, day, np.ones_like(day)) if closed else day

    def _release(self, outcome: Outcome, number: int, day: int, queue: _Queue) -> None:
        """Makes the activity ready in the runs in which it need wait no more, or puts it off."""
        starts, held = outcome.starts[number], queue.held
        optional = self.activities[number].job and number not in self.essential
        too_late = day > self.last_start[number] and number not in self.kept
        if optional and too_late and not self._is_under_way(number):
            starts[held] = starts[queue.ready] = PUT_OFF
            queue.held = queue.ready = held[:0]
        elif held.size:
            if optional:
                for each in (p for p in self.entering[number] if p.cause == Cause.LINK):
                    starts[held[outcome.starts[each.before][held] == PUT_OFF]] = PUT_OFF
                held = held[starts[held] == WAITING]
            # A run is looked at again only when all that it was known to wait for is over.
            runs = held[queue.not_before[held] <= day]
            for each in self.entering[number]:
                if runs.size:
                    earliest = self.earliest(outcome, each, runs)
                    queue.not_before[runs] = np.where(earliest < WAITING // 2, earliest, 0)
                    runs = runs[earliest <= day]
            queue.not_before[runs] = WAITING
            queue.ready = np.concatenate([queue.ready, runs])
            queue.held = held[queue.not_before[held] < WAITING]

    def _book(self, outcome: Outcome, number: int, day: int, queue: _Queue) -> Runs:
        """Starts the activity in the runs in which its crews are free, and returns the others."""
        ready, crews = queue.ready, self.activities[number].crews
        closed, job = self.activities[number].timing.closed, self.activities[number].job
        # A job on hold has given up its crew, and must wait for one like any other.
        under_way = job is not None and job.under_way and not job.on_hold
        if not ready.size or (closed >> day & 1 and not under_way):
            return ready
        self._extend(outcome, number, Timing(queue.longest, closed).end(day))
        checked = {} if under_way else crews
        for shop, amount in checked.items():
            ready = ready[outcome.spare[shop][day].take(ready) >= amount]
        if not ready.size:
            return queue.ready
        lengths = outcome.durations[number].take(ready)
        lengths = finishes(closed, np.full_like(lengths, day), lengths) - day + 1
        days = slice(day, day + (longest := lengths.max()))
        at_work = np.arange(longest)[:, None] < lengths
        if closed:
            at_work[[n for n in range(longest) if closed >> day + n & 1]] = False
        spare = {shop: outcome.spare[shop][days].take(ready, axis=1) for shop in crews}
        fits = np.ones(ready.size, bool)
        for shop, amount in checked.items():
            fits &= ~(at_work & (spare[shop] < amount)).any(axis=0)
        rows, columns = np.nonzero(at_work & fits)
        cells = (rows + day) * outcome.starts.shape[1] + ready[columns]
        for shop, amount in crews.items():
            outcome.spare[shop].reshape(-1)[cells] -= amount
        outcome.starts[number][ready[fits]] = day
        outcome.spans[number][ready[fits]] = lengths[fits]
        return np.compress(outcome.starts[number].take(queue.ready) == WAITING, queue.ready)

    def _extend(self, outcome: Outcome, number: int, days: int) -> None:
        """Adds days to its shops. After the last day each has its largest crew, so runs end."""
        last_day = self.problem.last_day
        for shop in self.activities[number].crews:
            known = outcome.spare.get(shop)
            if days >= (first := 0 if known is None else len(known)):
                capacity, least = self.problem.shops[shop].capacity, self.largest[shop]
                new_days = range(first, max(days, first, last_day) * 5 // 4 + 1)
                sizes = [max(capacity(day), least * (day > last_day)) for day in new_days]
                more = np.repeat(
                    np.array(sizes, np.int32)[:, None], outcome.starts.shape[1], axis=1
                )
                outcome.spare[shop] = more if known is None else np.vstack([known, more])

    def ready_days(self, outcome: Outcome) -> Days:
        """By run: the last day of the work that must be done, or 0 if there is none."""
        days: Days = outcome.ends[self.goals].max(axis=0, initial=1) - 1
        return days


def _without_loops(network: ActivityNetwork) -> Iterator[Precedence]:
    """Drops each precedence that closes a loop. Like a maximum lag, it may be missed in a run."""
    activities = network.activities
    order = _in_order(len(activities), network.precedences, lambda n: (activities[n].start,))
    position = {number: place for place, number in enumerate(order)}
    return (each for each in network.precedences if position[each.before] < position[each.after])


def _packages(network: ActivityNetwork, precedences: Iterable[Precedence]) -> list[list[int]]:
    """The activities of each scheduled package. The one that is decided first comes first."""
    activities, of_job = network.activities, network.of_job
    order = _in_order(len(activities), precedences, lambda n: (activities[n].start,))
    position = {number: place for place, number in enumerate(order)}
    scheduled = (steps for steps in network.problem.packages if steps[0] in of_job)
    return [sorted((of_job[job] for job in steps), key=position.__getitem__) for steps in scheduled]


def _held_by_first_steps(
    network: ActivityNetwork, packages: list[list[int]]
) -> Iterator[Precedence]:
    """Makes the other steps wait until the first has begun, so that they are put off with it."""
    for first, *others in packages:
        for step in others:
            lead = min(network.activities[step].start - network.activities[first].start, 0)
            yield Precedence(first, step, "SS", Gap(lead), Cause.LINK)


def _in_order(
    count: int, precedences: Iterable[Precedence], rank: Callable[[int], tuple[int, ...]]
) -> list[int]:
    pairs = ((each.before, each.after) for each in precedences)
    return in_ranked_order({number: rank(number) for number in range(count)}, pairs)
