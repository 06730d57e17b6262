"""The days on which each job could start if it had the ship to itself, with its predecessors."""

from collections import deque
from functools import cache

from ..domain.case import State
from ..domain.day_sets import DaySet, days_between, first_day, last_day
from ..domain.time_lags import predecessors_first
from .cycle import StateDays, reachable, without_dead_ends
from .problem import Crews, Problem, ProblemCondition, ProblemJob, days_with_room


class StartWindows:
    """No valid schedule starts a job outside `starts[job]`, though not every start inside works.

    `alone` has the same without the links. By condition, `from_initial` has the states that can
    be reached on each day, and `reachable` those from which the final state can be reached too.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.staffed = cache(self._staffed)
        self.from_initial = [self._from_initial(each) for each in problem.conditions]
        self.reachable = [self._toward_final(number) for number in range(len(problem.conditions))]
        self.alone = [self._alone(job) for job in problem.jobs]
        self.starts = self._after_predecessors()

    def clash(self, job: ProblemJob) -> tuple[int, int] | None:
        """Two conditions that the job needs active, though they exclude each other."""
        active = [number for number, state in job.needs.items() if state == State.ACTIVE]
        return next(((a, b) for a in active for b in active if b in self.problem.rivals[a]), None)

    def over_budget(self, job: ProblemJob) -> bool:
        return self.problem.budget is not None and job.cost > self.problem.budget

    def crewed(self, crews: Crews) -> DaySet:
        """The open days on which the shops are large enough for these crews."""
        days = self.problem.day_set
        for shop, workers in crews.items():
            days &= self.staffed(shop, workers)
        return days

    def _staffed(self, shop: int, workers: int) -> DaySet:
        return days_with_room(workers, self.problem.capacities(shop))

    def _from_initial(self, condition: ProblemCondition) -> StateDays:
        crewed = {state: self.crewed(crews) for state, crews in condition.crews.items()}
        return reachable(crewed, condition.initial, self.problem.days)

    def _toward_final(self, number: int) -> StateDays:
        problem, condition = self.problem, self.problem.conditions[number]
        allowed = {
            state: days if state in condition.endings else days & ~(1 << problem.last_day)
            for state, days in self.from_initial[number].items()
        }
        return without_dead_ends(allowed, condition.initial, problem.days)

    def _alone(self, job: ProblemJob) -> DaySet:
        if self.clash(job) or self.over_budget(job):
            return 0
        starts = job.starts & job.timing.starts_working_within(self.crewed(job.crews))
        for condition, state in job.needs.items():
            starts &= job.timing.starts_spanning_within(self.reachable[condition][state])
        return starts

    def _after_predecessors(self) -> list[DaySet]:
        """Narrows each job's starts by its predecessors'. A successor narrows nothing, as it may
        be deferred.
        """
        starts = list(self.alone)
        queue = deque(predecessors_first(range(len(starts)), self.problem.link_pairs))
        waiting = set(queue)
        while queue:
            job = queue.popleft()
            waiting.remove(job)
            for link in self.problem.links_from[job]:
                first = link.timing.first_start(first_day(starts[job]))
                last = link.timing.last_start(last_day(starts[job]))
                narrowed = starts[job] and days_between(starts[link.successor], first, last)
                if narrowed != starts[link.successor]:
                    starts[link.successor] = narrowed
                    if link.successor not in waiting:
                        waiting.add(link.successor)
                        queue.append(link.successor)
        return starts
