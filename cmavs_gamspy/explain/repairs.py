"""The smallest changes that make an infeasible case solvable.

Each is made to the case as the planner has it, and a solve of the changed case confirms it.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import starmap
from math import ceil, inf, nextafter

from ..domain.case import ANY_STATE, LAST_DAY, MOST_DAYS, Case, Job, Link, State
from ..domain.case_variants import with_jobs, with_mandatory
from ..domain.cell_change import (
    CellChange,
    condition_change,
    job_change,
    link_change,
    overtime_change,
    setting_change,
)
from ..domain.checker import Rule
from ..domain.findings.advice import Repair
from ..domain.given_days import lag_like
from ..domain.goals import Status
from ..domain.overrides import Overrides
from ..domain.schedule import NO_PAST, Schedule
from ..domain.score import exact, exact_cost
from ..domain.shop import workers_sum
from ..domain.updates import StatusUpdate
from ..engines import FEASIBLE, Clock, Depth, solve_to_depth, status_of_required
from ..progress.work_to_date import open_work
from .conflict import InfeasibleCore
from .event_fixes import EventFixes
from .lengths import least_length, length_can_hurt
from .overtime import ShopDay, closed_shop_days, least_overtime

QUESTION_SHARE = 0.6
LONGEST_QUESTION = 2.0
Attempt = Callable[[Clock], Repair | None]


def repairs_for(
    case: Case, core: InfeasibleCore, clock: Clock, past: Schedule | StatusUpdate = NO_PAST
) -> list[Repair]:
    finder = RepairFinder(case, past)
    fewest = finder.fewest_optional(clock.part(0.3))
    attempts = finder.relaxations_of(core)
    if fewest is None or len(fewest.changes) < 2 or not fewest.least:
        jobs = (job for job in core.codes(Rule.MANDATORY) if case.job[job].mandatory)
        optional = (job_change(case.job[job], "mandatory", False) for job in jobs)
        attempts += [partial(finder.confirmed, change) for change in optional]
    # If the case ends on an event, moving that keeps the two together, so it is listed first.
    repairs = sorted(try_each(attempts, clock), key=lambda each: not each.moves_end_event(case))
    if not any(each.moves_events or each.overrides.days for each in repairs):
        repairs += try_each([finder.event_fixes.delay_together], clock)
    return repairs + ([fewest] if fewest and fewest not in repairs else [])


def try_each(attempts: list[Attempt], clock: Clock) -> list[Repair]:
    found = (
        attempt(clock.part(min(max(2.5 / (len(attempts) - done), 0.4), 1)))
        for done, attempt in enumerate(attempts)
    )
    return list(filter(None, found))


class RepairFinder:
    """With this past, the case is infeasible. Each method finds a change that fixes that."""

    def __init__(
        self, case: Case, past: Schedule | StatusUpdate, hint: Mapping[str, int] | None = None
    ) -> None:
        self.case = case
        self.past = past
        self.work = open_work(case, past)
        self.hint = hint
        reported = past.events if isinstance(past, StatusUpdate) else ()
        self.event_fixes = EventFixes(case, self.work, reported, self._status)

    def relaxations_of(self, core: InfeasibleCore) -> list[Attempt]:
        """A job's window may come from its links to finished jobs, so those are tried too."""
        jobs, finished = core.codes(Rule.WINDOW), self.work.finished
        links = [
            link
            for link in self.case.links
            if (link.job in jobs and link.predecessor in finished) or core.has_link_like(link)
        ]
        freed = [job_change(self.case.job[job], "pin", None) for job in core.codes(Rule.PIN)]
        freed += [
            condition_change(self.case.condition[code], "final", ANY_STATE)
            for code in core.codes(Rule.FINAL)
        ]
        freed += [
            job_change(self.case.job[job], "deferred", "") for job in core.codes(Rule.DEFERRED)
        ]
        # One closed shop is enough for a conflict, but a job goes on only if all its shops open.
        involved = self.work.ahead.with_predecessors(
            core.codes(Rule.MANDATORY) + core.codes(Rule.PIN)
        )
        closing = core.codes(Rule.CALENDAR)
        closing += (shop for job in sorted(involved) for shop in self.case.job[job].crews)
        attempts = self.relaxations(core.codes(Rule.WORKFORCE), dict.fromkeys(jobs), links, closing)
        attempts += [partial(self.confirmed, change) for change in freed]
        events = self.event_fixes.limiting(
            {*involved, *jobs}, {*closing, *core.codes(Rule.WORKFORCE)}
        )
        return attempts + [partial(self.event_fixes.delay_one, code) for code in events]

    def relaxations(
        self,
        shops: Collection[str],
        windows: Iterable[str],
        links: Iterable[Link],
        closing: Iterable[str] = (),
    ) -> list[Attempt]:
        """`closing` are shops that have workers enough, but whose closed days are in the way."""
        attempts: list[Attempt] = [self.add_days, self.remove_days, self.raise_budget]
        attempts.append(partial(self.add_overtime, [*closing, *shops]))
        attempts += [partial(self.add_workers, shop) for shop in shops]
        for job in windows:
            attempts += [partial(self.delay_latest, job), partial(self.advance_earliest, job)]
            attempts.append(partial(self.delay_finish_by, job))
        for link in links:
            attempts += [partial(self.raise_max_lag, link), partial(self.lower_min_lag, link)]
        return attempts

    def add_days(self, clock: Clock) -> Repair | None:
        """If more days alone will not do, lifts every latest start too."""
        case, lifted = self.work.case, Overrides(ignore_latest=True).apply(self.work.case)
        found = least_length(self.work, case.days + 1, clock.part(0.4), self.hint)
        if lift := found is None and lifted != case:
            found = least_length(self.work.with_case(lifted), case.days, clock, self.hint)
        if found is None or found[0] > MOST_DAYS:
            return None
        days, least = found
        overrides = Overrides(days if days > case.days else None, ignore_latest=lift)
        return Repair(overrides=overrides, more_days=days - case.days, least=least)

    def remove_days(self, clock: Clock) -> Repair | None:
        first, least = self.work.first_day, True
        for days in range(self.case.days - 1, first - 1, -1) if length_can_hurt(self.case) else ():
            repair = Repair(overrides=Overrides(days), more_days=days - self.case.days, least=least)
            if (status := self._status(repair, clock)) in FEASIBLE:
                return repair
            least &= status == Status.INFEASIBLE
        return None

    def add_workers(self, code: str, clock: Clock) -> Repair | None:
        """Adds the same whole number to each of the shop's rows, then lowers each in turn."""
        shop = self.case.shop[code]
        crews = [job.crews for job in self.case.jobs]
        crews += [each.crews_in(state) for each in self.case.conditions for state in State]
        rows = [CellChange("shops", {"shop": code}, "workforce", shop.workforce, None)]
        for span in shop.changes:
            key = {"shop": code, "from_day": span.from_day, "to_day": span.to_day}
            rows.append(CellChange("shop_days", key, "workforce", span.workforce, None))

        def raised(amounts: Sequence[int]) -> Repair:
            pairs = zip(rows, amounts, strict=True)
            return Repair(
                changes=tuple(replace(row, new=workers_sum(row.old, n)) for row, n in pairs if n)
            )

        most = ceil(sum(crew.get(code, 0) for crew in crews) + max(shop.lent.values(), default=0))
        if not (found := self._least(lambda n: raised([n] * len(rows)), most, clock)):
            return None
        amounts, least = [found[0]] * len(rows), found[1]
        for row in range(len(rows)) if shop.changes else ():

            def with_amount(n: int, row: int = row) -> Repair:
                return raised([*amounts[:row], n, *amounts[row + 1 :]])

            amounts[row], sure = self._lowest(with_amount, -1, amounts[row], clock)
            least &= sure
        return replace(raised(amounts), least=least) if any(amounts) else None

    def add_overtime(self, shops: Iterable[str], clock: Clock) -> Repair | None:
        answers = []

        def opened(days: Sequence[ShopDay]) -> Repair:
            return Repair(changes=tuple(starmap(overtime_change, days)))

        def is_enough(days: Sequence[ShopDay]) -> bool:
            answers.append(self._status(opened(days), clock))
            return answers[-1] in FEASIBLE

        days = least_overtime(closed_shop_days(self.case, shops, self.work.first_day), is_enough)
        return replace(opened(days), least=Status.UNKNOWN not in answers) if days else None

    def delay_latest(self, code: str, clock: Clock) -> Repair | None:
        job = self.case.job[code]
        if (latest := job.latest) is None:
            return None
        return self._one_cell(
            lambda n: job_change(job, "latest", latest + n), self.case.days - latest, clock
        )

    def delay_finish_by(self, code: str, clock: Clock) -> Repair | None:
        job = self.case.job[code]
        if (last := job.finish_by) is None:
            return None
        return self._one_cell(
            lambda n: job_change(job, "finish_by", last + n), self.case.days - last, clock
        )

    def advance_earliest(self, code: str, clock: Clock) -> Repair | None:
        job = self.case.job[code]
        return self._one_cell(
            lambda n: job_change(job, "earliest", job.earliest - n), job.earliest - 1, clock
        )

    def raise_max_lag(self, link: Link, clock: Clock) -> Repair | None:
        if (lag := link.max_lag) is None:
            return None
        return self._one_cell(
            lambda n: link_change(link, "max_lag", lag_like(lag, lag + n)),
            LAST_DAY - max(lag, 0),
            clock,
        )

    def lower_min_lag(self, link: Link, clock: Clock) -> Repair | None:
        """Stops at 0, as a negative lag would let the two jobs overlap."""
        lag = link.min_lag
        return self._one_cell(
            lambda n: link_change(link, "min_lag", lag_like(lag, lag - n)), lag, clock
        )

    def raise_budget(self, clock: Clock) -> Repair | None:
        """Raises it to the cost of the cheapest schedule."""
        if self.case.budget is None:
            return None
        required = self.work.only_required()
        cheapest = replace(required.case, budget=None, delay_weight=0, cost_weight=1)
        work = required.with_case(with_mandatory(cheapest, cheapest.job))
        answer = solve_to_depth(work, clock.part(0.8), Depth.GOAL, hint=self.hint)
        if answer.schedule is None:
            return None
        needed = exact_cost(cheapest, answer.schedule)
        budget = float(needed) if exact(float(needed)) >= needed else nextafter(float(needed), inf)
        if budget <= self.case.budget:
            return None
        change = setting_change(self.case, "budget", budget)
        return Repair(changes=(change,), least=answer.status == Status.OPTIMAL)

    def confirmed(self, change: CellChange, clock: Clock) -> Repair | None:
        repair = Repair(changes=(change,))
        return repair if self._status(repair, clock) in FEASIBLE else None

    def fewest_optional(self, clock: Clock) -> Repair | None:
        """Makes the fewest jobs optional or unpinned. With several conflicts, one is not enough."""
        required = self.work.only_required()
        case = required.ahead

        def weight(job: Job) -> float:
            """A package counts once, so it weighs as much as all its steps that must be done."""
            musts = sum(self.case.job[x].must_be_done for x in self.case.steps_with(job.code))
            return len(case.jobs) * musts or 1 / 2

        weighed = (replace(_unpinned(j), priority=1, value=weight(j)) for j in required.case.jobs)
        free = required.with_case(with_mandatory(with_jobs(required.case, *weighed), ()))
        answer = solve_to_depth(free, clock.part(0.9), Depth.VALUE)
        if answer.schedule is None:
            return None
        self.hint = answer.schedule.starts
        given_up = [self.case.job[job] for job in case.job if job not in self.hint]
        changes = [job_change(job, "mandatory", False) for job in given_up if job.mandatory]
        changes += [job_change(job, "pin", None) for job in given_up if job.pin is not None]
        # A job that loses its pin may fit elsewhere, which that solve did not try.
        pinned = any(job.pin is not None for job in case.jobs)
        for change in list(changes) if pinned and changes[1:] else ():
            rest = [each for each in changes if each is not change]
            changes = (
                rest if self._status(Repair(changes=tuple(rest)), clock) in FEASIBLE else changes
            )
        if not changes:
            return None
        least = answer.status == Status.OPTIMAL and not pinned
        return Repair(changes=tuple(changes), least=least or len(changes) < 2)

    def _one_cell(
        self, change: Callable[[int], CellChange], most: int, clock: Clock
    ) -> Repair | None:
        found = self._least(lambda amount: Repair(changes=(change(amount),)), most, clock)
        return found and Repair(changes=(change(found[0]),), least=found[1])

    def _least(
        self, repair: Callable[[int], Repair], most: int, clock: Clock
    ) -> tuple[int, bool] | None:
        """Finds the least amount that works. It tries `most` first, as most changes never work."""
        if most < 1 or self._status(repair(most), clock) not in FEASIBLE:
            return None
        return self._lowest(repair, 0, most, clock)

    def _lowest(
        self, repair: Callable[[int], Repair], too_few: int, enough: int, clock: Clock
    ) -> tuple[int, bool]:
        """The least amount that works, closing in from below; and whether that is proven."""
        step, sure = 1, True
        while enough > too_few + 1:
            amount = min(too_few + step, (too_few + enough + 1) // 2)
            status = self._status(repair(amount), clock)
            if status in FEASIBLE:
                enough = amount
            else:
                too_few, step, sure = amount, 2 * step, status == Status.INFEASIBLE
        return enough, sure

    def _status(self, repair: Repair, clock: Clock) -> Status:
        if not clock.left():
            return Status.UNKNOWN
        part = clock.part(QUESTION_SHARE, max(LONGEST_QUESTION, clock.whole_limit / 30))
        return status_of_required(open_work(repair.apply(self.case), self.past), part, self.hint)


def _unpinned(job: Job) -> Job:
    """The job may be deferred, but can still start on no other day."""
    if job.pin is None:
        return job
    latest = job.pin if job.latest is None else min(job.latest, job.pin)
    return replace(job, pin=None, earliest=max(job.earliest, job.pin), latest=latest)
