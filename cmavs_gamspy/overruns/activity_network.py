"""A solution as activities, and the order among them that its links and conditions demand."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise, permutations
from math import inf
from operator import or_
from typing import NamedTuple

from ..domain.case import State
from ..domain.findings.risk import Cause
from ..domain.timing import Gap, Timing
from ..problem.cycle import switch_days
from ..problem.problem import Crews, Problem, ProblemJob, Solution

# One activity may start on the day after another's finish.
NEXT_DAY = Gap(1)


@dataclass(frozen=True)
class Activity:
    """A job, or one `switch` of a condition. `subject` is the number of that job or condition.

    `end` is the day after its finish. A job on hold has the day on which it resumes as its `start`.
    """

    subject: int
    start: int
    end: int
    timing: Timing
    crews: Crews
    job: ProblemJob | None = None
    switch: State | None = None

    @property
    def duration(self) -> int:
        return self.timing.duration

    def day_of(self, end: str, start: int) -> int:
        """Its S or its F, if it starts on this day."""
        return self.timing.finish(start) if end == "F" else start

    def room_until(self, end: str, day: float) -> float:
        """How much later it may start, if its S or its F may be as late as this day."""
        if day == inf:
            return inf
        timing = self.timing
        last = timing.last_start(int(day)) if end == "F" else timing.previous_work_day(int(day))
        return max(last - self.start, 0)


class Precedence(NamedTuple):
    """One end of `after` comes at least a `gap` after one end of `before`, as `type` says.

    Both are numbers of activities, and an F is the last day of work. `shop` or `condition` is the
    one that is the cause, if any.
    """

    before: int
    after: int
    type: str
    gap: Gap
    cause: Cause
    shop: int | None = None
    condition: int | None = None


class ActivityNetwork:
    """The jobs are the first activities, and `of_job` has the number of each one's activity.

    `switches` has each condition's activities, and `closing` those that reach a final state.
    """

    def __init__(self, problem: Problem, solution: Solution) -> None:
        self.problem = problem
        self.solution = solution
        self.activities = [
            Activity(number, first, job.timing.end(start), job.timing, job.crews, job)
            for number, job in enumerate(problem.jobs)
            if (start := solution.starts.get(number)) is not None
            for first in [job.timing.next_work_day(start) if job.on_hold else start]
        ]
        self.of_job = {each.subject: number for number, each in enumerate(self.activities)}
        self.switches: list[list[int]] = []
        for number, condition in enumerate(problem.conditions):
            first = len(self.activities)
            self.activities += [
                Activity(number, day, day + 1, self._switch_timing(crews), crews, switch=state)
                for day, state in switch_days(solution.states[number])
                for crews in [condition.crews[state]]
            ]
            self.switches.append(list(range(first, len(self.activities))))
        self.closing = [last for each in problem.finals for last in self.switches[each][-1:]]
        self.precedences = [*self._links(), *self._cycles(), *self._needs(), *self._exclusions()]

    def last_day(self, precedence: Precedence, room: float = 0) -> float:
        """The last day for the linked end of `before`, if `after` may start so many days later."""
        if room == inf:
            return inf
        after = self.activities[precedence.after]
        return precedence.gap.last_before(after.day_of(precedence.type[1], after.start + int(room)))

    def room_before(self, precedence: Precedence, room: float) -> float:
        """How much later `before` may start, if `after` may start so many days later."""
        before = self.activities[precedence.before]
        return before.room_until(precedence.type[0], self.last_day(precedence, room))

    def slack(self, precedence: Precedence) -> int:
        """In the work days of the earlier activity, as its float is."""
        before = self.activities[precedence.before]
        day = before.day_of(precedence.type[0], before.start)
        return before.timing.days_worked(day + 1, int(self.last_day(precedence)))

    def maximum_lags(self) -> Iterator[Precedence]:
        """States each as a precedence from successor to predecessor."""
        for link in self.problem.links:
            if (gap := link.timing.backward) and link.successor in self.of_job:
                job, before = self.of_job[link.successor], self.of_job[link.predecessor]
                gap = Gap(gap.days + self._wait(before, link.type, gap), gap.calendar)
                yield Precedence(job, before, link.type[::-1], gap, Cause.MAXIMUM_LAG)

    def _wait(self, before: int, link_type: str, gap: Gap) -> int:
        """How much later than the problem has it a link's S lies, because its job is on hold."""
        if link_type[0] == "F":
            return 0
        activity = self.activities[before]
        start = self.solution.starts[activity.subject]
        if gap.calendar is None:
            return activity.start - start
        return (gap.calendar.date_of(activity.start) - gap.calendar.date_of(start)).days

    def _switch_timing(self, crews: Crews) -> Timing:
        return Timing(1, reduce(or_, (self.problem.shops[shop].closed for shop in crews), 0))

    def switches_to(self, condition: int, state: State) -> list[int]:
        return [n for n in self.switches[condition] if self.activities[n].switch == state]

    def _links(self) -> Iterator[Precedence]:
        for link in self.problem.links:
            if link.successor in self.of_job:
                before, job = self.of_job[link.predecessor], self.of_job[link.successor]
                gap = link.timing.forward
                gap = Gap(gap.days - self._wait(before, link.type, gap), gap.calendar)
                yield Precedence(before, job, link.type, gap, Cause.LINK)

    def _cycles(self) -> Iterator[Precedence]:
        for condition, switches in enumerate(self.switches):
            for before, after in pairwise(switches):
                yield Precedence(before, after, "FS", Gap(2), Cause.CONDITION, condition=condition)

    def _needs(self) -> Iterator[Precedence]:
        days = [[self.activities[each].start for each in switches] for switches in self.switches]
        for job, number in self.of_job.items():
            for condition in self.problem.jobs[job].needs:
                position = bisect(days[condition], self.activities[number].start)
                for before in self.switches[condition][:position][-1:]:
                    yield Precedence(
                        before, number, "FS", NEXT_DAY, Cause.CONDITION, condition=condition
                    )
                for after in self.switches[condition][position:][:1]:
                    yield Precedence(
                        number, after, "FS", NEXT_DAY, Cause.CONDITION, condition=condition
                    )

    def _exclusions(self) -> Iterator[Precedence]:
        """A set-up may fall on its rival's last active day, which is a day before the take-down."""
        for condition, rival in (x for both in self.problem.exclusions for x in permutations(both)):
            takedowns = self.switches_to(rival, State.TAKEDOWN)
            for setup in self.switches_to(condition, State.SETUP):
                day = self.activities[setup].start
                for takedown in [n for n in takedowns if self.activities[n].start <= day + 1][-1:]:
                    yield Precedence(
                        takedown, setup, "SS", Gap(-1), Cause.CONDITION, condition=rival
                    )
