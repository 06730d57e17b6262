"""Why each job that a schedule leaves out is left out."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property
from math import fsum

from ..domain.case import Case
from ..domain.checker import breaches
from ..domain.outcome import Status
from ..domain.rules import Rule
from ..domain.schedule import Schedule
from ..domain.score import score
from ..domain.windows import Windows
from ..domain.words import count, figure, listed
from ..engines.clock import Clock
from ..engines.cpsat.squeeze import Squeezer
from ..engines.interface import Depth
from .asking import ask, only_jobs, with_jobs, with_mandatory
from .conflict import find_conflict
from .demands import Demand
from .misfits import misfit

NEVER = "Cannot fit, whatever else is dropped"
UNKNOWN = "Whether it can fit is not proven: the time ran out. `cmavs why` looks into one job."
LONGEST_UNPROVEN = 12
# With more jobs than this, annealing finds a fair price far sooner than a solve does.
MOST_SOLVED_OUTRIGHT = 30
LONGEST_SQUEEZE = 0.08


class Reasons:
    """`words` has each reason. `priced` has, for a job that fits at a price, a schedule with it."""

    def __init__(self, case: Case, schedule: Schedule) -> None:
        self.case = case
        self.schedule = schedule
        self.windows = Windows(case)
        self.words: dict[str, str] = {}
        self.priced: dict[str, Schedule] = {}

    def find(self, jobs: Iterable[str], clock: Clock) -> None:
        causes = {job: misfit(self.windows, job) for job in jobs}
        self.words |= {j: f"{NEVER}: {cause}." if cause else UNKNOWN for j, cause in causes.items()}
        waiting = [job for job, cause in causes.items() if not cause]
        waiting.sort(key=lambda job: -self.case.job[job].worth)
        self._squeeze(waiting, clock.part(0.6))
        waiting = [job for job in waiting if job not in self.priced]
        part = clock.part(0.8)
        for done, job in enumerate(waiting):
            if part.left():
                share = max(min(3 / (len(waiting) - done), 0.8), 0.25)
                self.words[job] = self._first_answer(job, part.part(share))
        self._squeeze([job for job in waiting if job in self.priced], clock)

    @cached_property
    def _squeezer(self) -> Squeezer:
        return Squeezer(self.windows, self.schedule)

    def _squeeze(self, jobs: list[str], clock: Clock) -> None:
        for done, job in enumerate(jobs if len(self.case.jobs) > MOST_SOLVED_OUTRIGHT else ()):
            if not (left := clock.left()):
                return
            part = clock.part(most=min(max(left / (len(jobs) - done), 0.03), LONGEST_SQUEEZE))
            known = self.priced.get(job)
            found = self._squeezer.with_job(job, known or self.schedule, part)
            if not found or breaches(self.case, found):
                continue
            if not known or score(self.case, found).value > score(self.case, known).value:
                self.priced[job] = found
                self.words[job] = self._price(job, lowest=False)

    def haggle(self, clock: Clock) -> None:
        """Looks for lower prices."""
        for done, job in enumerate(self.priced):
            if left := clock.left():
                # A proof takes about a second at full size, and half of one is worth nothing.
                part = clock.part(most=max(left / (len(self.priced) - done), 1.5))
                answer = ask(self.forced(job), part, Depth.VALUE, first=self.priced[job])
                self.priced[job] = answer.schedule or self.priced[job]
                self.words[job] = self._price(job, lowest=answer.status == Status.OPTIMAL)

    def forced(self, job: str) -> Case:
        """The scheduled jobs and this one, which is now mandatory."""
        case = only_jobs(self.case, self.case.with_predecessors([job, *self.schedule.starts]))
        return with_jobs(case, replace(case.job[job], mandatory=True))

    def _first_answer(self, job: str, clock: Clock) -> str:
        alone = with_mandatory(only_jobs(self.case, self.case.with_predecessors([job])), [job])
        if ask(alone, clock.part(0.3)).status == Status.INFEASIBLE:
            return f"{NEVER}: {conflict_words(alone, job, clock)}."
        forced = self.forced(job)
        answer = ask(forced, clock.part(0.6), first=self.schedule)
        if answer.status == Status.INFEASIBLE:
            return f"Cannot fit beside the mandatory jobs: {conflict_words(forced, job, clock)}."
        if answer.schedule is None:
            return UNKNOWN
        self.priced[job] = answer.schedule
        return self._price(job, lowest=False)

    def _price(self, job: str, lowest: bool) -> str:
        case, other = self.case, self.priced[job]
        dropped = [j for j in case.job if j in self.schedule.starts and j not in other.starts]
        gained = [j for j in case.job if j in other.starts and j not in self.schedule.starts]
        brings = listed(code for code in gained if code != job)
        fits = f"Fits, with {brings} before it," if brings else "Fits,"
        if not dropped:
            if score(case, other).objective > score(case, self.schedule).objective:
                return f"{fits} and no job need be dropped: this schedule is not the best."
            outlay = "cost" if case.cost_weight else "delay"
            return f"{fits} and no job need be dropped, but the {outlay} outweighs its value."
        lost, won = (fsum(case.job[code].worth for code in jobs) for jobs in (dropped, gained))
        doubt = "" if lowest else " That this is the lowest price is not proven."
        return (
            f"{fits} at the price of {listed(dropped)}: "
            f"value {figure(lost, 2)} lost for {figure(won, 2)} gained.{doubt}"
        )


def conflict_words(case: Case, job: str, clock: Clock, given: Collection[Rule] = ()) -> str:
    """Why `job` makes the case infeasible. Its own demands under `given` go without saying."""
    conflict = find_conflict(case, clock)
    if not conflict.minimal and len(conflict.demands) > LONGEST_UNPROVEN:
        return "which rules forbid it is not proven, as the time ran out"
    demands = conflict.words(case, but=[Demand(rule, (job,)) for rule in (Rule.MANDATORY, *given)])
    words = "; ".join([f"it takes {count(case.job[job].duration, 'day')}", *demands])
    words += f"; and the availability ends on day {case.known_as(case.days)}"
    return words if conflict.minimal else f"{words} (that each of these counts is not proven)"
