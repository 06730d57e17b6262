"""Several versions of a case, solved one after another, each from the last one's answer."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from ..domain.case import MOST_DAYS, Case
from ..domain.checker import breaches
from ..domain.comparison import Mark, Outcome
from ..domain.outcome import Goal, Status
from ..domain.schedule import Schedule
from ..domain.score import score
from ..domain.windows import Windows
from ..engines.clock import Clock
from ..engines.interface import Depth, Request
from .asking import ask, checked_answer, default_engine, only_jobs, polished

# Value is what is compared, so start days get only a moment.
POLISH_SECONDS = 0.6


@dataclass(frozen=True)
class Trials:
    clock: Clock
    show: Callable[[str], None] = lambda name: None

    def outcomes(self, cases: Mapping[str, Case]) -> list[Outcome]:
        outcomes, last = [], None
        for done, (name, case) in enumerate(cases.items()):
            self.show(name)
            clock = self.clock.part(min(2 / (len(cases) - done + 1), 1))
            outcomes.append(outcome := _outcome(name, case, last, clock))
            last = outcome.schedule or last
        return outcomes

    def marks(self, case: Case, outcomes: list[Outcome]) -> list[Mark]:
        """They may lie outside the range, so each is a search of its own."""
        longest = outcomes[-1]
        best = longest.schedule
        lasts = [job.latest and job.latest + job.duration - 1 for job in case.jobs]
        useful = max(last or 2 * longest.case.days for last in lasts)
        roomy = replace(case, days=min(max(useful, longest.case.days), MOST_DAYS))
        fitting = {job for job, days in Windows(roomy).starts.items() if days}
        if best and fitting <= best.starts.keys():
            roomy = longest.case
        marks = []
        if case.required:
            self.show("the mandatory jobs")
            core = only_jobs(longest.case if best else roomy, case.required)
            marks.append(_shortest("the mandatory jobs", core, best, self.clock.part(0.3)))
        self.show("all that can fit")
        return [*marks, _shortest("all that can fit", roomy, best, self.clock)]


def _outcome(name: str, case: Case, last: Schedule | None, clock: Clock) -> Outcome:
    hint = last.starts if last else None
    answer = ask(case, clock.part(0.85), Depth.VALUE, first=_carried(case, last), hint=hint)
    schedule = answer.schedule
    if schedule is not None:
        polish = clock.part(0.5) if case.cost_weight else clock.part(most=POLISH_SECONDS)
        schedule = polished(case, schedule, polish)
    return Outcome(name, case, answer.status, schedule)


def _carried(case: Case, last: Schedule | None) -> Schedule | None:
    """The last answer, with its conditions cut or stretched to this length, if that is sound."""
    if last is None:
        return None
    starts = {job: day for job, day in last.starts.items() if job in case.job}
    states = {
        code: (*days, *[days[-1].settled] * case.days)[: case.days]
        for code, days in last.conditions.items()
    }
    return None if breaches(case, Schedule(starts, states)) else Schedule(starts, states)


def _shortest(what: str, case: Case, known: Schedule | None, clock: Clock) -> Mark:
    request = Request(
        clock=clock, goal=Goal.SHORTEST, depth=Depth.GOAL, first=_carried(case, known)
    )
    answer = checked_answer(default_engine, case, request)
    proven = answer.status in (Status.OPTIMAL, Status.INFEASIBLE)
    if answer.schedule is None:
        return Mark(what, None, 0, proven)
    days = max(score(case, answer.schedule).finish_day, 1)
    return Mark(what, days, len(answer.schedule.starts), proven)
