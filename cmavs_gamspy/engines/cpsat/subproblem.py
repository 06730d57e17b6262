"""The part of a problem that one solve may change: all of it, or a neighbourhood of a solution."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ...domain.case import State
from ...domain.day_sets import DaySet, days_from
from ...problem.cycle import StateDays, without_dead_ends
from ...problem.problem import Crews, Problem, Solution, days_with_room
from ...problem.start_windows import StartWindows


@dataclass(frozen=True)
class Subproblem:
    """`starts` and `states` hold the choices left open. All else stays as it is in `rest`.

    `spare` has the workers that `rest` leaves in each shop, indexed by day.
    """

    starts: Mapping[int, DaySet]
    required: Collection[int]
    states: Mapping[int, StateDays]
    spare: Mapping[int, Sequence[int]]
    rest: Solution

    def size(self, problem: Problem) -> int:
        """Estimates the work of building its model, in constraints. A link looks at each start."""
        needs = sum(
            5
            + days.bit_count()
            * (8 * len(problem.jobs[job].needs) + len(problem.links_from[job]))
            // 8
            for job, days in self.starts.items()
        )
        return needs + sum(5 * days[State.SETUP].bit_count() for days in self.states.values())


def whole_problem(windows: StartWindows, jobs: Collection[int] | None = None) -> Subproblem:
    problem, nothing = windows.problem, Solution({})
    starts = {
        job: days
        for job, days in enumerate(windows.starts)
        if days and (jobs is None or job in jobs)
    }
    spare = problem.spare_workers(nothing, range(len(problem.shops)))
    return Subproblem(starts, problem.required, dict(enumerate(windows.reachable)), spare, nothing)


def subproblem_around(
    windows: StartWindows,
    solution: Solution,
    jobs: Mapping[int, DaySet],
    conditions: Mapping[int, DaySet],
) -> Subproblem:
    """Frees these jobs to start, and these conditions to change, on the days given for each."""
    problem = windows.problem
    rest = Solution(
        {job: start for job, start in solution.starts.items() if job not in jobs},
        {each: days for each, days in solution.states.items() if each not in conditions},
    )
    crews = [problem.jobs[job].crews for job in jobs]
    crews += [crew for each in conditions for crew in problem.conditions[each].crews.values()]
    spare = problem.spare_workers(rest, {shop for crew in crews for shop in crew})
    states = _open_states(windows, solution, rest, conditions, spare)
    starts = {}
    for job, days in jobs.items():
        free = problem.jobs[job]
        days &= windows.starts[job]
        days &= free.timing.starts_working_within(_crewed_days(free.crews, spare))
        for condition, state in free.needs.items():
            possible = states.get(condition) or rest.states[condition]
            days &= free.timing.starts_spanning_within(possible[state])
        starts[job] = days
    required = {job for job in jobs if job in problem.required}
    for job in jobs:
        for link in problem.links_into[job]:
            if link.predecessor not in jobs:
                start = rest.starts.get(link.predecessor)
                starts[job] = link.timing.starts(start, starts[job]) if start else 0
        for link in problem.links_from[job]:
            if start := rest.starts.get(link.successor):
                starts[job] = link.timing.predecessor_starts(start, starts[job])
                required.add(job)
    return Subproblem(
        {job: days for job, days in starts.items() if days}, required, states, spare, rest
    )


def _crewed_days(crews: Crews, spare: Mapping[int, Sequence[int]]) -> DaySet:
    days = -1
    for shop, workers in crews.items():
        days &= days_with_room(workers, spare[shop])
    return days


def _open_states(
    windows: StartWindows,
    solution: Solution,
    rest: Solution,
    conditions: Mapping[int, DaySet],
    spare: Mapping[int, Sequence[int]],
) -> dict[int, StateDays]:
    """The states that the fixed jobs and conditions leave open to each freed condition."""
    problem = windows.problem
    states = {
        number: {
            state: (days | solution.states[number][state])
            & windows.reachable[number][state]
            & _crewed_days(problem.conditions[number].crews[state], spare)
            for state in State
        }
        for number, days in conditions.items()
    }
    for number, start in rest.starts.items():
        job = problem.jobs[number]
        for condition in job.needs.keys() & states.keys():
            span = days_from(start, job.timing.finish(start))
            for state in State:
                if state != job.needs[condition]:
                    states[condition][state] &= ~span
            for rival in problem.rivals[condition] if job.needs[condition] == State.ACTIVE else ():
                if rival in states:
                    states[rival][State.ACTIVE] &= ~span
    for number, days in states.items():
        for rival in problem.rivals[number]:
            if rival not in states:
                days[State.ACTIVE] &= ~rest.states[rival][State.ACTIVE]
    return {
        number: without_dead_ends(days, problem.conditions[number].initial, problem.days)
        for number, days in states.items()
    }
