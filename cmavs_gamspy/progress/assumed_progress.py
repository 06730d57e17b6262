"""A job with no report is assumed to have gone as planned, unless other reports rule that out."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from ..domain.case import Case, Job, State, timing_of
from ..domain.findings.notes import Hindrance
from ..domain.link_days import link_timing
from ..domain.schedule import Schedule, last_switch
from ..domain.timeline import Timeline
from ..domain.updates import PreviousPlan

# What kept a job from starting, and the job or condition that shows it.
Evidence = tuple[Hindrance, str]


def ruled_out(
    case: Case,
    previous: PreviousPlan,
    past: Schedule,
    assumed: Sequence[str],
    corrected: Mapping[str, State],
    assumed_before: Sequence[str] = (),
    with_news: Collection[str] = (),
) -> dict[str, Evidence]:
    """Finds the `assumed` jobs that cannot have begun, and why.

    `case` has the durations as they turned out, and `past` every job that is said or planned to
    have begun. Only a departure from the previous plan rules anything out, and only work that was
    to start on or after the first day of that departure. The job of least worth gives way first.

    Jobs that an earlier update had `assumed_before` fall only with a late predecessor, or with
    work under way that rules out their conditions. That job is `with_news`, or has fallen itself.
    """
    assumed = sorted(assumed, key=lambda job: (_worth(case, job), -past.starts[job]))
    starts = dict(past.starts)
    found: dict[str, Evidence] = {}
    while True:
        departures = _Departures(case, previous, replace(past, starts=starts), corrected)
        # Links go first, as a job that they rule out has taken nobody's crew or condition.
        tests = (departures.by_link, departures.by_resource)
        causes = ((job, test(case.job[job])) for test in tests for job in assumed if job in starts)
        late = {*with_news, *found}
        older = (
            (job, departures.by_late_news(case.job[job], late))
            for job in assumed_before
            if job in starts
        )
        job, cause = next((pair for pair in chain(older, causes) if pair[1]), (None, None))
        if job is None or cause is None:
            return found
        found[job] = cause
        del starts[job]


def _worth(case: Case, job: str) -> float:
    return max(case.worth(case.job[step]) for step in case.steps_with(job))


class _Departures:
    def __init__(
        self, case: Case, previous: PreviousPlan, past: Schedule, corrected: Mapping[str, State]
    ) -> None:
        self.case = case
        self.previous = previous
        self.starts = past.starts
        self.today = past.open_from
        self.corrected = corrected
        self.timelines = past.conditions
        self.loads = Timeline(case, past).loads
        # Outside its planned span a job keeps conditions. On other work days, it also takes a crew.
        spans = {job: set(self._days(job)) - set(previous.span(job)) for job in self.starts}
        self.unplanned = {job: days for job, days in spans.items() if days}
        work = {job: self._work_days(job) - self._planned_work(job) for job in self.starts}
        self.unplanned_work = {job: days for job, days in work.items() if days}

    def by_resource(self, job: Job) -> Evidence | None:
        return self._by_crew(job) or self._by_condition(job)

    def by_late_news(self, job: Job, late: Collection[str]) -> Evidence | None:
        if found := self.by_link(job, late):
            return found
        # Otherwise the two would go on side by side, in conditions that exclude each other.
        if self._is_under_way(job.code) and (found := self._by_condition(job)):
            hindrance, other = found
            if hindrance == Hindrance.CONDITION_IN_USE and other in late:
                return found if self._is_under_way(other) else None
        return None

    def _is_under_way(self, job: str) -> bool:
        return self.today in self._span(job)

    def _days(self, job: str) -> range:
        span = self._span(job)
        return range(max(span.start, 1), min(span.stop, self.today))

    def _work_days(self, job: str) -> set[int]:
        days = timing_of(self.case, self.case.job[job]).work_days(self.starts[job])
        return set(days).intersection(self._days(job))

    def _planned_work(self, job: str) -> set[int]:
        held = (hold.days for hold in self.previous.holds.get(job, ()))
        return set(self.previous.span(job)).difference(*held)

    def _departure(self, job: str) -> int:
        """The first day on which the job is not as planned, or the first open day."""
        done = self._work_days(job) if job in self.starts else set()
        span = set(self._days(job)) if job in self.starts else set()
        idle = {day for hold in self.case.job[job].holds for day in hold.days}
        planned = self._planned_work(job)
        overrun = span.difference(self.previous.span(job))
        return min([self.today, *(done - planned), *(planned - span), *(planned & idle), *overrun])

    def _span(self, job: str) -> range:
        return timing_of(self.case, self.case.job[job]).span(self.starts[job])

    def by_link(self, job: Job, late: Collection[str] | None = None) -> Evidence | None:
        """If `late` is given, only those predecessors count, and only for being late."""
        for link in self.case.links_into[job.code]:
            if late is not None and link.predecessor not in late:
                continue
            before, planned = link.predecessor, self.previous.span(link.predecessor)
            timing = link_timing(self.case, link)
            if (start := self.starts.get(before)) is None:
                changed = bool(planned) and planned[0] < self.today
                broken = self.starts[job.code] < timing.first_start(self.today)
            else:
                changed = planned != self._span(before)
                broken = not timing.allows(start, self.starts[job.code])
            if changed and broken and self._departure(before) <= self.starts[job.code]:
                if start is None:
                    return Hindrance.UNSTARTED_PREDECESSOR, before
                if self.starts[job.code] < timing.first_start(start):
                    return Hindrance.LATE_PREDECESSOR, before
                if late is None:
                    return Hindrance.EARLY_PREDECESSOR, before
        return None

    def _by_crew(self, job: Job) -> Evidence | None:
        for shop in (shop for shop, workers in job.crews.items() if workers):
            workforce, loads = self.case.shop[shop].workforce_on, self.loads[shop]
            full = {day for day in self._work_days(job.code) if loads[day - 1] > workforce(day)}
            for other, days in self.unplanned_work.items():
                shares = other != job.code and self.case.job[other].crews.get(shop)
                if shares and days & full and min(days) <= self.starts[job.code]:
                    return Hindrance.CREW_IN_USE, other
        return None

    def _first_in_doubt(self, condition: str) -> int:
        """A corrected state puts the last switch in doubt, or else implies one just before it."""
        switch = last_switch(self.timelines[condition])
        return switch if switch >= self.previous.schedule.open_from else self.today - 2

    def _by_condition(self, job: Job) -> Evidence | None:
        """Finds what rules out a need of the job. Opposite states need a day between them."""
        own, start = set(self._days(job.code)), self.starts[job.code]
        near = own | {day + step for day in own for step in (-1, 1)}
        known = [
            ((Hindrance.CONDITION_STATE, code), {code: state}, {self.today - 1})
            for code, state in self.corrected.items()
            if self._first_in_doubt(code) <= start
        ]
        needs = [
            ((Hindrance.CONDITION_IN_USE, other), self.case.job[other].needs, days)
            for other, days in self.unplanned.items()
            if other != job.code and self._departure(other) <= start
        ]
        for code, needed in job.needs.items():
            planned = self.previous.schedule.conditions.get(code, ())
            pairs = enumerate(zip(planned, self.timelines[code], strict=False), start=1)
            if any(day == start and was == needed != now for day, (was, now) in pairs):
                return Hindrance.CONDITION_STATE, code
            rivals = self.case.rivals[code] if needed == State.ACTIVE else ()
            for evidence, states, days in (*known, *needs):
                state = states.get(code, needed)
                switching = state != state.settled and state.settled != needed
                if state != needed and days & (own if switching else near):
                    return evidence
                if days & own and any(states.get(rival) == State.ACTIVE for rival in rivals):
                    return evidence
        return None
