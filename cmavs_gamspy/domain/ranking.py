"""Which of two schedules is better, by the goal that was asked for."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from .case import Case
from .exact import exact, exact_cost, exact_delay, exact_delay_rate, exact_value
from .goals import Aim, Goal
from .schedule import Schedule, finish_day


@dataclass(frozen=True)
class Ranking:
    """With a `baseline` of starts, value less weighted cost comes first, and then fewer moves."""

    goal: Goal = Goal.VALUE
    baseline: Mapping[str, int] | None = None

    def losses(self, case: Case, schedule: Schedule) -> list[tuple[Aim, Fraction | int]]:
        """In order of rank. Less is better."""
        value, starts = exact_value(case, schedule), schedule.starts
        net = value - exact(case.cost_weight) * exact_cost(case, schedule)
        objective = (Aim.OBJECTIVE, exact_delay_rate(case) * exact_delay(case, schedule) - net)
        if self.baseline is not None:
            shift = sum(abs(starts.get(job, day) - day) for job, day in self.baseline.items())
            moves = [(Aim.MOVES, self.moves(schedule)), (Aim.MOVES, shift)]
            return [(Aim.VALUE, -net), *moves, objective]
        if self.goal == Goal.SHORTEST:
            return [(Aim.VALUE, -value), (Aim.FINISH, finish_day(case, schedule)), objective]
        return [objective]

    def moves(self, schedule: Schedule) -> int:
        return sum(schedule.starts.get(job) != day for job, day in (self.baseline or {}).items())

    def best(self, case: Case, *schedules: Schedule) -> Schedule:
        return min(schedules, key=lambda each: self.losses(case, each))


def ranking_of(schedule: Schedule, goal: Goal) -> Ranking:
    """How to judge alternatives to a schedule. Once it has a past, moves from it count."""
    if schedule.open_from == 1:
        return Ranking(goal)
    return Ranking(
        baseline={j: day for j, day in schedule.starts.items() if not schedule.has_begun(j)}
    )
