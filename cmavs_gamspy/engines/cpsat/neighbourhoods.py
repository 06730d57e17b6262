"""Ways to choose the jobs and conditions that one small solve may rearrange."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from random import Random

from ...domain.case import State
from ...domain.day_sets import DaySet, days_from, first_day, last_day
from ...problem.problem import Solution, last_switch_day
from ...problem.start_windows import StartWindows
from .objectives import LinearObjective, Measure
from .subproblem import Subproblem, subproblem_around

# A scheduled job may move so many days, which keeps the model small in a long case.
REACH = 30


class Neighbourhoods:
    def __init__(self, windows: StartWindows) -> None:
        self.windows = windows
        self.problem = problem = windows.problem
        self.jobs = [job for job, days in enumerate(windows.starts) if days]
        self.timing = [job.timing for job in problem.jobs]
        self.in_shop: dict[int, list[int]] = defaultdict(list)
        self.needing: dict[int, list[int]] = defaultdict(list)
        self.linked: dict[int, list[int]] = defaultdict(list)
        for job in self.jobs:
            for shop in problem.jobs[job].crews:
                self.in_shop[shop].append(job)
            for condition in problem.jobs[job].needs:
                self.needing[condition].append(job)
            for link in problem.links_into[job]:
                self.linked[job].append(link.predecessor)
                self.linked[link.predecessor].append(job)

    def choose(
        self, objective: LinearObjective, solution: Solution, size: int, random: Random
    ) -> Subproblem:
        """Frees some jobs that the objective would have elsewhere, and those in their way."""
        problem, closing = self.problem, list[int]()
        waiting = (job for job in self.jobs if not problem.jobs[job].under_way)
        if objective.by_kind.keys() & {Measure.MOVED, Measure.SHIFT}:
            moved = [j for j in waiting if solution.starts.get(j) != objective.baseline.get(j)]
            jobs = random.sample(moved, min(len(moved), 1 + size // 5))
        elif Measure.FINISH in objective.by_kind:
            finish = problem.finish_day(solution)
            closing = [c for c in problem.finals if last_switch_day(solution.states[c]) == finish]
            ends = {job: self.timing[job].end(day) for job, day in solution.starts.items()}
            jobs = [job for job, end in ends.items() if end >= finish + (not closing)]
        else:
            far_off = problem.last_day + 3 * len(problem.days)
            starts = self.windows.starts
            waits = [solution.starts.get(j, far_off) - first_day(starts[j]) + 1 for j in self.jobs]
            jobs = sorted(problem.with_predecessors(random.choices(self.jobs, waits)))
        closing += [rival for condition in closing for rival in problem.rivals[condition]]
        return self._subproblem(solution, self._grown(solution, jobs, size, random), closing)

    def _grown(self, solution: Solution, seeds: list[int], size: int, random: Random) -> list[int]:
        """Adds jobs that may be in the seeds' way, and in theirs, until there are `size`."""
        found = dict.fromkeys(job for job in seeds if self.windows.starts[job])
        waiting, size = list(found), min(size, len(self.jobs))
        while len(found) < size:
            others = [random.choice(self.jobs)]
            if waiting:
                job = waiting.pop(random.randrange(min(len(waiting), 8)))
                near = self._in_the_way(solution, job)
                others = self.linked[job] + random.sample(near, min(len(near), 1 + size // 4))
            for job in others:
                if job not in found and len(found) < size and self.windows.starts[job]:
                    found[job] = None
                    waiting.append(job)
        return list(found)

    def _in_the_way(self, solution: Solution, job: int) -> list[int]:
        """The jobs that share a shop or a condition with it, and are deferred or at work nearby."""
        starts = self.windows.starts[job]
        first = first_day(starts)
        last = self.timing[job].end(solution.starts.get(job, last_day(starts))) + 1
        by_shop = (self.in_shop[shop] for shop in self.problem.jobs[job].crews)
        by_condition = (self.needing.get(each, ()) for each in self._conditions_of(job))
        return [
            other
            for other in chain(*by_shop, *by_condition)
            if (start := solution.starts.get(other)) is None
            or (start <= last and self.timing[other].end(start) >= first)
        ]

    def _conditions_of(self, job: int) -> list[int]:
        """The conditions that it needs, and the rivals of those that it needs active."""
        needs = self.problem.jobs[job].needs
        rivals = (self.problem.rivals[each] for each in needs if needs[each] == State.ACTIVE)
        return list(dict.fromkeys(chain(needs, *rivals)))

    def _subproblem(
        self, solution: Solution, jobs: Iterable[int], freed: Iterable[int]
    ) -> Subproblem:
        starts: dict[int, DaySet] = {}
        all_days = self.problem.day_set
        conditions: dict[int, DaySet] = defaultdict(int, dict.fromkeys(freed, all_days))
        # A package can come or go only if all its steps are free.
        steps = dict.fromkeys(step for job in jobs for step in self.problem.steps_with[job])
        for job in steps:
            start = solution.starts.get(job)
            days = days_from(start - REACH, start + REACH) if start else all_days
            starts[job] = days = days & self.windows.starts[job]
            span = days_from(first_day(days) - 3, self.timing[job].end(last_day(days)) + 2)
            for condition in self._conditions_of(job):
                conditions[condition] |= span
        return subproblem_around(self.windows, solution, starts, conditions)
