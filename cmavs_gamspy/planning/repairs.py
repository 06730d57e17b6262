"""The smallest changes that make an infeasible case solvable. A solve confirms each."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from math import ceil

from ..domain.case import MOST_DAYS, Case, Overrides, State
from ..domain.outcome import Goal, Status
from ..domain.rules import Rule
from ..domain.score import score
from ..domain.words import count, figure, listed
from ..engines.clock import Clock
from ..engines.interface import Depth, Request
from .asking import (
    ask,
    checked_answer,
    default_engine,
    only_jobs,
    with_jobs,
    with_mandatory,
    with_workers,
)
from .conflict import Conflict

QUESTION_SHARE = 0.6
LONGEST_QUESTION = 2.0
WORKS = (Status.OPTIMAL, Status.FEASIBLE)
UNPROVEN = " Less may do: that is not proven."


@dataclass(frozen=True)
class Repair:
    words: str
    case: Case


Attempt = Callable[[Clock], Repair | None]


def repairs_for(case: Case, conflict: Conflict, clock: Clock) -> list[Repair]:
    mender = Mender(case)
    fewest = mender.fewest_optional(clock.part(0.3))
    attempts = mender.loosenings(conflict.codes(Rule.WORKFORCE), conflict.codes(Rule.WINDOW))
    if len(mender.given_up) < 2 or not mender.fewest_proven:
        jobs = (job for job in conflict.codes(Rule.MANDATORY) if not case.is_under_way(job))
        attempts += [partial(mender.optional, [job]) for job in jobs]
    repairs = tried(attempts, clock)
    return list({repair.words: repair for repair in [*repairs, *filter(None, [fewest])]}.values())


def tried(attempts: list[Attempt], clock: Clock) -> list[Repair]:
    found = (
        attempt(clock.part(min(max(2.5 / (len(attempts) - done), 0.4), 1)))
        for done, attempt in enumerate(attempts)
    )
    return list(filter(None, found))


class Mender:
    def __init__(self, case: Case, hint: Mapping[str, int] | None = None) -> None:
        self.case = case
        self.hint = hint
        self.given_up: list[str] = []
        self.fewest_proven = False

    def loosenings(self, shops: Iterable[str], windows: Iterable[str]) -> list[Attempt]:
        attempts: list[Attempt] = [self.longer, self.richer]
        attempts += [partial(self.more_workers, shop) for shop in shops]
        for job in (job for job in windows if not self.case.is_under_way(job)):
            attempts += [partial(self.later, job), partial(self.sooner, job)]
        return attempts

    def longer(self, clock: Clock) -> Repair | None:
        """If days alone will not do, with every latest start lifted too."""
        case = self.case
        if (found := self._shortest(case, clock.part(0.4))) and found[0] > case.days:
            days, doubt = found
            words = f"{count(days - case.days, 'more day')}: --days {case.known_as(days)}."
            return Repair(words + doubt, replace(case, days=days))
        jobs = (job for job in case.jobs if job.latest and not case.is_under_way(job.code))
        lifted = with_jobs(case, *(replace(job, latest=None) for job in jobs))
        if lifted == case or not (found := self._shortest(lifted, clock)):
            return None
        days, doubt = found
        if days <= case.days:
            return Repair("No latest starts: --ignore-latest.", lifted)
        options = Overrides(case.known_as(days), ignore_latest=True)
        words = f"No latest starts, and {count(days - case.days, 'more day')}: {options}."
        return Repair(words + doubt, replace(lifted, days=days))

    def _shortest(self, case: Case, clock: Clock) -> tuple[int, str] | None:
        """Looks in twice the length first, because a long model is slow to solve."""
        core = only_jobs(case, case.required)
        work = sum(job.duration + 2 for job in core.jobs)
        waits = max((job.earliest for job in core.jobs), default=0)
        lags = sum(max(link.min_lag, 0) for link in core.links)
        most = min(waits + work + lags + case.days, MOST_DAYS - case.known_as(0))
        if all(job.latest for job in core.jobs):
            most = min(most, max(((j.latest or 0) + j.duration for j in core.jobs), default=0))
        for days in sorted({min(2 * case.days, most), most}):
            request = Request(clock=clock.part(0.9), goal=Goal.SHORTEST, depth=Depth.GOAL)
            longer = replace(core, days=max(days, case.days))
            answer = checked_answer(default_engine, longer, replace(request, hint=self.hint))
            if answer.schedule:
                finish = score(longer, answer.schedule).finish_day
                return finish, UNPROVEN * (answer.status != Status.OPTIMAL)
        return None

    def more_workers(self, shop: str, clock: Clock) -> Repair | None:
        crews = [job.crews for job in self.case.jobs]
        crews += [each.crews_in(state) for each in self.case.conditions for state in State]
        return self._least(
            partial(with_workers, self.case, shop),
            lambda more: (
                f"{count(more, 'more worker')} in {shop}: "
                f"{self.case.shop[shop].workforce + more} in all."
            ),
            sum(crew.get(shop, 0) for crew in crews),
            clock,
        )

    def later(self, code: str, clock: Clock) -> Repair | None:
        job, day = self.case.job[code], self.case.known_as
        if (latest := job.latest) is None:
            return None
        return self._least(
            lambda more: with_jobs(self.case, replace(job, latest=latest + more)),
            lambda more: (
                f"A latest start of day {day(latest + more)} for {code}, not {day(latest)}."
            ),
            self.case.days - job.duration + 1 - latest,
            clock,
        )

    def sooner(self, code: str, clock: Clock) -> Repair | None:
        job, day = self.case.job[code], self.case.known_as
        return self._least(
            lambda less: with_jobs(self.case, replace(job, earliest=job.earliest - less)),
            lambda less: (
                f"An earliest start of day {day(job.earliest - less)} for {code}, "
                f"not {day(job.earliest)}."
            ),
            job.earliest - 1,
            clock,
        )

    def richer(self, clock: Clock) -> Repair | None:
        case, budget = self.case, self.case.budget
        if budget is None:
            return None
        dearest = sum(job.cost for job in case.jobs)
        dearest += case.days * sum(max(map(each.cost_in, State)) for each in case.conditions)
        return self._least(
            lambda more: replace(case, budget=budget + more),
            lambda more: f"{figure(more)} more in the budget.",
            ceil(dearest - budget),
            clock,
        )

    def optional(self, jobs: list[str], clock: Clock) -> Repair | None:
        changed = with_jobs(self.case, *(replace(self.case.job[j], mandatory=False) for j in jobs))
        if self._status(changed, clock) not in WORKS:
            return None
        return Repair(f"{listed(jobs, most=len(jobs))} made optional.", changed)

    def fewest_optional(self, clock: Clock) -> Repair | None:
        """Where there are several conflicts, no one job is a repair."""
        case = only_jobs(self.case, self.case.required)
        weighed = (
            replace(job, priority=1, value=len(case.jobs) if job.mandatory else 1 / 2)
            for job in case.jobs
        )
        bound = [job for job in case.job if case.is_under_way(job)]
        answer = ask(with_mandatory(with_jobs(case, *weighed), bound), clock.part(0.9), Depth.VALUE)
        if answer.schedule is None:
            return None
        self.hint = starts = answer.schedule.starts
        self.given_up = [job.code for job in case.jobs if job.mandatory and job.code not in starts]
        self.fewest_proven = answer.status == Status.OPTIMAL
        words = f"{listed(self.given_up, most=len(self.given_up))} made optional."
        words += UNPROVEN * (not self.fewest_proven and len(self.given_up) > 1)
        kept = [job.code for job in self.case.jobs if job.mandatory and job.code in starts]
        return Repair(words, with_mandatory(self.case, kept))

    def _least(
        self,
        changed: Callable[[int], Case],
        words: Callable[[int], str],
        most: int,
        clock: Clock,
        first: int = 1,
    ) -> Repair | None:
        """Tries the most first, as most changes are of no use at all; then closes in from below."""
        if most < first or self._status(changed(most), clock) not in WORKS:
            return None
        too_few, enough, step, sure = first - 1, most, 1, True
        while enough > too_few + 1:
            amount = min(too_few + step, (too_few + enough + 1) // 2)
            status = self._status(changed(amount), clock)
            if status in WORKS:
                enough = amount
            else:
                too_few, step, sure = amount, 2 * step, status == Status.INFEASIBLE
        return Repair(words(enough) + UNPROVEN * (not sure), changed(enough))

    def _status(self, case: Case, clock: Clock) -> Status:
        if not clock.left():
            return Status.UNKNOWN
        part = clock.part(QUESTION_SHARE, max(LONGEST_QUESTION, clock.whole_limit / 30))
        return ask(only_jobs(case, case.required), part, hint=self.hint).status
