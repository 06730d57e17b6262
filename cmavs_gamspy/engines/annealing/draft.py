"""A solution in the making: the arrays, and the ways into and out of them."""

from typing import Any

import numpy as np

from ...domain.day_sets import DaySet
from ...problem.problem import Solution
from ...problem.start_windows import StartWindows
from .array_builder import build_arrays, day_flags, python_view
from .arrays import ACTIVE, DEFERRED, SETUP, STATES, TAKEDOWN
from .conditions import book_condition, replan
from .placement import commit_or_rollback, set_start

# In planning a condition, a unit of money weighs as much as this many days of being active.
MONEY_DAYS = 1e7
# A switch weighs only this many days, as a condition that idles for long blocks its rivals.
SWITCH_DAYS = 3


class Draft:
    """Holds only the jobs that have a start day: `jobs` has their numbers, and `index` the reverse.

    `arrays` is for plain Python. `columns` is the same memory, for NumPy and for compiled code.
    """

    def __init__(self, windows: StartWindows, finish_by: int | None = None) -> None:
        self.problem = problem = windows.problem
        self.jobs = [job for job, days in enumerate(windows.starts) if days]
        self.index = {job: index for index, job in enumerate(self.jobs)}
        columns: Any = build_arrays(windows, self.jobs, finish_by or problem.last_day)
        self.columns = columns
        self.arrays = python_view(self.columns)
        self._idle_shop_days = self.columns.shop_days.copy()
        self._idle_condition_days = self.columns.condition_days.copy()
        self.weigh_switches(SWITCH_DAYS)
        self.arrays.settings.budget = self._budget()

    def _budget(self) -> float:
        """Where there is none, an amount that no solution can exceed stands in for it."""
        problem, columns = self.problem, self.columns
        if problem.budget is not None:
            return float(problem.budget * problem.money_unit)
        conditions = columns.condition_states["cost"].sum() * len(problem.days)
        return float(columns.jobs["cost"].sum() + conditions)

    def weigh_switches(self, days: float) -> None:
        """Makes a set-up or take-down weigh as much as so many active days. Money comes first."""
        states = self.columns.condition_states
        states["weight"] = MONEY_DAYS * states["cost"]
        states["weight"][:, ACTIVE] += 1
        states["weight"][:, [SETUP, TAKEDOWN]] += days

    def load(self, solution: Solution) -> None:
        """Makes it the current solution and the best. A condition that it lacks is inactive."""
        a, columns = self.arrays, self.columns
        columns.shop_days[:] = self._idle_shop_days
        columns.condition_days[:] = self._idle_condition_days
        columns.placements["start"] = DEFERRED
        columns.deferred[:] = columns.placements["deferred_index"] = range(len(self.jobs))
        a.counts.deferred = len(self.jobs)
        a.totals.penalty = columns.jobs["penalty"].sum()
        a.totals.delay = columns.jobs["deferred_delay"].sum()
        a.totals.cost = 0
        for job, start in solution.starts.items():
            set_start(a, self.index[job], start)
        for condition, states in solution.states.items():
            flags = day_flags((states[state] for state in STATES), self.problem.last_day + 2)
            columns.condition_days["state"][condition] = flags.argmax(axis=0)
            book_condition(a, condition, 1)
        placements, days = columns.placements, columns.condition_days
        placements["best_start"], days["best_state"] = placements["start"], days["state"]

    def replan_conditions(self) -> bool:
        planned = [replan(self.arrays, each) for each in range(len(self.problem.conditions))]
        commit_or_rollback(self.arrays, commit=True)
        return all(planned)

    def solution(self, best: bool = False) -> Solution:
        starts = self.columns.placements["best_start" if best else "start"].tolist()
        lines = self.columns.condition_days["best_state" if best else "state"]
        return Solution(
            {job: start for job, start in zip(self.jobs, starts, strict=True) if start != DEFERRED},
            {
                condition: {state: self._days(line == n) for n, state in enumerate(STATES)}
                for condition, line in enumerate(lines)
            },
        )

    def _days(self, flags: Any) -> DaySet:
        packed = np.packbits(flags, bitorder="little").tobytes()
        return int.from_bytes(packed, "little") & self.problem.day_set


def tidied(windows: StartWindows, solution: Solution, finish_by: int | None = None) -> Solution:
    """Keeps the starts, and gives each condition the least cost and the fewest switches."""
    draft = Draft(windows, finish_by)
    draft.weigh_switches(len(windows.problem.days) + 1)
    draft.load(solution)
    # One condition's needless days can be what forces another down, hence two rounds.
    for _ in range(2):
        draft.replan_conditions()
    return draft.solution()
